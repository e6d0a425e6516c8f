#include "base/csv.h"
#include "base/files.h"
#include "case/schema.h"
#include "case/sections.h"

#include <string.h>
#include <zlib.h>

void pt_reserve_tables(pt_reader *reader) {
    reader->problem->parameters.tables =
        PT_NEW(&reader->problem->arena, pt_data_table, reader->ini->count + 1);
}

static void check_name(pt_reader *reader, const char *name) {
    static const char *locals[] = {"temperature", "opening", "nx", "ny", "nz"};
    if (!pt_expression_allows_name(name) || pt_expression_has_function(name) ||
        pt_text_find(name, (pt_words){PT_COUNT(locals), locals}) != PT_NONE ||
        pt_ini_entry_find(pt_ini_section_find(reader->ini, "parameters"), name))
        pt_reader_refuse(reader, "",
                         "a table cannot be called '%s': a name is a letter, then letters, digits "
                         "and '_', and not that of a variable, function or parameter",
                         name);
}

void pt_read_table(pt_reader *reader, const char *name) {
    pt_case *problem = reader->problem;
    check_name(reader, name);
    pt_reader_require(reader, "file", NULL);
    const char *file = pt_read_text(reader, "file");
    const pt_words names = pt_read_words(reader, "columns");
    const pt_csv_choice choice = {names, "\0.,"[pt_read_choice(reader, "decimal")],
                                  pt_reader_origin(reader, names.count ? "columns" : "file")};
    if (names.count != 0 && names.count != 2)
        pt_reader_refuse(reader, "columns", "columns takes 2 names or numbers, not %d",
                         names.count);
    if (!pt_reader_ok(reader))
        return;
    const char *path = pt_case_path_of(problem, &problem->arena, file);
    pt_csv_columns columns = {0};
    reader->status = pt_file_exists(path)
                         ? pt_csv_read(&problem->arena, path, choice, &columns)
                         : pt_refuse(pt_reader_origin(reader, "file"), "there is no file %s", path);
    if (!pt_reader_ok(reader))
        return;
    pt_data_table *table = &problem->parameters.tables[problem->parameters.table_count++];
    *table = (pt_data_table){name, pt_reader_origin(reader, "file"), columns.count, columns.x,
                             columns.y};
    pt_data_table_find_corners(&problem->arena, table);
    /* A file can change and keep its name. */
    const size_t size = (size_t)columns.count * sizeof *columns.x;
    cJSON_AddNumberToObject(cJSON_GetObjectItem(problem->resolved, reader->name), "checksum",
                            (double)crc32_z(crc32_z(0, (const unsigned char *)columns.x, size),
                                            (const unsigned char *)columns.y, size));
}
