libcore_la_SOURCES += \
	verify/replay/replay.c verify/replay/replay.h \
	verify/replay/proofs.c verify/replay/proofs.h \
	verify/replay/language.h verify/replay/pair.c verify/replay/sets.c \
	verify/replay/terms.c verify/replay/sums.c verify/replay/swaps.c \
	verify/replay/steps.c verify/replay/lemmas.c \
	verify/replay/gt_median.c verify/replay/gt_opening.c \
	verify/replay/ss.c verify/replay/zy_swaps.c verify/replay/zy.c \
	verify/replay/fz_blocks.c verify/replay/fz.c
locgap_SOURCES += cli/replay.h cli/replay_json.c cli/replay_text.c
