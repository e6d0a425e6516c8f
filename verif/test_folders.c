/* A folder of results: a user's files in it, pictures, stale results, and a second writer. */
#include "base/files.h"
#include "io/picture.h"
#include "support.h"

#include <string.h>

#define MESHED SOURCE_TREE "/verif/stored/meshed"
#define RUN "run | case.ini | -o | out | -q"
#define DRAWN RUN " | --set | output.plots=yes"
#define SWEEP "sweep | case.ini | -o | out | --vary | T1=1,2"

static outcome shell(const char *script) {
    return run_tool("sh", format("-c | %s | " PROGRAM, script));
}

static void prepare(const char *script) {
    const outcome done = shell(script);
    ck_assert_msg(done.status == 0, "%s: %s", script, done.output);
}

static void copy_case(void) {
    prepare("cp '" MESHED "/case.ini' '" MESHED "/square.msh' . && chmod u+w case.ini square.msh");
}

/* One that version 0.1.0 wrote. */
static void copy_released(const char *name) {
    copy_case();
    prepare(format("cp -r '" MESHED "/%s' out && chmod -R u+w out", name));
}

static bool exists(const char *name) {
    return pt_file_exists(in_folder(name));
}

static void assert_silent(outcome run) {
    ck_assert_msg(run.status == 0 && !run.output[0], "%d: %s", run.status, run.output);
}

static void assert_announces(outcome run, const char *figure) {
    ck_assert_msg(run.status == 0, "%s", run.output);
    ck_assert_str_eq(run.output, format("Running out/%s.gp, which was edited.\n", figure));
}

static void edit_script(const char *figure, const char *filter) {
    prepare(format("%s out/%s.gp > edited && cp edited out/%s.gp", filter, figure, figure));
}

static void assert_refused(outcome run, const char *cause) {
    ck_assert_msg(run.status == 2, "%d: %s", run.status, run.output);
    assert_contains(run.output, cause);
}

static const char *contents_of_folder(void) {
    return shell("find out -type f -exec cksum {} +|sort").output;
}

static const struct {
    const char *command, *name;
} obstacles[] = {
    {DRAWN, "temperature.png"},  {RUN, "heat_flux.gp"},
    {RUN, "temperature.bin"},    {RUN, "cracks.dat"},
    {RUN, "fields_0009.vtu"},    {RUN, "fields_0001_3.vtu"},
    {RUN, "fields.pvd"},         {RUN, "history.csv"},
    {RUN, "summary.json"},       {RUN, "summary.json.part"},
    {RUN, "checkpoint"},         {SWEEP, "sweep.csv"},
    {SWEEP, "orders.csv"},       {SWEEP, "sweep.tex"},
    {SWEEP, "summary.json"},     {SWEEP, "probes_centre_temperature.dat"},
    {SWEEP, "T1=2/history.csv"},
};

START_TEST(a_users_file_is_named_and_spared_unless_forced) {
    const char *name = obstacles[_i].name, *path = format("out/%s", name);
    copy_case();
    prepare(format("mkdir -p out/T1=2 && echo mine > %s", path));
    const char *before = contents_of_folder();
    const outcome run = run_program("%s", obstacles[_i].command);
    assert_refused(run,
                   format("%s would be lost", strchr(name, '/') ? strchr(name, '/') + 1 : name));
    ck_assert_str_eq(contents_of_folder(), before);
    const char *forced =
        format("PATH=/nowhere | " PROGRAM " | %s | --force", obstacles[_i].command);
    ck_assert_int_eq(run_tool("env", forced).status, 0);
    ck_assert(!exists(path) || strcmp(read_text(path), "mine\n") != 0);
}
END_TEST

START_TEST(files_that_are_not_in_the_way_stay_without_a_word) {
    static const char *const names[] = {"notes.txt",    "temperature.log",    "temperature.pdf",
                                        "stress.gp",    "fields_0001_v2.vtu", "error.txt",
                                        "measured.csv", "temperature.dat",    "probes_notes.dat"};
    copy_case();
    prepare("mkdir out");
    for (int k = 0; k < PT_COUNT(names); k++)
        write_text(format("out/%s", names[k]), "mine");
    assert_silent(run_program(_i ? SWEEP " | -q" : DRAWN));
    assert_silent(run_program(_i ? SWEEP " | -q | --force" : DRAWN " | --force"));
    for (int k = 0; k < PT_COUNT(names); k++)
        ck_assert_str_eq(read_text(format("out/%s", names[k])), "mine");
}
END_TEST

