/* Writes a report twice at once: as index.html, which needs no other file, and
 * as report.tex.  All text is plain UTF-8, and stays text.  It may be NULL
 * after a failed allocation from `pool`; closing the document reports that. */
#pragma once

#include "base/output.h"
#include "base/table.h"
#include "plots/report/illustration.h"

typedef struct {
    lg_output html, latex;
    lg_status status; /* the first failure */
    lg_error *err;
    lg_pool pool;
} lg_document;

/* Only after LG_OK must the document be closed. */
LG_MUST_CHECK lg_status lg_document_open(lg_document *document,
                                         const char *folder, const char *title,
                                         lg_error *err);
/* Puts both files in place, or after a failure neither. */
LG_MUST_CHECK lg_status lg_document_close(lg_document *document);

/* `level` is 1 or 2.  A link to "#`anchor`" leads here; it may be NULL. */
void lg_document_heading(lg_document *document, int level, const char *anchor,
                         const char *text);

/* A paragraph that opens with `label` in bold, unless that is NULL. */
void lg_document_text(lg_document *document, const char *label,
                      const char *text);

/* The same for the project's own prose, in which $...$ holds a formula as in
 * base/simple_math.h. */
void lg_document_prose(lg_document *document, const char *label,
                       const char *prose);

void lg_document_verdict(lg_document *document, lg_answer answer,
                         const char *lines);

/* Command lines that remake what stands above them. */
void lg_document_commands(lg_document *document, const char *lines);

/* Clears the table. */
void lg_document_table(lg_document *document, lg_table *table);

/* The figure, or why there is none. */
void lg_document_figure(lg_document *document,
                        const lg_illustration *illustration,
                        const char *caption);
