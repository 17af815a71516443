libcore_la_SOURCES += \
	gaps/families/family.c gaps/families/family.h \
	gaps/families/gadget.c gaps/families/gadget.h \
	gaps/families/chain.c gaps/families/k_facility.c \
	gaps/families/torus.c gaps/families/tower.c gaps/families/ufl.c

libcore_la_SOURCES += \
	gaps/sweep/batch.c gaps/sweep/batch.h \
	gaps/sweep/facts.c gaps/sweep/facts.h gaps/sweep/facts_json.c \
	gaps/sweep/fit.c gaps/sweep/fit.h \
	gaps/sweep/generator.c gaps/sweep/generator.h \
	gaps/sweep/journal.c gaps/sweep/journal.h \
	gaps/sweep/range.c gaps/sweep/range.h \
	gaps/sweep/results.c gaps/sweep/results.h \
	gaps/sweep/sweep.c gaps/sweep/sweep.h \
	gaps/sweep/merge.c gaps/sweep/read.c gaps/sweep/run.c gaps/sweep/series.c
