# The slowest suites come first, so that a parallel make ends soon.
suites = \
    verif/test_quench verif/test_base verif/test_bonds verif/test_case verif/test_damage \
    verif/test_fracture verif/test_geometry verif/test_heat verif/test_library \
    verif/test_mechanics verif/test_mesh verif/test_motion verif/test_program verif/test_ranks \
    verif/test_resume verif/test_sweep verif/test_formulas verif/test_pulses verif/test_unused \
    verif/test_selections verif/test_joints verif/test_folders verif/test_processes \
    verif/test_intensity verif/test_invariance verif/test_overlap verif/test_thin \
    verif/test_grading verif/test_symmetry verif/test_models verif/test_correspondence \
    verif/test_contact verif/test_front verif/test_formats verif/test_csv \
    verif/test_properties verif/test_gaps verif/test_loads verif/test_figures verif/test_reports

EXTRA_DIST += verif/cases verif/meshes verif/stored verif/python.sh verif/test_python.py verif/installed.sh
CLEANFILES += $(suites)
TEST_EXTENSIONS = .sh

if HAVE_CHECK
check_PROGRAMS = $(suites)
check_LTLIBRARIES = verif/libsupport.la
verif_libsupport_la_SOURCES = verif/support.c verif/support.h
AM_CPPFLAGS += $(CHECK_CFLAGS)
LDADD = verif/libsupport.la src/libcore.la $(CHECK_LIBS)
TESTS = $(suites) $(quick_studies) verif/python.sh verif/installed.sh
SH_LOG_COMPILER = $(SHELL)
SH_LOG_DRIVER = $(LOG_DRIVER)
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(srcdir)/build-aux/tap-driver.sh
AM_TESTS_ENVIRONMENT = export OMP_NUM_THREADS=1 OMP_WAIT_POLICY=passive PYTHON='$(PYTHON)' \
    PERITHERM='$(abs_builddir)/src/peritherm$(EXEEXT)';
else
check-local:
	@echo "make check needs the Check library (package check); install it and configure again" >&2
	@false
endif
