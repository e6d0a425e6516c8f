/* Recognises the program's files by their names and contents, in folders without a ledger: those of
 * version 0.1.0, and copies made without the hidden files. */
#ifndef PT_IO_RECOGNISE_H
#define PT_IO_RECOGNISE_H

#include "base/text.h"

/* How a report starts. */
#define PT_REPORT_HEAD                                                                             \
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta "                \
    "name=\"generator\" content=\"peritherm\">\n"

/* Whether this is a summary or a checkpoint; both identify themselves by their contents. */
bool pt_recognise_signed(const char *folder, const char *name);

/* Whether history.csv is empty or starts with the program's header. */
bool pt_recognise_history(const char *folder);

/* The files that look like the program's. None unless the folder has a summary or a checkpoint. */
pt_words pt_recognise_files(pt_arena *arena, const char *folder);

/* The lines at the head of a script that describe its data, and are as the program prints them. */
pt_words pt_recognise_variables(pt_arena *arena, const char *script);

#endif
