#include "io/archive.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum { WORD = 8, BATCH = 512 };
static const unsigned char signature[2 * WORD] = PT_ARCHIVE_SIGNATURE;

static void write_words(pt_archive *archive, pt_index count, const uint64_t *words) {
    unsigned char bytes[BATCH * WORD];
    for (pt_index k = 0; k < count * WORD; k++)
        bytes[k] = (unsigned char)(words[k / WORD] >> 8 * (k % WORD));
    archive->checksum = crc32(archive->checksum, bytes, (unsigned)(count * WORD));
    if (archive->stream)
        fwrite(bytes, WORD, (size_t)count, archive->stream);
}

static void read_words(pt_archive *archive, pt_index count, uint64_t *words) {
    unsigned char bytes[BATCH * WORD] = {0};
    archive->overrun = archive->overrun || (uint64_t)count > archive->words_left ||
                       fread(bytes, WORD, (size_t)count, archive->stream) != (size_t)count;
    archive->words_left -= archive->overrun ? 0 : (uint64_t)count;
    archive->checksum = crc32(archive->checksum, bytes, (unsigned)(count * WORD));
    memset(words, 0, (size_t)count * WORD);
    for (pt_index k = 0; k < count * WORD; k++)
        words[k / WORD] |= (uint64_t)bytes[k] << 8 * (k % WORD);
}

/* `items` are doubles or integers of one word each. */
static void pass(pt_archive *archive, pt_index count, unsigned char *items) {
    for (pt_index first = 0; first < count; first += BATCH) {
        const pt_index size = pt_index_min(BATCH, count - first);
        uint64_t words[BATCH];
        if (archive->reading) {
            read_words(archive, size, words);
            memcpy(&items[first * WORD], words, (size_t)size * WORD);
        } else {
            memcpy(words, &items[first * WORD], (size_t)size * WORD);
            write_words(archive, size, words);
        }
    }
}

void pt_archive_reals(pt_archive *archive, pt_index count, double *values) {
    pass(archive, count, (unsigned char *)values);
}

void pt_archive_counts(pt_archive *archive, pt_index count, pt_index *values) {
    pass(archive, count, (unsigned char *)values);
}

/* Text is stored as its length, then one word for each byte. */
void pt_archive_text(pt_archive *archive, pt_arena *arena, const char **text) {
    pt_index length = archive->reading ? 0 : (pt_index)strlen(*text);
    pt_archive_counts(archive, 1, &length);
    archive->overrun |= archive->reading && (uint64_t)length > archive->words_left;
    char *copy = archive->reading && !archive->overrun ? PT_NEW(arena, char, length + 1) : NULL;
    for (pt_index k = 0; k < length && (copy || !archive->reading); k++) {
        pt_index byte = copy ? 0 : (unsigned char)(*text)[k];
        pt_archive_counts(archive, 1, &byte);
        if (copy)
            copy[k] = (char)byte;
    }
    if (archive->reading)
        *text = copy ? copy : "";
}

pt_status pt_archive_begin(pt_archive *archive, const char *folder, const char *name,
                           uint64_t format, bool stores) {
    *archive = (pt_archive){.format = format};
    if (!stores)
        return pt_ok();
    PT_TRY(pt_file_begin(&archive->file, folder, name));
    archive->stream = archive->file.stream;
    fwrite(signature, 1, sizeof signature, archive->stream);
    write_words(archive, 1, &format);
    return pt_ok();
}

pt_status pt_archive_commit(pt_archive *archive) {
    if (!archive->stream)
        return pt_ok();
    write_words(archive, 1, &(uint64_t){archive->checksum});
    /* The data must reach the disk before the rename, or a power cut could lose both the old
     * archive and the new. */
    if (fflush(archive->stream) == 0)
        fsync(fileno(archive->stream));
    return pt_file_commit(&archive->file);
}

pt_status pt_archive_open(pt_archive *archive, const char *folder, const char *name,
                          uint64_t newest_format) {
    *archive = (pt_archive){.reading = true};
    archive->path = pt_arena_print(&archive->arena, "%s/%s", folder, name);
    const pt_origin origin = {archive->path, 0};
    FILE *stream = archive->stream = fopen(archive->path, "rb");
    if (!stream || fseeko(stream, 0, SEEK_END) != 0)
        return pt_refuse(origin, "cannot open: %s", strerror(errno));
    const off_t size = ftello(stream), head = sizeof signature + WORD;
    unsigned char found[sizeof signature];
    rewind(stream);
    if (memcmp(found, signature, fread(found, 1, sizeof found, stream)) != 0)
        return pt_refuse(origin, "this is not a checkpoint");
    if (size < head + WORD || size % WORD != 0)
        return pt_refuse(origin, "the checkpoint is truncated");
    const uint64_t body = (uint64_t)(size - head) / WORD - 1;
    archive->words_left = body + 2;
    read_words(archive, 1, &archive->format);
    if (archive->format < 1 || archive->format > newest_format)
        return pt_refuse(origin, "the checkpoint has format %llu; this version reads up to %llu",
                         (unsigned long long)archive->format, (unsigned long long)newest_format);
    uint64_t words[BATCH];
    while (archive->words_left > 1 && !archive->overrun)
        read_words(archive, pt_index_min(BATCH, (pt_index)archive->words_left - 1), words);
    const unsigned long checksum = archive->checksum;
    read_words(archive, 1, words);
    if (archive->overrun || words[0] != checksum || fseeko(stream, head, SEEK_SET) != 0)
        return pt_refuse(origin, "the checkpoint is truncated or damaged: its checksum is wrong");
    archive->words_left = body;
    return pt_ok();
}

void pt_archive_close(pt_archive *archive) {
    if (archive->stream)
        fclose(archive->stream);
    pt_arena_release(&archive->arena);
}
