#include "base/files.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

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

static pt_status abandon(pt_file *file) {
    const pt_status status =
        pt_fail(PT_FAILED, "%s: cannot write: %s", file->path, strerror(errno));
    remove(file->draft);
    pt_arena_release(&file->arena);
    return status;
}

pt_status pt_file_begin(pt_file *file, const char *folder, const char *name) {
    *file = (pt_file){0};
    file->path = pt_arena_print(&file->arena, "%s/%s", folder, name);
    file->draft = pt_arena_print(&file->arena, "%s/%s.part", folder, name);
    file->stream = fopen(file->draft, "wb");
    return file->stream ? pt_ok() : abandon(file);
}

pt_status pt_file_commit(pt_file *file) {
    const bool written = !ferror(file->stream) && !file->arena.exhausted;
    if (fclose(file->stream) != 0 || !written || rename(file->draft, file->path) != 0)
        return abandon(file);
    pt_arena_release(&file->arena);
    return pt_ok();
}

pt_status pt_file_write_text(const char *folder, const char *name, const char *text) {
    pt_file file;
    PT_TRY(pt_file_begin(&file, folder, name));
    fputs(text, file.stream);
    return pt_file_commit(&file);
}