START_TEST(a_result_that_was_changed_or_a_file_added_later_is_the_users) {
    copy_case();
    assert_silent(run_program(RUN));
    prepare("echo note >> out/history.csv; echo mine > out/fields_0007.vtu; "
            "echo mine > out/temperature.svg");
    assert_refused(run_program(RUN), "fields_0007.vtu, history.csv would be lost");
    assert_refused(run_program("plot | out | --format | svg"), "temperature.svg would be lost");
    ck_assert(!exists("out/heat_flux.svg"));
    assert_silent(run_program("plot | out | -q | --format | svg | --force"));
    assert_contains(read_text("out/temperature.svg"), "</svg>");
}
END_TEST

START_TEST(an_edited_script_keeps_its_edits_and_draws_the_new_data) {
    copy_case();
    assert_silent(run_program(RUN));
    prepare("sed -e 's/^low = .*/low = -3/' -e 's/^set cblabel label/set cblabel \"Kelvin\"/' "
            "out/temperature.gp > edited && cp edited out/temperature.gp");
    assert_silent(run_program("plot | out | -q | --format | svg"));
    assert_announces(run_program(RUN), "temperature");
    ck_assert_str_eq(read_text("out/temperature.gp"), read_text("edited"));
    assert_contains(read_text("out/temperature.svg"), "= 0.2<");

    assert_announces(
        run_program(RUN " | --force | --set | time.end=0.7 | --set | probe.new.at=0.5, 0.1"),
        "temperature");
    assert_contains(read_text("out/temperature.gp"), "\nlow = -3\n");
    assert_contains(read_text("out/temperature.svg"), "Kelvin");
    assert_contains(read_text("out/temperature.svg"), "= 0.7<");
    assert_contains(read_text("out/history_temperature.svg"), ">new<");
}
END_TEST

START_TEST(an_edited_chart_gains_and_loses_curves) {
    const char *sweep = SWEEP " | -q | --vary | material.density=";
    copy_case();
    assert_silent(run_program("%s1", sweep));
    prepare("echo '# mine' >> out/probes_centre_temperature.gp");
    assert_announces(run_program("%s1,2,3", sweep), "probes_centre_temperature");
    assert_contains(read_text("out/probes_centre_temperature.gp"),
                    "array titles[3]\ntitles[1] = 'density = 1'\n"
                    "titles[2] = 'density = 2'\ntitles[3] = 'density = 3'\n");
    assert_announces(run_program("%s3", sweep), "probes_centre_temperature");
    assert_contains(read_text("out/probes_centre_temperature.gp"),
                    "array titles[1]\ntitles[1] = 'density = 3'\n\n");
    assert_contains(read_text("out/probes_centre_temperature.gp"), "# mine");
}
END_TEST

START_TEST(a_picture_that_cannot_be_drawn_again_is_called_stale) {
    copy_case();
    assert_silent(run_program(RUN));
    assert_silent(run_program("plot | out | -q | --format | svg"));
    const outcome run = run_tool("env", "PATH=/nowhere | " PROGRAM " | " RUN);
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.output, "still of the earlier results: heat_flux.svg, ");
    ck_assert(exists("out/heat_flux.svg"));
}
END_TEST

/* The limits, in blocks of 512 bytes, let all files through but the picture. */
static const struct {
    const char *script, *picture;
} cuts[] = {
    {"ulimit -f 24; \"$0\" run case.ini -o out --set output.plots=yes", "out/temperature.png"},
    {"ulimit -f 24; \"$0\" sweep case.ini -o out --vary T1=1,2",
     "out/probes_centre_temperature.png"},
    {"\"$0\" run case.ini -o out; ulimit -f 24; \"$0\" plot out --format svg",
     "out/temperature.svg"},
    {"\"$0\" run case.ini -o out; ulimit -f 24; \"$0\" plot out --format pdf",
     "out/temperature.pdf"},
};

