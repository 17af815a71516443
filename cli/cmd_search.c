/* locgap search: runs local search, and says what is guaranteed of the result.
 */
#include <stdlib.h>

#include "cli/files.h"
#include "cli/hunt.h"
#include "cli/search.h"

enum { MAX_RESTARTS = 1000000, MAX_KICKS = 1000000000, MANY_POINTS = 1000 };

const char *const cli_search_starts[] = { "random", "greedy", "given", NULL };
const char *const cli_search_improves[] = { "panel", "first", "best", NULL };

static const cli_option own_options[] = {
    { "start", "KIND",
      "random, greedy or given (the instance's local); the default is given "
      "with --local, or if the file has a local and there is no --seed or "
      "--restarts, and otherwise random",
      false },
    { "seed", "N", "seed for the start and the order of moves", false },
    { "restarts", "N",
      "make N runs and keep the best; all but the first start at random",
      false },
    { "improve", "RULE",
      "which improving move to take: first, best, or panel (the best among "
      "the next 16 candidates; the default)",
      false },
    { "sizes", "WHICH",
      "all (search at every size from 1 to k and keep the best) or start; the "
      "default is all for k-facility with swaps alone, unless the start is "
      "given",
      false },
    { "scale", NULL,
      "multiply opening costs, for the search only, by a rational beta near "
      "the best one for k-facility; --beta sets another",
      false },
    { "epsilon", "E",
      "stop once no move gains more than the share E / (test swaps) of the "
      "cost, for E below 1",
      false },
    { "kicks", "N",
      "N times, force a swap, descend again and keep the result if it is "
      "cheaper; the default is 6 + k/4 on 1000 points or more, if no option "
      "above but --seed is given and the start is random, and otherwise 0",
      false },
    { "optimum", NULL, "also prove the optimum, so that ratios are known",
      false },
    { "output", "FILE", "write the instance with the result as its local",
      false },
    { "assignment", "FILE", "write each client's facility as CSV", false },
    { "trace", "FILE", "write the moves of the best run as CSV", false },
    { "runs", "FILE", "write the outcome of every run as CSV", false },
    { 0 },
};

static lg_status
read_options(lg_search_options *options, cli_call *call)
{
    size_t improve = LG_IMPROVE_PANEL;
    options->restarts = 1;
    options->keep_trace = cli_text(call, "trace") != NULL;
    LG_TRY(cli_seed(&options->seed, call));
    LG_TRY(cli_count(&options->restarts, call, "restarts", 1, MAX_RESTARTS));
    LG_TRY(cli_choice(&improve, call, "improve", cli_search_improves));
    options->improve = (lg_improve)improve;

    mpq_ptr epsilon = lg_pool_mpq(&call->pool, 1);
    if (!epsilon)
        return lg_fail_memory(call->err);
    LG_TRY(cli_amount(epsilon, call, "epsilon"));
    if (mpq_cmp_ui(epsilon, 1, 1) >= 0)
        return lg_fail(call->err, LG_EINPUT,
                       "--epsilon must be less than 1, not %s",
                       cli_text(call, "epsilon"));
    options->epsilon = mpq_sgn(epsilon) ? epsilon : NULL;
    return LG_OK;
}

/* These options have defaults that depend on the instance. */
static lg_status
choose_start(lg_search_options *options, const cli_call *call)
{
    static const char *const sizes[] = { "start", "all", NULL };
    const lg_instance *inst = call->inst;
    const bool seeded = cli_text(call, "seed") || cli_text(call, "restarts");
    size_t start = cli_text(call, "local") || (inst->local.open && !seeded)
                       ? LG_START_GIVEN
                       : LG_START_RANDOM;
    LG_TRY(cli_choice(&start, call, "start", cli_search_starts));
    if (start == LG_START_GIVEN)
        LG_TRY(lg_instance_need_local(inst, call->err));
    options->start = (lg_start)start;
    options->given = inst->local.open;

    size_t all = inst->problem->id == LG_K_FACILITY &&
                 inst->moves == LG_MOVE_SWAP && start != LG_START_GIVEN;
    LG_TRY(cli_choice(&all, call, "sizes", sizes));
    if (all && inst->problem->size == LG_SIZE_EXACTLY_K)
        return lg_fail(call->err, LG_EINPUT,
                       "--sizes all needs k-facility or ufl; every solution "
                       "of %s has the same size",
                       inst->problem->name);
    options->every_size = all;
    return LG_OK;
}

