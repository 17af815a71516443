libcore_la_SOURCES += \
	api/build.c api/call.h api/call_files.c api/call_input.c \
	api/call_json.c api/call_options.c api/call_text.c api/handle.h \
	api/inspect.c api/instance.c api/request.c api/result.c api/run.c \
	api/solve.c \
	api/commands/bound.c api/commands/bound_report.c \
	api/commands/certified_report.c api/commands/commands.h \
	api/commands/convert.c api/commands/draw.c \
	api/commands/figure_options.c api/commands/generate.c \
	api/commands/hunt.c api/commands/merge.c api/commands/optimum.c \
	api/commands/plot.c \
	api/commands/prove.c api/commands/replay.c api/commands/replay_json.c \
	api/commands/replay_text.c api/commands/reproduce.c \
	api/commands/search.c api/commands/search_files.c \
	api/commands/search_report.c api/commands/shrink.c \
	api/commands/sweep.c api/commands/sweep_report.c api/commands/table.c \
	api/commands/undecided.c \
	api/commands/verify.c api/commands/verify_json.c \
	api/commands/verify_text.c api/commands/worst.c

# The installed library is the core with all but its public names hidden.
lib_LTLIBRARIES = liblocgap.la
liblocgap_la_SOURCES =
liblocgap_la_LIBADD = libcore.la
liblocgap_la_LIBTOOLFLAGS = --tag=CC
liblocgap_la_LDFLAGS = -version-info 2:0:1 -no-undefined $(LG_TRIM) \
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
