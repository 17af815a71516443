libcore_la_SOURCES += \
	model/points_inner.h model/points_keys.c \
	solver/engine/single.c solver/engine/single.h \
	solver/engine/single_boxes.c \
	solver/engine/single_choose.c solver/engine/single_hint.c \
	solver/engine/single_layout.c solver/engine/single_layout.h \
	solver/engine/single_keys.c \
	solver/engine/single_price.c solver/engine/single_screen.c \
	solver/engine/single_space.c \
	solver/engine/single_state.c solver/engine/single_state.h \
	solver/engine/single_update.c \
	solver/search/descent.c solver/search/descent.h \
	solver/search/search.c solver/search/search.h \
	solver/search/kick.c solver/search/steps.c \
	solver/search/start.c solver/search/tuning.c \
	verify/promise.c verify/promise.h

locgap_SOURCES += cli/files.h cli/files.c
locgap_SOURCES += cli/search.h cli/search_files.c \
	cli/search_heap.c cli/search_report.c
