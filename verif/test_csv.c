/* Tables as spreadsheets and instruments save them, and the files that must be refused. */
#include "base/csv.h"
#include "support.h"

#include <iconv.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

static pt_csv_choice choose(const char *names, char decimal) {
    return (pt_csv_choice){names ? pt_text_split(test_arena(), names) : (pt_words){0}, decimal,
                           (pt_origin){"case.ini", 7}};
}

static pt_status parse(const char *text, const char *names, char decimal, pt_csv_columns *columns) {
    return pt_csv_parse(test_arena(), "t.csv", text, strlen(text), choose(names, decimal), columns);
}

/* Exactly, since the compiler and the reader both round to the nearest. */
static void assert_points(pt_csv_columns columns, const double points[4]) {
    ck_assert_int_eq(columns.count, 2);
    for (int i = 0; i < 2; i++) {
        assert_near(columns.x[i], points[2 * i], 0);
        assert_near(columns.y[i], points[2 * i + 1], 0);
    }
}

static const double usual[] = {300, 1.5, 400, 2.5};

/* All of these hold the usual points. */
static const struct {
    const char *text, *names;
} forms[] = {
    {"300,1.5\n400,2.5"},
    {"400,2.5\r300,1.5\r"},
    {"300,1.5\u2028400,2.5\x1a"},
    {"\uFEFFT;k\r\n300;1,5\r\n400;2,5\r\n", "T, k"},
    {"300\t1,5\n400\t2,5\n"},
    {"300|1.5\n400|2.5\n"},
    {"  300   1.5\n  400  2.5  \n"},
    {"300,0 1,5\n400,0 2,5\n"},
    {"300 , 1.5\n400 , 2.5\n"},
    {"300,\t1.5\n400,\t2.5\n"},
    {"sep=;\nT;k\n300;1,5\n400;2,5\n", "T, k"},
    {"\"sep=:\"\n300:1.5\n400:2.5\n"},
    {"T,k\n\"300\",\"1,5\"\n400, \"2,5\" \n"},
    {"\"T\n[K]\",k,note\n300,1.5,\"a,\n\"\"b\"\"\"\n400,2.5,5\" rod\n", "T, k"},
    {"\u201CT\u201D,k,note\n300,1.5,\"\u201Ca\u201D, b\"\n400,2.5,\"a\" b\n", "T, k"},
    {"Steel\n300,1.5\n400,2.5\n"},
    {"Steel of batch B\n300 1.5\n400 2.5\n"},
    {"304 steel, annealed\n2020-01-31\nRate,10\nRange,20,800\n\nT,k\n300,1.5\n400,2.5\n"},
    {"Run 1 of 2\nOn 3 May 2020\nAt 1 bar and 20 K\nT,k\n300,1.5\n400,2.5\n"},
    {"# \"a\n#b\n300,1.5\n# 350,9\"\n400,2.5\n#end\n"},
    {"# T k\n300 1.5\n400 2.5\n", "T, k"},
    {"#,T,k\n1,300,1.5\n2,400,2.5\n", "T, k"},
    {"id,T,k\n#1,300,1.5\n#2,400,2.5\n", "T, k"},
    {"k (W/m K),T [K]\n1.5,300\n2.5,400\n", "t, K"},
    {"k (W/m K),T [K]\n1.5,300\n2.5,400\n", "t(k), k [W/m K]"},
    {"k in W/m K;T / K\n1,5;300\n2,5;400\n", "T, k"},
    {"\"T, K\",k\n300,1.5\n400,2.5\n", "\"T, K\", 2"},
    {"t [s],T [K],k\n1,300,1.5\n2,400,2.5\n", "T, k"},
    {"k (W/m K) T [K]\n1.5 300\n2.5 400\n", "T, k"},
    {"Wall temperature  Heat flux\n300 1.5\n400 2.5\n", "wall temperature, heat flux"},
    {"T,a\nK,1e-6/K\n300,1.5\n400,2.5\n"},
    {"n,T,k,a,b,c\n#1,300,1.5,x,y,\n#2,400,2.5,x,y,z\n", "T, k"},
    {"T,k,note\nK,W/m K\n300,1.5,\n400,2.5,a\n"},
    {"T,T,k\n\u00B0C,K,[1]\n27,300,1.5\n127,400,2.5\n", "T [K], k"},
    {"T k\n--- ---\n[K] [W/m K]\n300 1.5\n400 2.5\n", "T, k"},
    {"T,100,200\n300,1,1.5\n400,2,2.5\n", "T, \"200\""},
    {"\n;;\nT;k;\n;;\n300;1,5;\n \n400;2,5;;;\n;;\n"},
    {"T,k,\n300,1.5,checked\n400,2.5,\n"},
    {",,\n,T,k\n,300,1.5\n,400,2.5\n"},
    {"31.01.2020 12:00;a, b;300;1,5\n01.02.2020 12:00;c;400;2,5\n", "3, 4"},
    {"T [\260C];W\344rme\n300;1,5\n400;2,5\n", "T [\u00B0C], W\u00C4RME"},
    {"T;W\u00E4rme\n300;1,5\n400;2,5\n", "T, w\344rme"},
    {"\u0422;\u039B\n300;1,5\n400;2,5\n", "\u0442, \u03BB"},
    {"3.0D+02 15d-1\n+400. .25E1\n"},
};

