check_PROGRAMS += tests/test-model
tests_test_model_SOURCES = \
	tests/model/suite.h tests/model/model.c tests/model/number.c \
	tests/model/metric.c tests/model/output.c
