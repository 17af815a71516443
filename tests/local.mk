if WITH_TESTS
TESTS = $(check_PROGRAMS)
AM_TESTS_ENVIRONMENT = \
	LOCGAP_SOURCE='$(abs_top_srcdir)' LOCGAP_BUILD='$(abs_top_builddir)'; \
	export LOCGAP_SOURCE LOCGAP_BUILD;

check_LTLIBRARIES = tests/libsupport.la
tests_libsupport_la_SOURCES = tests/support/support.h tests/support/main.c \
	tests/support/helpers.c tests/support/instances.c tests/support/oracle.c
# What a test program links, unless it says otherwise.
LDADD = tests/libsupport.la libcore.la $(CHECK_LIBS)

include tests/model/local.mk
include tests/model/formats/local.mk
include tests/solver/engine/local.mk
include tests/solver/search/local.mk
include tests/solver/optimum/local.mk
include tests/verify/local.mk
include tests/verify/checker/local.mk
include tests/verify/replay/local.mk
include tests/gaps/families/local.mk
include tests/gaps/hunt/local.mk
include tests/plots/local.mk
include tests/plots/report/local.mk
include tests/api/local.mk
include tests/cli/local.mk
endif
