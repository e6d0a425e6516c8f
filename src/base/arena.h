/* An owner of memory: an object takes its arrays from one arena and frees them in one call. */
#ifndef PT_BASE_ARENA_H
#define PT_BASE_ARENA_H

#include "base/status.h"
#include "base/types.h"

typedef struct pt_arena_block pt_arena_block;

/* A zeroed arena is empty. After any number of requests, check it once with pt_arena_status. */
typedef struct {
    pt_arena_block *last;
    bool exhausted;
} pt_arena;

/* Zeroed and aligned to a cache line; NULL if there is no memory. */
void *pt_arena_allocate(pt_arena *arena, pt_index count, size_t size);

/* Makes room for `needed` items in `items`, which is NULL or came from this function. */
void *pt_arena_grow(pt_arena *arena, void *items, pt_index needed, size_t size);

#define PT_NEW(arena, type, count) ((type *)pt_arena_allocate(arena, count, sizeof(type)))

/* False, with `items` unchanged, if there is no memory. */
#define PT_RESERVE(arena, items, needed)                                                           \
    ((items) = pt_arena_grow(arena, items, needed, sizeof *(items)), !(arena)->exhausted)

/* A formatted string; empty if there is no memory. */
const char *pt_arena_print(pt_arena *arena, const char *format, ...) PT_PRINTF(2, 3);

/* Sets a handler for failed allocations. An MPI rank uses it to abort the whole run. */
void pt_arena_on_exhaustion(void (*handler)(void));

pt_status pt_arena_status(const pt_arena *arena);
void pt_arena_release(pt_arena *arena);

#endif
