#include "figures/labels.h"

#include "io/names.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* "a b", or the usual name for it; empty unless both are known. */
static const char *combine(pt_arena *arena, const char *a, const char *between, const char *b) {
    static const char *const usual[][2] = {{"N/m²", "Pa"}, {"N/mm²", "MPa"}, {"N m", "J"},
                                           {"N mm", "mJ"}, {"J/s", "W"},     {"mJ/s", "mW"},
                                           {"m m", "m²"},  {"mm mm", "mm²"}};
    const char *name = a[0] && b[0] ? pt_arena_print(arena, "%s%s%s", a, between, b) : "";
    for (int k = 0; k < PT_COUNT(usual); k++)
        if (strcmp(name, usual[k][0]) == 0)
            return usual[k][1];
    return name;
}

pt_units pt_units_of(pt_arena *arena, const cJSON *resolved_case, int dimension) {
    const cJSON *given = cJSON_GetObjectItem(cJSON_GetObjectItem(resolved_case, "output"), "units");
    pt_units units;
    const char **u = units.names;
    for (int k = 0; k <= PT_IN_FORCE; k++) {
        const char *name = cJSON_GetStringValue(cJSON_GetArrayItem(given, k));
        u[k] = pt_arena_print(arena, "%s", name && strcmp(name, "-") != 0 ? name : "");
    }
    const char *length = u[PT_IN_LENGTH], *area = combine(arena, length, "", "²"),
               *root = dimension == PT_AXES ? combine(arena, length, "√", length) : length,
               *step = strcmp(u[PT_IN_DEGREES], "°C") == 0 ? "K" : u[PT_IN_DEGREES];
    u[PT_IN_STRESS] = combine(arena, u[PT_IN_FORCE], "/", area);
    u[PT_IN_ENERGY] = combine(arena, u[PT_IN_FORCE], " ", length);
    u[PT_IN_POWER] = combine(arena, u[PT_IN_ENERGY], "/", u[PT_IN_TIME]);
    u[PT_IN_FLUX] = combine(arena, u[PT_IN_POWER], "/", area);
    u[PT_IN_CONDUCTIVITY] = combine(arena, u[PT_IN_POWER], "/(",
                                    combine(arena, combine(arena, length, " ", step), "", ")"));
    u[PT_IN_INTENSITY] = combine(arena, u[PT_IN_STRESS], "√", length);
    u[PT_IN_DEGREES_NORM] = combine(arena, step, " ", root);
    u[PT_IN_LENGTH_NORM] = combine(arena, length, " ", root);
    u[PT_IN_NUMBERS] = "";
    return units;
}

/* A * stands for a probe's or boundary's name, which is added to the words, and a ? for an axis. */
static const struct {
    const char *path;
    pt_label label;
} results[] = {
    {"time", {"time", "t", PT_IN_TIME}},
    {"resolution.cell", {"cell size", "h", PT_IN_LENGTH}},
    {"resolution.step", {"mean time step", "Δt", PT_IN_TIME}},
    {"resolution.horizon", {"horizon", "δ", PT_IN_LENGTH}},
    {"counts.nodes", {"nodes", "", PT_IN_NUMBERS}},
    {"counts.bonds", {"bonds", "", PT_IN_NUMBERS}},
    {"counts.broken_bonds", {"broken bonds", "", PT_IN_NUMBERS}},
    {"probes.*.temperature", {"temperature", "T", PT_IN_DEGREES}},
    {"probes.*.displacement.?", {"displacement", "u_", PT_IN_LENGTH}},
    {"probes.*.damage", {"damage", "d", PT_IN_NUMBERS}},
    {"boundaries.*.heat_flow", {"heat flow", "Q", PT_IN_POWER}},
    {"boundaries.*.reaction.?", {"reaction", "R_", PT_IN_FORCE}},
    {"energy.strain", {"strain energy", "U", PT_IN_ENERGY}},
    {"energy.kinetic", {"kinetic energy", "", PT_IN_ENERGY}},
    {"energy.work", {"work of the loads", "", PT_IN_ENERGY}},
    {"energy.fracture", {"energy of fracture", "", PT_IN_ENERGY}},
    {"errors.temperature_l2", {"temperature error", "e_T", PT_IN_DEGREES_NORM}},
    {"errors.displacement_l2", {"displacement error", "e_u", PT_IN_LENGTH_NORM}},
    {"errors.temperature_relative", {"relative temperature error", "", PT_IN_NUMBERS}},
    {"errors.displacement_relative", {"relative displacement error", "", PT_IN_NUMBERS}},
    {"fracture.count", {"number of cracks", "", PT_IN_NUMBERS}},
    {"fracture.length", {"length of all cracks", "", PT_IN_LENGTH}},
    {"fracture.longest", {"longest crack", "a", PT_IN_LENGTH}},
    {"fracture.onset", {"time of the first break", "", PT_IN_TIME}},
    {"fracture.k1", {"stress intensity", "K_I", PT_IN_INTENSITY}},
    {"fracture.k2", {"stress intensity", "K_II", PT_IN_INTENSITY}},
};

