libcore_la_SOURCES += plots/figure.h plots/draw.h plots/plot.h \
	plots/chart/axis.c \
	plots/chart/bounds.c \
	plots/chart/chart.c \
	plots/chart/chart.h \
	plots/chart/plot.c \
	plots/chart/ratio.c \
	plots/chart/slack.c \
	plots/chart/source.c \
	plots/chart/source.h \
	plots/chart/source_json.c \
	plots/chart/spread.c \
	plots/chart/trace.c \
	plots/draw/bands.c \
	plots/draw/extras.c \
	plots/draw/fold.c \
	plots/draw/lengths.c \
	plots/draw/map.c \
	plots/draw/order.c \
	plots/draw/place.c \
	plots/draw/plane.c \
	plots/draw/plane.h \
	plots/draw/rows.c \
	plots/draw/scene.c \
	plots/draw/scene.h \
	plots/draw/sketch.c \
	plots/draw/sketch.h \
	plots/page/key.c \
	plots/page/numerals.c \
	plots/page/page.c \
	plots/page/page.h \
	plots/page/render.c \
	plots/page/script.c \
	plots/page/spots.c \
	plots/page/spots.h \
	plots/page/text.c \
	plots/page/tikz.c

locgap_SOURCES += cli/figure.c cli/figure.h
