libcore_la_SOURCES += \
	gaps/certified_instance.c gaps/certified_instance.h gaps/draft.c \
	gaps/draft.h gaps/journal.c gaps/journal.h gaps/shard_set.c \
	gaps/shard_set.h \
	gaps/bound/bound.c gaps/bound/bound.h gaps/bound/cell.c \
	gaps/bound/cell.h gaps/bound/certificate.c gaps/bound/fraction.h \
	gaps/bound/greatest_metric.c gaps/bound/greatest_metric.h \
	gaps/bound/guess.c gaps/bound/inequality.c gaps/bound/inequality.h \
	gaps/bound/journal.c gaps/bound/lower_bound.c gaps/bound/payoffs.c \
	gaps/bound/payoffs.h gaps/bound/run.h gaps/bound/shape.c \
	gaps/bound/shape.h gaps/bound/shortfall.c gaps/bound/shortfall.h \
	gaps/bound/size.c gaps/bound/size.h gaps/bound/split.c \
	gaps/bound/split.h gaps/bound/tree.c gaps/bound/tree.h \
	gaps/bound/weights.c gaps/bound/weights.h \
	gaps/families/build.c gaps/families/built_in.h gaps/families/count.c \
	gaps/families/family.c gaps/families/family.h gaps/families/member.c \
	gaps/families/numbered.c gaps/families/numbered.h \
	gaps/families/parse.c gaps/families/parse_expression.c \
	gaps/families/parse_native.c gaps/families/parser.h \
	gaps/families/scope.c gaps/families/scope.h gaps/families/syntax.h \
	gaps/hunt/curved_costs.c gaps/hunt/curved_costs.h \
	gaps/hunt/curved_program.c gaps/hunt/curved_program.h \
	gaps/hunt/anneal.c gaps/hunt/exact_vertex.c gaps/hunt/exact_vertex.h \
	gaps/hunt/facility_layout.c gaps/hunt/fixed_graph.c \
	gaps/hunt/float_instance.c gaps/hunt/float_instance.h \
	gaps/hunt/goal.c gaps/hunt/goal.h gaps/hunt/hunt.c \
	gaps/hunt/hunt.h gaps/hunt/length_program.c gaps/hunt/length_program.h \
	gaps/hunt/neighbour_list.c gaps/hunt/pattern_instance.c \
	gaps/hunt/pattern.c gaps/hunt/pattern.h \
	gaps/hunt/rounding.c gaps/hunt/search_space.h gaps/hunt/shards.c \
	gaps/hunt/shards.h \
	gaps/prove/attempt.c gaps/prove/attempt.h gaps/prove/case.c \
	gaps/prove/case.h gaps/prove/certificate.c gaps/prove/change.c \
	gaps/prove/classes.c gaps/prove/classes.h gaps/prove/combine.c \
	gaps/prove/costs.c gaps/prove/counted_parts.c \
	gaps/prove/counterexample.c gaps/prove/counterexample.h \
	gaps/prove/distances.c gaps/prove/formula.c gaps/prove/formula.h \
	gaps/prove/intervals.c gaps/prove/listed_parts.c gaps/prove/pieces.c \
	gaps/prove/pieces.h gaps/prove/points.c gaps/prove/prices.c \
	gaps/prove/prove.c \
	gaps/prove/prove.h gaps/prove/region.c gaps/prove/region.h \
	gaps/prove/roots.c gaps/prove/roots.h gaps/prove/settings.c \
	gaps/prove/signs.c gaps/prove/statements.c gaps/prove/statements.h \
	gaps/prove/summary.c gaps/prove/closing_bounds.c gaps/prove/outliers.c \
	gaps/prove/rates.c gaps/prove/signatures.c gaps/prove/variants.c \
	gaps/reproduce/cases.c gaps/reproduce/cases.h \
	gaps/reproduce/family_theorems.c \
	gaps/reproduce/known_gaps.c gaps/reproduce/known_gaps.h \
	gaps/reproduce/reproduce.c gaps/reproduce/reproduce.h \
	gaps/shrink/edits.h gaps/shrink/numbers.c gaps/shrink/shrink.c \
	gaps/shrink/shrink.h gaps/shrink/structure.c \
	gaps/sketch/loops.c gaps/sketch/pieces.c gaps/sketch/runs.c \
	gaps/sketch/sketch.c gaps/sketch/sketch.h gaps/sketch/sketcher.h \
	gaps/sketch/values.c \
	gaps/sweep/fit.c gaps/sweep/fit.h gaps/sweep/generator.c \
	gaps/sweep/generator.h gaps/sweep/merge.c \
	gaps/sweep/range.c gaps/sweep/range.h gaps/sweep/read.c \
	gaps/sweep/result_row.c gaps/sweep/result_row.h \
	gaps/sweep/result_row_json.c gaps/sweep/results.c gaps/sweep/results.h \
	gaps/sweep/run.c gaps/sweep/series.c gaps/sweep/sweep.c \
	gaps/sweep/sweep.h \
	gaps/worst/enumerate.c gaps/worst/ranking.c gaps/worst/ranking.h \
	gaps/worst/worst.c gaps/worst/worst.h

# The built-in families, in the order in which they are listed.
family_files = \
	gaps/families/red-blue.lgf gaps/families/chain.lgf \
	gaps/families/k-facility.lgf gaps/families/k-median.lgf \
	gaps/families/ufl.lgf gaps/families/torus.lgf gaps/families/tower.lgf \
	gaps/families/lattice.lgf gaps/families/scaled-ufl.lgf \
	gaps/families/total-chain.lgf gaps/families/outliers.lgf
nodist_libcore_la_SOURCES = gaps/built_in_families.c
EXTRA_DIST += gaps/families/embed $(family_files)
CLEANFILES += gaps/built_in_families.c

gaps/built_in_families.c: gaps/families/embed $(family_files) gaps/local.mk
	$(AM_V_GEN)$(MKDIR_P) gaps && \
	(cd $(srcdir) && $(SHELL) gaps/families/embed $(family_files)) >$@.tmp && \
	mv $@.tmp $@