START_TEST(a_picture_that_is_cut_short_is_an_error_and_takes_no_name) {
    copy_case();
    const outcome run = shell(cuts[_i].script);
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.output,
                    format("%s: cannot write: the picture was cut short", cuts[_i].picture));
    ck_assert(!exists(cuts[_i].picture) && !exists(format("%s.part", cuts[_i].picture)));
}
END_TEST

START_TEST(only_the_whole_of_a_png_is_whole) {
    char *bytes = NULL;
    size_t length = 0;
    assert_ok(
        pt_file_read(test_arena(), MESHED "/swept/probes_centre_temperature.png", &bytes, &length));
    ck_assert(pt_picture_is_whole(bytes, length));
    for (size_t missing = 1; missing <= length; missing *= 2)
        ck_assert(!pt_picture_is_whole(bytes, length - missing));
    bytes[length / 2] ^= 1;
    ck_assert(!pt_picture_is_whole(bytes, length));
}
END_TEST

static const struct {
    const char *file, *edit, *difference;
} changes[] = {
    {"square.msh", "s/\"hot\"/\"was\"/; s/\"cold\"/\"hot\"/; s/\"was\"/\"cold\"/",
     "square.msh differs in its physical groups"},
    {"square.msh", "s/^1 1 2 1 1 1 5/1 1 2 9 1 1 5/", "square.msh differs in its physical groups"},
    {"square.msh", "s/^5 0.19[0-9]* /5 0.21 /", "square.msh differs in its nodes"},
    {"case.ini", "s/^density = 1/density = 2.5/", "material.density differs (was 1, is now 2.5)"},
    {"case.ini", "s/^temperature = 0/heat_flux = 1/",
     "boundary.cooled.temperature differs (was 0, is now not set)"},
};

static void change(int k) {
    prepare(format("sed '%s' %s > new && mv new %s", changes[k].edit, changes[k].file,
                   changes[k].file));
}

/* A folder in the way of a field file stops it after a checkpoint. */
static void run_halfway(void) {
    prepare("mkdir -p out/fields_0003.vtu");
    ck_assert_int_eq(run_program(RUN).status, 1);
    prepare("rmdir out/fields_0003.vtu");
}

START_TEST(a_change_to_what_was_read_makes_results_and_checkpoints_stale) {
    copy_case();
    run_halfway();
    prepare("mv out stopped");
    assert_silent(run_program(RUN));
    change(_i);
    assert_refused(run_program(RUN), changes[_i].difference);
    assert_refused(run_program(RUN " | --resume"), changes[_i].difference);
    assert_refused(run_program("run | case.ini | -o | stopped | --resume"), changes[_i].difference);
}
END_TEST

START_TEST(a_sweep_does_not_mix_meshes) {
    copy_case();
    assert_silent(run_program(SWEEP " | -q"));
    prepare("printf '$Comments\\nnothing new\\n$EndComments\\n' >> square.msh");
    assert_contains(run_program(SWEEP).output, "0 of them to do");
    change(1);
    assert_contains(run_program(SWEEP ",3").output, "3 of them to do");
}
END_TEST

START_TEST(sections_in_another_order_are_another_case) {
    const char *a = "boundary.a.on=hot | --set | boundary.a.heat_flux=1",
               *b = "boundary.b.on=cold | --set | boundary.b.heat_flux=2";
    copy_case();
    prepare("mkdir -p out/fields_0003.vtu");
    ck_assert_int_eq(run_program(RUN " | --set | %s | --set | %s", a, b).status, 1);
    assert_refused(run_program(RUN " | --resume | --set | %s | --set | %s", b, a),
                   "the order of the sections differs");
}
END_TEST

