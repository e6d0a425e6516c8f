#include "base/text.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 64 };

bool pt_text_same(const char *a, const char *b) {
    return strcasecmp(a, b) == 0;
}

int pt_text_find(const char *word, pt_words words) {
    for (int i = 0; i < words.count; i++)
        if (pt_text_same(word, words.items[i]))
            return i;
    return PT_NONE;
}

/* Levenshtein distance, with a substitution costing a deletion plus an insertion, so that a word is
 * close to its prefixes. */
static pt_index edit_distance(const char *a, const char *b) {
    const int length = (int)strnlen(b, LONGEST_WORD);
    pt_index row[LONGEST_WORD + 1];
    for (int j = 0; j <= LONGEST_WORD; j++)
        row[j] = j;
    for (; *a; a++) {
        pt_index diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            const bool same = tolower((unsigned char)*a) == tolower((unsigned char)b[j - 1]);
            const pt_index best = same ? diagonal : pt_index_min(row[j], row[j - 1]) + 1;
            diagonal = row[j];
            row[j] = best;
        }
    }
    return row[length];
}

const char *pt_text_nearest(const char *word, pt_words words) {
    const char *nearest = "";
    double least = INFINITY;
    for (int i = 0; i < words.count; i++) {
        const double share = (double)edit_distance(word, words.items[i]) /
                             (double)(strlen(word) + strlen(words.items[i]));
        if (share < least) {
            least = share;
            nearest = words.items[i];
        }
    }
    return nearest;
}

const char *pt_text_trim(pt_arena *arena, const char *text, size_t length) {
    while (length > 0 && isspace((unsigned char)*text)) {
        text++;
        length--;
    }
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    return pt_arena_print(arena, "%.*s", (int)length, text);
}

pt_words pt_text_split(pt_arena *arena, const char *text) {
    pt_words words = {0};
    int depth = 0;
    for (const char *end = text;; end++) {
        if (*end == '"' && strchr(end + 1, '"'))
            end = strchr(end + 1, '"');
        depth += (*end == '(') - (*end == ')');
        if (*end && (*end != ',' || depth > 0))
            continue;
        if (!PT_RESERVE(arena, words.items, words.count + 1))
            return words;
        words.items[words.count++] = pt_text_trim(arena, text, (size_t)(end - text));
        if (!*end)
            return words;
        text = end + 1;
    }
}

const char *pt_text_join(pt_arena *arena, pt_words words, const char *separator) {
    const char *joined = "";
    for (int i = 0; i < words.count; i++)
        joined = pt_arena_print(arena, "%s%s%s", joined, i ? separator : "", words.items[i]);
    return joined;
}

int pt_text_character_length(const char *text) {
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xC2 || byte[0] > 0xF4)
        return 0;
    const int length = 2 + (byte[0] >= 0xE0) + (byte[0] >= 0xF0);
    unsigned code = byte[0] & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((byte[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (byte[i] & 0x3FU);
    }
    const unsigned least[] = {0x80, 0x800, 0x10000};
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least[length - 2] && code <= 0x10FFFF && !surrogate ? length : 0;
}
