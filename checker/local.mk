# The checker shares no source, header or library of ours with the rest.  All
# but its main.c is an archive, so that the tests can run it in their process.
noinst_LIBRARIES = checker/libchecker.a
checker_libchecker_a_SOURCES = \
	checker/checker.h checker/certificate.c checker/characters.c \
	checker/claim.c checker/findings.c checker/json.c checker/support.c \
	checker/instance/instance.h checker/instance/binary64.c \
	checker/instance/claims.c checker/instance/closings.c checker/instance/describe.c \
	checker/instance/state.c checker/instance/totals.c \
	checker/instance/costs.c \
	checker/instance/gap.c checker/instance/great_circle.c \
	checker/instance/local_optimum.c checker/instance/lower_bound.c \
	checker/instance/moves.c checker/instance/points.c \
	checker/instance/read_instance.c checker/instance/rows.c \
	checker/instance/settle.c checker/family/algebra.h \
	checker/family/family.h checker/family/syntax.h \
	checker/family/theorem.h checker/family/classes.c \
	checker/family/counted_parts.c checker/family/distances.c \
	checker/family/expression.c checker/family/listed_parts.c \
	checker/family/objective.c checker/family/pieces.c checker/family/points.c \
	checker/family/polynomial.c checker/family/proof.c \
	checker/family/quotient.c checker/family/read_family.c \
	checker/family/read_native.c checker/family/region.c \
	checker/family/rules.c checker/family/signs.c checker/family/stack.c \
	checker/family/statement.c checker/family/swaps.c \
	checker/family/theorem.c checker/family/tuples.c \
	checker/family/unfold.c checker/family/open_close_any.c \
	checker/family/outliers.c checker/family/rates.c checker/family/variants.c \
	checker/family/witnesses.c \
	checker/bound/bound.h checker/bound/cells.c checker/bound/clients.c \
	checker/bound/greatest_metric.c checker/bound/shapes.c \
	checker/bound/statement.c

bin_PROGRAMS += locgap-check
locgap_check_SOURCES = checker/main.c
locgap_check_CPPFLAGS = $(AM_CPPFLAGS) -DCHECKER_VERSION='"$(VERSION)"'
locgap_check_LDADD = checker/libchecker.a $(GMP_LIBS)
