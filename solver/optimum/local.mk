libcore_la_SOURCES += solver/lp.c solver/lp.h solver/optimum/proof.h \
	solver/optimum/ascent.c solver/optimum/ascent.h \
	solver/optimum/benders.c solver/optimum/benders.h \
	solver/optimum/core.c solver/optimum/core.h \
	solver/optimum/exact.c solver/optimum/exact.h \
	solver/optimum/export.c solver/optimum/export.h \
	solver/optimum/gauge.c solver/optimum/gauge.h \
	solver/optimum/ledger.c solver/optimum/ledger.h \
	solver/optimum/node.c solver/optimum/node.h \
	solver/optimum/optimum.c solver/optimum/optimum.h \
	solver/optimum/pick.c solver/optimum/pick.h \
	solver/optimum/prover.c solver/optimum/prover.h \
	solver/optimum/relaxation.c solver/optimum/relaxation.h \
	solver/optimum/rows.c solver/optimum/rows.h \
	solver/optimum/swap.c solver/optimum/swap.h \
	solver/optimum/tree.c solver/optimum/tree.h \
	solver/optimum/zoom.c solver/optimum/zoom.h