pt_label pt_label_of_result(pt_arena *arena, const char *path) {
    for (int k = 0; k < PT_COUNT(results); k++) {
        pt_label label = results[k].label;
        const char *pattern = results[k].path, *star = strchr(pattern, '*');
        if (!star && strcmp(pattern, path) == 0)
            return label;
        if (!star || fnmatch(pattern, path, 0) != 0)
            continue;
        label.words =
            pt_arena_print(arena, "%s at %.*s", label.words,
                           (int)(strlen(path) - strlen(pattern) + 1), path + (star - pattern));
        if (pt_name_ends_with(pattern, "?"))
            label.symbol = pt_arena_print(arena, "%s%c", label.symbol, path[strlen(path) - 1]);
        return label;
    }
    return (pt_label){path, "", PT_IN_NUMBERS};
}

const char *pt_label_of_setting(pt_arena *arena, const char *name) {
    const char *first = strchr(name, '.'), *last = strrchr(name, '.');
    if (!first || pt_name_matches(name, "parameters\\..*"))
        return first ? first + 1 : name;
    char *key = (char *)pt_arena_print(arena, "%s", last + 1);
    for (char *c = strchr(key, '_'); c; c = strchr(c, '_'))
        *c = ' ';
    if (first != last)
        return pt_arena_print(arena, "%s of %.*s", key, (int)(last - first - 1), first + 1);
    return pt_name_matches(name, "(time|initial|exact|source)\\..*")
               ? pt_arena_print(arena, "%.*s %s", (int)(first - name), name, key)
               : key;
}

/* Characters that pdflatex knows only by name. */
static const char *const latex_names[][2] = {
    {"α", "alpha"},   {"β", "beta"},   {"γ", "gamma"}, {"δ", "delta"},   {"ε", "varepsilon"},
    {"ζ", "zeta"},    {"η", "eta"},    {"θ", "theta"}, {"ι", "iota"},    {"κ", "kappa"},
    {"λ", "lambda"},  {"μ", "mu"},     {"ν", "nu"},    {"ξ", "xi"},      {"π", "pi"},
    {"ρ", "rho"},     {"σ", "sigma"},  {"τ", "tau"},   {"υ", "upsilon"}, {"φ", "varphi"},
    {"χ", "chi"},     {"ψ", "psi"},    {"ω", "omega"}, {"Γ", "Gamma"},   {"Δ", "Delta"},
    {"Θ", "Theta"},   {"Λ", "Lambda"}, {"Ξ", "Xi"},    {"Π", "Pi"},      {"Σ", "Sigma"},
    {"Υ", "Upsilon"}, {"Φ", "Phi"},    {"Ψ", "Psi"},   {"Ω", "Omega"},   {"ς", "varsigma"},
    {"√", "surd"}};
