/* Figures as gnuplot scripts that stand alone: variables, then plots/style.gp, then a template. */
#ifndef PT_IO_GNUPLOT_H
#define PT_IO_GNUPLOT_H

#include "base/files.h"
#include "base/text.h"

/* Starts NAME.gp in `folder`. */
pt_status pt_script_begin(pt_file *script, const char *folder, const char *name);

void pt_script_number(pt_file *script, const char *variable, double value);

/* Whatever `text` holds, gnuplot takes it as text. */
void pt_script_text(pt_file *script, const char *variable, const char *text);
void pt_script_texts(pt_file *script, const char *array, pt_words texts);

/* `template` names a file in plots/, without its ending. */
pt_status pt_script_commit(pt_file *script, const char *template);

/* Runs the scripts of these figures, several at a time. `format` is png, pdf or svg. */
pt_status pt_gnuplot_draw(const char *folder, pt_words names, const char *format);

#endif
