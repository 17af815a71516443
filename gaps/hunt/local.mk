libcore_la_SOURCES += \
	gaps/draft.c gaps/draft.h gaps/specimen.c gaps/specimen.h \
	gaps/hunt/anneal.c gaps/hunt/roster.c gaps/hunt/gadget.c \
	gaps/hunt/hunt.c gaps/hunt/hunt.h gaps/hunt/neighbours.c \
	gaps/hunt/pattern.c gaps/hunt/pattern.h gaps/hunt/program.c \
	gaps/hunt/program.h gaps/hunt/quarry.h gaps/hunt/rounding.c \
	gaps/hunt/rounding.h gaps/hunt/sketch.c gaps/hunt/sketch.h \
	gaps/hunt/shards.c gaps/hunt/shards.h gaps/hunt/vertex.c \
	gaps/hunt/vertex.h \
	gaps/shrink/edits.h gaps/shrink/numbers.c gaps/shrink/shrink.c \
	gaps/shrink/shrink.h gaps/shrink/structure.c \
	gaps/worst/census.c gaps/worst/ranking.c gaps/worst/ranking.h \
	gaps/worst/worst.c gaps/worst/worst.h
locgap_SOURCES += cli/hunt.c cli/hunt.h
