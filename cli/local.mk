locgap_SOURCES += \
	cli/cli.h cli/frame.h cli/verdict.h cli/main.c cli/commands.c \
	cli/options.c cli/help.c cli/runtime.c cli/json.c cli/print.c \
	cli/verdict_text.c cli/verdict_json.c cli/cmd_convert.c \
	cli/cmd_draw.c cli/cmd_generate.c cli/cmd_hunt.c cli/cmd_merge.c \
	cli/cmd_optimum.c cli/cmd_plot.c cli/cmd_replay.c \
	cli/cmd_reproduce.c cli/cmd_search.c cli/cmd_shrink.c \
	cli/cmd_sweep.c cli/cmd_verify.c cli/cmd_worst.c
