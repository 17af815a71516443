check_PROGRAMS += tests/test-formats
tests_test_formats_SOURCES = \
	tests/model/formats/suite.h tests/model/formats/suite.c \
	tests/model/formats/native.c tests/model/formats/libraries.c \
	tests/model/formats/csv.c tests/model/formats/saved.c \
	tests/model/formats/commands.c tests/model/formats/published.c
EXTRA_DIST += tests/model/formats/version-1 tests/fuzz
