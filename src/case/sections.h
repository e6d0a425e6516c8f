/* Each of these reads one kind of section; case.c calls them so that each finds what it depends on.
 */
#ifndef PT_CASE_SECTIONS_H
#define PT_CASE_SECTIONS_H

#include "case/reader.h"
#include "materials/anisotropy.h"

/* Functions from files (table_section.c). Formulas point at the tables, so room for all comes
 * first. */
void pt_reserve_tables(pt_reader *reader);
void pt_read_table(pt_reader *reader, const char *name);

/* The body and its physics (a file each, and fracture with the model) */
void pt_read_mesh(pt_reader *reader);
void pt_read_model(pt_reader *reader);
void pt_read_materials(pt_reader *reader);
void pt_read_fracture(pt_reader *reader);

/* A material's elastic constants and expansion (solid_keys.c). True if it is orthotropic: then only
 * `constants` is filled, and pt_make_orthotropic completes the solid once its axes are read. */
bool pt_read_solid(pt_reader *reader, pt_elasticity *solid, pt_orthotropic *constants);
void pt_make_orthotropic(pt_reader *reader, const pt_orthotropic *constants, pt_material *material);

/* Loads, conditions and cracks (conditions.c) */
void pt_read_initial(pt_reader *reader);
void pt_read_source(pt_reader *reader);
void pt_read_boundary(pt_reader *reader, const char *name);
void pt_read_crack(pt_reader *reader, const char *name);
void pt_read_interface(pt_reader *reader, const char *name);
void pt_read_exact(pt_reader *reader);

/* How the run goes and what it reports (controls.c) */
void pt_read_stage(pt_reader *reader, const char *name);
void pt_read_time(pt_reader *reader);
void pt_read_solver(pt_reader *reader);
void pt_read_probe(pt_reader *reader, const char *name);
void pt_read_line(pt_reader *reader, const char *name);
void pt_read_output(pt_reader *reader);

/* Once all is read (magnitudes.c) */
void pt_check_magnitudes(pt_reader *reader);

#endif
