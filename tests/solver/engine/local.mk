check_PROGRAMS += tests/test-engine
tests_test_engine_SOURCES = \
	tests/solver/engine/engine.c tests/solver/engine/planted.c \
	tests/solver/engine/planted.h
