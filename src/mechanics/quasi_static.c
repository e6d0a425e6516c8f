#include "base/vector.h"
#include "mechanics/steppers.h"

static pt_status refresh_pieces(pt_mechanics *self) {
    const pt_stiffness *stiffness = &self->statics.stiffness;
    const pt_index age = self->total_breaks + pt_failure_count(&self->failure, 0);
    if (age == self->quasi_static.pieces_age)
        return pt_ok();
    PT_TRY(
        pt_pieces_find(stiffness, &self->supports, (pt_piece_rule){0}, &self->quasi_static.pieces));
    if (stiffness->contact)
        PT_TRY(pt_pieces_find(stiffness, &self->supports, (pt_piece_rule){.stacked = true},
                              &self->quasi_static.stacks));
    self->quasi_static.pieces_age = age;
    return pt_ok();
}

/* After the bonds or the loads have changed. */
static pt_status balance_load(pt_mechanics *self) {
    PT_TRY(pt_mechanics_follow_contact(self));
    if (!self->load)
        return pt_ok();
    PT_TRY(refresh_pieces(self));
    const bool cracked = self->quasi_static.pieces_age > 0;
    pt_vector_copy(self->mesh->node_count * self->mesh->dimension, self->supports.load, self->load);
    if (self->statics.stiffness.contact)
        PT_TRY(pt_pieces_balance(&self->quasi_static.stacks, &self->supports, cracked, self->load));
    return pt_pieces_balance(&self->quasi_static.pieces, &self->supports, cracked, self->load);
}

static void reset(pt_mechanics *self) {
    self->quasi_static.solver->reset(self->quasi_static.solver);
    self->quasi_static.pieces_age = PT_NONE;
}

/* A part of a step ends at a share of its time; or, to get past a load that jumps, at a share of
 * the way from the last step's loads to this one's. */
typedef struct {
    double time;
    const double *temperature_change;
    bool blended;
} goal;

static pt_status apply_loads(pt_mechanics *self, goal end, double share) {
    const double time =
        end.blended || share == 1 ? end.time : self->time + share * (end.time - self->time);
    const pt_mesh *mesh = self->mesh;
    const pt_index n = mesh->node_count;
    if (pt_supports_select(&self->supports, time))
        reset(self);
    PT_TRY(pt_failure_begin_step(&self->failure, time));
    PT_TRY(pt_supports_evaluate(&self->supports, time));
    if (end.blended)
        pt_supports_blend(&self->supports, &self->deformation, self->quasi_static.last_load, share);
    pt_mechanics_set_temperature(self, end.temperature_change, share);
    pt_supports_impose(&self->supports, self->trial);
    const double scales[] = {
        pt_vector_largest(n, self->trial_free_strain, NULL) * mesh->cell,
        pt_vector_largest(self->supports.fixed_count, self->supports.fixed_values, NULL) /
            pt_mesh_cells_across(mesh),
        self->load ? pt_vector_largest(n * mesh->dimension, self->supports.load,
                                       self->statics.pairs.weight)
                   : 0,
    };
    for (int k = 0; k < PT_COUNT(scales); k++)
        self->quasi_static.load_scale = fmax(self->quasi_static.load_scale, scales[k]);
    self->quasi_static.load_scale = pt_part_max(mesh->part, self->quasi_static.load_scale);
    return balance_load(self);
}

/* With r the overload, the bonds with r ≥ 1 + selectivity (r_max − 1) break together. */
static double threshold_for(const pt_mechanics *self, double overload) {
    return 1 + self->parameters.fracture.selectivity * (overload - 1);
}

/* Goes on breaking from the bonds listed after `first`, with relaxation near them in place of
 * solves, for as long as the overload is too plain for the far field to matter. */
static pt_status break_locally(pt_mechanics *self, pt_index first) {
    const double plain = 1.02;
    pt_failure *failure = &self->failure;
    pt_local_solve *local = &self->quasi_static.local;
    for (int round = 0; local->place && round < self->parameters.local_solves &&
                        pt_part_any(self->mesh->part, first < failure->break_count);
         round++) {
        /* A local solve knows only the forces that bonds let go. */
        if (pt_part_any(self->mesh->part, pt_mechanics_crack_elements(self)))
            break;
        bool relaxed = false;
        PT_TRY(pt_local_solve_relax(local, failure->break_count - first, &failure->breaks[first],
                                    &self->statics.deformation, self->trial, &relaxed));
        if (!relaxed)
            break;
        self->statics.counters.local_solves++;
        const double overload =
            pt_failure_rescan(failure, &self->statics.deformation, local->nodes);
        first = failure->break_count;
        if (overload > plain)
            PT_TRY(pt_failure_break_near(failure, &self->statics.deformation,
                                         threshold_for(self, overload)));
    }
    return pt_ok();
}

