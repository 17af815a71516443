libcore_la_SOURCES += \
	base/batch.c base/batch.h base/control.c base/control.h \
	base/denominator.c base/error.c base/error.h base/escape.c \
	base/escape.h base/index.c base/index.h base/json.c base/json.h \
	base/limits.h base/notation.c base/notation.h \
	base/rational_function.c base/rational_function.h \
	base/number.c base/number.h base/number_table.c \
	base/number_table.h base/output.c base/output.h base/path.c \
	base/path.h base/pool.c base/pool.h base/process.c base/process.h \
	base/random.h base/spelling.c base/spelling.h base/simple_math.c base/simple_math.h \
	base/table.c \
	base/table.h base/utf8.c base/utf8.h base/value.c base/words.h
