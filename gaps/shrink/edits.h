/* The kinds of edit that shrinking tries. */
#pragma once

#include "gaps/draft.h"

/* A draft of the present instance, and what edits need to know of that. */
typedef struct {
    lg_draft draft;
    const lg_instance *inst;
    bool keep_k;
    /* By client: its facility in `local` and in `best`, or LG_NONE. */
    size_t *local_server, *best_server;
    /* Where the draft holds lengths or coordinates, costs and weights, in this
     * order.  The costs are the facilities', and then the clients' own
     * penalties. */
    mpq_srcptr **numbers;
    size_t n_lengths, n_costs, n_numbers;
} lg_editor;

/* Edits of one kind are numbered, and tried from the last to the first, so
 * that one that is kept does not renumber those still to come. */
typedef struct {
    size_t (*count)(const lg_editor *editor);
    /* False, with the draft's contents as they were, if it does not apply. */
    bool (*apply)(lg_editor *editor, size_t number);
    bool in_bulk; /* try long runs of them at once first */
} lg_edit;

/* Each list ends with { 0 }.  Every edit of the first three lowers the number
 * of sites, roles or edges; every edit of the last, the numbers' height. */
extern const lg_edit lg_quick_edits[], lg_merging_edits[], lg_cluster_edits[];
extern const lg_edit lg_number_edits[];

/* Sets `numbers` and its counts; the draft's pool tells of failure. */
void lg_editor_list_numbers(lg_editor *editor);
