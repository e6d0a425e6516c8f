/* Compares a conductivity law of your own with the built-in ones.
 *
 *     cc own-law.c $(pkg-config --cflags --libs peritherm) -o own-law
 *     ./own-law CASE RESULT [NAME=VALUE]...
 *
 * RESULT is a column of history.csv. */
#include <peritherm.h>
#include <stdio.h>

/* k = (1 − 2 d)^power k0. A crack's face has lost half of its bonds, so k vanishes there. */
static void steep_law(const peritherm_point *point, double k[3][3], void *context) {
    const int power = *(const int *)context;
    const double sound = point->damage < 0.5 ? 1 - 2 * point->damage : 0;
    for (int p = 0; p < power; p++)
        for (int i = 0; i < 9; i++)
            k[i / 3][i % 3] *= sound;
}

static peritherm_status report(peritherm *run, const char *law, const char *path,
                               const char *result) {
    double value = 0;
    peritherm_status status = peritherm_load(run, path);
    while (status == PERITHERM_OK && !peritherm_finished(run))
        status = peritherm_step(run);
    if (status == PERITHERM_OK)
        status = peritherm_result(run, result, &value);
    if (status == PERITHERM_OK)
        printf("%-12s %.6g\n", law, value);
    return status;
}

int main(int count, char **arguments) {
    static const char *const laws[] = {"none", "scalar", "threshold", "directional", "sealed"};
    if (count < 3) {
        fputs("usage: own-law CASE RESULT [NAME=VALUE]...\n", stderr);
        return PERITHERM_BAD_INPUT;
    }
    peritherm *run = peritherm_create();
    if (!run)
        return PERITHERM_FAILED;
    peritherm_status status = PERITHERM_OK;
    for (int k = 3; k < count && status == PERITHERM_OK; k++)
        status = peritherm_set(run, arguments[k]);
    for (size_t k = 0; k < sizeof laws / sizeof *laws && status == PERITHERM_OK; k++) {
        char setting[64];
        snprintf(setting, sizeof setting, "model.conductivity_law=%s", laws[k]);
        status = peritherm_set(run, setting);
        if (status == PERITHERM_OK)
            status = report(run, laws[k], arguments[1], arguments[2]);
    }
    int power = 3;
    peritherm_use_law(run, steep_law, &power);
    if (status == PERITHERM_OK)
        status = report(run, "own", arguments[1], arguments[2]);
    if (status != PERITHERM_OK)
        fprintf(stderr, "own-law: %s\n", peritherm_message(run));
    peritherm_destroy(run);
    return (int)status;
}
