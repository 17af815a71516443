check_PROGRAMS += tests/test-verify
tests_test_verify_SOURCES = \
	tests/verify/suite.h tests/verify/verdict.c tests/verify/theorems.c \
	tests/verify/real.c