START_TEST(forms_give_the_same_points) {
    pt_csv_columns columns;
    assert_ok(parse(forms[_i].text, forms[_i].names, 0, &columns));
    assert_points(columns, usual);
}
END_TEST

static const struct {
    const char *text;
    double points[4];
    char decimal;
} spellings[] = {
    {"\u22121,\u22122e\u22123\n0,0\n", {-1, -2e-3, 0, 0}},
    {"\2261;1\240234,5\n0;0\n", {-1, 1234.5, 0, 0}},
    {"1.234,2.345\n3.456,4.567\n", {1.234, 2.345, 3.456, 4.567}},
    {"\"1.234\",\"2\"\n\"3.456\",\"4\"\n", {1.234, 2, 3.456, 4}},
    {"1;1,234\n2;0,123\n", {1, 1.234, 2, 0.123}},
    {"1;1,234E3\n2;1,234\n", {1, 1234, 2, 1.234}},
    {"900;0,5\n1.200;1.234.567,5\n", {900, 0.5, 1200, 1234567.5}},
    {"900,0.5\n\"1,200\",0.25\n", {900, 0.5, 1200, 0.25}},
    {"1'200;1 000.5\n1\u2019300;2\u202F000\n", {1200, 1000.5, 1300, 2000}},
    {"1;1,234\n2;5\n", {1, 1.234, 2, 5}, ','},
    {"1;1,234\n2;5\n", {1, 1234, 2, 5}, '.'},
    {"1,5,2,5\n2,6,3,5\n", {1, 5, 2, 6}, '.'},
    {"a,b,c,d\n1,5,2,5\n2,6,3,5\n", {1, 5, 2, 6}},
    {"1 100,5\n2 200,5\n", {1, 100.5, 2, 200.5}, ','},
    {"0.1,4.9406564584124654e-324\n1.7976931348623157e308,0\n",
     {0.1, 4.9406564584124654e-324, 1.7976931348623157e308, 0}},
};

START_TEST(spellings_have_their_values) {
    pt_csv_columns columns;
    assert_ok(parse(spellings[_i].text, NULL, spellings[_i].decimal, &columns));
    assert_points(columns, spellings[_i].points);
}
END_TEST

