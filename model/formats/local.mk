libcore_la_SOURCES += \
	model/formats/cells.c model/formats/cells.h \
	model/formats/csv.c \
	model/formats/csv_edges.c \
	model/formats/csv_points.c \
	model/formats/csv_table.c \
	model/formats/delimiter.c \
	model/formats/formats.h \
	model/formats/headings.c \
	model/formats/native.c \
	model/formats/numerals.c \
	model/formats/override.c \
	model/formats/pmed.c \
	model/formats/read.c \
	model/formats/reader.c model/formats/reader.h \
	model/formats/sheet.h \
	model/formats/sites.c \
	model/formats/solution.c \
	model/formats/text.c model/formats/text.h \
	model/formats/tsplib.c \
	model/formats/ufl.c \
	model/formats/values.c \
	model/formats/write.c

locgap_SOURCES += cli/input.c cli/input.h
