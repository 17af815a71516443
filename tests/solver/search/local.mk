check_PROGRAMS += tests/test-search
tests_test_search_SOURCES = \
	tests/solver/search/main.c tests/solver/search/cases.h \
	tests/solver/search/command.c tests/solver/search/descents.c \
	tests/solver/search/medium.c tests/solver/search/points.c \
	tests/solver/search/promises.c tests/solver/search/single.c