static const struct {
    const char *text, *cause, *remedy, *names;
    char decimal;
} faults[] = {
    {"", "t.csv: no row has two numbers", "two columns"},
    {"T\n1\n2\n", "t.csv:3: no row up to here", "two columns"},
    {"T,k\n1,2\n", "t.csv:2: a table needs two rows", "add one"},
    {"PK\3\4", "t.csv: this is a workbook", "save the sheet as CSV"},
    {"1;2\n2;1,234\n", "t.csv:2: the comma in \"1,234\"", "decimal = comma for decimals"},
    {"1\t1.234\n2\t3\n", "t.csv:1: the point in \"1.234\"", "decimal = point for decimals"},
    {"1,\"1,234\"\n2,3\n", "t.csv:1: the comma in", "decimal ="},
    {"1;1.5\n2;1,234\n", "t.csv:2: the comma in", "decimal ="},
    {"1;1.5\n2;2,5\n", "t.csv:2: \"1.5\" on line 1 calls for", "one mark"},
    {"1;1.5\n2;2\n", "t.csv:1: \"1.5\" in column 2", "decimal = comma", NULL, ','},
    {"1,5,2,5\n2,5,3,5\n", "t.csv:1: \"1,5\" may be one number or two", "semicolons"},
    {"1,5,2,5\n2,5,3,5\n", "t.csv:1: \"1,5\" may be one", "semicolons", NULL, ','},
    {"1,000,2.5\n2,000,3.5\n", "t.csv:1: \"1,000\" may be one", "semicolons"},
    {"1 000 2.5\n2 000 3.5\n", "t.csv:1: \"1 000\" may be one", "semicolons"},
    {"1 100,5\n2 200,5\n", "t.csv:1: either commas or spaces", "decimal = point"},
    {"T,k\n1,5,2,5\n2,5,3,5\n", "t.csv:2: this row has 4 cells", "semicolons"},
    {"T,k,\n1,2,\n2,3,5\n", "t.csv:3: this row has 3 cells", "semicolons"},
    {"T,k,c\n1,2,3\n2,3\n", "t.csv:3: this row has 2 cells", "same cells"},
    {"1,2\n2,3\nEnd\n", "t.csv:3: this row has 1 cell,", "\"# \""},
    {"1,2\n2,3\nMean,2.5\n", "t.csv:3: \"Mean\" in column 1", "\"# \""},
    {"1,2\n3,3\n\n2,4\n", "t.csv:4: column 1 rises up to line 2", "sort"},
    {"3,2\n1,3\n2,4\n", "t.csv:3: column 1 falls up to line 2", "sort"},
    {"1,2\n1.0,3\n", "t.csv:2: \"1.0\" in column 1 repeats line 1", "remove"},
    {"T,k\n1,\n2,3\n3,4\n", "t.csv:2: column 2 (\"k\") is empty", "fill in"},
    {"1,,7\n2,3,7.5\n", "t.csv:1: column 2 is empty", "fill in"},
    {"T,k\n1,#N/A\n2,#N/A\n", "t.csv:2: \"#N/A\" in column 2", "write a number"},
    {"1,2\n#DIV/0!,#DIV/0!\n3,4\n", "t.csv:2: \"#DIV/0!\"", "write a number"},
    {"1,2\n#2,3\n3,4\n", "t.csv:2: \"#2\"", "\"# \""},
    {"T,k\nNaN,NaN\n2,3\n3,4\n", "t.csv:2: \"NaN\"", "write a number"},
    {"1,2\n2,1e999\n", "t.csv:2: \"1e999\" in column 2 is beyond", "correct"},
    {"n,T,k\na,1,2\nb,2,3\nTotal:,3,5\n", "t.csv:4: \"Total:\" marks a summary", "remove", "T, k"},
    {"T,k\n(20),(1.5)\n2,3\n3,4\n", "t.csv:2: \"(20)\"", "write a number"},
    {"\uFF11,\uFF12\n2,3\n3,4\n", "t.csv:1: \"\uFF11\"", "write a number"},
    {"1,2\n2,0x10\n", "t.csv:2: \"0x10\"", "write a number"},
    {"l00,O.5\n200,3\n300,4\n", "t.csv:1: \"l00\"", "write a number"},
    {"T,k\n1OO,2..5\n200,3\n300,4\n", "t.csv:2: \"1OO\"", "write a number", "T, k"},
    {"100 2\n200,3\n300,4\n", "t.csv:1: this row has 1 cell,", "separator"},
    {"a,1,2.5\nb,2,3\nx,y,z\nc,3,4\nd,4,5\n", "t.csv:3: \"y\"", "write a number", "2, 3"},
    {"1x,2\nT,k\n2,3\n3,4\n", "t.csv:1: this row looks like data", "move it"},
    {"1,2.5,\"\n2,3,\"\n3,4,a\n4,5,b\n", "t.csv:1: a quote that opens here", "close"},
    {"T,k,n\n1,2,\"a\nb\"\n2,x,\n", "t.csv:4: \"x\"", "write a number"},
    {"T,k\nK,W\n1,2\n2,3\n", "t.csv:1: there is no column \"a\" (case.ini:7)", "\"T\", \"k\"",
     "a, b"},
    {"T [K],k\n1,2\n2,3\n", "t.csv:1: there is no column \"T [F]\"", "\"T [K]\"", "T [F], k"},
    {"1,2\n2,3\n", "t.csv:1: no header", "by number", "T, k"},
    {"T [K],T [F],k\n1,2,3\n2,3,4\n", "t.csv:1: \"T\" names both", "its unit", "T, k"},
    {"T,k,note\n300,1,5,\n400,2,5,\n", "t.csv:2: this row has more commas", "semicolons"},
    {"300  210 500\n400  205 300\n", "t.csv:1: \"210 500\" may be one", "add a header"},
    {"Steel, W/mK, run A, dry\n300,0,1,5\n400,0,9,5\n", "t.csv:2: \"300,0\" may be one",
     "semicolons"},
    {"1,2\n2,3\n", "t.csv:1: there is no column 3", "from 1 to 2", "1, 3"},
    {"T,k\n1,2\n2,3\n", "t.csv:1: columns names column 1 twice", "different", "T, 1"},
    {",T,k\n0,300,2\n1,400,3\n", "t.csv:1: the first column has no name", "columns = 2, 3"},
    {"T,1,2\n3,4,5.5\n4,5,6\n", "t.csv:1: this row may be a header", "by name", "2, 3"},
    {"1,2\n2,3\n", "case.ini:7: columns needs two", "has 1", "T"},
    {"1,2\n2,3\n", "case.ini:7: columns are numbered", "from 1", "0, 1"},
};

