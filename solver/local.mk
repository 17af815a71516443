libcore_la_SOURCES += \
	solver/lp.c solver/lp.h solver/scan_result.c solver/scan_result.h \
	solver/neighbourhood/closing_scan.c \
	solver/neighbourhood/closing_scan.h \
	solver/neighbourhood/combine_parts.c \
	solver/neighbourhood/combine_parts.h \
	solver/neighbourhood/explore_part.c \
	solver/neighbourhood/explore_part.h \
	solver/neighbourhood/partial_move.c \
	solver/neighbourhood/partial_move.h \
	solver/neighbourhood/parts_and_classes.c solver/neighbourhood/scan.c \
	solver/neighbourhood/scan.h solver/neighbourhood/scan_round.c \
	solver/neighbourhood/scan_round.h solver/neighbourhood/scan_tables.c \
	solver/neighbourhood/scan_tables.h \
	solver/neighbourhood/single_swap_scan.c \
	solver/neighbourhood/truncated_instance.c \
	solver/neighbourhood/truncated_instance.h \
	solver/optimum/benders.c solver/optimum/branch_and_bound.c \
	solver/optimum/branch_and_bound.h solver/optimum/cost_scaling.c \
	solver/optimum/cost_scaling.h solver/optimum/exact_bound.c \
	solver/optimum/exact_bound.h solver/optimum/export.c \
	solver/optimum/export.h solver/optimum/heuristics.c \
	solver/optimum/heuristics.h solver/optimum/lagrangian_subproblem.c \
	solver/optimum/lagrangian_subproblem.h solver/optimum/lp_refine.c \
	solver/optimum/nearest_rows.c solver/optimum/nearest_rows.h \
	solver/optimum/node.c solver/optimum/node.h solver/optimum/optimum.c \
	solver/optimum/optimum.h solver/optimum/outliers.c solver/optimum/outliers.h \
	solver/optimum/proof.h \
	solver/optimum/proof_tree.c solver/optimum/proof_tree.h \
	solver/optimum/prover.c solver/optimum/prover.h \
	solver/optimum/reduced_problem.c solver/optimum/reduced_problem.h \
	solver/optimum/relaxation.c solver/optimum/volume_algorithm.c \
	solver/search/defaults.c solver/search/descent.c \
	solver/search/descent.h solver/search/kick.c solver/search/scan_descent.c \
	solver/search/search.c \
	solver/search/search.h solver/search/start.c solver/search/steps.c \
	solver/search/tuning.c \
	solver/search/interchange/box_distances.c \
	solver/search/interchange/boxes.c \
	solver/search/interchange/choose_move.c \
	solver/search/interchange/distances.c \
	solver/search/interchange/exact_price.c \
	solver/search/interchange/fast_interchange.c \
	solver/search/interchange/fast_interchange.h \
	solver/search/interchange/float_screen.c \
	solver/search/interchange/hints.c solver/search/interchange/layout.c \
	solver/search/interchange/layout.h solver/search/interchange/state.c \
	solver/search/interchange/state.h \
	solver/search/interchange/update_nearest.c
