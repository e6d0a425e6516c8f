src_peritherm_SOURCES = \
    src/cli/check.c \
    src/cli/commands.h \
    src/cli/example.c \
    src/cli/jobs.c src/cli/jobs.h \
    src/cli/launcher.c src/cli/launcher.h \
    src/cli/main.c \
    src/cli/messages.c src/cli/messages.h \
    src/cli/options.c src/cli/options.h \
    src/cli/pictures.c src/cli/pictures.h \
    src/cli/plot.c \
    src/cli/progress.c src/cli/progress.h \
    src/cli/run.c \
    src/cli/signals.c src/cli/signals.h \
    src/cli/sweep.c
