libcore_la_SOURCES += \
	verify/plain.c verify/plain.h verify/claim.c verify/claim.h \
	verify/theorems.c verify/theorems.h verify/findings.c \
	verify/findings.h verify/verdict.c verify/verdict.h verify/changes.c \
	verify/changes.h verify/radicals.c verify/radicals.h \
	verify/floored.c verify/floored.h verify/real.c verify/real.h \
	verify/neighbours.c
