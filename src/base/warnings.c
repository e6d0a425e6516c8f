#include "base/warnings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *pt_warnings_find(const pt_warnings *warnings, const char *topic) {
    for (int k = 0; k < warnings->count; k++)
        if (strcmp(warnings->items[k].topic, topic) == 0)
            return warnings->items[k].text;
    return NULL;
}

static void add(pt_warnings *warnings, const char *topic, const char *text) {
    pt_arena *arena = &warnings->arena;
    if (!pt_warnings_find(warnings, topic) &&
        PT_RESERVE(arena, warnings->items, warnings->count + 1))
        warnings->items[warnings->count++] =
            (pt_warning){pt_arena_print(arena, "%s", topic), pt_arena_print(arena, "%s", text)};
}

void pt_warn(pt_warnings *warnings, const char *topic, const char *format, ...) {
    char text[PT_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add(warnings, topic, text);
}

void pt_warn_at(pt_warnings *warnings, const char *topic, pt_origin origin, const char *format,
                ...) {
    char cause[PT_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const pt_status placed = pt_refuse(origin, "%s", cause);
    add(warnings, topic, placed.message);
}

void pt_warnings_copy(const pt_warnings *from, pt_warnings *to) {
    for (int k = 0; k < from->count; k++)
        add(to, from->items[k].topic, from->items[k].text);
}

void pt_warnings_release(pt_warnings *warnings) {
    pt_arena_release(&warnings->arena);
    *warnings = (pt_warnings){0};
}
