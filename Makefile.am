# One non-recursive makefile; each folder adds to these lists in a fragment.
ACLOCAL_AMFLAGS = -I m4
# POSIX 2008.  Asked for that alone, macOS hides mkdtemp and the processor count.
AM_CPPFLAGS = -I$(top_srcdir) -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE
# CI sets STRICT_CFLAGS, since -Werror in CFLAGS would mislead configure.
AM_CFLAGS = $(LG_CFLAGS) $(STRICT_CFLAGS)
# Each source is compiled once: the static library takes the same objects.
AM_LIBTOOLFLAGS = --tag=disable-static

# Everything but the command line.  The programs and tests link it directly.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
libcore_la_LIBADD = $(GLPK_LIBS) $(FLINT_LIBS) $(MPFR_LIBS) $(GMP_LIBS) \
	$(JANSSON_LIBS) $(CSV_LIBS) $(UTF8PROC_LIBS) $(ICONV_LIBS) -lm

bin_PROGRAMS = locgap
locgap_SOURCES =
locgap_LDADD = libcore.la

check_PROGRAMS =
EXTRA_DIST = COPYING quickstart docs examples
CLEANFILES =

include base/local.mk
include model/local.mk
include solver/local.mk
include verify/local.mk
include gaps/local.mk
include plots/local.mk
include api/local.mk
include cli/local.mk
include checker/local.mk
include bench/local.mk
include tests/local.mk
