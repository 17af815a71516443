# The checker shares no source, header or library of ours with the rest.  All
# but its main.c is an archive, so that the tests can run it in their process.
noinst_LIBRARIES = verify/checker/libchecker.a
verify_checker_libchecker_a_SOURCES = verify/checker/checker.h \
	verify/checker/bound.c verify/checker/claims.c verify/checker/costs.c \
	verify/checker/instance.c verify/checker/local.c verify/checker/moves.c \
	verify/checker/rows.c verify/checker/support.c

bin_PROGRAMS += locgap-check
locgap_check_SOURCES = verify/checker/main.c
locgap_check_CPPFLAGS = -D_XOPEN_SOURCE=700 -DCHECKER_VERSION='"$(VERSION)"'
locgap_check_LDADD = verify/checker/libchecker.a $(GMP_LIBS)

# The writer, which belongs to the library.
libcore_la_SOURCES += verify/certificate.h verify/certificate.c
