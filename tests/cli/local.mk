check_PROGRAMS += tests/test-cli
tests_test_cli_SOURCES = \
	tests/cli/suite.h tests/cli/usage.c tests/cli/verify.c \
	tests/cli/faults.c tests/cli/manual.c
