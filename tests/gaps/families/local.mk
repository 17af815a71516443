check_PROGRAMS += tests/test-families tests/test-sweep
tests_test_families_SOURCES = tests/gaps/families/families.c
tests_test_sweep_SOURCES = tests/gaps/sweep/suites.h tests/gaps/sweep/fits.c \
	tests/gaps/sweep/shards.c tests/gaps/sweep/sweeps.c
EXTRA_DIST += tests/gaps/sweep/version-1
