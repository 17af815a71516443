check_PROGRAMS += tests/test-replay
tests_test_replay_SOURCES = tests/verify/replay/main.c \
	tests/verify/replay/shared.c tests/verify/replay/shared.h \
	tests/verify/replay/pairs.c tests/verify/replay/optima.c \
	tests/verify/replay/constants.c tests/verify/replay/command.c
