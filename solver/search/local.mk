libcore_la_SOURCES += \
	solver/engine/single.c solver/engine/single.h \
	solver/engine/single_choose.c \
	solver/engine/single_layout.c solver/engine/single_layout.h \
	solver/engine/single_price.c solver/engine/single_screen.c \
	solver/engine/single_space.c \
	solver/engine/single_state.c solver/engine/single_state.h
