libcore_la_SOURCES += \
	solver/scan.c solver/scan.h solver/engine/engine.c \
	solver/engine/engine.h solver/engine/view.c solver/engine/view.h \
	solver/engine/structure.c solver/engine/structure.h \
	solver/engine/shape.c solver/engine/shape.h solver/engine/board.c \
	solver/engine/board.h solver/engine/position.c \
	solver/engine/position.h solver/engine/explore.c \
	solver/engine/explore.h solver/engine/pieces.c \
	solver/engine/pieces.h solver/engine/round.c solver/engine/round.h \
	solver/engine/stream.c solver/engine/stream.h