START_TEST(a_stopped_run_resumes_but_not_over_a_users_file) {
    if (_i) {
        copy_released("stopped");
    } else {
        copy_case();
        run_halfway();
    }
    write_text("out/fields_0004.vtu", "mine");
    assert_refused(run_program(RUN " | --resume"), "fields_0004.vtu would be lost");
    prepare("rm out/fields_0004.vtu");
    assert_contains(run_program("run | case.ini | -o | out | --resume").output, "after step 2");
    assert_contains(read_text("out/fields.pvd"), "fields_0001.vtu");
    assert_silent(run_program("run | case.ini | -o | whole | -q"));
    /* Ten times the integrator's tolerance, on a range of 1. */
    assert_near(json_number(read_summary("out"), "probes.centre.temperature"),
                json_number(read_summary("whole"), "probes.centre.temperature"), 1e-4);
    assert_silent(run_program(RUN));
}
END_TEST

START_TEST(released_results_are_still_the_programs_own) {
    const char *run = RUN " | --set | output.every=0";
    copy_released("swept/T1=1");
    assert_silent(run_program("%s | --resume", run));
    prepare("echo '# mine' >> out/temperature.gp");
    if (_i)
        assert_silent(run_program("plot | out | -q | --format | svg"));
    ck_assert_str_eq(run_program("%s", run).output,
                     _i ? "Running out/temperature.gp, which was edited.\n" : "");
    assert_contains(read_text("out/temperature.gp"), "# mine");
    ck_assert_int_eq(run_program("%s | --force | --set | T1=7", run).status, 0);
    assert_contains(read_text("out/temperature.gp"), "# mine");
    assert_contains(read_text("out/temperature.gp"), "high = 6.");
}
END_TEST

START_TEST(a_released_sweep_is_extended_without_mixing_versions) {
    copy_released("swept");
    const outcome run = run_program(SWEEP ",3 | --set | output.every=0");
    ck_assert_msg(run.status == 0 && !strstr(run.output, "warning"), "%s", run.output);
    assert_contains(run.output, "Another version made 2 of them");
    assert_contains(read_text("out/sweep.csv"), "\n1,done,T1=1,");
    ck_assert_int_eq(count_lines(read_text("out/sweep.csv")), 4);
}
END_TEST

#define START_LONG_RUN                                                                             \
    "\"$0\" run case.ini -o out -q --set time.steps=1e8 --set output.every=0 & "                   \
    "until [ -s out/checkpoint ]; do sleep 0.02; done; "

START_TEST(a_second_writer_is_refused_until_the_first_is_dead) {
    copy_case();
    const outcome run = shell(START_LONG_RUN "\"$0\" run case.ini -o out --force; echo status $?; "
                                             "kill -KILL $!; wait");
    assert_contains(run.output, "another peritherm is writing into it");
    assert_contains(run.output, "status 2");
    assert_refused(run_program(RUN " | --set | time.steps=1e8"), "unfinished run");
    prepare("rm out/checkpoint out/summary.json");
    assert_silent(run_program(RUN));
}
END_TEST

START_TEST(the_history_of_a_killed_run_is_known_by_its_header) {
    copy_case();
    shell(START_LONG_RUN "kill -KILL $!; wait");
    prepare("rm out/checkpoint out/summary.json");
    write_text("out/history.csv", "time,measured\n0,1\n");
    assert_refused(run_program(RUN), "history.csv would be lost");
}
END_TEST

START_TEST(a_summary_is_the_programs_for_as_long_as_it_reads_as_one) {
    copy_case();
    assert_silent(run_program(RUN));
    prepare("echo >> out/summary.json");
    assert_silent(run_program(RUN));
    write_text("out/summary.json", "{\"status\": \"mine\"}");
    assert_refused(run_program(RUN), "summary.json would be lost");
}
END_TEST

/* Cairo's but of another size; of the figure's size but not cairo's; of another writer of VTK. */
static const struct {
    const char *name, *command;
} lookalikes[] = {
    {"outline.dat", "echo 0 1"},
    {"temperature.png", "cat '" MESHED "/swept/probes_centre_temperature.png'"},
    {"temperature.png", "gnuplot -e 'set terminal png size 1070, 830; plot x'"},
    {"temperature.pdf", "printf '%%PDF-1.4\\n/MediaBox [ 0 0 385 298 ]\\n%%%%EOF\\n'"},
    {"fields_0002.vtu",
     "printf '<?xml version=\"1.0\"?>\\n<VTKFile type=\"UnstructuredGrid\">\\n'"},
};

