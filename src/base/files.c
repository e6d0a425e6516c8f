#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { CHUNK = 1 << 16, LARGEST_FILE = 1 << 30 };

pt_status pt_file_read(pt_arena *arena, const char *path, char **contents, size_t *length) {
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return pt_fail(PT_BAD_INPUT, "%s: cannot open: %s", path, strerror(errno));
    char *text = NULL;
    size_t used = 0, got = CHUNK;
    while (got == CHUNK && used < LARGEST_FILE &&
           PT_RESERVE(arena, text, (pt_index)used + CHUNK + 1)) {
        got = fread(text + used, 1, CHUNK, stream);
        used += got;
    }
    int cause = used < LARGEST_FILE ? 0 : EFBIG;
    if (ferror(stream))
        cause = errno;
    fclose(stream);
    if (cause)
        return pt_fail(PT_BAD_INPUT, "%s: cannot read: %s", path, strerror(cause));
    *contents = text;
    if (length)
        *length = used;
    return pt_arena_status(arena);
}

bool pt_file_exists(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0;
}

bool pt_file_is_regular(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

pt_status pt_folder_make(const char *path) {
    pt_arena arena = {0};
    int cause = ENOTDIR;
    for (size_t end = 1; end <= strlen(path); end++)
        if ((path[end] == '/' || !path[end]) &&
            mkdir(pt_arena_print(&arena, "%.*s", (int)end, path), 0777) != 0 && errno != EEXIST)
            cause = errno;
    pt_arena_release(&arena);
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISDIR(facts.st_mode))
        return pt_fail(PT_FAILED, "%s: cannot make this folder: %s", path, strerror(cause));
    return pt_ok();
}

pt_checksum pt_checksum_of_bytes(const char *bytes, size_t length) {
    return (pt_checksum){crc32_z(0, (const unsigned char *)bytes, length), (long long)length};
}

pt_checksum pt_checksum_of_file(const char *path) {
    FILE *stream = pt_file_is_regular(path) ? fopen(path, "rb") : NULL;
    if (!stream)
        return (pt_checksum){.size = -1};
    pt_checksum checksum = {0};
    unsigned char chunk[CHUNK];
    for (size_t got = CHUNK; got == CHUNK; checksum.size += (long long)got) {
        got = fread(chunk, 1, CHUNK, stream);
        checksum.crc = crc32_z(checksum.crc, chunk, got);
    }
    checksum.size = ferror(stream) ? -1 : checksum.size;
    fclose(stream);
    return checksum;
}

const char *pt_note_format(pt_arena *arena, pt_note note) {
    return note.kind == PT_NOTE_WRITTEN
               ? pt_arena_print(arena, "%c %08lx %lld %s\n", note.kind, note.checksum.crc,
                                note.checksum.size, note.name)
               : pt_arena_print(arena, "%c %s\n", note.kind, note.name);
}

bool pt_file_append_whole(int descriptor, const char *bytes, size_t length) {
    const off_t end = lseek(descriptor, 0, SEEK_END);
    for (size_t done = 0; done < length;) {
        const ssize_t written = write(descriptor, bytes + done, length - done);
        if (written < 0) {
            const int cause = errno;
            errno = ftruncate(descriptor, end) == 0 ? cause : errno;
            return false;
        }
        done += (size_t)written;
    }
    return true;
}

bool pt_note_append(const char *folder, pt_note note) {
    pt_arena arena = {0};
    const char *line = pt_note_format(&arena, note);
    const int ledger =
        open(pt_arena_print(&arena, "%s/" PT_LEDGER_NAME, folder), O_WRONLY | O_APPEND | O_CLOEXEC);
    bool done = ledger < 0 && errno == ENOENT;
    if (ledger >= 0) {
        /* Ranks append concurrently, which on a network file system is safe only under a lock. */
        fcntl(ledger, F_SETLKW, &(struct flock){.l_type = F_WRLCK, .l_whence = SEEK_SET});
        done = pt_file_append_whole(ledger, line, strlen(line));
        done = close(ledger) == 0 && done;
    }
    pt_arena_release(&arena);
    return done;
}

static bool note_draft(pt_file *file, pt_note_kind kind) {
    return pt_note_append(
        file->folder,
        (pt_note){kind, pt_arena_print(&file->arena, "%s" PT_DRAFT_ENDING, file->name)});
}

static void release(pt_file *file) {
    note_draft(file, PT_NOTE_CLOSED);
    pt_arena_release(&file->arena);
}

void pt_file_discard(pt_file *file) {
    if (file->stream)
        fclose(file->stream);
    unlink(file->draft);
    release(file);
}

static pt_status abandon(pt_file *file) {
    const pt_status status =
        pt_fail(PT_FAILED, "%s: cannot write: %s", file->path, strerror(errno));
    pt_file_discard(file);
    return status;
}

pt_status pt_file_begin(pt_file *file, const char *folder, const char *name) {
    *file = (pt_file){0};
    file->folder = pt_arena_print(&file->arena, "%s", folder);
    file->name = pt_arena_print(&file->arena, "%s", name);
    file->path = pt_arena_print(&file->arena, "%s/%s", folder, name);
    file->draft = pt_arena_print(&file->arena, "%s" PT_DRAFT_ENDING, file->path);
    file->stream = note_draft(file, PT_NOTE_OPENED) ? fopen(file->draft, "wb") : NULL;
    return file->stream ? pt_ok() : abandon(file);
}

static bool note_contents(const pt_file *file) {
    return file->edited ||
           pt_note_append(file->folder,
                          (pt_note){PT_NOTE_WRITTEN, file->name, pt_checksum_of_file(file->draft)});
}

pt_status pt_file_commit(pt_file *file) {
    const bool written = !ferror(file->stream) && !file->arena.exhausted,
               closed = fclose(file->stream) == 0;
    file->stream = NULL;
    if (!closed || !written || !note_contents(file) || rename(file->draft, file->path) != 0)
        return abandon(file);
    release(file);
    return pt_ok();
}

pt_status pt_file_write_text(const char *folder, const char *name, const char *text) {
    pt_file file;
    PT_TRY(pt_file_begin(&file, folder, name));
    fputs(text, file.stream);
    return pt_file_commit(&file);
}
