libcore_la_SOURCES += \
	api/build.c api/handle.h api/instance.c api/solve.c

# The installed library is the core with all but its public names hidden.
lib_LTLIBRARIES = liblocgap.la
liblocgap_la_SOURCES =
liblocgap_la_LIBADD = libcore.la
liblocgap_la_LIBTOOLFLAGS = --tag=CC
liblocgap_la_LDFLAGS = -version-info 1:0:0 -no-undefined $(LG_TRIM) \
	-export-symbols-regex '^locgap_'
include_HEADERS = api/locgap.h

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = api/locgap.pc

EXTRA_DIST += api/installcheck.sh
installcheck-local:
	CC='$(CC)' CFLAGS='$(CFLAGS)' LDFLAGS='$(LDFLAGS)' \
	PKG_CONFIG="$${PKG_CONFIG:-pkg-config}" \
	$(SHELL) $(srcdir)/api/installcheck.sh '$(abs_srcdir)/examples/ratio.c' \
		'$(bindir)' '$(libdir)' '$(includedir)' '$(mandir)'
