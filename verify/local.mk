libcore_la_SOURCES += \
	verify/plain.c verify/plain.h verify/claim.c verify/claim.h \
	verify/neighbours.c