START_TEST(without_a_ledger_a_users_picture_or_field_file_is_spared) {
    const char *name = lookalikes[_i].name;
    copy_released("swept/T1=1");
    prepare(format("%s > mine && cp mine out/%s", lookalikes[_i].command, name));
    const outcome run = run_program(RUN " | --set | output.every=0");
    ck_assert_msg(run.status == 0 || strstr(run.output, "would be lost"), "%s", run.output);
    prepare(format("cmp mine out/%s", name));
}
END_TEST

static const char *const shapes[] = {"1, 1", "1, 0.6", "1, 0.3", "1, 0.04", "0.1, 1"};

START_TEST(without_a_ledger_the_programs_pictures_are_still_drawn_again) {
    const char *run = format("run | case.ini | -o | out | -q | --set | mesh.size=%s", shapes[_i]);
    write_text("case.ini",
               "[mesh]\ncells = 4, 4\n[model]\nmechanics = off\n[material]\ndensity = 1\n"
               "specific_heat = 1\nconductivity = 1\n[source]\nheat = 1 + x + y\n"
               "[probe.corner]\nat = 0, 0\n[time]\nsteps = 2\n");
    assert_silent(run_program("%s", run));
    assert_silent(run_program("plot | out | -q | --format | svg"));
    prepare("rm out/" PT_LEDGER_NAME);
    assert_silent(run_program("%s", run));
    assert_contains(read_text("out/" PT_LEDGER_NAME), " temperature.svg\n");
    assert_contains(read_text("out/" PT_LEDGER_NAME), " history_temperature.svg\n");
}
END_TEST

/* A long key widens a chart, and words on its axis make it taller. */
START_TEST(without_a_ledger_charts_that_made_room_for_text_are_drawn_again) {
    const char *sweep =
        format("sweep | case.ini | -o | out | -q | --vary | initial.temperature=x,"
               "1 + 0.001 * x + 0.002 * x^2 + 0.003 * x^3 + 0.004 * x^4 + 0.005 * x^5%s",
               _i ? " | --vary | time.steps=1,2" : "");
    write_text("case.ini",
               "[mesh]\nsize = 1, 1\ncells = 4, 4\n[model]\nheat = off\nmechanics = off\n"
               "[probe.p]\nat = 0.3, 0\n");
    assert_silent(run_program("%s", sweep));
    ck_assert(exists("out/probes_p_temperature.png"));
    prepare("rm out/" PT_LEDGER_NAME);
    assert_silent(run_program("%s", sweep));
}
END_TEST

START_TEST(line_ends_are_no_edit) {
    copy_case();
    assert_silent(run_program(DRAWN));
    edit_script("heat_flux", "awk '{print $0 \" \\r\"}'");
    edit_script("temperature", "awk '{print $0 \"\\r\"} END {print \"# mine\\r\"}'");
    assert_announces(run_program(DRAWN " | --force | --set | T1=7"), "temperature");
    assert_contains(read_text("out/temperature.gp"), "\r\nhigh = 6.");
    assert_contains(read_text("out/temperature.gp"), "# mine\r\n");
}
END_TEST

START_TEST(an_edit_that_does_not_fit_the_data_gets_a_warning) {
    copy_case();
    assert_silent(run_program(RUN));
    edit_script("temperature", "sed 's/^nx = 24.*/nx = 24/'");
    assert_silent(run_program(RUN));
    edit_script("temperature", "sed 's/^ny = .*/ny = 12/'");
    edit_script("history_temperature", "sed 's/^columns = .*/columns = \"1\"/'");
    const outcome run = run_program(RUN);
    assert_contains(run.output, "out/temperature.gp:17: this edited script keeps ny = 12, but");
    assert_contains(run.output, "keeps columns = \"1\", but");
    assert_contains(read_text("out/summary.json"), "keeps ny = 12");
}
END_TEST

static const struct {
    const char *filter, *picture;
} renamings[] = {
    {"sed 's/^set encoding.*/format = \"pdf\"/'", "history_temperature.pdf"},
    {"sed 's/^name = .*/name = \"for print\"/'", "for print.png"},
};

