libcore_la_SOURCES += \
	verify/certificate.c verify/certificate.h verify/claim_parse.c \
	verify/claim.c \
	verify/claim.h verify/cost_changes.c verify/cost_changes.h \
	verify/legible.c verify/legible.h \
	verify/plain_scan.c verify/plain_scan.h verify/radicals.c \
	verify/radicals.h verify/real_norm.c verify/real_norm.h \
	verify/rounded_powers.c verify/search_guarantee.c \
	verify/search_guarantee.h verify/theorem_check.c \
	verify/theorem_check.h verify/theorems.c verify/theorems.h \
	verify/verdict.c verify/verdict.h \
	verify/replay/fz.c verify/replay/fz_blocks.c verify/replay/gt_median.c \
	verify/replay/gt_opening.c verify/replay/lemmas.c \
	verify/replay/proof_language.h verify/replay/proofs.c \
	verify/replay/proofs.h verify/replay/replay.c verify/replay/replay.h \
	verify/replay/sets.c verify/replay/solution_pair.c verify/replay/ss.c \
	verify/replay/steps.c verify/replay/sums.c verify/replay/swaps.c \
	verify/replay/terms.c verify/replay/zy.c verify/replay/zy_swaps.c
