#include "io/checkpoint.h"

#include "base/vector.h"
#include "fracture/fronts.h"
#include "io/archive.h"
#include "io/difference.h"
#include "io/json.h"
#include "io/revisions.h"

#include <zlib.h>

#include <float.h>
#include <limits.h>

/* Under MPI the fields and bonds pass through the first rank so many nodes at a time. */
enum { PIECE = 1 << 16 };

/* Each pass_ function writes or reads, according to the archive's mode. The order of the calls
 * defines the format. */
typedef struct {
    pt_archive archive;
    pt_arena arena;
    pt_simulation *simulation;
    pt_schedule stored; /* of the case that wrote the checkpoint */
    double *piece;      /* room for PIECE values, if the mesh is split */
} transfer;

static pt_status refuse(const transfer *t, const char *cause) {
    return pt_refuse((pt_origin){t->archive.path, 0}, "%s", cause);
}

static pt_status damaged(const transfer *t) {
    return refuse(t, "the checkpoint is damaged: its contents do not fit the case");
}

/* A checksum of the node positions, since a mesh file can change and keep its name. The sum is
 * exact, so the split among ranks does not matter. */
static double mesh_mark(const pt_mesh *mesh) {
    const unsigned long range = 1UL << 20;
    double sum = 0;
    for (pt_index node = 0; !mesh->is_grid && node < mesh->node_count; node++) {
        char text[80];
        const double *x = mesh->position[node];
        const int length = snprintf(text, sizeof text, "%a %a %a", x[0], x[1], x[2]);
        if (pt_part_owns(mesh->part, node))
            sum += (double)(crc32(0, (unsigned char *)text, (unsigned)length) % range);
    }
    return pt_part_sum(mesh->part, sum) + (double)mesh->whole.node_count;
}

static pt_status pass_case(transfer *t) {
    const cJSON *resolved = t->simulation->problem->resolved;
    const char *text = pt_json_print(&t->arena, resolved);
    pt_archive_text(&t->archive, &t->arena, &text);
    const double mark = mesh_mark(t->simulation->mesh);
    double stored_mark = mark;
    pt_archive_reals(&t->archive, 1, &stored_mark);
    if (!t->archive.reading)
        return pt_ok();
    cJSON *stored = cJSON_Parse(text);
    const char *difference =
        pt_case_difference(&t->arena, stored, resolved, PT_COMPARE_ORDER | PT_ALLOW_LATER_END);
    t->stored = pt_stored_schedule(&t->arena, stored);
    cJSON_Delete(stored);
    if (difference)
        return refuse(
            t, pt_arena_print(&t->arena, "the checkpoint is from another case: %s", difference));
    return stored_mark == mark ? pt_ok() : refuse(t, "the checkpoint is from another mesh");
}

static void pass_field(transfer *t, int components, double *field) {
    const pt_mesh *mesh = t->simulation->mesh;
    const pt_index n = mesh->node_count, all = mesh->whole.node_count;
    if (field && !mesh->part)
        pt_archive_reals(&t->archive, components * n, field);
    for (int c = 0; field && mesh->part && c < components; c++)
        for (pt_index first = 0, node = 0; first < all; first += PIECE) {
            const pt_index count = pt_index_min(PIECE, all - first), from = node;
            const pt_node *global = mesh->part->global;
            pt_vector_fill(count, 0, t->piece);
            for (; node < n && global[node] < first + count; node++)
                t->piece[global[node] - first] = mesh->part->owned[node] ? field[c * n + node] : 0;
            pt_part_reduce(t->archive.reading ? NULL : mesh->part, PT_SUM, count, t->piece);
            pt_archive_reals(&t->archive, count, t->piece);
            for (pt_index k = from; t->archive.reading && k < node; k++)
                field[c * n + k] = t->piece[global[k] - first];
        }
}

/* The record of one direction of a broken bond. Only the slot distinguishes bonds to different
 * mirror images of one node. */
enum { NODE, OTHER, IMAGE_SLOT, RECORD };

static void describe(const pt_bonds *bonds, pt_index node, const pt_bond *bond, pt_index *record) {
    record[NODE] = pt_part_global(bonds->mesh->part, node);
    record[OTHER] = pt_part_global(bonds->mesh->part, bond->other);
    record[IMAGE_SLOT] = bond->mirrored ? bond->slot : PT_NONE;
}

static void write_records(transfer *t, const pt_part *part, pt_index used,
                          const pt_index *records) {
    pt_arena arena = {0};
    const void *all = records;
    pt_index bytes = used * (pt_index)sizeof *records;
    if (!part || pt_communicator_gather(&arena, &all, &bytes))
        pt_archive_counts(&t->archive, bytes / (pt_index)sizeof *records, (pt_index *)all);
    t->arena.exhausted |= arena.exhausted;
    pt_arena_release(&arena);
}

