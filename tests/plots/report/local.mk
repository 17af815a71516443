check_PROGRAMS += tests/test-report
tests_test_report_SOURCES = tests/plots/report/suites.h \
	tests/plots/report/reports.c tests/plots/report/tables.c
