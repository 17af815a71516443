/* locgap draw: finds the optimum and the moves to highlight, and has the
 * instance drawn in three rows or as a map; or has a family drawn in general.
 */
#include "api/commands/commands.h"

#include <stdint.h>
#include <string.h>

#include "solver/neighbourhood/scan.h"

/* A picture is not worth a long wait, unless --time-limit says otherwise. */
#define OPTIMUM_SECONDS 10

/* The options of a drawing, and the results that they point into. */
typedef struct {
    lg_call *call;
    lg_draw_options options;
    lg_optimum *optimum;
    lg_scan *scan;
    lg_replay *replay;
    const char *undecided; /* why the outcome is, if it is */
} drawing;

static lg_status
find_optimum(drawing *d)
{
    lg_call *call = d->call;
    const lg_optimum_options options = { .hints = { d->options.best,
                                                    d->options.local } };
    lg_control control = call->control;
    if (control.deadline == 0) {
        control.deadline = lg_clock() + OPTIMUM_SECONDS;
        control.overdue = "a drawing waits only some seconds for it; see "
                          "--time-limit and --no-optimum";
    }
    LG_TRY(lg_optimum_solve(d->optimum, call->model, &options, &control,
                            call->err));
    d->options.best = d->optimum->open;
    d->options.proved = d->optimum->proved;
    if (!d->optimum->proved)
        lg_call_note(call,
                     "the best solution found is drawn, and the optimum is not "
                     "proved, because %s",
                     d->optimum->undecided);
    return LG_OK;
}

static lg_status
find_move(drawing *d)
{
    lg_call *call = d->call;
    LG_OWNED(lg_model) scaled = NULL;
    LG_TRY(lg_model_judged(&scaled, call->model, call->err));
    LG_TRY(lg_neighbourhood_scan(d->scan, scaled, d->options.local, NULL,
                                 &call->control, call->err));
    if (d->scan->optimal == LG_YES) {
        lg_call_note(
            call,
            "the solution is locally optimal, so there is no move to show");
    } else if (d->scan->optimal == LG_UNKNOWN) {
        lg_call_note(call,
                     "no improving move was found, and none is ruled out");
        d->undecided = d->scan->undecided;
        call->outcome = LG_UNKNOWN;
    } else {
        d->options.moves = &d->scan->move;
        d->options.n_moves = 1;
        d->options.moves_text = "improving move";
    }
    return LG_OK;
}

static lg_status
show_swaps(drawing *d, const lg_replay_proof *proof)
{
    lg_call *call = d->call;
    lg_move *moves = LG_ARRAY(&call->pool, lg_move, proof->n_swaps);
    size_t chosen = 0;
    LG_TRY_MEMORY(moves, call->err);
    LG_TRY(lg_call_count(&chosen, call, "swap", 1, proof->n_swaps));
    for (size_t i = 0; i < proof->n_swaps; i++) {
        const lg_test_swap *swap = &proof->swaps[i];
        const size_t count = swap->closed.count + swap->draws;
        size_t *closed = LG_ARRAY(&call->pool, size_t, count);
        LG_TRY_MEMORY(closed, call->err);
        /* Of a random swap, the first outcome. */
        for (size_t k = 0; k < count; k++)
            closed[k] = k < swap->closed.count
                            ? swap->closed.at[k]
                            : swap->urn.at[k - swap->closed.count];
        moves[i] =
            (lg_move){ count, swap->opened.count, closed, swap->opened.at };
    }
    d->options.best = proof->other;
    d->options.proved = proof->other_optimal == LG_YES && !proof->same_size;
    d->options.moves = chosen ? &moves[chosen - 1] : moves;
    d->options.n_moves = chosen ? 1 : proof->n_swaps;
    d->options.moves_text =
        chosen ? lg_pool_printf(&call->pool, "test swap %zu of %s", chosen,
                                proof->id)
               : lg_pool_printf(&call->pool, "test swaps of %s", proof->id);
    return LG_OK;
}

static lg_status
find_swaps(drawing *d)
{
    lg_call *call = d->call;
    const char *id = lg_call_value(call, "proof");
    const lg_replay_options options = { .ids = &id,
                                        .n_ids = id != NULL,
                                        .other = lg_call_has(call, "no-optimum")
                                                     ? d->options.best
                                                     : NULL,
                                        .skip_hypotheses = true };
    LG_TRY(lg_replay_run(d->replay, call->model, d->options.local, &options,
                         &call->control, call->err));
    for (size_t p = 0; p < d->replay->n_proofs; p++)
        if (d->replay->proofs[p].n_swaps && !d->replay->proofs[p].unfinished)
            return show_swaps(d, &d->replay->proofs[p]);
    LG_TRY(lg_control_check(&call->control, call->err));
    return lg_refuse(
        call, "no proof has test swaps to show here; `locgap replay` says why");
}