static const char *const latex_signs[][2] = {{"−", "\\ensuremath{-}"},
                                             {"–", "--"},
                                             {"_", "\\textunderscore{}"},
                                             {"ο", "\\ensuremath{o}"},
                                             {"Α", "A"},
                                             {"Β", "B"},
                                             {"Ε", "E"},
                                             {"Ζ", "Z"},
                                             {"Η", "H"},
                                             {"Ι", "I"},
                                             {"Κ", "K"},
                                             {"Μ", "M"},
                                             {"Ν", "N"},
                                             {"Ο", "O"},
                                             {"Ρ", "P"},
                                             {"Τ", "T"},
                                             {"Χ", "X"}};

static void write_character(FILE *stream, pt_markup markup, const char *c, int length) {
    for (int k = 0; markup == PT_LATEX && k < PT_COUNT(latex_names); k++)
        if (strncmp(c, latex_names[k][0], (size_t)length) == 0) {
            fprintf(stream, "\\ensuremath{\\%s}", latex_names[k][1]);
            return;
        }
    for (int k = 0; markup == PT_LATEX && k < PT_COUNT(latex_signs); k++)
        if (strncmp(c, latex_signs[k][0], (size_t)length) == 0) {
            fputs(latex_signs[k][1], stream);
            return;
        }
    if (markup == PT_HTML && strchr("<>&\"'", *c))
        fprintf(stream,
                *c == '<'   ? "&lt;"
                : *c == '>' ? "&gt;"
                : *c == '&' ? "&amp;"
                            : "&#%d;",
                *c);
    else if (markup != PT_HTML && strchr(markup == PT_LATEX ? "#$%&" : "\\{}^_@&~", *c))
        fprintf(stream, "\\%c", *c);
    else if (markup == PT_LATEX && strchr("\\{}^~<>|`\"'", *c))
        fprintf(stream, "\\texttt{\\symbol{%d}}", *c);
    else
        fwrite(c, 1, (size_t)length, stream);
}

const char *pt_markup_text(pt_arena *arena, pt_markup markup, const char *text) {
    char *marked = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&marked, &size);
    for (const char *c = text; stream && *c;) {
        const int length = pt_text_character_length(c);
        write_character(stream, markup, length > 0 ? c : "?", length > 0 ? length : 1);
        c += length > 0 ? length : 1;
    }
    arena->exhausted |= !stream || fclose(stream) != 0;
    const char *kept = pt_arena_print(arena, "%s", marked ? marked : "");
    free(marked);
    return kept;
}

const char *pt_markup_symbol(pt_arena *arena, pt_markup markup, const char *symbol) {
    static const struct {
        const char *italic[2], *bold[2], *upright[2], *below[2], *whole;
    } styles[] = {
        [PT_GNUPLOT] = {{"{/:Italic ", "}"}, {"|{/:Bold ", "}|"}, {"", ""}, {"_{", "}"}, ""},
        [PT_HTML] = {{"<i>", "</i>"}, {"|<b>", "</b>|"}, {"", ""}, {"<sub>", "</sub>"}, ""},
        [PT_LATEX] = {{"", ""}, {"|\\mathbf{", "}|"}, {"\\mathrm{", "}"}, {"_{", "}"}, "$"}};
    if (!symbol[0])
        return "";
    const bool vector = symbol[0] == '|';
    const char *below = strchr(symbol, '_'),
               *letter =
                   pt_markup_text(arena, markup,
                                  pt_arena_print(arena, "%.*s", (int)strcspn(symbol + vector, "_|"),
                                                 symbol + vector)),
               *const *face = vector ? styles[markup].bold : styles[markup].italic,
               *const *index = below && strchr("xyzTu", below[1]) ? styles[markup].italic
                                                                  : styles[markup].upright;
    return pt_arena_print(arena, "%s%s%s%s%s%s", styles[markup].whole, face[0], letter, face[1],
                          below ? pt_arena_print(arena, "%s%s%s%s%s", styles[markup].below[0],
                                                 index[0], below + 1, index[1],
                                                 styles[markup].below[1])
                                : "",
                          styles[markup].whole);
}
