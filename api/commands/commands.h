/* What the files of this folder share.  Each command is the file of its name,
 * with further files for its output where that is long. */
#pragma once

#include "api/call.h"
#include "gaps/bound/bound.h"
#include "gaps/sweep/sweep.h"
#include "plots/report/illustration.h"
#include "verify/replay/replay.h"
#include "verify/search_guarantee.h"

/* If the outcome is undecided, adds the reason to the keys given so far, and to
 * the text: as a line of its own if that is `in_fields`, and otherwise as a
 * note (undecided.c). */
void lg_call_explain(lg_call *call, const char *why, bool in_fields);

/* verify (verify_text.c and verify_json.c). */

void lg_verify_print(lg_call *call, const lg_verdict *verdict);
json_t *lg_verify_json(const lg_instance *inst, const lg_verdict *verdict);
/* Writes the file of --certificate, if given, as lg_certificate_write does. */
LG_MUST_CHECK lg_status lg_call_save_certificate(const lg_call *call,
                                                 const lg_model *model,
                                                 const lg_verdict *verdict,
                                                 const lg_optimum *optimum);

/* optimum. */

json_t *lg_json_optimum(const lg_instance *inst, const lg_optimum *optimum);

/* search (search_report.c and search_files.c). */

typedef struct {
    lg_search_options options;
    lg_search search;
    lg_triangle triangle;
    lg_search_guarantee guarantee;
    bool has_optimum;
    lg_optimum optimum;
    lg_value ratio; /* once the optimum is proved */
} lg_search_outcome;

/* The words of --start and --improve, in the order of their types. */
extern const char *const lg_search_starts[], *const lg_search_improves[];

json_t *lg_search_json(lg_call *call, const lg_search_outcome *found);
void lg_search_print(lg_call *call, const lg_search_outcome *found);
LG_MUST_CHECK lg_status lg_search_save_files(lg_call *call,
                                             const lg_search_outcome *found);

/* replay (replay_text.c and replay_json.c). */

void lg_replay_print(lg_call *call, const lg_replay *replay, bool every_step);
json_t *lg_replay_json(lg_call *call, const lg_replay *replay);

/* hunt, shrink and merge end with a certified instance (certified_report.c). */

/* Refuses --json with -o -. */
LG_MUST_CHECK lg_status lg_certified_check_output(const lg_call *call);

/* Puts a new record in the file of -o at once, if it can replace the last. */
LG_MUST_CHECK lg_status lg_certified_save(void *call,
                                          const lg_certified_instance *record,
                                          lg_error *err);

/* Saves `call->certified` to -o, and prints its numbers and then `remark`.
 * Without -o, the instance itself is the text and one of the keys.  The keys
 * take in those of `more`, which is released.  `undecided` is as for
 * lg_call_explain. */
LG_MUST_CHECK lg_status lg_certified_report(lg_call *call, json_t *more,
                                            const char *label,
                                            const char *remark,
                                            const char *undecided);

/* bound and merge end with an interval (bound_report.c). */

extern const lg_option lg_goal_options[]; /* --problem, --k ..., as for hunt */
extern const lg_option lg_bound_file_options[]; /* --certificate, --proof */

/* One of the lines that show the interval closing.  `user` is the call. */
void lg_bound_print_step(void *user, const lg_gap_bound *bound);
/* Writes the proofs for a reader; `upper` is as for lg_shape_text_write. */
LG_MUST_CHECK lg_status lg_bound_save_proof(lg_call *call, const char *path,
                                            const lg_cell_tree *tree,
                                            const lg_value *upper);
/* Prints the result, and saves the files.  The worst instance goes to `output`
 * unless that is NULL. */
LG_MUST_CHECK lg_status lg_bound_report(lg_call *call,
                                        const lg_gap_bound *bound,
                                        const char *output);

/* sweep, merge and reproduce end with a table (sweep_report.c). */

extern const lg_option lg_table_options[]; /* --table */
extern const lg_option lg_sweep_options[]; /* --output, --fit */

/* Leaves `style` alone if --table was not given. */
LG_MUST_CHECK lg_status lg_call_table_style(lg_table_style *style,
                                            const lg_call *call);
/* Refuses, before the work is done, options that would waste it. */
LG_MUST_CHECK lg_status lg_sweep_check_report(lg_call *call, lg_sweep *sweep);
/* Fits the sweep, prints it, and saves it to --output if it is finished. */
LG_MUST_CHECK lg_status lg_sweep_report(lg_call *call, lg_sweep *sweep);

/* draw and plot end with a figure (figure_options.c). */

extern const lg_option lg_figure_options[];

/* Reads those options, and checks the figure's name before any work is done. */
LG_MUST_CHECK lg_status lg_call_figure_style(lg_style *style, const char **path,
                                             lg_call *call);
/* Says what was written. */
LG_MUST_CHECK lg_status lg_figure_report(lg_call *call,
                                         const lg_figure *figure);
/* Says so if a report lacks its figures for want of gnuplot. */
void lg_call_note_rendering(lg_call *call, const lg_rendering *rendering);
