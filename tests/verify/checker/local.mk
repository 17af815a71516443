check_PROGRAMS += tests/test-checker
tests_test_checker_SOURCES = tests/verify/checker/agreement.c \
	tests/verify/checker/forgery.c tests/verify/checker/format.c \
	tests/verify/checker/host.c tests/verify/checker/host.h \
	tests/verify/checker/shared.c tests/verify/checker/shared.h
tests_test_checker_LDADD = verify/checker/libchecker.a $(LDADD)
EXTRA_DIST += tests/verify/checker/fuzz.c tests/verify/checker/fuzz.sh \
	tests/verify/checker/samples
