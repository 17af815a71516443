libcore_la_SOURCES += model/process.h