START_TEST(faults_have_place_cause_and_remedy) {
    pt_csv_columns columns;
    const pt_status status = parse(faults[_i].text, faults[_i].names, faults[_i].decimal, &columns);
    assert_contains(status.message, faults[_i].cause);
    assert_contains(status.message, faults[_i].remedy);
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
}
END_TEST

static const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};

START_TEST(wide_encodings_need_no_mark) {
    char *in = (char *)format("%s\u03BB\tT\r\n1,5\t300\r\n2,5\t400\r\n", _i % 2 ? "\uFEFF" : "");
    char bytes[256] = "", *out = bytes;
    size_t left = strlen(in), room = sizeof bytes;
    iconv_t converter = iconv_open(encodings[_i / 2], "UTF-8");
    ck_assert_uint_eq(iconv(converter, &in, &left, &out, &room), 0);
    iconv_close(converter);
    pt_csv_columns columns;
    assert_ok(pt_csv_parse(test_arena(), "t.csv", bytes, (size_t)(out - bytes),
                           choose("T, \u03BB", 0), &columns));
    assert_points(columns, usual);
}
END_TEST

/* In a locale with decimal commas, where one is installed. */
START_TEST(files_are_read_in_any_locale) {
    write_text("t.csv", "T,k\n300,1.5\n400,2.5\n");
    if (!setlocale(LC_ALL, "de_DE.UTF-8"))
        setlocale(LC_ALL, "");
    pt_csv_columns columns;
    const pt_status status =
        pt_csv_read(test_arena(), in_folder("t.csv"), choose(NULL, 0), &columns);
    setlocale(LC_ALL, "C");
    assert_ok(status);
    assert_points(columns, usual);
    assert_contains(
        pt_csv_read(test_arena(), in_folder("no.csv"), choose(NULL, 0), &columns).message,
        "no.csv: cannot open");
}
END_TEST

static int pick(int count) {
    return (int)random_between(0, count);
}

enum { MOST_ROWS = 8 };

typedef struct {
    const char *text, *names;
    int count, typo_line;
    double x[MOST_ROWS], y[MOST_ROWS];
} sample;

/* Hundredths, so that the mark can be told. A typo puts a letter anywhere in the number. */
static const char *spell(int hundredths, char mark, bool grouped, bool quoted, bool typo) {
    const int whole = abs(hundredths) / 100;
    const char *digits = grouped && whole >= 1000 ? format("%d%c%03d", whole / 1000,
                                                           mark == '.' ? ',' : '.', whole % 1000)
                                                  : format("%d", whole);
    char *text = (char *)format("%s%s%c%02d", hundredths < 0 ? "-" : "", digits, mark,
                                abs(hundredths) % 100);
    if (typo)
        text[pick((int)strlen(text))] = "xOl?"[pick(4)];
    return quoted ? format("\"%s\"", text) : text;
}

