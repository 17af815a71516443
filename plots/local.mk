libcore_la_SOURCES += \
	plots/draw.h plots/figure.h plots/plot.h \
	plots/chart/axis.c plots/chart/bounds.c plots/chart/chart.c \
	plots/chart/chart.h plots/chart/fitted.c plots/chart/fitted.h \
	plots/chart/histograms.c \
	plots/chart/intervals.c plots/chart/plot.c \
	plots/chart/plot_data.c plots/chart/plot_data.h \
	plots/chart/plot_data_json.c plots/chart/ratio.c plots/chart/slack.c \
	plots/chart/trace.c \
	plots/draw/bands.c plots/draw/diagram.c plots/draw/diagram.h \
	plots/draw/extra_links.c plots/draw/fold.c plots/draw/lengths.c \
	plots/draw/chain.c plots/draw/general.c plots/draw/general.h \
	plots/draw/general_order.c plots/draw/globe.c \
	plots/draw/instance_rows.c plots/draw/labels.c plots/draw/labels.h \
	plots/draw/looks.c plots/draw/looks.h \
	plots/draw/map.c plots/draw/order.c plots/draw/place.c \
	plots/draw/plane.c plots/draw/rows.c plots/draw/scene.c \
	plots/draw/scene.h \
	plots/page/key.c plots/page/label_spots.c plots/page/label_spots.h \
	plots/page/numerals.c plots/page/page.c plots/page/page.h \
	plots/page/render.c plots/page/script.c plots/page/text.c \
	plots/page/formula.c plots/page/formula.h plots/page/nodes.c \
	plots/page/picture.c plots/page/picture.h plots/page/tikz.c \
	plots/proof/manuscript.c plots/proof/manuscript.h \
	plots/proof/piece_text.c \
	plots/proof/piece_text.h plots/proof/proof_text.c \
	plots/proof/proof_text.h plots/proof/shape_text.c \
	plots/proof/shape_text.h plots/proof/setting_text.c \
	plots/proof/setting_text.h \
	plots/report/case_tables.c plots/report/document.c \
	plots/report/document.h plots/report/illustration.c \
	plots/report/illustration.h plots/report/instance_report.c \
	plots/report/instance_report.h plots/report/paper_chapters.c \
	plots/report/reproduction_report.c plots/report/reproduction_report.h \
	plots/report/row_tables.c plots/report/tables.h
