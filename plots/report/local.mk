libcore_la_SOURCES += \
	plots/escape.c plots/escape.h plots/table.c plots/table.h \
	plots/report/document.c plots/report/document.h \
	plots/report/dossier.c plots/report/dossier.h \
	plots/report/illustration.c plots/report/illustration.h \
	plots/report/papers.c plots/report/papers.h \
	plots/report/reproduce.c plots/report/reproduce.h \
	plots/report/rows.c plots/report/rows.h \
	plots/report/summaries.c plots/report/summaries.h \
	plots/report/trials.c plots/report/trials.h

locgap_SOURCES += cli/results.c cli/results.h
