#include "base/encoding.h"

#include <iconv.h>
#include <string.h>

static const struct {
    const char *from, *to;
} replacements[] = {
    {"\r\n", "\n"},   {"\r", "\n"},     {"\x1a", ""},    {"\uFEFF", ""},  {"\u200B", ""},
    {"\u2212", "-"},  {"\u2013", "-"},  {"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "},
    {"\u201C", "\""}, {"\u201D", "\""}, {"\u2018", "'"}, {"\u2019", "'"},
};

/* Without a byte-order mark, the zero bytes of the first (ASCII) character identify the
 * encoding. */
static const char *wide_encoding(const unsigned char *b, size_t length) {
    if (length < 4)
        return NULL;
    if (!b[2] && !b[3])
        return "UTF-32LE";
    if (!b[0] && !b[1])
        return "UTF-32BE";
    if (!b[1] || (b[0] == 0xFF && b[1] == 0xFE))
        return "UTF-16LE";
    return !b[0] || (b[0] == 0xFE && b[1] == 0xFF) ? "UTF-16BE" : NULL;
}

static bool convert(const char *encoding, const char *bytes, size_t *length, char *text) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *in = (char *)bytes, *out = text;
    size_t left = *length, room = 2 * *length;
    const bool done = iconv(converter, &in, &left, &out, &room) != (size_t)-1;
    iconv_close(converter);
    *length = (size_t)(out - text);
    return done;
}

/* In place: no replacement is longer than what it replaces. */
static void replace(char *text) {
    char *out = text;
    for (const char *in = text; *in;) {
        int k = *in >= ' ' && *in <= '~' ? PT_COUNT(replacements) : 0;
        while (k < PT_COUNT(replacements) &&
               strncmp(in, replacements[k].from, strlen(replacements[k].from)) != 0)
            k++;
        if (k == PT_COUNT(replacements)) {
            *out++ = *in++;
            continue;
        }
        in += strlen(replacements[k].from);
        if (replacements[k].to[0])
            *out++ = replacements[k].to[0];
    }
    *out = '\0';
}

pt_status pt_encoding_normalise(pt_arena *arena, const char *path, const char *bytes, size_t length,
                                char **text) {
    const char *encoding = wide_encoding((const unsigned char *)bytes, length);
    *text = PT_NEW(arena, char, (pt_index)(encoding ? 2 : 1) * (pt_index)length + 1);
    if (!*text)
        return pt_out_of_memory();
    if (!encoding)
        memcpy(*text, bytes, length);
    if ((encoding && !convert(encoding, bytes, &length, *text)) || strlen(*text) != length)
        return pt_refuse((pt_origin){path, 0}, "this is not a text file");
    replace(*text);
    return pt_ok();
}