static void write_bonds(transfer *t, const pt_bonds *bonds, pt_bond *family) {
    const pt_mesh *mesh = bonds->mesh;
    double own = 0;
    for (pt_index node = 0; node < mesh->node_count; node++)
        own += pt_part_owns(mesh->part, node) ? bonds->lost[node] : 0;
    pt_index count = (pt_index)pt_part_sum(mesh->part, own), *records = NULL;
    pt_archive_counts(&t->archive, 1, &count);
    for (pt_index end = PIECE, node = 0;
         end - PIECE < pt_index_max(mesh->node_count, mesh->whole.node_count); end += PIECE) {
        pt_index used = 0;
        for (; node < mesh->node_count && pt_part_global(mesh->part, node) < end; node++) {
            const bool listed = bonds->lost[node] && pt_part_owns(mesh->part, node);
            const int size = listed ? pt_bonds_family(bonds, node, family) : 0;
            for (const pt_bond *bond = family; bond < family + size; bond++)
                if (!bond->intact && PT_RESERVE(&t->arena, records, used + RECORD)) {
                    describe(bonds, node, bond, &records[used]);
                    used += RECORD;
                }
        }
        write_records(t, mesh->part, used, records);
    }
}

static pt_status read_bonds(transfer *t, pt_bonds *bonds, pt_bond *family) {
    const pt_part *part = bonds->mesh->part;
    const pt_index nodes = part ? bonds->mesh->whole.node_count : bonds->mesh->node_count;
    pt_index count = 0, listed = PT_NONE;
    int size = 0;
    pt_archive_counts(&t->archive, 1, &count);
    for (; count > 0; count--) {
        pt_index record[RECORD];
        pt_archive_counts(&t->archive, RECORD, record);
        if (t->archive.overrun || record[NODE] < 0 || record[NODE] >= nodes)
            return damaged(t);
        const pt_index node = pt_part_local(part, record[NODE]);
        if (node == PT_NONE)
            continue;
        size = node == listed ? size : pt_bonds_family(bonds, node, family);
        listed = node;
        bool found = false;
        for (const pt_bond *bond = family; !found && bond < family + size; bond++) {
            pt_index own[RECORD];
            describe(bonds, node, bond, own);
            found = own[OTHER] == record[OTHER] && own[IMAGE_SLOT] == record[IMAGE_SLOT];
            if (found)
                bonds->form->set(bonds, node, bond->slot, false);
        }
        /* A halo node's family may be incomplete, so only an owned node must have the bond. */
        if (!found && pt_part_owns(part, node))
            return damaged(t);
    }
    return pt_ok();
}

static pt_status pass_bonds(transfer *t, pt_bonds *bonds) {
    pt_bond *family = bonds ? pt_bonds_new_family(bonds, &t->arena) : NULL;
    if (family && t->archive.reading)
        return read_bonds(t, bonds, family);
    if (family)
        write_bonds(t, bonds, family);
    return pt_arena_status(&t->arena);
}

static void pass_counts(transfer *t, int count, pt_index *const *counts) {
    const pt_index far_too_many = INT64_MAX / 2;
    for (int k = 0; k < count; k++) {
        pt_archive_counts(&t->archive, 1, counts[k]);
        t->archive.overrun |= *counts[k] < 0 || *counts[k] > far_too_many;
    }
}

static void pass_counters(transfer *t, pt_counters *c) {
    pt_index *const counts[] = {&c->solves,
                                &c->time_steps,
                                &c->nonlinear_iterations,
                                &c->linear_iterations,
                                &c->preconditioner_setups,
                                &c->step_cuts,
                                &c->local_solves};
    pass_counts(t, PT_COUNT(counts), counts);
}

static void pass_tip(transfer *t, pt_tip *tip) {
    pt_index inside = tip->inside, plane = tip->plane + 1, grown = tip->grown;
    pass_counts(t, 3, (pt_index *[]){&inside, &plane, &grown});
    tip->grown = grown;
    t->archive.overrun |= inside > 1 || plane > 4;
    tip->inside = inside && !t->archive.overrun;
    tip->plane = t->archive.overrun ? PT_NONE : (int)plane - 1;
}

