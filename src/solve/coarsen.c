#include "solve/coarsen.h"

#include "base/sets.h"

static const double rounding = 1e-6;

static bool has_room(const pt_lattice *lattice, int axis) {
    return lattice->spacing[axis] < lattice->size[axis] * (1 - rounding);
}

pt_lattice pt_lattice_widen(const pt_lattice *lattice, double length) {
    pt_lattice wider = *lattice;
    for (int a = 0; a < lattice->dimension; a++)
        if (has_room(lattice, a))
            wider.spacing[a] *= fmax(1, round(length / lattice->spacing[a]));
    return wider;
}

double pt_lattice_finest(const pt_lattice *lattice) {
    double finest = INFINITY;
    for (int a = 0; a < lattice->dimension; a++)
        if (has_room(lattice, a))
            finest = fmin(finest, lattice->spacing[a]);
    return finest;
}

/* The number of lattice sites along an axis, used to pack a site's three indices into one
 * number. */
static pt_index sites_along(const pt_lattice *lattice, int axis) {
    return (pt_index)ceil(lattice->size[axis] / lattice->spacing[axis]) + 2;
}

/* On a grid the shares are simple fractions. Without the noise of their coordinates, like rows of
 * the coarse matrix are equal bit for bit. */
static double snap(double share) {
    const double denominator = 720720, noise = 1e-10,
                 simple = round(share * denominator) / denominator;
    return fabs(simple - share) < noise ? simple : share;
}

/* The hats that are not zero at a position, in rising order of their sites. */
static int hats_at(const pt_lattice *lattice, const double position[PT_AXES], pt_index *sites,
                   double *weights) {
    int count = 1;
    pt_index stride = 1;
    sites[0] = 0;
    weights[0] = 1;
    for (int a = 0; a < lattice->dimension; stride *= sites_along(lattice, a++)) {
        const double extent = ceil(lattice->size[a] / lattice->spacing[a] - rounding);
        const double place =
            fmin(fmax((position[a] - lattice->origin[a]) / lattice->spacing[a], 0), extent);
        const double below = floor(place + rounding), share = snap(place - below);
        const bool between = share > rounding;
        for (int k = 0; k < count; k++) {
            sites[k] += (pt_index)below * stride;
            if (!between)
                continue;
            sites[count + k] = sites[k] + stride;
            weights[count + k] = weights[k] * share;
            weights[k] *= 1 - share;
        }
        count *= between ? 2 : 1;
    }
    return count;
}

/* Two entries of P belong to one coarse function if they have the same site and linked points. */
static void join_linked(const pt_cloud *fine, const pt_index *sites, pt_sparse *p) {
    pt_sets_reset(p->start[p->count], p->column);
    for (pt_index i = 0; i < fine->count; i++)
        for (pt_index link = fine->links.start[i]; link < fine->links.start[i + 1]; link++) {
            const pt_node j = fine->links.column[link];
            for (pt_index k = p->start[i], l = p->start[j];
                 j < i && k < p->start[i + 1] && l < p->start[j + 1];) {
                const pt_index lead = sites[k] - sites[l];
                if (lead == 0)
                    pt_sets_join(p->column, (pt_node)k, (pt_node)l);
                k += lead <= 0;
                l += lead >= 0;
            }
        }
}

/* Two functions are linked if any of their points are. */
static pt_status link_coarse(pt_arena *scratch, const pt_cloud *fine, const pt_transfer *transfer,
                             pt_cloud *coarse) {
    const pt_sparse *p = &transfer->prolongation, *r = &transfer->restriction;
    pt_node *seen_by = PT_NEW(scratch, pt_node, coarse->count),
            *found = PT_NEW(scratch, pt_node, coarse->count);
    PT_TRY(pt_sparse_begin(scratch, coarse->count, 0, &coarse->links));
    for (pt_node c = 0; c < coarse->count; c++) {
        pt_index count = 0;
        seen_by[c] = c + 1;
        for (pt_index k = r->start[c]; k < r->start[c + 1]; k++) {
            const pt_node i = r->column[k];
            for (pt_index link = fine->links.start[i]; link < fine->links.start[i + 1]; link++) {
                const pt_node j = fine->links.column[link];
                for (pt_index l = p->start[j]; l < p->start[j + 1]; l++)
                    if (seen_by[p->column[l]] != c + 1) {
                        seen_by[p->column[l]] = c + 1;
                        found[count++] = p->column[l];
                    }
            }
        }
        if (!pt_sparse_add_row(scratch, &coarse->links, c, count))
            return pt_out_of_memory();
        for (pt_index k = 0; k < count; k++)
            coarse->links.column[coarse->links.start[c] + k] = found[k];
    }
    return pt_ok();
}