/* Whoever names a variant of the search gets exactly that. */
static lg_status
choose_kicks(lg_search_options *options, const cli_call *call)
{
    static const char *const variants[] = { "start", "restarts", "improve",
                                            "sizes", "epsilon" };
    const lg_instance *inst = call->inst;
    bool kicks = inst->geometry == LG_COORDINATES &&
                 inst->n_facilities >= MANY_POINTS && !options->every_size &&
                 options->start == LG_START_RANDOM && !cli_flag(call, "scale");
    for (size_t i = 0; i < sizeof variants / sizeof *variants; i++)
        kicks = kicks && !cli_text(call, variants[i]);
    options->kicks = kicks ? 6 + inst->k / 4 : 0;
    return cli_count(&options->kicks, call, "kicks", 0, MAX_KICKS);
}

static lg_status
choose_beta(cli_call *call)
{
    lg_instance *inst = call->inst;
    if (!cli_flag(call, "scale") || cli_text(call, "beta"))
        return LG_OK;
    if (inst->problem->id != LG_K_FACILITY)
        return lg_fail(call->err, LG_EINPUT,
                       "--scale picks beta for k-facility, but the problem is "
                       "%s; give --problem k-facility, or a value with --beta",
                       inst->problem->name);
    mpq_ptr beta = lg_pool_mpq(&call->pool, 1);
    if (beta)
        lg_search_best_beta(beta, inst->swaps);
    const char *text = beta ? lg_pool_printf(&call->pool, "%Qd", beta) : NULL;
    if (!text)
        return lg_fail_memory(call->err);
    return lg_instance_set(inst, LG_SET_BETA, text, LG_OVERRIDE, call->err);
}

static lg_status
prove_optimum(cli_search *found, cli_call *call)
{
    const lg_optimum_options options = {
        .hints = { found->search.open, call->inst->best.open },
        .seed = found->options.seed,
    };
    LG_TRY(lg_optimum_solve(&found->optimum, call->model, &options,
                            &call->control, call->err));
    found->has_optimum = true;
    if (found->optimum.proved)
        lg_value_ratio(&found->ratio, &found->search.cost,
                       &found->optimum.cost);
    else
        call->outcome = LG_UNKNOWN;
    return LG_OK;
}

static lg_status
find(cli_search *found, cli_call *call)
{
    const lg_search *search = &found->search;
    LG_TRY(read_options(&found->options, call));
    LG_TRY(cli_read_instance(call));
    LG_TRY(choose_start(&found->options, call));
    LG_TRY(choose_kicks(&found->options, call));
    LG_TRY(choose_beta(call));
    LG_TRY(lg_model_new(&call->model, call->inst, &call->control, call->err));
    LG_TRY(lg_search_solve(&found->search, call->model, &found->options,
                           &call->control, call->err));
    for (size_t i = 0; i < search->n_runs; i++)
        if (!search->runs[i].settled || search->locally_optimal == LG_UNKNOWN)
            call->outcome = LG_UNKNOWN;

    LG_TRY(lg_search_guarantee_triangle(&found->triangle, call->model->metric,
                                        &call->control, call->err));
    LG_TRY(lg_search_guarantee_make(&found->guarantee, &call->pool, call->model,
                                    &found->triangle, &found->options, search,
                                    search->restart, call->err));
    return cli_flag(call, "optimum") ? prove_optimum(found, call) : LG_OK;
}

/* The report comes first, so that a file that cannot be written does not take
 * the result with it. */
static lg_status
run(cli_call *call)
{
    bool piped = false;
    LG_TRY(cli_check_files(&piped, call));
    void *padding = cli_search_warm_heap(call->operands[0]);
    cli_search found = { 0 };
    lg_search_init(&found.search);
    lg_optimum_init(&found.optimum);
    lg_value_init(&found.ratio);

    lg_status status = cli_admit_nothing(call, find(&found, call),
                                         "cost open steps locally_optimal");
    if (status == LG_OK && !piped)
        status = cli_search_report(call, &found);
    if (status == LG_OK && piped && call->outcome == LG_UNKNOWN)
        cli_note("stopped early; this is the best solution so far");
    if (status == LG_OK)
        status = cli_search_save_files(call, &found);

    lg_value_clear(&found.ratio);
    lg_optimum_clear(&found.optimum);
    lg_search_clear(&found.search);
    free(padding);
    return status;
}

const cli_command cli_command_search = {
    .name = "search",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "run local search",
    .details =
        "Takes improving moves until the solution is proved locally optimal, "
        "and states the guarantee that applies to it. One seed gives one "
        "result, whatever the number of threads.\n\n"
        "With - as the name of a file to write, that file replaces the report "
        "on standard output.",
    .example = "locgap generate k-median p=1 u=3 -o gadget.lg\n"
               "locgap search gadget.lg --restarts 20 --optimum\n"
               "locgap search gadget.lg --seed 7 -o - | locgap verify -",
    .options = { own_options, cli_setting_options, cli_reading_options,
                 cli_control_options, cli_json_options },
    .run = run,
};
