/* Material properties that depend on temperature. */
#ifndef PT_CASE_PROPERTIES_H
#define PT_CASE_PROPERTIES_H

#include "case/reader.h"

/* Sets the temperature at which their nominal values are taken: the initial one; or for steady heat
 * without one, that of the boundaries. Call it after [initial] is read. */
void pt_read_nominal_temperature(pt_reader *reader);

/* Item `item` of a key of the material being read is this formula, with this nominal value. */
void pt_reader_add_dependence(pt_reader *reader, const char *key, int item,
                              const pt_expression *formula, double nominal);

/* Refuses what the models cannot follow, once the material is read. */
void pt_check_dependences(pt_reader *reader, pt_material *material);

#endif
