#include "base/arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

/* A header, stored just before the memory that it describes. */
struct pt_arena_block {
    pt_arena_block *previous, *next;
    char *allocation;
    pt_index capacity;
};

static void (*exhaustion_handler)(void);

void pt_arena_on_exhaustion(void (*handler)(void)) {
    exhaustion_handler = handler;
}

void *pt_arena_allocate(pt_arena *arena, pt_index count, size_t size) {
    const size_t overhead = sizeof(pt_arena_block) + CACHE_LINE;
    const bool fits = count >= 0 && (size_t)count <= (SIZE_MAX / 2 - overhead) / size;
    char *allocation = fits ? calloc(1, (size_t)count * size + overhead) : NULL;
    if (!allocation) {
        if (exhaustion_handler)
            exhaustion_handler();
        arena->exhausted = true;
        return NULL;
    }
    char *items = allocation + overhead - (uintptr_t)(allocation + overhead) % CACHE_LINE;
    pt_arena_block *block = (pt_arena_block *)items - 1;
    *block = (pt_arena_block){arena->last, NULL, allocation, count};
    if (arena->last)
        arena->last->next = block;
    arena->last = block;
    return items;
}

void *pt_arena_grow(pt_arena *arena, void *items, pt_index needed, size_t size) {
    if (!items)
        return pt_arena_allocate(arena, needed, size);
    pt_arena_block *old = (pt_arena_block *)items - 1;
    if (needed <= old->capacity)
        return items;
    void *larger = pt_arena_allocate(arena, pt_index_max(needed, 2 * old->capacity), size);
    if (!larger)
        return items;
    memcpy(larger, items, (size_t)old->capacity * size);
    old->next->previous = old->previous;
    if (old->previous)
        old->previous->next = old->next;
    free(old->allocation);
    return larger;
}

const char *pt_arena_print(pt_arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = PT_NEW(arena, char, (pt_index)length + 1);
    if (!text)
        return "";
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}

pt_status pt_arena_status(const pt_arena *arena) {
    return arena->exhausted ? pt_out_of_memory() : pt_ok();
}

void pt_arena_release(pt_arena *arena) {
    for (pt_arena_block *block = arena->last; block;) {
        char *allocation = block->allocation;
        block = block->previous;
        free(allocation);
    }
    *arena = (pt_arena){0};
}
