libcore_la_SOURCES += plots/escape.c plots/escape.h plots/table.c plots/table.h
