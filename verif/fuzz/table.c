/* Any bytes give rising, finite points or a message, whatever the case chooses. */
#include "base/csv.h"
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

static bool is_sound(pt_csv_columns columns) {
    for (pt_index i = 0; i < columns.count; i++)
        if (!isfinite(columns.x[i]) || !isfinite(columns.y[i]) ||
            (i > 0 && columns.x[i] <= columns.x[i - 1]))
            return false;
    return columns.count >= 2;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const pt_csv_choice choices[] = {
        {.decimal = 0},
        {.decimal = ','},
        {.names = {2, (const char *[]){"t", "k"}}},
        {.names = {2, (const char *[]){"3", "T [\u00B0C]"}}, .decimal = '.'},
        {.names = {2, (const char *[]){"2", "1"}}},
    };
    pt_arena arena = {0};
    /* As from pt_file_read, the text ends with a NUL. */
    char *text = PT_NEW(&arena, char, (pt_index)length + 1);
    memcpy(text, bytes, length);
    for (int i = 0; i < PT_COUNT(choices); i++) {
        pt_csv_columns columns;
        const pt_status status = pt_csv_parse(&arena, "t.csv", text, length, choices[i], &columns);
        if (status.code == PT_OK ? !is_sound(columns) : strncmp(status.message, "t.csv:", 6) != 0)
            abort();
    }
    pt_arena_release(&arena);
    return 0;
}