static pt_status break_worst(pt_mechanics *self, const pt_deformation *at_bonds, double overload) {
    pt_failure *failure = &self->failure;
    const pt_index before = failure->break_count;
    PT_TRY(pt_failure_break(failure, at_bonds, threshold_for(self, overload)));
    if (!failure->fronts && pt_failure_count(failure, before) == 0)
        return pt_fail(PT_FAILED,
                       "the stretches are lost in rounding: the displacement is too large");
    PT_TRY(break_locally(self, before));
    pt_mechanics_crack_elements(self);
    for (const pt_break *b = &failure->breaks[before];
         pt_solid_is_nodal(self->solid) && b < &failure->breaks[failure->break_count]; b++)
        self->quasi_static.solver->soften(self->quasi_static.solver, b->node, &b->bond,
                                          b->stiffness);
    return balance_load(self);
}

static pt_status fail_on_mechanism(const pt_mechanics *self, const double *motion) {
    const pt_mesh *mesh = self->mesh;
    const pt_index n = mesh->node_count;
    /* The motion jumps most where the part hangs. */
    double widest = 0;
    pt_index place = 0;
    for (pt_index node = 0; node < n; node++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        for (int k = pt_part_owns(mesh->part, node) ? pt_mesh_neighbours(mesh, node, neighbours)
                                                    : 0;
             k-- > 0;)
            for (int a = 0; a < mesh->dimension; a++) {
                const double jump = fabs(motion[a * n + neighbours[k]] - motion[a * n + node]);
                place = jump > widest ? node : place;
                widest = fmax(widest, jump);
            }
    }
    const bool cracked = self->total_breaks + pt_failure_count(&self->failure, 0) > 0;
    if (pt_part_max(mesh->part, widest) > widest)
        return pt_part_agree(mesh->part, pt_ok());
    return pt_part_agree(
        mesh->part,
        pt_fail(PT_FAILED,
                cracked
                    ? "the body has broken under its load near %s: the bonds that are left cannot "
                      "hold the loaded part. To follow it further, prescribe a displacement "
                      "instead of the force, or use mechanics = dynamic"
                    : "there is no equilibrium: the load moves a part near %s without straining "
                      "it. The part hangs by a hinge, or is too slender to be solved; support it",
                pt_mesh_place(mesh, mesh->position[place]).text));
}

/* The load has driven a mechanism. A part that only a body force pulls may yet tear off, and then
 * falls freely. The solver's tether has stood for its inertia, so the stretches are valid. */
static pt_status tear_off(pt_mechanics *self, const pt_deformation *at_bonds, double overload) {
    const pt_mesh *mesh = self->mesh;
    const int d = mesh->dimension;
    const double *before = self->statics.before_runaway;
    double *motion = self->scratch;
    pt_vector_combine(mesh->node_count * d, 1, self->trial, -1, before, motion);
    if (overload < 1 || 2 * pt_mesh_dot(mesh, d, motion, self->supports.traction) >
                            pt_mesh_dot(mesh, d, motion, self->load))
        return fail_on_mechanism(self, motion);
    PT_TRY(break_worst(self, at_bonds, overload));
    pt_vector_copy(mesh->node_count * d, before, self->trial);
    return pt_ok();
}

/* A solve that only picks the next bonds needs the stretches to a few digits. Its error in the
 * overload is about the residual over `unit`. No bond breaks unless its excess is well above that,
 * and only a solve to the full tolerance ends the step. */
