/* A case in motion. Each step: temperature, equilibrium and breaking, damage, conductivity. */
#ifndef PT_SIMULATION_SIMULATION_H
#define PT_SIMULATION_SIMULATION_H

#include "body/body.h"
#include "heat/heat.h"
#include "mechanics/mechanics.h"
#include "simulation/peaks.h"

/* Of the one warning that the summary also gives by itself, as `warning`. */
#define PT_TRANSITION_TOPIC "transition"

typedef struct {
    double setup, heat, mechanics, damage;
} pt_timings;

/* After a step that failed, all of this describes the step before it. */
typedef struct {
    pt_arena arena;
    const pt_case *problem; /* borrowed */
    pt_body body;
    const pt_mesh *mesh; /* the body's */
    /* These four are NULL where the case has no need of them. The first two are the body's. */
    pt_bonds *bonds; /* between the nodes */
    pt_solid *solid;
    pt_heat *heat;
    pt_mechanics *mechanics;
    pt_damage *point_damage; /* at the solid's points; NULL if those are the nodes */
    pt_damage *damage;
    pt_gaps gaps;
    pt_conductivity conductivity;
    pt_peaks *peaks; /* NULL unless the body can break or move, and its temperature changes */

    pt_schedule schedule; /* the case's, or that continued from an earlier end */
    int step;
    double time;
    double *temperature, *reference_temperature;
    double *heat_flows, (*reactions)[PT_AXES]; /* by boundary */
    double strain_energy;
    double critical_stretch; /* 0 if bonds never break */
    double onset;            /* when the first bond broke; NaN until then */
    pt_warnings
        warnings;   /* the case's, then those of the set-up and the steps; alike on all ranks */
    bool resumable; /* a checkpoint of this step leads to the same cracks as going on does */
    pt_timings timings;
    double *next_temperature, *next_heat_flows, *temperature_change;
} pt_simulation;

/* Finds all remaining bad input, and solves nothing. */
pt_status pt_simulation_create(const pt_case *problem, pt_simulation **created);

/* The same, split among the ranks if there are several. They then call everything together. */
pt_status pt_simulation_create_shared(const pt_case *problem, pt_simulation **created);
void pt_simulation_destroy(pt_simulation *simulation);

/* Works out the rest of the state, once the step, the solved fields and the bonds are restored. */
pt_status pt_simulation_take_up(pt_simulation *simulation);

/* After a failure, take no further step. */
pt_status pt_simulation_step(pt_simulation *simulation);

static inline bool pt_simulation_finished(const pt_simulation *simulation) {
    return simulation->step == simulation->schedule.steps;
}

/* False for a single step of a steady problem. */
static inline bool pt_simulation_has_time(const pt_simulation *simulation) {
    return simulation->schedule.steps > 1 || simulation->problem->heat == PT_HEAT_TRANSIENT ||
           simulation->problem->mechanics == PT_MECHANICS_DYNAMIC || simulation->schedule.end != 1;
}

/* A nodal field, or zero if it is NULL, at a probe. */
double pt_simulation_probe(const pt_simulation *simulation, int probe, const double *field,
                           int component);

#endif
