/* Reading whole files, and writing them so that a reader never sees half of one. */
#ifndef PT_BASE_FILES_H
#define PT_BASE_FILES_H

#include "base/arena.h"

#include <stdio.h>

/* The contents end with an added NUL. `length` may be NULL. */
pt_status pt_file_read(pt_arena *arena, const char *path, char **contents, size_t *length);

bool pt_file_exists(const char *path);

/* Makes the folder and its parents. */
pt_status pt_folder_make(const char *path);

/* A file that takes its name only when it is complete. */
typedef struct {
    pt_arena arena;
    const char *path, *draft;
    FILE *stream;
} pt_file;

/* After success, end with pt_file_commit, which reports any write error. */
pt_status pt_file_begin(pt_file *file, const char *folder, const char *name);
pt_status pt_file_commit(pt_file *file);

pt_status pt_file_write_text(const char *folder, const char *name, const char *text);

#endif