static pt_status break_and_solve(pt_mechanics *self) {
    const pt_tolerances *tolerances = &self->parameters.tolerances;
    pt_equilibrium *solver = self->quasi_static.solver;
    const double unit = self->failure.critical_stretch * self->mesh->cell / 10;
    const double final = tolerances->equilibrium * self->quasi_static.load_scale,
                 trial = fmax(final, tolerances->trial * unit);
    const double certainty = 4;
    for (double tolerance = trial;;) {
        double reached = 0;
        self->statics.leeway = tolerance > final ? tolerances->trial : 0;
        PT_TRY(solver->solve(solver, tolerance, self->trial, &reached));
        const pt_deformation at_bonds = pt_solid_at_points(self->solid, &self->statics.deformation);
        const double overload = pt_failure_scan(&self->failure, &at_bonds);
        PT_TRY(self->failure.trouble);
        if (self->statics.before_runaway) {
            PT_TRY(tear_off(self, &at_bonds, overload));
            continue;
        }
        const double needed = fmax(final, (overload - 1) * unit / certainty);
        if (fmin(reached, tolerance) > needed) {
            tolerance = fmax(final, needed / 2);
            continue;
        }
        if (overload < 1)
            return pt_ok();
        PT_TRY(break_worst(self, &at_bonds, overload));
        tolerance = trial;
    }
}

/* Moving only the supports would crush the bonds beside them, so the body first follows along its
 * tangent. Where that leads is left in `scratch`. */
static pt_status take_part(pt_mechanics *self, goal end, double share) {
    pt_deformation anchor = self->statics.deformation;
    anchor.displacement = self->quasi_static.anchor;
    PT_TRY(apply_loads(self, end, share));
    const double loose = 1e-6;
    double reached = 0;
    self->statics.linearised = &anchor;
    self->statics.leeway = self->parameters.tolerances.trial;
    const pt_status status = self->quasi_static.solver->solve(
        self->quasi_static.solver, loose * self->quasi_static.load_scale, self->trial, &reached);
    self->statics.linearised = NULL;
    PT_TRY(status);
    /* From further off, Newton's method may land on an equilibrium that is turned inside out. */
    const double longest_reach = 0.5;
    if (pt_stiffness_distortion(&self->statics.stiffness, self->quasi_static.anchor, self->trial) >
        longest_reach)
        return pt_fail(PT_FAILED, "the body gives way under the load");
    const pt_mesh *mesh = self->mesh;
    pt_vector_copy(mesh->node_count * mesh->dimension, self->trial, self->scratch);
    return break_and_solve(self);
}

/* If Newton's method went further than the tangent had, it may have landed on another branch, such
 * as that of a column buckled against its side load. */
static pt_status check_branch(const pt_mechanics *self) {
    const double slight = 1e-3;
    const pt_stiffness *stiffness = &self->statics.stiffness;
    const double predicted =
                     pt_stiffness_distortion(stiffness, self->quasi_static.anchor, self->scratch),
                 corrected = pt_stiffness_distortion(stiffness, self->scratch, self->trial);
    return corrected > fmax(predicted, slight) ? pt_fail(PT_FAILED, "the body snaps") : pt_ok();
}

static pt_status test_stability(pt_mechanics *self, pt_status *verdict) {
    pt_equilibrium *solver = self->quasi_static.solver;
    const double tolerance =
        self->parameters.tolerances.equilibrium * self->quasi_static.load_scale;
    *verdict = pt_ok();
    return solver->test_stability && tolerance > 0
               ? solver->test_stability(solver, tolerance, verdict)
               : pt_ok();
}

static void restart_step(pt_mechanics *self) {
    const pt_mesh *mesh = self->mesh;
    pt_failure_undo(&self->failure, 0);
    pt_vector_copy(mesh->node_count * mesh->dimension, self->displacement, self->trial);
    for (int face = 0; face < PT_FACES; face++)
        self->statics.deformation.face_shift[face] = self->deformation.face_shift[face];
    reset(self);
}

/* What the parts of a step have met. */
typedef struct {
    bool unstable;
    double stable_share; /* of the step's time, up to which they got */
} findings;

/* Halves what is left of the step until Newton's method converges; if `only_stable`, to a stable
 * equilibrium. */
