check_PROGRAMS += tests/test-optimum
tests_test_optimum_SOURCES = tests/solver/optimum/common.h \
	tests/solver/optimum/common.c tests/solver/optimum/lp.c \
	tests/solver/optimum/small.c tests/solver/optimum/large.c \
	tests/solver/optimum/faults.c tests/solver/optimum/command.c
# faults.c stands between the library and GLPK.
tests_test_optimum_LDFLAGS = -Wl,--wrap=glp_simplex,--wrap=glp_get_row_dual \
	-Wl,--wrap=glp_get_col_prim
EXTRA_DIST += bench/highs.py
