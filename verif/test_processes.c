/* What simulations share: the host's process, and a machine's memory. */
#include "api/peritherm.h"
#include "body/memory.h"
#include "support.h"

#include <gsl/gsl_errno.h>
#include <pthread.h>
#include <stdatomic.h>

#define CASE SOURCE_TREE "/verif/stored/case.ini"

static atomic_int host_errors;

static void host_handler(const char *reason, const char *file, int line, int number) {
    (void)reason, (void)file, (void)line, (void)number;
    host_errors++;
}

/* The host meets a GSL error of its own while the library is at work. */
static void law_with_an_error(const peritherm_point *point, double k[3][3], void *context) {
    (void)point, (void)k;
    ++*(atomic_int *)context;
    gsl_error("the host's own", __FILE__, __LINE__, GSL_EDOM);
}

typedef struct {
    atomic_int calls;
    peritherm_status status;
    double energy;
} job;

static void *work(void *argument) {
    job *self = argument;
    pt_threads_set(1);
    peritherm *run = peritherm_create();
    peritherm_use_law(run, law_with_an_error, &self->calls);
    self->status = peritherm_load(run, CASE);
    while (self->status == PERITHERM_OK && !peritherm_finished(run))
        self->status = peritherm_step(run);
    if (self->status == PERITHERM_OK)
        self->status = peritherm_result(run, "energy.strain", &self->energy);
    peritherm_destroy(run);
    return NULL;
}

START_TEST(simulations_on_two_threads_leave_the_hosts_handler_alone) {
    gsl_error_handler_t *before = gsl_set_error_handler(host_handler);
    host_errors = 0;
    job alone = {0}, jobs[2] = {0};
    pthread_t threads[PT_COUNT(jobs)];
    work(&alone);
    for (int k = 0; k < PT_COUNT(jobs); k++)
        ck_assert_int_eq(pthread_create(&threads[k], NULL, work, &jobs[k]), 0);
    for (int k = 0; k < PT_COUNT(jobs); k++) {
        ck_assert_int_eq(pthread_join(threads[k], NULL), 0);
        ck_assert_int_eq(jobs[k].status, PERITHERM_OK);
        assert_near(jobs[k].energy, alone.energy, 0);
    }
    ck_assert(alone.calls > 0 && host_errors == alone.calls + jobs[0].calls + jobs[1].calls);
    ck_assert(gsl_set_error_handler(before) == host_handler);
}
END_TEST

/* Only read, never built. */
static pt_status fit(double machine_share, int ranks, int ranks_here) {
    pt_case *problem = NULL;
    const char *settings[] = {"n=3000"};
    assert_ok(
        pt_case_load(SOURCE_TREE "/verif/cases/block.ini", (pt_words){1, settings}, &problem));
    const pt_status status =
        pt_memory_fit(problem, (pt_memory_room){ranks, ranks_here, INFINITY,
                                                machine_share * pt_memory_estimate(problem)});
    pt_case_destroy(problem);
    return status;
}

START_TEST(ranks_on_one_machine_share_its_memory) {
    assert_ok(fit(1.1, 1, 1));
    assert_contains(fit(0.6, 1, 1).message, "GB of memory, and there is");
    assert_ok(fit(0.6, 2, 1));
    assert_contains(fit(0.6, 2, 2).message, "each of the 2 ranks of one machine");
    assert_ok(fit(1.1, 2, 2));
}
END_TEST

/* Each rank has a halo, and a copy of the program. */
START_TEST(a_rank_needs_its_part_of_a_grid_and_its_halo) {
    assert_ok(fit(0.02, 1000, 1));
    assert_contains(fit(1.1, 64, 64).message, "use more machines");
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("processes");
    TCase *quick = add_quick_case(suite, "sharing");
    tcase_add_test(quick, simulations_on_two_threads_leave_the_hosts_handler_alone);
    tcase_add_test(quick, ranks_on_one_machine_share_its_memory);
    tcase_add_test(quick, a_rank_needs_its_part_of_a_grid_and_its_halo);
    return suite;
}
