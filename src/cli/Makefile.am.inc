src_peritherm_SOURCES = \
    src/cli/check.c \
    src/cli/commands.h \
    src/cli/example.c \
    src/cli/jobs.c src/cli/jobs.h \
    src/cli/keys.c src/cli/keys.h \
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

# Rewrites the lists of keys in the manual, each of which stands between the comments
# "keys FORMAT [SECTION]" and "end of keys". They are kept in the source, so a build need not run
# the program.
.PHONY: update-key-docs
update-key-docs: src/peritherm$(EXEEXT)
	for page in '$(srcdir)/docs/peritherm.5' '$(srcdir)/docs/case-file.md'; do \
	    $(AWK) '/^(<!--|\.\\") end of keys/ { old = 0 } \
	        !old { print } \
	        /^(<!--|\.\\") keys / { \
	            old = 1; fflush(); \
	            if (system("src/peritherm$(EXEEXT) keys --format " $$3 " " $$4)) exit 1; \
	            if ($$3 == "markdown") print "" }' "$$page" > "$$page.part" && \
	    mv "$$page.part" "$$page" || exit 1; \
	done