/* Only a case under the front criterion has these. */
static void pass_fronts(transfer *t, pt_fronts *fronts) {
    pt_index count = fronts->count;
    pass_counts(t, 1, (pt_index *[]){&count});
    fronts->count = t->archive.reading ? 0 : fronts->count;
    for (pt_index c = 0; c < count && !t->archive.overrun; c++) {
        pt_front *front = t->archive.reading ? pt_fronts_add(fronts) : &fronts->items[c];
        pt_index points = front ? front->count : 0, meshed = front && front->meshed,
                 beside_roller = front && front->beside_roller;
        pass_counts(t, 3, (pt_index *[]){&points, &meshed, &beside_roller});
        t->archive.overrun |= !front || points < 2;
        for (pt_index k = 0; k < points && !t->archive.overrun; k++) {
            double position[PT_AXES];
            pt_xy_store(t->archive.reading ? 0 : front->points[k], position);
            pt_archive_reals(&t->archive, 2, position);
            if (t->archive.reading)
                t->archive.overrun |=
                    !pt_grid_contains(&fronts->mesh->whole.box, position, fronts->mesh->cell) ||
                    (k > 0 && pt_xy_of(position) == front->points[k - 1]) ||
                    !pt_front_extend(fronts, front, 1, pt_xy_of(position));
        }
        for (int end = 0; end < 2 && !t->archive.overrun; end++) {
            front->meshed = meshed;
            front->beside_roller = beside_roller;
            pass_tip(t, &front->tips[end]);
            if (t->archive.reading)
                pt_fronts_place_tip(fronts, front, end);
        }
    }
}

static void pass_mechanics(transfer *t, pt_mechanics *m) {
    const int dimension = t->simulation->mesh->dimension;
    double *const reals[] = {&m->fracture_energy, &m->kinetic_energy, &m->work,
                             &m->quasi_static.load_scale};
    for (int k = 0; k < PT_COUNT(reals); k++)
        pt_archive_reals(&t->archive, 1, reals[k]);
    pt_archive_reals(&t->archive, PT_FACES, m->deformation.face_shift);
    pass_counts(t, 1, (pt_index *[]){&m->total_breaks});
    pass_counters(t, &m->statics.counters);
    pass_field(t, 1, m->temperature_change);
    pass_field(t, dimension, m->displacement);
    pass_field(t, dimension, m->velocity);
    pass_field(t, dimension, m->quasi_static.last_load);
    if (m->failure.fronts)
        pass_fronts(t, m->failure.fronts);
}

/* Warnings about the case file are left out: it is read again on resuming, and its lines may have
 * moved. */
static void write_warnings(transfer *t, const pt_warnings *all, const pt_warnings *of_case) {
    pt_index count = 0;
    for (int k = 0; k < all->count; k++)
        count += !pt_warnings_find(of_case, all->items[k].topic);
    pt_archive_counts(&t->archive, 1, &count);
    for (int k = 0; k < all->count; k++) {
        pt_warning warning = all->items[k];
        if (pt_warnings_find(of_case, warning.topic))
            continue;
        pt_archive_text(&t->archive, &t->arena, &warning.topic);
        pt_archive_text(&t->archive, &t->arena, &warning.text);
    }
}

/* Format 1 stores only the warning on PT_TRANSITION_TOPIC, as an empty text if there was none. */
static void read_warnings(transfer *t, pt_warnings *warnings) {
    const bool listed = t->archive.format > 1;
    pt_index count = 1;
    if (listed)
        pass_counts(t, 1, (pt_index *[]){&count});
    for (; count > 0 && !t->archive.overrun; count--) {
        pt_warning warning = {PT_TRANSITION_TOPIC, ""};
        if (listed)
            pt_archive_text(&t->archive, &t->arena, &warning.topic);
        pt_archive_text(&t->archive, &t->arena, &warning.text);
        if (warning.text[0])
            pt_warn(warnings, warning.topic, "%s", warning.text);
    }
}

/* Only a run that was resumed with a later end has past times of its own. */
static void pass_past(transfer *t, pt_arena *arena, pt_schedule *schedule) {
    pt_index count = schedule->past.count, replaced = schedule->replaced;
    if (t->archive.reading ? t->archive.words_left == 0 : count == 0)
        return;
    pass_counts(t, 2, (pt_index *[]){&count, &replaced});
    t->archive.overrun |=
        t->archive.reading && (count > t->simulation->step || replaced >= schedule->steps);
    for (pt_index k = 0; k < count && !t->archive.overrun; k++) {
        double time = t->archive.reading ? 0 : schedule->past.items[k];
        pt_archive_reals(&t->archive, 1, &time);
        t->archive.overrun |= !(time > 0 && time < schedule->end);
        if (t->archive.reading)
            pt_times_add(arena, &schedule->past, time);
    }
    if (t->archive.reading && !t->archive.overrun) {
        schedule->replaced = (int)replaced;
        schedule->steps += (int)(schedule->past.count - replaced);
    }
}