static pt_status take_parts(pt_mechanics *self, goal end, bool only_stable, findings *met) {
    const pt_index unknowns = self->mesh->node_count * self->mesh->dimension;
    const double smallest_part = 1.0 / 1024;
    for (double done = 0, part = 1; done < 1;) {
        const pt_index breaks = self->failure.break_count;
        const pt_deformation before = self->statics.deformation;
        pt_vector_copy(unknowns, self->trial, self->quasi_static.anchor);
        pt_status status = take_part(self, end, done + part);
        if (status.code == PT_OK && only_stable) {
            if (pt_failure_count(&self->failure, breaks) == 0)
                status = check_branch(self);
            if (status.code == PT_OK)
                PT_TRY(test_stability(self, &status));
            met->unstable |= status.code != PT_OK;
        }
        if (status.code == PT_OK) {
            done += part;
            met->stable_share = end.blended ? met->stable_share : done;
            part = fmin(2 * part, 1 - done);
            continue;
        }
        if (part <= smallest_part && end.blended)
            return pt_fail(PT_FAILED,
                           "no stable equilibrium was found, even with the step cut to 1/1024: %s",
                           status.message);
        pt_failure_undo(&self->failure, breaks);
        pt_vector_copy(unknowns, self->quasi_static.anchor, self->trial);
        self->statics.deformation = before;
        self->statics.counters.step_cuts++;
        reset(self);
        part /= 2;
        if (part < smallest_part && !end.blended) {
            restart_step(self);
            end.blended = true;
            done = 0;
            part = 1;
        }
    }
    if (self->load)
        pt_vector_copy(unknowns, self->supports.load, self->quasi_static.last_load);
    return pt_ok();
}

/* Small parts follow an imperfect body round the bend into its buckled shape. A perfect one has no
 * side to choose, so it stays on its unstable path, with a warning. */
static pt_status take_nonlinear_step(pt_mechanics *self, goal end) {
    findings met = {0};
    pt_status verdict = take_parts(self, end, self->statics.buckling.code == PT_OK, &met);
    if (verdict.code == PT_OK || !met.unstable)
        return verdict;
    const double onset = self->time + met.stable_share * (end.time - self->time);
    restart_step(self);
    PT_TRY(take_parts(self, end, false, &met));
    PT_TRY(test_stability(self, &verdict));
    if (verdict.code != PT_OK)
        self->statics.buckling =
            pt_fail(PT_FAILED,
                    "from t = %.4g %s; the results from then on are those of an unstable "
                    "equilibrium. To follow the buckling, add a small side load or imperfection, "
                    "or a larger one, or use mechanics = dynamic",
                    onset, verdict.message);
    return pt_ok();
}

/* Nodal bonds that carry no load just record where the solved body is stretched too far. */
static pt_status follow_with_shadow(pt_mechanics *self, double time) {
    pt_failure *shadow = &self->quasi_static.shadow;
    if (pt_solid_is_nodal(self->solid))
        return pt_ok();
    shadow->break_count = 0;
    PT_TRY(pt_failure_begin_step(shadow, time));
    if (pt_failure_scan(shadow, &self->statics.deformation) < 1)
        return pt_ok();
    reset(self);
    return pt_failure_break(shadow, &self->statics.deformation, 1);
}

/* They need the tangent to be the pair operator, but for state theory's dilatation. */
static bool allows_local_solves(const pt_mechanics *self) {
    const pt_solid *solid = self->solid;
    return solid->model->allows.local_solves && pt_solid_is_linear(solid) &&
           pt_solid_is_nodal(solid) && pt_failure_allows_local_solves(&self->failure);
}

pt_status pt_quasi_static_step(pt_mechanics *mechanics, double time,
                               const double *temperature_change) {
    mechanics->quasi_static.made_solver |= !mechanics->quasi_static.solver;
    if (!mechanics->quasi_static.solver)
        PT_TRY(pt_equilibrium_create(&mechanics->statics, &mechanics->quasi_static.solver));
    if (!mechanics->quasi_static.local.place && allows_local_solves(mechanics))
        PT_TRY(pt_local_solve_init(&mechanics->statics.pairs, &mechanics->quasi_static.local));
    const goal end = {time, temperature_change};
    if (!pt_solid_is_linear(mechanics->solid))
        PT_TRY(take_nonlinear_step(mechanics, end));
    else {
        PT_TRY(apply_loads(mechanics, end, 1));
        PT_TRY(break_and_solve(mechanics));
    }
    PT_TRY(refresh_pieces(mechanics));
    PT_TRY(pt_pieces_settle(&mechanics->quasi_static.pieces, mechanics->displacement,
                            mechanics->trial));
    PT_TRY(pt_pieces_settle(&mechanics->quasi_static.stacks, mechanics->displacement,
                            mechanics->trial));
    pt_supports_impose(&mechanics->supports, mechanics->trial);
    return follow_with_shadow(mechanics, time);
}
