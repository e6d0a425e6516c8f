#include "case/reader.h"

#include "case/formula_names.h"
#include "case/properties.h"

#include <float.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void pt_reader_enter(pt_reader *reader, const char *section) {
    reader->name = section;
    reader->inherited = NULL;
    reader->section = pt_ini_section_find(reader->ini, section);
}

static pt_ini_entry *entry_of(const pt_reader *reader, const char *key) {
    pt_ini_entry *own = pt_ini_entry_find(reader->section, key);
    return own ? own : pt_ini_entry_find(reader->inherited, key);
}

bool pt_reader_has(const pt_reader *reader, const char *key) {
    return entry_of(reader, key);
}

bool pt_reader_ok(const pt_reader *reader) {
    return reader->status.code == PT_OK && !reader->problem->arena.exhausted;
}

pt_origin pt_reader_origin(const pt_reader *reader, const char *key) {
    const pt_ini_entry *entry = entry_of(reader, key);
    if (entry)
        return entry->origin;
    return reader->section ? reader->section->origin : (pt_origin){reader->ini->path, 1};
}

void pt_reader_refuse(pt_reader *reader, const char *key, const char *format, ...) {
    char cause[PT_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (pt_reader_ok(reader))
        reader->status = pt_refuse(pt_reader_origin(reader, key), "%s", cause);
}

const char *pt_reader_time_hint(const pt_reader *reader, const char *key) {
    const pt_ini_entry *entry = entry_of(reader, key);
    return entry && pt_formula_has_capital_t(entry->value)
               ? "; T is the time, as names ignore letter case, and the local temperature is "
                 "`temperature`"
               : "";
}

static const pt_key *row_of(pt_reader *reader, const char *key) {
    static const pt_key undeclared = {.choices = "no"};
    const pt_key *row = pt_key_find(reader->name, key);
    if (!row)
        reader->status = pt_fail(PT_FAILED, "the table of keys lacks %s.%s", reader->name, key);
    return row ? row : &undeclared;
}

static void note_default(pt_reader *reader, const char *key, bool is_default) {
    pt_ini_entry *entry = entry_of(reader, key);
    if (entry)
        entry->is_default = is_default;
}

void pt_reader_require(pt_reader *reader, const char *key, const char *reason) {
    reader->missing |= pt_reader_ok(reader) && !pt_reader_has(reader, key);
    if (!pt_reader_has(reader, key))
        pt_reader_refuse(reader, key, "'%s' is missing from [%s]%s%s", key, reader->name,
                         reason ? "; " : "", reason ? reason : "");
}

void pt_reader_exclude(pt_reader *reader, const char *key, const char *other) {
    if (pt_reader_has(reader, key) && pt_reader_has(reader, other))
        pt_reader_refuse(reader, other, "[%s] has both '%s' and '%s'; give one of them",
                         reader->name, key, other);
}

static void record(pt_reader *reader, const char *key, int count, cJSON *items) {
    cJSON *section = cJSON_GetObjectItem(reader->problem->resolved, reader->name);
    if (!section)
        section = cJSON_AddObjectToObject(reader->problem->resolved, reader->name);
    if (count == 1 && cJSON_IsArray(items)) {
        cJSON *only = cJSON_DetachItemFromArray(items, 0);
        cJSON_Delete(items);
        items = only;
    }
    if (!cJSON_AddItemToObject(section, key, items))
        cJSON_Delete(items);
}

static pt_words items_of(pt_reader *reader, const char *key) {
    const pt_ini_entry *entry = entry_of(reader, key);
    if (!entry)
        return (pt_words){0};
    pt_arena *arena = &reader->problem->arena;
    const pt_words words = pt_text_split(arena, entry->value);
    for (int k = 0; k < words.count; k++) {
        words.items[k] = pt_ini_unquote(arena, words.items[k]);
        if (!words.items[k][0])
            pt_reader_refuse(reader, key, "%s: item %d of the list is empty", key, k + 1);
    }
    return words;
}

int pt_read_count(pt_reader *reader, const char *key) {
    return items_of(reader, key).count;
}

static int expected_count(pt_reader *reader, const char *key) {
    const int dimension = reader->problem->grid.dimension;
    switch (row_of(reader, key)->count) {
    case PT_ONE_VALUE:
        return 1;
    case PT_TWO_VALUES:
        return 2;
    case PT_PER_AXIS:
        return dimension;
    case PT_ONE_OR_PER_AXIS:
        return pt_read_count(reader, key) == 1 ? 1 : dimension;
    case PT_ONE_OR_PER_PLANE:
        return pt_read_count(reader, key) == 1 ? 1 : dimension * (dimension - 1) / 2;
    case PT_COORDINATES:
        break;
    }
    return pt_read_count(reader, key);
}

/* Refuses any other number of items than `count`, and then gives none. */
static pt_words counted_items(pt_reader *reader, const char *key, int count) {
    const pt_words words = items_of(reader, key);
    pt_ini_entry *entry = entry_of(reader, key);
    if (entry)
        entry->is_formula = true;
    if (words.count > 0 && words.count != count)
        pt_reader_refuse(reader, key, "%s takes %d value%s, not %d%s", key, count,
                         count == 1 ? "" : "s", words.count,
                         words.count > count
                             ? "; commas separate values, and a decimal mark is a point"
                             : "; separate them with commas");
    return pt_reader_ok(reader) ? words : (pt_words){0};
}

static pt_expression *compile(pt_reader *reader, const char *key, const char *text) {
    pt_expression *expression = NULL;
    if (pt_reader_ok(reader))
        reader->status = pt_expression_create(text, reader->problem->parameters, key,
                                              pt_reader_origin(reader, key), &expression);
    static const struct {
        pt_local local;
        const char *name, *users;
    } locals[] = {{PT_OF_TEMPERATURE, "temperature",
                   "some material properties, heat sources, thermal loads and conductances"},
                  {PT_OF_NORMAL, "nx, ny or nz", "the values and loads of a [boundary]"},
                  {PT_OF_OPENING, "opening", "the conductance of a crack"}};
    for (int k = 0; pt_reader_ok(reader) && k < PT_COUNT(locals); k++)
        if (pt_expression_uses(expression, locals[k].local & ~row_of(reader, key)->locals))
            pt_reader_refuse(reader, key, "%s cannot depend on %s; only %s can", key,
                             locals[k].name, locals[k].users);
    if (pt_reader_ok(reader))
        return expression;
    pt_expression_destroy(expression);
    return NULL;
}

static bool is_constant(const pt_expression *expression) {
    return !pt_expression_uses_space(expression) && !pt_expression_uses_time(expression);
}

static double constant_value(const pt_expression *expression) {
    return pt_expression_value(expression, (double[PT_AXES]){0}, 0);
}

/* The case owns it from here on. */
static const pt_expression *keep(pt_reader *reader, pt_expression *expression) {
    pt_case *problem = reader->problem;
    if (expression &&
        // NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers
        PT_RESERVE(&problem->arena, problem->expressions, problem->expression_count + 1))
        return problem->expressions[problem->expression_count++] = expression;
    pt_expression_destroy(expression);
    return NULL;
}

/* Gives the formula if it depends on temperature; the number is then its nominal value. */
static const pt_expression *read_constant(pt_reader *reader, const char *key, const char *text,
                                          pt_range range, double *result) {
    const double rounding = 1e-9;
    pt_expression *expression = compile(reader, key, text);
    const pt_expression *varying = NULL;
    pt_expression_set_temperature(expression, reader->problem->nominal_temperature);
    double value = constant_value(expression);
    if (pt_expression_uses(expression, PT_OF_POSITION) || pt_expression_uses_time(expression))
        pt_reader_refuse(reader, key, "%s %s cannot depend on x, y, z or t%s", key,
                         row_of(reader, key)->locals ? "may depend on temperature, but"
                                                     : "is one number and",
                         pt_reader_time_hint(reader, key));
    if (pt_expression_uses(expression, PT_OF_TEMPERATURE))
        varying = keep(reader, expression);
    else
        pt_expression_destroy(expression);
    if (varying && !(value >= range.least && value <= range.most))
        pt_reader_refuse(reader, key,
                         "%s must be %s, but is %.10g at temperature = %g, where the run starts; "
                         "see [initial] temperature",
                         key, range.wording, value, reader->problem->nominal_temperature);
    if (range.whole && fabs(value - round(value)) <= rounding * fmin(fabs(value), 1e3))
        value = round(value);
    if (value > 0 && value < DBL_MIN && range.least == DBL_MIN)
        pt_reader_refuse(reader, key, "%s = %g underflows double precision; choose other units",
                         key, value);
    if (value < range.least || value > range.most || (range.whole && value != round(value)))
        pt_reader_refuse(reader, key, "%s must be %s, not %.10g", key, range.wording, value);
    if (pt_reader_ok(reader))
        *result = value;
    return varying;
}

void pt_read_list(pt_reader *reader, const char *key, int count, const pt_range *range,
                  double *values) {
    const pt_key *row = row_of(reader, key);
    if (!row->fallback.text && !pt_reader_has(reader, key))
        return;
    if (!range)
        range = row->range ? row->range : &pt_any_number;
    const pt_words words = counted_items(reader, key, count);
    bool is_default = row->fallback.text;
    cJSON *items = cJSON_CreateArray();
    for (int k = 0; k < count; k++) {
        values[k] = pt_key_default_number(row, k);
        const pt_expression *varying =
            k < words.count ? read_constant(reader, key, words.items[k], *range, &values[k]) : NULL;
        if (varying)
            pt_reader_add_dependence(reader, key, k, varying, values[k]);
        cJSON_AddItemToArray(items, varying ? cJSON_CreateString(words.items[k])
                                            : cJSON_CreateNumber(values[k]));
        is_default = is_default && values[k] == pt_key_default_number(row, k);
    }
    note_default(reader, key, is_default);
    record(reader, key, count, items);
}

void pt_read_numbers(pt_reader *reader, const char *key, double *values) {
    const int count = expected_count(reader, key);
    pt_read_list(reader, key, count, NULL, values);
    if (count == 1 && row_of(reader, key)->count == PT_ONE_OR_PER_AXIS)
        for (int a = 1; a < reader->problem->grid.dimension; a++)
            values[a] = values[0];
}

double pt_read_number(pt_reader *reader, const char *key) {
    double value = 0;
    pt_read_list(reader, key, 1, NULL, &value);
    return value;
}

int pt_read_choice(pt_reader *reader, const char *key) {
    pt_arena *arena = &reader->problem->arena;
    const pt_words words = pt_key_choices(arena, row_of(reader, key));
    const pt_ini_entry *entry = entry_of(reader, key);
    const int choice = entry ? pt_text_find(entry->value, words) : 0;
    if (entry && choice == PT_NONE)
        pt_reader_refuse(reader, key, "%s cannot be '%s' (the nearest is '%s'); the choices are %s",
                         key, entry->value, pt_text_nearest(entry->value, words),
                         pt_text_join(arena, words, ", "));
    if (!pt_reader_ok(reader))
        return 0;
    note_default(reader, key, choice == 0);
    record(reader, key, 1, cJSON_CreateString(words.items[choice]));
    return choice;
}

bool pt_read_flag(pt_reader *reader, const char *key) {
    const char *text = pt_key_default_text(&reader->problem->arena, row_of(reader, key));
    const bool fallback = text && pt_text_same(text, "yes");
    static const char *spellings[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
    const pt_ini_entry *entry = entry_of(reader, key);
    const int found =
        entry ? pt_text_find(entry->value, (pt_words){PT_COUNT(spellings), spellings}) : fallback;
    if (entry && found == PT_NONE)
        pt_reader_refuse(reader, key, "%s must be yes or no, not '%s'", key, entry->value);
    const bool value = found % 2 == 1;
    note_default(reader, key, value == fallback);
    record(reader, key, 1, cJSON_CreateString(spellings[value]));
    return value;
}

const char *pt_read_text(pt_reader *reader, const char *key) {
    const pt_ini_entry *entry = entry_of(reader, key);
    if (entry)
        record(reader, key, 1, cJSON_CreateString(entry->value));
    return entry ? entry->value : NULL;
}

pt_words pt_read_words(pt_reader *reader, const char *key) {
    const pt_words words = items_of(reader, key);
    if (words.count > 0)
        record(reader, key, 0, cJSON_CreateStringArray(words.items, words.count));
    return words;
}

void pt_read_fields(pt_reader *reader, const char *key, const pt_expression **fields) {
    const int count = expected_count(reader, key);
    if (!pt_reader_has(reader, key))
        pt_read_list(reader, key, count, NULL, (double[PT_AXES]){0}); /* records a default */
    const pt_words words = counted_items(reader, key, count);
    if (words.count == 0)
        return;
    cJSON *items = cJSON_CreateArray();
    for (int k = 0; k < count; k++) {
        fields[k] = keep(reader, compile(reader, key, words.items[k]));
        pt_expression_set_temperature(fields[k], reader->problem->nominal_temperature);
        cJSON_AddItemToArray(items, is_constant(fields[k])
                                        ? cJSON_CreateNumber(constant_value(fields[k]))
                                        : cJSON_CreateString(words.items[k]));
    }
    record(reader, key, count, items);
}

const pt_expression *pt_read_field(pt_reader *reader, const char *key) {
    const pt_expression *fields[PT_AXES] = {0};
    pt_read_fields(reader, key, fields);
    return fields[0];
}
