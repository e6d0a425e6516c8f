#include "io/lock.h"

#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define LOCK_NAME PT_PRIVATE "lock"

static const struct flock whole_file = {.l_type = F_WRLCK, .l_whence = SEEK_SET};

static pt_status refuse(const char *folder) {
    return pt_refuse((pt_origin){folder, 0},
                     "this folder is in use: another peritherm is writing into it; wait for that "
                     "one to end, or choose another folder");
}

static bool has_name(int descriptor, const char *path) {
    struct stat opened, named;
    return fstat(descriptor, &opened) == 0 && stat(path, &named) == 0 &&
           opened.st_ino == named.st_ino;
}

pt_status pt_lock_take(pt_lock *lock, const char *folder) {
    *lock = (pt_lock){0};
    PT_TRY(pt_folder_make(folder));
    const char *path = pt_arena_print(&lock->arena, "%s/" LOCK_NAME, folder);
    lock->descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock->descriptor < 0)
        return pt_fail(PT_FAILED, "%s: cannot write into this folder: %s", folder, strerror(errno));
    /* Other errors mean a file system without locks, which must stay usable. If the file has been
     * unlinked, another writer held it a moment ago. */
    if ((fcntl(lock->descriptor, F_SETLK, &whole_file) != 0 &&
         (errno == EACCES || errno == EAGAIN)) ||
        !has_name(lock->descriptor, path)) {
        close(lock->descriptor);
        return refuse(folder);
    }
    lock->path = path;
    return pt_ok();
}

void pt_lock_release(pt_lock *lock) {
    if (lock->path) {
        unlink(lock->path);
        close(lock->descriptor);
    }
    pt_arena_release(&lock->arena);
    *lock = (pt_lock){0};
}

pt_status pt_lock_check(const char *folder) {
    pt_arena arena = {0};
    const int descriptor =
        open(pt_arena_print(&arena, "%s/" LOCK_NAME, folder), O_RDONLY | O_CLOEXEC);
    pt_arena_release(&arena);
    if (descriptor < 0)
        return pt_ok();
    struct flock holder = whole_file;
    const bool held = fcntl(descriptor, F_GETLK, &holder) == 0 && holder.l_type != F_UNLCK;
    close(descriptor);
    return held ? refuse(folder) : pt_ok();
}
