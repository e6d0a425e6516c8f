/* Compares a bond force of your own with bond theory's.
 *
 *     cc own-model.c $(pkg-config --cflags --libs peritherm) -o own-model
 *     ./own-model CASE RESULT [NAME=VALUE]...
 *
 * RESULT is a column of history.csv. */
#include <peritherm.h>
#include <stdio.h>

/* A bimodular solid, such as rock or graphite: its bonds are softer in tension. */
static double bimodular(const peritherm_bond *bond, void *context) {
    const double share = *(const double *)context;
    return bond->stretch > 0 ? share * bond->stretch : bond->stretch;
}

static peritherm_status report(peritherm *run, const char *model, const char *path,
                               const char *result) {
    double value = 0;
    peritherm_status status = peritherm_load(run, path);
    while (status == PERITHERM_OK && !peritherm_finished(run))
        status = peritherm_step(run);
    if (status == PERITHERM_OK)
        status = peritherm_result(run, result, &value);
    if (status == PERITHERM_OK)
        printf("%-12s %.6g\n", model, value);
    for (size_t k = 0; k < peritherm_warning_count(run); k++)
        fprintf(stderr, "warning: %s\n", peritherm_warning(run, k));
    return status;
}

int main(int count, char **arguments) {
    if (count < 3) {
        fputs("usage: own-model CASE RESULT [NAME=VALUE]...\n", stderr);
        return PERITHERM_BAD_INPUT;
    }
    peritherm *run = peritherm_create();
    if (!run)
        return PERITHERM_FAILED;
    peritherm_status status = PERITHERM_OK;
    for (int k = 3; k < count && status == PERITHERM_OK; k++)
        status = peritherm_set(run, arguments[k]);
    if (status == PERITHERM_OK)
        status = report(run, "bond", arguments[1], arguments[2]);
    double share = 0.5;
    peritherm_use_model(run, bimodular, &share);
    if (status == PERITHERM_OK)
        status = report(run, "bimodular", arguments[1], arguments[2]);
    if (status != PERITHERM_OK)
        fprintf(stderr, "own-model: %s\n", peritherm_message(run));
    peritherm_destroy(run);
    return (int)status;
}
