libcore_la_SOURCES += solver/lp.c solver/lp.h
