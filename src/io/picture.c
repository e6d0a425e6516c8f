#include "io/picture.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>
#include <zlib.h>

enum { FIELD = 4 };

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
    static const char png[] = "\x89PNG\r\n\x1a\n";
    const size_t signature = strlen(png);
    if (length >= signature && memcmp(bytes, png, signature) == 0)
        return chunks_reach_end((const unsigned char *)bytes + signature, length - signature);
    return ends_with(bytes, length, "%%EOF") || ends_with(bytes, length, "</svg>");
}
