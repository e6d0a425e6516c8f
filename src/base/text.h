/* Small jobs on strings. */
#ifndef PT_BASE_TEXT_H
#define PT_BASE_TEXT_H

#include "base/arena.h"

typedef struct {
    int count;
    const char **items;
} pt_words;

/* Equality that ignores letter case. */
bool pt_text_same(const char *a, const char *b);

/* The position of `word` among `words` in any letter case, or PT_NONE. */
int pt_text_find(const char *word, pt_words words);

/* The item of `words` that is nearest to `word` in edit distance. */
const char *pt_text_nearest(const char *word, pt_words words);

/* A copy of `length` bytes without the blanks around them. */
const char *pt_text_trim(pt_arena *arena, const char *text, size_t length);

/* The trimmed items between those commas that stand outside parentheses and double quotes. */
pt_words pt_text_split(pt_arena *arena, const char *text);

const char *pt_text_join(pt_arena *arena, pt_words words, const char *separator);

/* The length of the well-formed UTF-8 character at `text`, or 0. */
int pt_text_character_length(const char *text);

#endif
