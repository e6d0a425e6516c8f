#include "io/picture.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { FIELD = 4, PNG_DOTS = 200, PDF_DOTS = 72, SVG_DOTS = 96 };

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"

static uint32_t big_endian(const unsigned char *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* A chunk is its length, its type, its data, and a CRC-32 of the type and data. */
static bool chunks_reach_end(const unsigned char *chunk, size_t left) {
    while (left >= 3 * FIELD && big_endian(chunk) <= left - 3 * FIELD) {
        const size_t size = big_endian(chunk);
        if (crc32_z(0, chunk + FIELD, FIELD + size) != big_endian(chunk + 2 * FIELD + size))
            return false;
        if (memcmp(chunk + FIELD, "IEND", FIELD) == 0)
            return true;
        chunk += 3 * FIELD + size;
        left -= 3 * FIELD + size;
    }
    return false;
}

static bool ends_with(const char *bytes, size_t length, const char *end) {
    while (length > 0 && isspace((unsigned char)bytes[length - 1]))
        length--;
    return length >= strlen(end) && memcmp(bytes + length - strlen(end), end, strlen(end)) == 0;
}

bool pt_picture_is_whole(const char *bytes, size_t length) {
    static const char png[] = PNG_SIGNATURE;
    const size_t signature = strlen(png);
    if (length >= signature && memcmp(bytes, png, signature) == 0)
        return chunks_reach_end((const unsigned char *)bytes + signature, length - signature);
    return ends_with(bytes, length, "%%EOF") || ends_with(bytes, length, "</svg>");
}

/* What follows the first occurrence of `mark`, or NULL. */
static const char *after(const char *bytes, size_t length, const char *mark) {
    for (size_t k = 0; k + strlen(mark) <= length; k++)
        if (memcmp(bytes + k, mark, strlen(mark)) == 0)
            return bytes + k + strlen(mark);
    return NULL;
}

static bool has_size(double x, double y, int dots_per_inch, pt_inches size) {
    const double rounding = 1.5;
    return (isnan(size.x) || fabs(x - dots_per_inch * size.x) < rounding) &&
           (isnan(size.y) || fabs(y - dots_per_inch * size.y) < rounding);
}

/* cairo does not name itself in a PNG, but writes exactly one chunk, bKGD, between the header and
 * the data. */
static bool is_plotted_png(const char *bytes, size_t length, pt_inches size) {
    enum { WIDTH = 16, HEIGHT = 20, SECOND_TYPE = 37, THIRD_TYPE = 55 };
    const unsigned char *data = (const unsigned char *)bytes;
    return length >= THIRD_TYPE + FIELD &&
           memcmp(bytes, PNG_SIGNATURE, strlen(PNG_SIGNATURE)) == 0 &&
           memcmp(bytes + SECOND_TYPE, "bKGD", FIELD) == 0 &&
           memcmp(bytes + THIRD_TYPE, "IDAT", FIELD) == 0 &&
           has_size(big_endian(data + WIDTH), big_endian(data + HEIGHT), PNG_DOTS, size);
}

static bool has_box(const char *box, int dots_per_inch, pt_inches size) {
    char *end = NULL;
    const double x = box ? strtod(box, &end) : 0;
    return box && has_size(x, strtod(end, NULL), dots_per_inch, size);
}

bool pt_picture_is_plotted(const char *bytes, size_t length, pt_inches size) {
    return is_plotted_png(bytes, length, size) ||
           (after(bytes, length, "/Producer (cairo ") &&
            has_box(after(bytes, length, "/MediaBox [ 0 0 "), PDF_DOTS, size)) ||
           (after(bytes, length, "Produced by GNUPLOT") &&
            has_box(after(bytes, length, "viewBox=\"0 0 "), SVG_DOTS, size));
}

static void put_big_endian(unsigned char *bytes, uint32_t value) {
    for (int k = 0; k < FIELD; k++)
        bytes[k] = (unsigned char)(value >> 8 * (FIELD - 1 - k));
}

const unsigned char *pt_picture_make_png(pt_arena *arena, int width, int height,
                                         const pt_palette *palette, const unsigned char *rows,
                                         size_t rows_size, size_t *size) {
    enum { BITS = 8, INDEXED = 3, HEADER_SIZE = 13 };
    unsigned char header[HEADER_SIZE] = {[2 * FIELD] = BITS, INDEXED};
    put_big_endian(header, (uint32_t)width);
    put_big_endian(header + FIELD, (uint32_t)height);
    const struct {
        const char *type;
        const unsigned char *data;
        size_t size;
    } chunks[] = {{"IHDR", header, sizeof header},
                  {"PLTE", (const unsigned char *)palette->colours, sizeof palette->colours},
                  {"tRNS", palette->opacities, sizeof palette->opacities},
                  {"IDAT", rows, rows_size},
                  {"IEND", header, 0}};
    const size_t signature = strlen(PNG_SIGNATURE);
    unsigned char *png = PT_NEW(arena, unsigned char,
                                (pt_index)(signature + 3 * FIELD * PT_COUNT(chunks) +
                                           sizeof header + sizeof *palette + rows_size));
    *size = png ? signature : 0;
    for (size_t k = 0; k < *size; k++)
        png[k] = (unsigned char)PNG_SIGNATURE[k];
    for (int k = 0; png && k < PT_COUNT(chunks); k++) {
        unsigned char *chunk = png + *size;
        put_big_endian(chunk, (uint32_t)chunks[k].size);
        memcpy(chunk + FIELD, chunks[k].type, FIELD);
        memcpy(chunk + 2 * FIELD, chunks[k].data, chunks[k].size);
        put_big_endian(chunk + 2 * FIELD + chunks[k].size,
                       (uint32_t)crc32_z(0, chunk + FIELD, FIELD + chunks[k].size));
        *size += 3 * FIELD + chunks[k].size;
    }
    return png;
}
