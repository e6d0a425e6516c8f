#include "io/journal.h"

#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A record is a line of text with its step and size, and then its bytes. */
#define HEAD "%10d %12d\n"
enum { HEAD_SIZE = 24 };

static const char *path_of(pt_arena *arena, const char *folder, const char *name) {
    return pt_arena_print(arena, "%s/" PT_PRIVATE "%s", folder, name);
}

static pt_status failure(const char *path) {
    return pt_fail(PT_FAILED, "%s: cannot write: %s", path, strerror(errno));
}

pt_records pt_journal_read(pt_arena *arena, const char *folder, const char *name) {
    pt_records records = {0};
    char *bytes = NULL;
    size_t left = 0;
    if (pt_file_read(arena, path_of(arena, folder, name), &bytes, &left).code != PT_OK)
        return records;
    while (left >= HEAD_SIZE && bytes[HEAD_SIZE - 1] == '\n') {
        char *end = NULL;
        const long step = strtol(bytes, &end, 10);
        const size_t size = strtoul(end, NULL, 10);
        if (step < 0 || step > INT_MAX || size > left - HEAD_SIZE ||
            !PT_RESERVE(arena, records.items, records.count + 1))
            break;
        records.items[records.count++] = (pt_record){(int)step, size, bytes + HEAD_SIZE};
        bytes += HEAD_SIZE + size;
        left -= HEAD_SIZE + size;
    }
    return records;
}

pt_status pt_journal_rewind(const char *folder, const char *name, int step) {
    pt_arena arena = {0};
    const char *path = path_of(&arena, folder, name);
    const pt_records records = step > 0 ? pt_journal_read(&arena, folder, name) : (pt_records){0};
    size_t kept = 0;
    for (int k = 0; k < records.count && records.items[k].step <= step; k++)
        kept += HEAD_SIZE + records.items[k].size;
    const pt_status status =
        (kept > 0 ? truncate(path, (off_t)kept) : unlink(path)) == 0 || errno == ENOENT
            ? pt_arena_status(&arena)
            : failure(path);
    pt_arena_release(&arena);
    return status;
}

pt_status pt_journal_add(const char *folder, const char *name, pt_record record) {
    const mode_t anyone_may = 0666;
    pt_arena arena = {0};
    const char *path = path_of(&arena, folder, name);
    char *whole = PT_NEW(&arena, char, (pt_index)(HEAD_SIZE + record.size + 1));
    const int descriptor = whole ? open(path, O_WRONLY | O_CREAT | O_APPEND, anyone_may) : -1;
    if (whole) {
        snprintf(whole, HEAD_SIZE + 1, HEAD, record.step & INT_MAX, (int)record.size);
        memcpy(whole + HEAD_SIZE, record.bytes, record.size);
    }
    const pt_status status =
        descriptor >= 0 && pt_file_append_whole(descriptor, whole, HEAD_SIZE + record.size)
            ? pt_ok()
            : failure(path);
    if (descriptor >= 0)
        close(descriptor);
    pt_arena_release(&arena);
    return status;
}
