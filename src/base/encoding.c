#include "base/encoding.h"

#include "base/text.h"

#include <iconv.h>
#include <string.h>

typedef enum { TYPED = 1, TABLE = 2, ANY = TYPED | TABLE } text_kind;

/* In a table, a plain double quote in place of a typographic one would end a quoted cell. */
static const struct {
    const char *from, *to;
    text_kind kinds;
} replacements[] = {
    {"\r\n", "\n", ANY},     {"\r", "\n", ANY},       {"\x1a", "", ANY},
    {"\uFEFF", "", ANY},     {"\u200B", "", ANY},     {"\u2212", "-", ANY},
    {"\u2013", "-", ANY},    {"\u00A0", " ", ANY},    {"\u202F", " ", ANY},
    {"\u2009", " ", ANY},    {"\u2018", "'", ANY},    {"\u2019", "'", ANY},
    {"\u201C", "\"", TYPED}, {"\u201D", "\"", TYPED}, {"\xC2\x85", "\n", TABLE},
    {"\u2028", "\n", TABLE}, {"\u2029", "\n", TABLE}, {"\f", "", TABLE},
    {"\u2010", "-", TABLE},  {"\u2011", "-", TABLE},  {"\u200E", "", TABLE},
    {"\u200F", "", TABLE},   {"\u3000", " ", TABLE},
};

/* The characters of the bytes 0x80 to 0x9F. The later ones are those of Unicode. */
static const uint16_t windows_1252[] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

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

static int find_replacement(const char *text, text_kind kind) {
    if (*text >= ' ' && *text <= '~')
        return PT_NONE;
    for (int k = 0; k < PT_COUNT(replacements); k++)
        if (*text == replacements[k].from[0] && (replacements[k].kinds & kind) &&
            strncmp(text, replacements[k].from, strlen(replacements[k].from)) == 0)
            return k;
    return PT_NONE;
}

/* In place: no replacement is longer than what it replaces. */
static void replace(char *text, text_kind kind) {
    char *out = text;
    if (!text)
        return;
    for (const char *in = text; *in;) {
        const int k = find_replacement(in, kind);
        if (k == PT_NONE) {
            *out++ = *in++;
            continue;
        }
        in += strlen(replacements[k].from);
        if (replacements[k].to[0])
            *out++ = replacements[k].to[0];
    }
    *out = '\0';
}

static pt_status narrow(pt_arena *arena, const char *path, const char *encoding, const char *bytes,
                        size_t length, char **text) {
    *text = PT_NEW(arena, char, (pt_index)(encoding ? 2 : 1) * (pt_index)length + 1);
    if (!*text)
        return pt_out_of_memory();
    if (!encoding)
        memcpy(*text, bytes, length);
    if ((encoding && !convert(encoding, bytes, &length, *text)) || strlen(*text) != length)
        return pt_refuse((pt_origin){path, 0}, "this is not a text file");
    return pt_ok();
}

pt_status pt_encoding_normalise(pt_arena *arena, const char *path, const char *bytes, size_t length,
                                char **text) {
    const char *encoding = wide_encoding((const unsigned char *)bytes, length);
    PT_TRY(narrow(arena, path, encoding, bytes, length, text));
    replace(*text, TYPED);
    return pt_ok();
}

/* A header may begin with a Greek or Chinese letter; then the first line end tells UTF-16. */
static const char *wide_by_line_end(const char *bytes, size_t length) {
    for (size_t i = 0; i + 1 < length; i += 2) {
        if ((bytes[i] == '\n' || bytes[i] == '\r') && !bytes[i + 1])
            return "UTF-16LE";
        if (!bytes[i] && (bytes[i + 1] == '\n' || bytes[i + 1] == '\r'))
            return "UTF-16BE";
    }
    return NULL;
}

/* The first byte that is no part of a UTF-8 character, or the final NUL. */
static const char *next_legacy_byte(const char *text) {
    for (int length = 1; *text && length; text += length)
        length = (unsigned char)*text < 0x80 ? 1 : pt_text_character_length(text);
    return text;
}

static pt_status decode_legacy(pt_arena *arena, char **text) {
    pt_index count = 0;
    for (const char *in = next_legacy_byte(*text); *in; in = next_legacy_byte(in + 1))
        count++;
    if (count == 0)
        return pt_ok();
    const char *in = *text;
    char *out = PT_NEW(arena, char, (pt_index)strlen(in) + 2 * count + 1);
    if (!out)
        return pt_out_of_memory();
    for (*text = out;; in++) {
        for (const char *end = next_legacy_byte(in); in < end;)
            *out++ = *in++;
        const unsigned byte = (unsigned char)*in;
        if (!byte)
            return pt_ok();
        const unsigned code = byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
        if (code >= 0x800)
            *out++ = (char)(0xE0 | code >> 12);
        *out++ = (char)(code >= 0x800 ? 0x80 | (code >> 6 & 0x3F) : 0xC0 | code >> 6);
        *out++ = (char)(0x80 | (code & 0x3F));
    }
}

pt_status pt_encoding_normalise_table(pt_arena *arena, const char *path, const char *bytes,
                                      size_t length, char **text) {
    const char *encoding = wide_encoding((const unsigned char *)bytes, length);
    if (!encoding && length % 2 == 0 && strlen(bytes) < length)
        encoding = wide_by_line_end(bytes, length);
    PT_TRY(narrow(arena, path, encoding, bytes, length, text));
    PT_TRY(*text ? decode_legacy(arena, text) : pt_out_of_memory());
    replace(*text, TABLE);
    return pt_ok();
}
