/* Reads keys by their rows in the table of keys. Only the first error is kept and later reads are
 * harmless, so callers need not check each one. Each value read, or its default, is recorded in the
 * case's `resolved`. */
#ifndef PT_CASE_READER_H
#define PT_CASE_READER_H

#include "case/keys.h"

typedef struct {
    pt_case *problem;
    const pt_ini *ini;
    const char *name; /* of the current section, which may be absent */
    const pt_ini_section *section;
    const pt_ini_section *inherited; /* supplies the keys that the section lacks; may be NULL */
    pt_material *material;           /* the one being read, or NULL */
    pt_status status;
    bool missing; /* whether the error is that a key is missing */
} pt_reader;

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

/* An absent key without a default gives 0, and is not recorded. */
double pt_read_number(pt_reader *reader, const char *key);

/* How many items the key lists; 0 if it is absent. */
int pt_read_count(pt_reader *reader, const char *key);

/* As many as the row says. Where one value may stand for all axes, it is copied to each. An absent
 * key without a default leaves `values` as they are. */
void pt_read_numbers(pt_reader *reader, const char *key, double *values);

/* For a count or a range that depends on other keys. A NULL range is the row's. */
void pt_read_list(pt_reader *reader, const char *key, int count, const pt_range *range,
                  double *values);

/* The position among the row's choices. */
int pt_read_choice(pt_reader *reader, const char *key);
bool pt_read_flag(pt_reader *reader, const char *key);
const char *pt_read_text(pt_reader *reader, const char *key);
pt_words pt_read_words(pt_reader *reader, const char *key);

/* Expressions that may use x, y, z and t. An absent one stays NULL, which evaluates to 0. */
const pt_expression *pt_read_field(pt_reader *reader, const char *key);
void pt_read_fields(pt_reader *reader, const char *key, const pt_expression **fields);

#endif