static pt_status pass_schedule(transfer *t) {
    pt_simulation *s = t->simulation;
    const bool later =
        t->archive.reading && s->schedule.end > t->stored.end * (1 + 4 * DBL_EPSILON);
    pt_schedule *own = later ? &t->stored : &s->schedule;
    pass_past(t, &s->arena, own);
    if (t->archive.overrun || s->step > own->steps)
        return damaged(t);
    if (later)
        pt_schedule_continue(&s->arena, own, s->step, &s->schedule);
    return pt_arena_status(&s->arena);
}

static pt_status pass_state(transfer *t) {
    pt_simulation *s = t->simulation;
    const pt_case *problem = s->problem;
    t->piece = s->mesh->part ? PT_NEW(&t->arena, double, PIECE) : NULL;
    PT_TRY(pt_arena_status(&t->arena));
    PT_TRY(pass_case(t));
    pt_index step = s->step;
    pt_archive_counts(&t->archive, 1, &step);
    if (step < 0 || step > INT_MAX / 2)
        return damaged(t);
    s->step = (int)step;
    if (t->archive.reading)
        read_warnings(t, &s->warnings);
    else
        write_warnings(t, &s->warnings, &problem->warnings);
    pt_archive_reals(&t->archive, 1, &s->onset);
    pt_archive_reals(&t->archive, 1, &s->strain_energy);
    for (int b = 0; b < problem->boundary_count; b++) {
        pt_archive_reals(&t->archive, 1, &s->heat_flows[b]);
        pt_archive_reals(&t->archive, PT_AXES, s->reactions[b]);
    }
    for (int p = 0; p < problem->probe_count; p++)
        pt_archive_reals(&t->archive, 1, &s->body.probes[p].arrival);
    pass_field(t, 1, s->temperature);
    if (s->heat)
        pass_counters(t, &s->heat->balance.counters);
    if (s->mechanics)
        pass_mechanics(t, s->mechanics);
    PT_TRY(pass_bonds(t, s->bonds));
    PT_TRY(pass_bonds(t, s->bonds && !pt_solid_is_nodal(s->solid) ? s->solid->bonds : NULL));
    PT_TRY(pass_schedule(t));
    return t->archive.overrun || t->archive.words_left > 0 ? damaged(t) : pt_ok();
}

pt_status pt_checkpoint_write(const char *folder, pt_simulation *simulation) {
    return pt_checkpoint_write_as(folder, PT_CHECKPOINT_NAME, simulation);
}

pt_status pt_checkpoint_write_as(const char *folder, const char *name, pt_simulation *simulation) {
    transfer t = {.simulation = simulation};
    PT_TRY(pt_communicator_agree(pt_archive_begin(&t.archive, folder, name, PT_CHECKPOINT_FORMAT,
                                                  pt_communicator_rank() == 0)));
    /* Writing can fail here only for lack of memory, and then the file is abandoned. */
    t.archive.file.arena.exhausted |= pass_state(&t).code != PT_OK;
    pt_arena_release(&t.arena);
    return pt_communicator_agree(pt_archive_commit(&t.archive));
}

pt_status pt_checkpoint_read(const char *folder, pt_simulation *simulation) {
    return pt_checkpoint_read_as(folder, PT_CHECKPOINT_NAME, simulation);
}

pt_status pt_checkpoint_read_as(const char *folder, const char *name, pt_simulation *simulation) {
    transfer t = {.simulation = simulation};
    pt_status status =
        pt_communicator_agree(pt_archive_open(&t.archive, folder, name, PT_CHECKPOINT_FORMAT));
    if (status.code == PT_OK)
        status = pt_communicator_agree(pass_state(&t));
    const bool released = t.archive.format == 1;
    pt_archive_close(&t.archive);
    pt_arena_release(&t.arena);
    PT_TRY(status);
    PT_TRY(pt_simulation_take_up(simulation));
    if (released)
        pt_revisions_warn(simulation);
    return pt_ok();
}

bool pt_checkpoint_fits(const char *folder, const char *name, const cJSON *resolved) {
    pt_archive archive = {0};
    pt_arena arena = {0};
    const char *text = "";
    if (pt_archive_open(&archive, folder, name, PT_CHECKPOINT_FORMAT).code == PT_OK)
        pt_archive_text(&archive, &arena, &text);
    cJSON *stored = cJSON_Parse(text);
    const bool fits = stored && !pt_case_difference(&arena, stored, resolved,
                                                    PT_COMPARE_ORDER | PT_ALLOW_LATER_END);
    cJSON_Delete(stored);
    pt_archive_close(&archive);
    pt_arena_release(&arena);
    return fits;
}
