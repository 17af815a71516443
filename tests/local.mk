if WITH_TESTS
TESTS = $(check_PROGRAMS)
AM_TESTS_ENVIRONMENT = \
	LOCGAP_SOURCE='$(abs_top_srcdir)' LOCGAP_BUILD='$(abs_top_builddir)'; \
	export LOCGAP_SOURCE LOCGAP_BUILD;
LOG_DRIVER = $(SHELL) $(top_srcdir)/tests/support/driver.sh
EXTRA_DIST += tests/support/driver.sh

check_LTLIBRARIES = tests/libsupport.la
tests_libsupport_la_SOURCES = tests/support/support.h tests/support/main.c \
	tests/support/coordinates.c tests/support/families.c \
	tests/support/helpers.c tests/support/instances.c tests/support/oracle.c \
	tests/support/variants.c tests/support/families.h
# What a test program links, unless it says otherwise.
LDADD = tests/libsupport.la libcore.la $(CHECK_LIBS)

check_PROGRAMS += tests/test-system
tests_test_system_SOURCES = tests/base/system.c

check_PROGRAMS += tests/test-formulas
tests_test_formulas_SOURCES = tests/base/formulas.c

check_PROGRAMS += tests/test-driver
tests_test_driver_SOURCES = tests/support/driver_test.c

check_PROGRAMS += tests/test-model
tests_test_model_SOURCES = \
	tests/model/suite.h tests/model/model.c tests/model/number.c \
	tests/model/metric.c tests/model/output.c \
	tests/model/coordinates.c tests/model/k_means.c

check_PROGRAMS += tests/test-formats
tests_test_formats_SOURCES = \
	tests/model/formats/suite.h tests/model/formats/suite.c \
	tests/model/formats/native.c tests/model/formats/libraries.c \
	tests/model/formats/csv.c tests/model/formats/saved.c \
	tests/model/formats/commands.c tests/model/formats/published.c \
	tests/model/formats/layouts.h tests/model/formats/layouts.c \
	tests/model/formats/any_layout.c tests/model/formats/graphs.c \
	tests/model/formats/optima.c tests/model/formats/doubts.c
EXTRA_DIST += tests/model/formats/version-1 tests/fuzz

check_PROGRAMS += tests/test-engine
tests_test_engine_SOURCES = \
	tests/solver/neighbourhood/scan.c tests/solver/neighbourhood/planted.c \
	tests/solver/neighbourhood/planted.h

check_PROGRAMS += tests/test-search
tests_test_search_SOURCES = \
	tests/solver/search/main.c tests/solver/search/cases.h \
	tests/solver/search/command.c tests/solver/search/descents.c \
	tests/solver/search/medium.c tests/solver/search/points.c \
	tests/solver/search/guarantees.c tests/solver/search/interchange.c

check_PROGRAMS += tests/test-optimum
tests_test_optimum_SOURCES = tests/solver/optimum/common.h \
	tests/solver/optimum/common.c tests/solver/optimum/lp.c \
	tests/solver/optimum/small.c tests/solver/optimum/large.c \
	tests/solver/optimum/faults.c tests/solver/optimum/command.c
# faults.c stands between GLPK and this copy of lp.c, which is linked first.
check_LIBRARIES = tests/libfaulty.a
tests_libfaulty_a_SOURCES = solver/lp.c
tests_libfaulty_a_CPPFLAGS = $(AM_CPPFLAGS) -Dglp_simplex=fake_simplex \
	-Dglp_get_row_dual=fake_dual -Dglp_get_col_prim=fake_value \
	-Dglp_config=fake_config
tests_test_optimum_LDADD = tests/libfaulty.a $(LDADD)
EXTRA_DIST += bench/highs.py

check_PROGRAMS += tests/test-verify
tests_test_verify_SOURCES = \
	tests/verify/suite.h tests/verify/verdict.c tests/verify/theorems.c \
	tests/verify/real_norm.c

check_PROGRAMS += tests/test-checker
tests_test_checker_SOURCES = tests/checker/suite.c tests/checker/agreement.c \
	tests/checker/forgery.c tests/checker/format.c \
	tests/checker/characters.c tests/checker/claims.c \
	tests/checker/distances.c tests/checker/same_instance.c \
	tests/checker/host.c tests/checker/host.h \
	tests/checker/shared.c tests/checker/shared.h \
	tests/checker/texts.c tests/checker/texts.h
tests_test_checker_LDADD = checker/libchecker.a $(LDADD)
EXTRA_DIST += tests/checker/fuzz.c tests/checker/fuzz.sh \
	tests/checker/samples