static lg_status
find_subject(drawing *d)
{
    static const char *const highlights[] = { "none", "move", "swaps", NULL };
    enum { NOTHING, MOVE, SWAPS };
    lg_call *call = d->call;
    size_t highlight =
        lg_call_value(call, "proof") || lg_call_value(call, "swap") ? SWAPS
                                                                    : NOTHING;
    LG_TRY(lg_call_choice(&highlight, call, "highlight", highlights));
    d->options.local = call->inst->local.open;
    d->options.best = call->inst->best.open;
    if (highlight != NOTHING)
        LG_TRY(lg_instance_need_local(call->inst, call->err));
    /* Any instance can be drawn, but an optimum needs k and a whole norm. */
    const bool solvable =
        lg_instance_power(call->inst) &&
        (call->inst->k || lg_size_is_free(call->inst->problem));
    if (highlight == NOTHING && (lg_call_has(call, "no-optimum") || !solvable))
        return LG_OK;

    LG_TRY(lg_model_new(&call->model, call->inst, &call->control, call->err));
    if (highlight == SWAPS)
        return find_swaps(d);
    if (highlight == MOVE)
        LG_TRY(find_move(d));
    return lg_call_has(call, "no-optimum") ? LG_OK : find_optimum(d);
}

static lg_status
read_options(lg_draw_options *options, lg_call *call)
{
    static const char *const views[] = { "auto", "rows", "map", NULL };
    static const char *const names[] = { "auto", "all", "none", NULL };
    size_t view = 0, named = 0;
    LG_TRY(lg_call_choice(&view, call, "view", views));
    LG_TRY(lg_call_choice(&named, call, "names", names));
    options->view = (lg_draw_view)view;
    options->names = (lg_naming)named;
    options->labels = lg_call_values(&options->n_labels, call, "label");
    return lg_call_count(&options->longest_run, call, "collapse", 1, INT32_MAX);
}

static lg_status
render(drawing *d, const char *path, const lg_style *style)
{
    lg_call *call = d->call;
    lg_metric *metric = NULL;
    if (!call->model)
        LG_TRY(lg_metric_new(&metric, call->inst, &call->control, call->err));
    /* What was found before the time limit is still worth drawing. */
    lg_control control = call->control;
    if (lg_control_stopped(&control)) {
        d->undecided = d->undecided ? d->undecided : lg_control_why(&control);
        control.deadline = 0;
        call->outcome = d->options.proved ? call->outcome : LG_UNKNOWN;
    }
    LG_SCOPED(lg_figure) figure = { 0 };
    const lg_status status =
        lg_draw(&figure, path, call->model ? call->model->metric : metric,
                &d->options, style, &control, call->err);
    lg_metric_free(metric);
    LG_TRY(status);
    if (figure.summarised)
        lg_call_note(call, "there was no room for every client, so they are "
                           "merged; a larger --width may show them");
    if (call->wants_text)
        lg_print_reading(call);
    LG_TRY(lg_figure_report(call, &figure));
    lg_call_explain(call, d->undecided, true);
    return LG_OK;
}

static lg_status
render_general(drawing *d, const lg_member *member, const char *path,
               const lg_style *style)
{
    static const char *const general[] = {
        "names", "label", "no-optimum", "threads", "time-limit", "json", NULL
    };
    lg_call *call = d->call;
    LG_SCOPED(lg_sketch) sketch = { 0 };
    LG_SCOPED(lg_figure) figure = { 0 };
    LG_TRY(lg_sketch_family(&sketch, member, &call->control, call->err));
    for (size_t c = 0; c < call->choices.count; c++) {
        const char *name = call->choices.at[c].option->name;
        bool applies = !strcmp(name, "view") && d->options.view != LG_VIEW_MAP;
        for (size_t i = 0; general[i]; i++)
            applies |= !strcmp(name, general[i]);
        for (size_t i = 0; lg_figure_options[i].name; i++)
            applies |= !strcmp(name, lg_figure_options[i].name);
        if (!applies)
            return lg_refuse(call,
                             "--%s needs one member of the family; give a "
                             "value to each parameter",
                             name);
    }
    LG_TRY(lg_draw_general(&figure, path, &sketch, &d->options, style,
                           &call->control, call->err));
    for (size_t i = 0; i < sketch.n_conditions; i++)
        lg_call_note(call, "the figure shows the members with %s",
                     sketch.conditions[i].plain);
    LG_TRY(lg_figure_report(call, &figure));
    lg_call_explain(call, NULL, true);
    return LG_OK;
}

