/* Reads an Abaqus file as keyword lines and data lines, through comments and included files. The
 * first error is kept, and the file then seems to end. */
#ifndef PT_MESH_CARDS_H
#define PT_MESH_CARDS_H

#include "mesh/file.h"

enum { PT_CARDS_DEPTH = 16 };

typedef struct {
    const char *at;
    pt_origin origin; /* of the line before `at` */
} pt_card_file;

typedef struct {
    pt_arena *arena;
    pt_mesh_input input;
    pt_status status;
    int depth, included;
    pt_card_file files[PT_CARDS_DEPTH];

    /* The current line, until the next is read. */
    pt_origin origin;
    char *text;
    pt_words fields; /* trimmed, unquoted, and without the empty ones at the end */
    bool is_keyword; /* if so the fields are its name, without the star, and its parameters */
    bool continues;  /* it ends with a comma */
    bool held;       /* it is a keyword line that ended the data, and is yet to be taken */
    size_t included_bytes;
} pt_cards;

pt_cards pt_cards_open(pt_arena *arena, pt_mesh_input input);
bool pt_cards_ok(const pt_cards *cards);
void pt_cards_refuse(pt_cards *cards, const char *format, ...) PT_PRINTF(2, 3);

/* Moves to the next keyword line, past any data. False at the end. */
bool pt_cards_next_keyword(pt_cards *cards);

/* Moves to the keyword's next data line. False if it has no more. */
bool pt_cards_next_data(pt_cards *cards);

/* Whether a keyword is `name`, whatever the blanks and the letter case. */
bool pt_cards_same(const char *keyword, const char *name);

/* A copy of a parameter's value, empty if it has none; NULL if the parameter is absent. Its name
 * may be cut short in the file. */
const char *pt_cards_parameter(pt_cards *cards, const char *name);

/* The same, but refuses a parameter that is absent or empty. */
const char *pt_cards_require(pt_cards *cards, const char *name);

/* Refuses parameters other than `names`, a list that ends with NULL. */
void pt_cards_allow(pt_cards *cards, const char *const *names);

/* Goes on in the file that the parameter INPUT names, if there is one. */
void pt_cards_follow_input(pt_cards *cards);

/* An empty or absent field is zero. */
double pt_cards_number(pt_cards *cards, int field);

/* The number of a node or an element. */
bool pt_cards_is_label(const char *text);
pt_index pt_cards_label(pt_cards *cards, const char *text);

#endif