check_PROGRAMS += tests/test-variants
tests_test_variants_SOURCES = tests/variants/suite.c tests/variants/suite.h \
	tests/variants/claims.c tests/variants/commands.c tests/variants/files.c \
	tests/variants/known.c tests/variants/solvers.c \
	tests/checker/host.c tests/checker/shared.c tests/checker/texts.c
tests_test_variants_LDADD = checker/libchecker.a $(LDADD)
EXTRA_DIST += tests/variants/version-1

check_PROGRAMS += tests/test-family-checker
tests_test_family_checker_SOURCES = tests/checker/host.c tests/checker/texts.c \
	tests/checker/family/shared.c tests/checker/family/shared.h \
	tests/checker/family/claims.c tests/checker/family/language.c \
	tests/checker/family/forgery.c tests/checker/family/proofs.c \
	tests/checker/family/near_misses.c tests/checker/family/signs.c \
	tests/checker/family/thresholds.c
tests_test_family_checker_LDADD = checker/libchecker.a $(LDADD)

check_PROGRAMS += tests/test-replay
tests_test_replay_SOURCES = tests/verify/replay/main.c \
	tests/verify/replay/shared.c tests/verify/replay/shared.h \
	tests/verify/replay/pairs.c tests/verify/replay/optima.c \
	tests/verify/replay/constants.c tests/verify/replay/command.c

check_PROGRAMS += tests/test-families tests/test-sweep
tests_test_families_SOURCES = tests/gaps/families/suite.h \
	tests/gaps/families/families.c tests/gaps/families/language.c \
	tests/gaps/families/faults.c tests/gaps/families/commands.c
tests_test_sweep_SOURCES = tests/gaps/sweep/suites.h tests/gaps/sweep/fits.c \
	tests/gaps/sweep/shards.c tests/gaps/sweep/sweeps.c
EXTRA_DIST += tests/gaps/families/version-1 tests/gaps/sweep/version-1

check_PROGRAMS += tests/test-prove
tests_test_prove_SOURCES = tests/gaps/prove/suite.c tests/gaps/prove/suite.h \
	tests/gaps/prove/command.c tests/gaps/prove/random.c \
	tests/gaps/prove/regions.c tests/gaps/prove/written.c \
	tests/gaps/prove/variants.c

check_PROGRAMS += tests/test-hunt
tests_test_hunt_SOURCES = tests/gaps/hunt/suite.c tests/gaps/hunt/suite.h \
	tests/gaps/hunt/atlas.c tests/gaps/hunt/hunt.c \
	tests/gaps/hunt/shards.c tests/gaps/hunt/shrink.c \
	tests/gaps/hunt/variants.c \
	tests/gaps/hunt/worst.c
EXTRA_DIST += tests/gaps/hunt/version-1

check_PROGRAMS += tests/test-bound
tests_test_bound_SOURCES = tests/checker/host.c tests/checker/texts.c \
	tests/gaps/bound/suite.c tests/gaps/bound/suite.h \
	tests/gaps/bound/cells.c tests/gaps/bound/command.c \
	tests/gaps/bound/forgery.c tests/gaps/bound/instances.c \
	tests/gaps/bound/journals.c tests/gaps/bound/written.c
tests_test_bound_LDADD = checker/libchecker.a $(LDADD)
EXTRA_DIST += tests/gaps/bound/version-1

check_PROGRAMS += tests/test-sketch
tests_test_sketch_SOURCES = tests/gaps/sketch/sketch.c

check_PROGRAMS += tests/test-figures
tests_test_figures_SOURCES = tests/plots/figures.h tests/plots/figures.c \
	tests/plots/draw.c tests/plots/files.c tests/plots/general.c \
	tests/plots/labels.c tests/plots/plot.c tests/plots/process.c

check_PROGRAMS += tests/test-report
tests_test_report_SOURCES = tests/plots/report/suites.h \
	tests/plots/report/gaps.c \
	tests/plots/report/reports.c tests/plots/report/tables.c

check_PROGRAMS += tests/test-api
tests_test_api_SOURCES = tests/api/suite.h tests/api/instances.c \
	tests/api/manual.c tests/api/release_1.c tests/api/requests.c \
	tests/api/version-1/locgap.h
# The public names come from the library that is installed.
tests_test_api_LDADD = liblocgap.la $(LDADD)

check_PROGRAMS += tests/test-cli
tests_test_cli_SOURCES = \
	tests/cli/suite.h tests/cli/usage.c tests/cli/verify.c \
	tests/cli/faults.c tests/cli/manual.c \
	tests/cli/undecided.c
endif