/* `sites` has room for the site of each entry of P. */
static pt_status make_functions(pt_arena *arena, pt_arena *scratch, const pt_cloud *fine,
                                const pt_lattice *lattice, pt_index *sites, pt_sparse *p,
                                pt_cloud *coarse) {
    const pt_index most_entries = fine->count << lattice->dimension;

    PT_TRY(pt_sparse_begin(arena, fine->count, 1, p));
    p->column = PT_NEW(arena, pt_node, most_entries);
    p->value = PT_NEW(arena, double, most_entries);
    if (!sites || arena->exhausted)
        return pt_out_of_memory();
    const double spacing =
        fmax(fmax(lattice->spacing[0], lattice->spacing[1]), lattice->spacing[2]);
    double *linked = fine->part ? PT_NEW(scratch, double, fine->count) : NULL;
    for (pt_index i = 0; linked && i < fine->count; i++)
        linked[i] = fine->links.start[i] < fine->links.start[i + 1];
    pt_part_exchange(fine->part, 1, linked);
    for (pt_index i = 0; i < fine->count; i++) {
        const pt_index first = p->start[i];
        sites[first] = -1 - i;
        p->value[first] = 1;
        const bool passes =
            (fine->preferred_spacing && fine->preferred_spacing[i] > 1.6 * spacing) ||
            (linked ? linked[i] == 0 : fine->links.start[i] == fine->links.start[i + 1]);
        p->start[i + 1] =
            first +
            (passes ? 1 : hats_at(lattice, fine->position[i], &sites[first], &p->value[first]));
    }
    join_linked(fine, sites, p);

    const pt_index entries = p->start[p->count];
    *coarse = (pt_cloud){.count = pt_sets_number(entries, p->column)};
    coarse->position = pt_arena_allocate(scratch, coarse->count, sizeof coarse->position[0]);
    coarse->preferred_spacing =
        fine->preferred_spacing ? PT_NEW(scratch, double, coarse->count) : NULL;
    PT_TRY(pt_arena_status(scratch));
    for (pt_index k = 0, next = 0; k < entries; k++) {
        if (p->column[k] != next)
            continue;
        pt_index site = sites[k];
        for (int a = 0; a < lattice->dimension; site /= sites_along(lattice, a++))
            coarse->position[next][a] =
                lattice->origin[a] + lattice->spacing[a] * (double)(site % sites_along(lattice, a));
        for (int a = 0; sites[k] < 0 && a < PT_AXES; a++)
            coarse->position[next][a] = fine->position[-1 - sites[k]][a];
        if (fine->preferred_spacing)
            coarse->preferred_spacing[next] =
                sites[k] < 0 ? fine->preferred_spacing[-1 - sites[k]] : 2 * spacing;
        next++;
    }
    return pt_ok();
}

pt_status pt_coarsen(pt_arena *arena, pt_arena *scratch, const pt_cloud *fine,
                     const pt_lattice *lattice, pt_transfer *transfer, pt_cloud *coarse) {
    pt_sparse *p = &transfer->prolongation;
    pt_arena brief = {0};
    const pt_status status =
        make_functions(arena, scratch, fine, lattice,
                       PT_NEW(&brief, pt_index, fine->count << lattice->dimension), p, coarse);
    pt_arena_release(&brief);
    PT_TRY(status);
    PT_TRY(pt_sparse_transpose(arena, p, fine->part, coarse->count, &transfer->restriction));
    return link_coarse(scratch, fine, transfer, coarse);
}