static sample random_table(bool with_typo) {
    const char *gap = (const char *[]){",", ", ", ";", "\t", " ", "   "}[pick(6)];
    const char *end =
        format("%s%s", pick(4) ? "" : gap, (const char *[]){"\n", "\r\n", "\r"}[pick(3)]);
    const char mark = ".,"[pick(2)];
    const bool grouped = !pick(3), header = pick(3), notes = pick(2), falls = pick(2);
    const bool quoted = !pick(4) || (gap[0] == ',' && (mark == ',' || grouped));
    sample s = {.text = pick(4) ? "" : "\uFEFF", .count = 3 + pick(MOST_ROWS - 2)};
    int line = 0;
    for (int i = pick(3); i > 0; i--, line++)
        s.text = format("%s%s%s", s.text, pick(2) ? "Conductivity" : "# run 3, 20 K", end);
    for (int i = header ? 1 + pick(2) : 0, first = i; i > 0; i--, line++)
        s.text = format("%s%s%s%s%s%s%s", s.text, i == first ? "T" : "[K]", gap,
                        i == first ? "k" : "(W/m K)", notes ? gap : "", notes ? "note" : "", end);
    s.names = (const char *[]){NULL, "1, 2", "t, K"}[pick(header ? 3 : 2)];
    const int typo_row = with_typo ? pick(2) * pick(s.count) : PT_NONE, typo_column = pick(2);
    for (int i = 0, x = pick(400000) - 200000; i < s.count; i++) {
        const int y = pick(400000) - 200000, at = falls ? s.count - 1 - i : i;
        const bool empty_row = !pick(5), typo = i == typo_row;
        x += (falls ? -1 : 1) * (1 + pick(50000));
        s.x[at] = x / 100.0;
        s.y[at] = y / 100.0;
        line += 1 + empty_row;
        s.typo_line = typo ? line : s.typo_line;
        const char *a = spell(x, mark, grouped, quoted, typo && typo_column == 0);
        const char *b = spell(y, mark, grouped, quoted, typo && typo_column == 1);
        s.text = format("%s%s%s%s%s%s%s%s", s.text, empty_row ? end : "", a, gap, b,
                        notes ? gap : "", notes ? "2020-01-31" : "", end);
    }
    return s;
}

START_TEST(random_tables_are_read_exactly) {
    for (int i = 0; i < 1000; i++) {
        const sample s = random_table(false);
        pt_csv_columns columns;
        const pt_status status = parse(s.text, s.names, 0, &columns);
        ck_assert_msg(status.code == PT_OK, "%s\n%s", status.message, s.text);
        ck_assert_int_eq(columns.count, s.count);
        for (int k = 0; k < s.count; k++)
            ck_assert_msg(columns.x[k] == s.x[k] && columns.y[k] == s.y[k], "%s", s.text);
    }
}
END_TEST

START_TEST(random_typos_are_found_on_their_line) {
    for (int i = 0; i < 1000; i++) {
        const sample s = random_table(true);
        pt_csv_columns columns;
        const pt_status status = parse(s.text, s.names, 0, &columns);
        ck_assert_msg(strstr(status.message, format("t.csv:%d: ", s.typo_line)), "%s\n%s",
                      status.message, s.text);
    }
}
END_TEST

START_TEST(a_million_rows_are_read) {
    enum { ROWS = 1000000, ROOM = 24 };
    char *text = PT_NEW(test_arena(), char, (pt_index)ROWS *ROOM), *out = text;
    for (int i = 0; i < ROWS; i++)
        out += snprintf(out, ROOM, "%d;%d,25\r\n", i, i % 977);
    pt_csv_columns columns;
    assert_ok(parse(text, NULL, 0, &columns));
    ck_assert_int_eq(columns.count, ROWS);
    int wrong = 0;
    for (int i = 0; i < ROWS; i++)
        wrong += columns.x[i] != i || columns.y[i] != i % 977 + 0.25;
    ck_assert_int_eq(wrong, 0);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("csv");
    TCase *quick = add_quick_case(suite, "csv");
    tcase_add_loop_test(quick, forms_give_the_same_points, 0, PT_COUNT(forms));
    tcase_add_loop_test(quick, spellings_have_their_values, 0, PT_COUNT(spellings));
    tcase_add_loop_test(quick, faults_have_place_cause_and_remedy, 0, PT_COUNT(faults));
    tcase_add_loop_test(quick, wide_encodings_need_no_mark, 0, 2 * PT_COUNT(encodings));
    tcase_add_test(quick, files_are_read_in_any_locale);
    tcase_add_test(quick, random_tables_are_read_exactly);
    tcase_add_test(quick, random_typos_are_found_on_their_line);
    tcase_add_test(quick, a_million_rows_are_read);
    return suite;
}
