/* Typed reading of keys. The first error sticks and later reads do no harm, so that a section is
 * read as a plain list. Each value read, or its default, is recorded in the case's `resolved`. */
#ifndef PT_CASE_READER_H
#define PT_CASE_READER_H

#include "case/case.h"
#include "case/ini.h"

typedef struct {
    pt_case *problem;
    const pt_ini *ini;
    const char *name; /* of the section in hand, which may be absent */
    const pt_ini_section *section;
    const pt_ini_section *inherited; /* lends the keys that the section lacks; may be NULL */
    pt_status status;
    bool missing; /* whether the error is that a key is missing */
} pt_reader;

typedef struct {
    double least, most; /* both allowed */
    bool whole;
    const char *wording;
} pt_range;

extern const pt_range pt_any_number, pt_positive, pt_not_negative;

/* In place of a default. */
#define PT_REQUIRED NAN

void pt_reader_enter(pt_reader *reader, const char *section);
bool pt_reader_has(const pt_reader *reader, const char *key);
bool pt_reader_ok(const pt_reader *reader);

/* Of the key, or failing that of the section or the file. */
pt_origin pt_reader_origin(const pt_reader *reader, const char *key);
void pt_reader_refuse(pt_reader *reader, const char *key, const char *format, ...) PT_PRINTF(3, 4);

/* For a refusal of t, in case the user wrote T and meant the temperature; otherwise empty. */
const char *pt_reader_time_hint(const pt_reader *reader, const char *key);

void pt_reader_require(pt_reader *reader, const char *key, const char *reason);
void pt_reader_exclude(pt_reader *reader, const char *key, const char *other);

double pt_read_number(pt_reader *reader, const char *key, double fallback, pt_range range);

/* 0, and not recorded, if the key is absent. */
double pt_read_optional(pt_reader *reader, const char *key, pt_range range);

/* How many items the key lists; 0 if it is absent. */
int pt_read_count(pt_reader *reader, const char *key);

/* Leaves `values` as they are, as the default, if the key is absent. */
void pt_read_numbers(pt_reader *reader, const char *key, int count, pt_range range, double *values);

/* The position among the comma-separated `choices`; the first is the default. */
int pt_read_choice(pt_reader *reader, const char *key, const char *choices);
bool pt_read_flag(pt_reader *reader, const char *key, bool fallback);
const char *pt_read_text(pt_reader *reader, const char *key);
pt_words pt_read_words(pt_reader *reader, const char *key);

/* Expressions that may use x, y, z and t. */
const pt_expression *pt_read_field(pt_reader *reader, const char *key);
void pt_read_fields(pt_reader *reader, const char *key, int count, const pt_expression **fields);

#endif
