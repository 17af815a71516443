libcore_la_SOURCES += \
	solver/scan.c solver/scan.h
