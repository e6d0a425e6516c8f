#include "io/tape.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum { WORD = 8, BATCH = 512 };
static const unsigned char signature[2 * WORD] = PT_TAPE_SIGNATURE;

static void write_words(pt_tape *tape, pt_index count, const uint64_t *words) {
    unsigned char bytes[BATCH * WORD];
    for (pt_index k = 0; k < count * WORD; k++)
        bytes[k] = (unsigned char)(words[k / WORD] >> 8 * (k % WORD));
    tape->checksum = crc32(tape->checksum, bytes, (unsigned)(count * WORD));
    if (tape->stream)
        fwrite(bytes, WORD, (size_t)count, tape->stream);
}

static void read_words(pt_tape *tape, pt_index count, uint64_t *words) {
    unsigned char bytes[BATCH * WORD] = {0};
    tape->overrun = tape->overrun || (uint64_t)count > tape->words_left ||
                    fread(bytes, WORD, (size_t)count, tape->stream) != (size_t)count;
    tape->words_left -= tape->overrun ? 0 : (uint64_t)count;
    tape->checksum = crc32(tape->checksum, bytes, (unsigned)(count * WORD));
    memset(words, 0, (size_t)count * WORD);
    for (pt_index k = 0; k < count * WORD; k++)
        words[k / WORD] |= (uint64_t)bytes[k] << 8 * (k % WORD);
}

/* `items` are doubles or integers of one word each. */
static void pass(pt_tape *tape, pt_index count, unsigned char *items) {
    for (pt_index first = 0; first < count; first += BATCH) {
        const pt_index size = pt_index_min(BATCH, count - first);
        uint64_t words[BATCH];
        if (tape->reading) {
            read_words(tape, size, words);
            memcpy(&items[first * WORD], words, (size_t)size * WORD);
        } else {
            memcpy(words, &items[first * WORD], (size_t)size * WORD);
            write_words(tape, size, words);
        }
    }
}

void pt_tape_reals(pt_tape *tape, pt_index count, double *values) {
    pass(tape, count, (unsigned char *)values);
}

void pt_tape_counts(pt_tape *tape, pt_index count, pt_index *values) {
    pass(tape, count, (unsigned char *)values);
}

/* Its length, then a word for each byte. */
void pt_tape_text(pt_tape *tape, pt_arena *arena, const char **text) {
    pt_index length = tape->reading ? 0 : (pt_index)strlen(*text);
    pt_tape_counts(tape, 1, &length);
    tape->overrun |= tape->reading && (uint64_t)length > tape->words_left;
    char *copy = tape->reading && !tape->overrun ? PT_NEW(arena, char, length + 1) : NULL;
    for (pt_index k = 0; k < length && (copy || !tape->reading); k++) {
        pt_index byte = copy ? 0 : (unsigned char)(*text)[k];
        pt_tape_counts(tape, 1, &byte);
        if (copy)
            copy[k] = (char)byte;
    }
    if (tape->reading)
        *text = copy ? copy : "";
}

pt_status pt_tape_begin(pt_tape *tape, const char *folder, const char *name, uint64_t format,
                        bool stores) {
    *tape = (pt_tape){.format = format};
    if (!stores)
        return pt_ok();
    PT_TRY(pt_file_begin(&tape->file, folder, name));
    tape->stream = tape->file.stream;
    fwrite(signature, 1, sizeof signature, tape->stream);
    write_words(tape, 1, &format);
    return pt_ok();
}

pt_status pt_tape_commit(pt_tape *tape) {
    if (!tape->stream)
        return pt_ok();
    write_words(tape, 1, &(uint64_t){tape->checksum});
    /* The data must reach the disk before the name does, or a power cut could lose both tapes. */
    if (fflush(tape->stream) == 0)
        fsync(fileno(tape->stream));
    return pt_file_commit(&tape->file);
}

pt_status pt_tape_open(pt_tape *tape, const char *folder, const char *name,
                       uint64_t newest_format) {
    *tape = (pt_tape){.reading = true};
    tape->path = pt_arena_print(&tape->arena, "%s/%s", folder, name);
    const pt_origin origin = {tape->path, 0};
    FILE *stream = tape->stream = fopen(tape->path, "rb");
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
    tape->words_left = body + 2;
    read_words(tape, 1, &tape->format);
    if (tape->format < 1 || tape->format > newest_format)
        return pt_refuse(origin, "the checkpoint has format %llu; this version reads up to %llu",
                         (unsigned long long)tape->format, (unsigned long long)newest_format);
    uint64_t words[BATCH];
    while (tape->words_left > 1 && !tape->overrun)
        read_words(tape, pt_index_min(BATCH, (pt_index)tape->words_left - 1), words);
    const unsigned long checksum = tape->checksum;
    read_words(tape, 1, words);
    if (tape->overrun || words[0] != checksum || fseeko(stream, head, SEEK_SET) != 0)
        return pt_refuse(origin, "the checkpoint is truncated or damaged: its checksum is wrong");
    tape->words_left = body;
    return pt_ok();
}

void pt_tape_close(pt_tape *tape) {
    if (tape->stream)
        fclose(tape->stream);
    pt_arena_release(&tape->arena);
}
