libcore_la_SOURCES += \
	model/constraints.c model/constraints.h model/facilities.h \
	model/instance.c model/instance.h model/instance_finish.c \
	model/model.c model/model.h model/moves.c model/moves.h \
	model/objective.c model/objective.h model/problem.c model/problem.h \
	model/settings.c model/coarse_costs.c model/coarse_costs.h \
	model/outliers.c model/outliers.h model/potential.c model/potential.h \
	model/neighbours.c model/price.c model/price.h model/variants.c model/variants.h \
	model/capacities.c model/capacities.h model/formats/dimacs.c \
	model/formats/edge_list.c model/formats/edge_list.h \
	model/formats/foreign.c model/formats/formats.h \
	model/formats/look_alike.c model/formats/native.c \
	model/formats/native.h model/formats/native_read.c \
	model/formats/native_write.c model/formats/networkx.c \
	model/formats/override.c model/formats/pmed.c model/formats/read.c \
	model/formats/reader.c model/formats/reader.h model/formats/readings.c \
	model/formats/readings.h model/formats/solution.c model/formats/text.c \
	model/formats/text.h model/formats/tsplib.c model/formats/ufl.c \
	model/formats/csv/cells.c model/formats/csv/cells.h \
	model/formats/csv/columns.c model/formats/csv/csv.h \
	model/formats/csv/delimiter.c model/formats/csv/doubts.c \
	model/formats/csv/grid_evidence.c \
	model/formats/csv/grid_shape.c model/formats/csv/header.c \
	model/formats/csv/headings.c model/formats/csv/headings.h \
	model/formats/csv/list.c model/formats/csv/list_evidence.c \
	model/formats/csv/list_shape.c model/formats/csv/margins.c \
	model/formats/csv/numerals.c model/formats/csv/points.c \
	model/formats/csv/read.c model/formats/csv/sheet.h \
	model/formats/csv/sites.c model/formats/csv/table.c \
	model/formats/csv/triangle.c model/formats/csv/values.c \
	model/metric/binary64.c model/metric/binary64.h \
	model/metric/sphere.c model/metric/sphere.h \
	model/metric/distance_query.c model/metric/graph.c \
	model/metric/graph.h model/metric/metric.c model/metric/metric.h \
	model/metric/nearest_astar.c model/metric/nearest_astar.h \
	model/metric/nearest_sweep.c model/metric/points.c \
	model/metric/points.h model/metric/points_keys.c \
	model/metric/triangle.c model/metric/triangle.h
