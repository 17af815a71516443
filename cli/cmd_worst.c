/* locgap worst */

#include "base/path.h"
#include "cli/hunt.h"
#include "gaps/worst/worst.h"
#include "model/formats/formats.h"

enum { DEFAULT_LISTED = 10, MOST_RESTARTS = 100000000 };

static const cli_option options[] = {
    { "list", "N", "show the N costliest local optima (default 10)", false },
    { "all", NULL, "show every local optimum found", false },
    { "finite", NULL, "pass over solutions that leave a client unreachable",
      false },
    { "exhaustive", NULL, "test every solution, however many there are",
      false },
    { "restarts", "N", "run local search N times instead (default 200)",
      false },
    { "seed", "N", "the seed of the restarts", false },
    { "output", "FILE", "write the instance with the worst as its `local`",
      false },
    { 0 },
};

static lg_status
read_options(lg_worst_options *wanted, const cli_call *call)
{
    const bool exhaustive = cli_flag(call, "exhaustive");
    wanted->finite = cli_flag(call, "finite");
    wanted->listed = cli_flag(call, "all") ? SIZE_MAX : DEFAULT_LISTED;
    LG_TRY(cli_count(&wanted->listed, call, "list", 1, SIZE_MAX / 2));
    LG_TRY(cli_count(&wanted->restarts, call, "restarts", 1, MOST_RESTARTS));
    if (exhaustive && wanted->restarts)
        return lg_fail(call->err, LG_EINPUT,
                       "choose one of --exhaustive and --restarts");
    if (cli_flag(call, "all") && cli_text(call, "list"))
        return lg_fail(call->err, LG_EINPUT, "choose one of --all and --list");
    wanted->method = exhaustive         ? LG_WORST_EXHAUSTIVE
                     : wanted->restarts ? LG_WORST_RESTARTS
                                        : LG_WORST_AUTOMATIC;
    return cli_seed(&wanted->seed, call);
}

static json_t *
optima_json(const cli_call *call, const lg_worst *worst)
{
    json_t *list = json_array();
    for (size_t t = 0; t < worst->n_optima; t++) {
        const lg_local_optimum *optimum = &worst->optima[t];
        if (json_array_append_new(
                list,
                json_pack("{so so}", "cost", cli_json_value(&optimum->cost),
                          "open",
                          cli_json_solution(call->inst, optimum->open)))) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

static lg_status
print_json(cli_call *call, const lg_worst *worst)
{
    const lg_verdict *verdict = &worst->verdict;
    const bool census = worst->method == LG_WORST_EXHAUSTIVE;
    return cli_print_json(
        call,
        json_pack(
            "{so so so so so sb so so so so}", "cost",
            cli_json_value(&worst->optima[0].cost), "open",
            cli_json_solution(call->inst, worst->optima[0].open), "ratio",
            cli_json_value(lg_enclosure_exact(&verdict->ratio)), "local_optima",
            worst->complete ? cli_json_count(worst->count) : json_null(),
            "found", cli_json_count(worst->count), "exhaustive",
            worst->complete, "ratio_at_least",
            cli_json_value(&verdict->ratio.low), "optimum",
            cli_json_value(verdict->best.proved ? &verdict->best.cost : NULL),
            "restarts", census ? json_null() : cli_json_count(worst->restarts),
            "optima", optima_json(call, worst)));
}

static void
print_text(cli_call *call, const lg_worst *worst)
{
    const lg_verdict *verdict = &worst->verdict;
    const unsigned long long count = worst->count;
    const char *bound = worst->complete ? "" : "at least ";
    cli_print_instance(call);
    if (worst->complete)
        cli_print_field("local optima", "%llu (every solution was tested)",
                        count);
    else if (worst->method == LG_WORST_EXHAUSTIVE)
        cli_print_field("local optima",
                        "at least %llu (stopped early: a lower bound)", count);
    else
        cli_print_field("local optima",
                        "at least %llu (from %zu restarts: a lower bound)",
                        count, worst->restarts);
    cli_print_field("worst cost", "%s%s", bound,
                    cli_cost_text(call, &worst->optima[0].cost));
    cli_print_field("open", "%s",
                    cli_solution_text(call, worst->optima[0].open));
    if (worst->optima[0].cost.infinite && verdict->ratio.low.infinite)
        cli_print_field(
            "", "this strands a client; --finite passes over such solutions");
    if (verdict->has_optimum)
        cli_print_field("optimum", "%s%s",
                        verdict->best.proved ? "" : "not proved; at most ",
                        cli_cost_text(call, &verdict->best.cost));
    cli_print_field("worst ratio", "%s%s",
                    lg_enclosure_exact(&verdict->ratio) ? bound : "at least ",
                    cli_cost_text(call, &verdict->ratio.low));
    for (size_t t = 0; worst->n_optima > 1 && t < worst->n_optima; t++)
        cli_print_field(t ? "" : "costliest", "%s: %s",
                        lg_value_text(&call->pool, &worst->optima[t].cost),
                        cli_solution_text(call, worst->optima[t].open));
    if (worst->n_optima > 1 && worst->n_optima < count)
        cli_print_field("", "and %llu more; --all shows them",
                        count - worst->n_optima);
}

static lg_status
report(cli_call *call, const lg_worst *worst, const char *path)
{
    if (worst->stopped || !lg_enclosure_exact(&worst->verdict.ratio))
        call->outcome = LG_UNKNOWN;
    if (path)
        LG_TRY(lg_instance_save(path, call->inst, worst->optima[0].open,
                                worst->verdict.best.open, call->err));
    if (cli_flag(call, "json"))
        return print_json(call, worst);
    if (!lg_path_is_standard(path))
        print_text(call, worst);
    return LG_OK;
}

static lg_status
run(cli_call *call)
{
    const char *path = NULL;
    lg_worst_options wanted = { 0 };
    if (cli_text(call, "output"))
        LG_TRY(cli_specimen_path(&path, call));
    LG_TRY(read_options(&wanted, call));
    lg_worst worst;
    lg_worst_init(&worst);
    lg_status status = cli_read_model(call);
    if (status == LG_OK)
        status = lg_worst_find(&worst, call->model, &wanted, &call->control,
                               call->err);
    if (status == LG_OK)
        status = report(call, &worst, path);
    lg_worst_clear(&worst);
    return cli_admit_nothing(call, status, "cost open ratio local_optima");
}

const cli_command cli_command_worst = {
    .name = "worst",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "find this instance's costliest local optimum",
    .details =
        "Tests every feasible solution, counts the local optima and lists the "
        "costliest. Where that would take more than some seconds, it runs "
        "local search from random starts instead, and marks the result as a "
        "lower bound.",
    .example = "locgap generate red-blue p=1 l=2 | locgap worst -",
    .options = { options, cli_setting_options, cli_reading_options,
                 cli_json_options, cli_control_options },
    .run = run,
};
