#include "mesh/scanner.h"

#include "base/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void pt_scanner_refuse(pt_scanner *scanner, const char *format, ...) {
    char cause[PT_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (pt_scanner_ok(scanner))
        scanner->status = pt_refuse(scanner->origin, "%s", cause);
    scanner->at = scanner->end;
}

static void advance(pt_scanner *scanner) {
    scanner->origin.line += *scanner->at++ == '\n' && scanner->origin.line > 0;
}

void pt_scan_word(pt_scanner *scanner, char *word, size_t size) {
    while (scanner->at < scanner->end && isspace((unsigned char)*scanner->at))
        advance(scanner);
    size_t length = 0;
    for (; scanner->at < scanner->end && !isspace((unsigned char)*scanner->at); scanner->at++)
        if (length + 1 < size)
            word[length++] = (char)(isprint((unsigned char)*scanner->at) ? *scanner->at : '?');
    word[length] = '\0';
}

const char *pt_scan_line(pt_scanner *scanner, pt_arena *arena) {
    const char *start = scanner->at;
    while (scanner->at < scanner->end && *scanner->at != '\n')
        scanner->at++;
    const char *line = pt_text_trim(arena, start, (size_t)(scanner->at - start));
    if (scanner->at < scanner->end)
        advance(scanner);
    return line;
}

static void scan_bytes(pt_scanner *scanner, int size, void *value) {
    if (scanner->end - scanner->at < size) {
        pt_scanner_refuse(scanner, "the file ends too soon");
        return;
    }
    for (int k = 0; k < size; k++)
        ((char *)value)[scanner->swapped ? size - 1 - k : k] = *scanner->at++;
}

static double scan_text(pt_scanner *scanner, bool whole) {
    char word[400], *end = NULL;
    pt_scan_word(scanner, word, sizeof word);
    const double value = strtod(word, &end);
    if (!word[0])
        pt_scanner_refuse(scanner, "the file ends too soon");
    else if (*end || (whole && (value != floor(value) || fabs(value) > 0x1p53)))
        pt_scanner_refuse(scanner, "expected a %snumber, not '%.40s'%s", whole ? "whole " : "",
                          word, strchr(word, ',') ? "; a decimal mark is a point" : "");
    return pt_scanner_ok(scanner) ? value : 0;
}

pt_index pt_scan_int(pt_scanner *scanner) {
    int32_t value = 0;
    if (!scanner->binary)
        return (pt_index)scan_text(scanner, true);
    scan_bytes(scanner, sizeof value, &value);
    return value;
}

pt_index pt_scan_size(pt_scanner *scanner) {
    int64_t value = 0;
    if (!scanner->binary || scanner->size_bytes == sizeof(int32_t))
        return pt_scan_int(scanner);
    scan_bytes(scanner, sizeof value, &value);
    return value;
}

double pt_scan_double(pt_scanner *scanner) {
    double value = 0;
    if (!scanner->binary)
        return scan_text(scanner, false);
    scan_bytes(scanner, sizeof value, &value);
    return value;
}

pt_index pt_scanner_check_count(pt_scanner *scanner, pt_index count) {
    if (count < 0 || count > scanner->end - scanner->at)
        pt_scanner_refuse(scanner, "the count %lld is more than the rest of the file holds",
                          (long long)count);
    return pt_scanner_ok(scanner) ? count : 0;
}

void pt_scan_past(pt_scanner *scanner, const char *text) {
    const pt_index length = (pt_index)strlen(text);
    while (scanner->end - scanner->at >= length && memcmp(scanner->at, text, (size_t)length) != 0)
        advance(scanner);
    if (scanner->end - scanner->at < length)
        pt_scanner_refuse(scanner, "the file ends before %s", text);
    else
        scanner->at += length;
}
