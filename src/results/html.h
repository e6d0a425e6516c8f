/* Pieces of a report. Text from a case or a summary is always written as text. */
#ifndef PT_RESULTS_HTML_H
#define PT_RESULTS_HTML_H

#include "base/files.h"
#include "figures/labels.h"

typedef struct {
    pt_file file;
    const cJSON *summary, *display; /* borrowed */
    pt_units units;
} pt_html;

/* These return markup, in the file's arena. Negative `digits` keep trailing zeros. */
const char *pt_html_text(pt_html *html, const char *text);
const char *pt_html_number(pt_html *html, double value, int digits);
const char *pt_html_link(pt_html *html, const char *path, const char *text);

/* As "heat flow <i>Q</i> at top (W)". */
const char *pt_html_label(pt_html *html, const char *words, const char *symbol, const char *unit);

/* An image that is part of the page. */
void pt_html_png(pt_html *html, const char *alternative, const unsigned char *bytes, size_t size);

#define pt_html_print(html, ...) fprintf((html)->file.stream, __VA_ARGS__)

#endif