/* Labels may use the names in the family file, so those are built as well. */
static lg_status
build_member(lg_instance **as_written, lg_call *call, const lg_member *member)
{
    lg_read_options options = { 0 };
    LG_TRY(lg_choices_for_reading(&options, &call->pool, &call->choices,
                                  call->err));
    LG_TRY(lg_member_build(&call->inst, member, &options, call->err));
    lg_call_note_warnings(call);
    if (call->inst->local_fault)
        lg_call_note(call, "the family's local solution is left out: %s",
                     call->inst->local_fault);
    if (!lg_call_has(call, "label") || !member->family->numbered[0])
        return LG_OK;
    return lg_member_build_as_written(as_written, member, NULL, call->err);
}

static lg_status
run(lg_call *call)
{
    LG_LOCAL(lg_optimum, optimum);
    LG_LOCAL(lg_scan, scan);
    LG_LOCAL(lg_replay, replay);
    drawing d = {
        .call = call, .optimum = &optimum, .scan = &scan, .replay = &replay
    };
    lg_style style;
    const char *path;
    LG_TRY(lg_call_figure_style(&style, &path, call));
    LG_TRY(read_options(&d.options, call));

    LG_OWNED(lg_family) family = NULL;
    LG_OWNED(lg_instance) as_written = NULL;
    LG_LOCAL(lg_member, member);
    const size_t n_inputs = !call->given;
    LG_TRY(lg_call_read_either(&family, call));
    if (!family && call->n_operands > n_inputs)
        return lg_refuse(
            call, "draw did not expect '%.80s'; see 'locgap draw --help'",
            call->operands[n_inputs]);
    if (family) {
        member.family = family;
        LG_TRY(lg_member_assign(&member, call->operands + 1,
                                call->n_operands - 1, call->err));
        for (size_t i = 0; i < family->n_parameters; i++)
            if (!member.given[i])
                return render_general(&d, &member, path, &style);
        LG_TRY(build_member(&as_written, call, &member));
        d.options.as_written = as_written;
    }
    LG_TRY(find_subject(&d));
    return render(&d, path, &style);
}

static const lg_option options[] = {
    { "view", "VIEW",
      .help = "rows, map, or auto: a map if there are coordinates" },
    { "names", "WHICH", .help = "all, none, or auto: in small instances" },
    { "label", "NAME=TEX",
      .help =
          "label a site or a group with mathematics, as in 'b[i][j]=b_{i,j}'",
      .repeatable = true },
    { "collapse", "N",
      .help = "collapse runs of more than N like things (default: as many as "
              "fit, up to 4)" },
    { "highlight", "WHAT",
      .help = "move: an improving move; swaps: a proof's test swaps" },
    { "proof", "ID",
      .help = "whose test swaps (default: the first that replay follows)" },
    { "swap", "N",
      .help = "only this test swap, with the assignment after it" },
    { "no-optimum",
      .help = "draw the file's `best` as it stands, if it has one" },
    { 0 },
};

const lg_command lg_command_draw = {
    .name = "draw",
    .operands = "FILE|FAMILY [NAME=VALUE...] -o FIGURE",
    .takes = LG_TAKES_INSTANCE_OR_FAMILY,
    .summary = "draw an instance or a family as the papers do, or a map",
    .details = "Optimal facilities are on top, clients between and local "
               "facilities below, with exact lengths and opening costs. Runs "
               "of like things collapse into an ellipsis with a count. Points "
               "with coordinates are drawn as a map.\n\n"
               "A family is a built-in name or a family file. If some of its "
               "parameters are given no value, it is drawn in general, with "
               "formulas for its counts and lengths.\n\n"
               "The optimum is sought for 10 seconds, or for --time-limit, and "
               "is called optimal only if it is proved. If gnuplot is missing "
               "or fails, the script and data are left beside the figure.",
    .example =
        "locgap generate red-blue p=2 l=10 | locgap draw - -o gadget.pdf\n"
        "locgap draw red-blue --label 'b[i][j]=b_{i,j}' -o family.tex",
    .options = { lg_figure_options, options, lg_setting_options,
                 lg_reading_options, lg_json_options, lg_control_options },
    .run = run,
};
