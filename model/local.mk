libcore_la_SOURCES += \
	model/bounds.h model/control.c model/control.h model/costs.c \
	model/costs.h model/cursor.c model/error.c model/error.h \
	model/finish.c model/graph.c model/graph.h model/index.c \
	model/index.h model/instance.c model/instance.h model/metric.c \
	model/metric.h model/model.c model/model.h model/number.c \
	model/number.h model/output.c model/output.h model/palette.c \
	model/palette.h model/points.c model/points.h model/pool.c \
	model/pool.h model/probe.c model/probe.h model/strip.c model/strip.h \
	model/problem.c model/problem.h model/random.h \
	model/rules.c model/rules.h model/scale.c model/scale.h \
	model/settings.c model/spelling.c model/spelling.h model/triangle.c \
	model/triangle.h model/value.c
libcore_la_SOURCES += model/process.c model/process.h
libcore_la_SOURCES += \
	model/facilities.h model/path.h model/quotient.h \
	model/utf8.c model/utf8.h model/words.h
