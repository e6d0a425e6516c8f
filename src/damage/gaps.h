/* Gaps: cracks and interfaces that pass heat by a conductance h. Within an element the temperature
 * jumps by J χ, where χ is 1 on the nodes of one side and 0 on the others. Eliminating J from
 *     (∇T − J ∇χ) · k (∇T − J ∇χ) + h a J²
 * leaves the conductivity k − (k ∇χ) ⊗ (k ∇χ) / (∇χ · k ∇χ + h a). Here a = |∇χ · n| is the gap's
 * area per volume, with n its true normal; so a slanted crack has its own area, not that of the
 * mesh's steps. The conductivity law does not see the bonds that such a crack has broken. */
#ifndef PT_DAMAGE_GAPS_H
#define PT_DAMAGE_GAPS_H

#include "damage/damage.h"
#include "damage/interfaces.h"
#include "precracks/precrack.h"

/* The gap round one side of an element. */
typedef struct {
    unsigned side; /* a bit for each node at which χ is 1 */
    const pt_expression *conductance, *source;
    double position[PT_AXES], normal[PT_AXES], opening;
} pt_gap_side;

typedef struct {
    const pt_damage *damage; /* all pointers to other objects are borrowed */
    const pt_interfaces *interfaces;
    int given_count;
    const pt_precrack *given;
    const pt_expression *grown; /* the conductance of grown cracks, or NULL */
    /* The present state */
    int line_count;
    const pt_precrack *lines;          /* the cracks whose shape is known */
    const pt_deformation *deformation; /* NULL without mechanics */
    double time;
    /* By node, the share of its broken bonds that the law sees; NULL if no crack has a conductance.
     */
    double *for_law;
    pt_bond *family;
    pt_status trouble; /* the first conductance that was negative or not a number */
} pt_gaps;

/* `gaps` comes with its first five members. */
pt_status pt_gaps_init(pt_arena *arena, pt_gaps *gaps);

/* After the damage has been updated. */
void pt_gaps_follow_damage(pt_gaps *gaps);

/* Whether there is any conductance; and whether one uses these pt_local variables, or the time. */
bool pt_gaps_exist(const pt_gaps *gaps);
bool pt_gaps_use(const pt_gaps *gaps, unsigned locals);
bool pt_gaps_use_time(const pt_gaps *gaps);

/* Where cracks meet, a side takes the one that conducts least, so that no other short-circuits it.
 */
typedef struct {
    double temperature;
    bool law_seals; /* the cracks that have no conductance */
} pt_junction;

/* The crack round a side of an element. Its conductance is NULL if the law holds for it. `junction`
 * is NULL if the element has only two sides. */
pt_gap_side pt_gaps_find_crack(const pt_gaps *gaps, pt_index element, unsigned side,
                               const pt_junction *junction);

/* The element's interface number k. Its conductance is NULL if it has no more than k. */
pt_gap_side pt_gaps_find_interface(const pt_gaps *gaps, pt_index element, int k);

/* The means over the nodes on both sides. */
void pt_gap_temperatures(const pt_mesh *mesh, pt_index element, const pt_gap_side *gap,
                         const double *temperature, double faces[2]);

/* h, which may be infinite. A bad value counts as 0, and if the temperatures are `real` ones it is
 * noted in `trouble`. */
double pt_gap_conductance(pt_gaps *gaps, const pt_gap_side *gap, const double faces[2], double time,
                          bool real);

#endif
