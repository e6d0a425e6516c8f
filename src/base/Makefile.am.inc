library_sources += \
    src/base/arena.c src/base/arena.h \
    src/base/corners.c \
    src/base/csv.c src/base/csv.h \
    src/base/csv_decimal.c \
    src/base/csv_header.c \
    src/base/csv_names.c \
    src/base/csv_numbers.c \
    src/base/csv_parts.h \
    src/base/csv_rows.c \
    src/base/csv_separator.c \
    src/base/data_table.c src/base/data_table.h \
    src/base/dense.c src/base/dense.h \
    src/base/encoding.c src/base/encoding.h \
    src/base/expression.c src/base/expression.h \
    src/base/factors.c \
    src/base/files.c src/base/files.h \
    src/base/formula.h \
    src/base/lanes.h \
    src/base/machine.c src/base/machine.h \
    src/base/sets.h \
    src/base/status.c src/base/status.h \
    src/base/switches.c \
    src/base/term.c \
    src/base/text.c src/base/text.h \
    src/base/ties.c \
    src/base/times.c src/base/times.h \
    src/base/tokens.c \
    src/base/types.h \
    src/base/vector.c src/base/vector.h \
    src/base/warnings.c src/base/warnings.h
