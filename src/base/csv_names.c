/* Compares the name of a column with a heading. */
#include "base/csv_parts.h"

#include <string.h>

typedef struct {
    const char *at, *end;
} letters;

/* Latin-1, Greek and Cyrillic, without asking the locale. */
static unsigned lower_case(unsigned code) {
    if ((code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE && code != 0xD7) ||
        (code >= 0x391 && code <= 0x3A9) || (code >= 0x410 && code <= 0x42F))
        return code + 0x20;
    return code >= 0x400 && code <= 0x40F ? code + 0x50 : code;
}

/* One of the characters that look alike or serve alike: brackets, micro, ohm and degree signs. */
static unsigned usual_form(unsigned code) {
    static const unsigned forms[][2] = {{'[', '('},    {'{', '('},      {']', ')'},  {'}', ')'},
                                        {0xB5, 0x3BC}, {0x2126, 0x3A9}, {0xBA, 0xB0}};
    for (int i = 0; i < PT_COUNT(forms); i++)
        if (code == forms[i][0])
            return forms[i][1];
    return code;
}

/* The next character other than blanks and quotes, or 0. */
static unsigned take_letter(letters *text) {
    while (text->at < text->end) {
        const int length = pt_text_character_length(text->at);
        unsigned code = (unsigned char)*text->at++;
        if (length > 1)
            code &= 0x7FU >> length;
        for (int i = 1; i < length; i++)
            code = code << 6 | ((unsigned char)*text->at++ & 0x3FU);
        if (code > ' ' && code != '"' && code != 0x201C && code != 0x201D)
            return usual_form(code);
    }
    return 0;
}

/* Takes `name` off the front of the heading. */
static bool take_name(const char *name, letters *heading, bool any_case) {
    letters wanted = {name, name + strlen(name)};
    const char *start = heading->at;
    for (unsigned a = take_letter(&wanted); a; a = take_letter(&wanted)) {
        const unsigned b = take_letter(heading);
        if (any_case ? lower_case(a) != lower_case(b) : a != b)
            return false;
    }
    return heading->at > start;
}

pt_csv_match pt_csv_match_name(const char *name, pt_csv_cell heading) {
    for (int any_case = 0; any_case < 2; any_case++) {
        letters rest = {heading.text, heading.text + heading.length};
        if (!take_name(name, &rest, any_case))
            continue;
        const bool in_unit = rest.end - rest.at > 4 && strncmp(rest.at, " in ", 4) == 0;
        const unsigned next = take_letter(&rest);
        if (!next)
            return any_case ? PT_CSV_WHOLE_ANY_CASE : PT_CSV_WHOLE;
        if (in_unit || next == '(' || next == '/' || next == ',')
            return any_case ? PT_CSV_STEM_ANY_CASE : PT_CSV_STEM;
    }
    return PT_CSV_NO_MATCH;
}
