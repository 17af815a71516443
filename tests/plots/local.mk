check_PROGRAMS += tests/test-figures
tests_test_figures_SOURCES = tests/plots/figures.h tests/plots/figures.c \
	tests/plots/draw.c tests/plots/files.c tests/plots/plot.c \
	tests/plots/process.c