START_TEST(an_edited_script_may_choose_its_format_and_name) {
    const char *picture = format("out/%s", renamings[_i].picture);
    copy_case();
    assert_silent(run_program(RUN));
    edit_script("history_temperature", renamings[_i].filter);
    const outcome plot = run_program("plot | out");
    ck_assert_msg(plot.status == 0, "%s", plot.output);
    assert_contains(plot.output, "Running out/history_temperature.gp, which was edited");
    assert_contains(plot.output, picture);
    assert_announces(run_program(DRAWN " | --force"), "history_temperature");
    ck_assert(exists(picture) && !exists("out/history_temperature.png"));
    ck_assert_str_eq(shell("find out -name '*.part' -o -name '*draft*'").output, "");
    write_text(picture, "mine");
    assert_contains(run_program(DRAWN).output, format("%s was not drawn", picture));
    ck_assert_str_eq(read_text(picture), "mine");
}
END_TEST

START_TEST(force_runs_no_script_of_unknown_origin) {
    copy_released("swept/T1=1");
    prepare("echo 'set print \"ran\"; print 1' >> out/temperature.gp");
    assert_silent(run_program(DRAWN " | --force"));
    ck_assert(exists("out/temperature.png") && !exists("out/ran"));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("folders");
    TCase *quick = add_quick_case(suite, "folders");
    tcase_add_loop_test(quick, a_users_file_is_named_and_spared_unless_forced, 0,
                        PT_COUNT(obstacles));
    tcase_add_loop_test(quick, files_that_are_not_in_the_way_stay_without_a_word, 0, 2);
    tcase_add_test(quick, a_result_that_was_changed_or_a_file_added_later_is_the_users);
    tcase_add_test(quick, an_edited_script_keeps_its_edits_and_draws_the_new_data);
    tcase_add_test(quick, an_edited_chart_gains_and_loses_curves);
    tcase_add_test(quick, a_picture_that_cannot_be_drawn_again_is_called_stale);
    tcase_add_loop_test(quick, a_picture_that_is_cut_short_is_an_error_and_takes_no_name, 0,
                        PT_COUNT(cuts));
    tcase_add_test(quick, only_the_whole_of_a_png_is_whole);
    tcase_add_loop_test(quick, a_change_to_what_was_read_makes_results_and_checkpoints_stale, 0,
                        PT_COUNT(changes));
    tcase_add_test(quick, a_sweep_does_not_mix_meshes);
    tcase_add_test(quick, sections_in_another_order_are_another_case);
    tcase_add_loop_test(quick, a_stopped_run_resumes_but_not_over_a_users_file, 0, 2);
    tcase_add_loop_test(quick, released_results_are_still_the_programs_own, 0, 2);
    tcase_add_test(quick, a_released_sweep_is_extended_without_mixing_versions);
    tcase_add_test(quick, a_second_writer_is_refused_until_the_first_is_dead);
    tcase_add_test(quick, the_history_of_a_killed_run_is_known_by_its_header);
    tcase_add_test(quick, a_summary_is_the_programs_for_as_long_as_it_reads_as_one);
    TCase *scripts = add_quick_case(suite, "scripts");
    tcase_add_loop_test(scripts, without_a_ledger_a_users_picture_or_field_file_is_spared, 0,
                        PT_COUNT(lookalikes));
    tcase_add_loop_test(scripts, without_a_ledger_the_programs_pictures_are_still_drawn_again, 0,
                        PT_COUNT(shapes));
    tcase_add_loop_test(scripts, without_a_ledger_charts_that_made_room_for_text_are_drawn_again, 0,
                        2);
    tcase_add_test(scripts, line_ends_are_no_edit);
    tcase_add_test(scripts, an_edit_that_does_not_fit_the_data_gets_a_warning);
    tcase_add_loop_test(scripts, an_edited_script_may_choose_its_format_and_name, 0,
                        PT_COUNT(renamings));
    tcase_add_test(scripts, force_runs_no_script_of_unknown_origin);
    return suite;
}
