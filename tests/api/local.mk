check_PROGRAMS += tests/test-api
tests_test_api_SOURCES = tests/api/library.c tests/api/manual.c
