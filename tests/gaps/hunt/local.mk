check_PROGRAMS += tests/test-hunt
tests_test_hunt_SOURCES = tests/gaps/hunt/suite.c tests/gaps/hunt/suite.h \
	tests/gaps/hunt/atlas.c tests/gaps/hunt/hunt.c \
	tests/gaps/hunt/shards.c tests/gaps/hunt/shrink.c \
	tests/gaps/hunt/worst.c
