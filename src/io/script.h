/* Figures as self-contained gnuplot scripts: variables, then plots/style.gp, then a template. */
#ifndef PT_IO_SCRIPT_H
#define PT_IO_SCRIPT_H

#include "base/files.h"
#include "base/text.h"
#include "base/warnings.h"

/* The first line, given the figure's name. */
#define PT_SCRIPT_HEAD "# In this folder: gnuplot -e \"format = 'pdf'\" %s.gp"

/* Starts NAME.gp in `folder`. */
pt_status pt_script_begin(pt_file *script, const char *folder, const char *name);

void pt_script_number(pt_file *script, const char *variable, double value);

/* Whatever `text` holds, gnuplot takes it as text. */
void pt_script_text(pt_file *script, const char *variable, const char *text);
void pt_script_texts(pt_file *script, const char *array, pt_words texts);

/* `templates` names files in plots/, between spaces and without their extension. If the folder has
 * an edited script of this name, the edits are kept and only the unedited variables are updated.
 * Warns of an edit that does not fit the new data. */
pt_status pt_script_commit(pt_file *script, const char *templates, pt_warnings *warnings);

/* Whether the script `name` still contains the program's template, rather than being rewritten. */
bool pt_script_is_derived(const char *folder, const char *name);

/* The lines of the text, without trailing white space. */
pt_words pt_script_lines(pt_arena *arena, const char *text);

#endif
