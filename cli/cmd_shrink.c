/* locgap shrink */
#include "cli/hunt.h"
#include "gaps/shrink/shrink.h"

static const cli_option options[] = {
    { "output", "FILE", "where to write the result (default: standard output)",
      false },
    { "claim", "CLAIM",
      "what must stay true, such as 'ratio > 3' (default: at least the present "
      "ratio)",
      false },
    { "keep-k", NULL,
      "drop no facility of `local`, so that k and the groups' counts stay",
      false },
    { 0 },
};

static lg_status
refute(cli_call *call, const lg_certified_instance *input)
{
    call->outcome = LG_NO;
    if (input)
        cli_note("%s: the claim '%s' is false to begin with: cost %s, optimum "
                 "%s, ratio %s",
                 call->inst->source, cli_text(call, "claim"),
                 cli_cost_text(call, &input->verdict.cost.low),
                 cli_cost_text(call, &input->verdict.optimum.low),
                 cli_cost_text(call, &input->verdict.ratio.low));
    else
        cli_note("%s: `local` is not a local optimum; `locgap verify` shows an "
                 "improving move",
                 call->inst->source);
    if (!cli_flag(call, "json"))
        return LG_OK;
    return cli_print_json(
        call,
        json_pack("{so sb sn}", "ratio",
                  cli_json_value(input ? &input->verdict.ratio.low : NULL),
                  "locally_optimal", input != NULL, "output"));
}

static lg_status
report(cli_call *call, const lg_shrink *shrink, const char *path)
{
    const bool finished = shrink->outcome == LG_SHRUNK;
    if (!finished && shrink->outcome != LG_SHRINK_STOPPED)
        return refute(call, shrink->result);
    if (!finished)
        call->outcome = LG_UNKNOWN;
    const lg_instance *from = call->inst, *to = shrink->result->inst;
    return cli_deliver_specimen(
        call, shrink->result, path,
        json_pack("{so sb}", "edits", cli_json_count(shrink->kept), "finished",
                  finished),
        "shrunk",
        lg_pool_printf(
            &call->pool,
            "facilities %zu to %zu, clients %zu to %zu, edges %zu to %zu%s",
            from->n_facilities, to->n_facilities, from->n_clients,
            to->n_clients, from->n_edges, to->n_edges,
            finished ? "" : "; stopped early, so it may shrink further"));
}

static lg_status
shrink_input(cli_call *call, lg_shrink *shrink, lg_claim *claim)
{
    const char *path = NULL, *text = cli_text(call, "claim");
    const lg_shrink_options wanted = { .claim = text ? claim : NULL,
                                       .keep_k = cli_flag(call, "keep-k") };
    LG_TRY(cli_specimen_path(&path, call));
    if (text)
        LG_TRY(lg_claim_parse(claim, text, call->err));
    LG_TRY(cli_read_instance(call));
    LG_TRY(
        lg_shrink_run(shrink, call->inst, &wanted, &call->control, call->err));
    return report(call, shrink, path);
}

static lg_status
run(cli_call *call)
{
    lg_shrink shrink = { 0 };
    lg_claim claim;
    lg_claim_init(&claim);
    const lg_status status = shrink_input(call, &shrink, &claim);
    lg_certified_free(shrink.result);
    lg_claim_clear(&claim);
    return cli_admit_nothing(call, status, "ratio");
}

const cli_command cli_command_shrink = {
    .name = "shrink",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "make a counterexample smaller",
    .details =
        "Drops and merges clients, facilities and edges, and simplifies "
        "numbers, while `local` stays a certified local optimum that meets the "
        "claim. Dropping a facility of `local` lowers k.\n\n"
        "A finite cost stays finite, a positive optimum positive, and a metric "
        "metric. If stopped, it writes the smallest instance so far.",
    .example = "locgap generate red-blue p=1 l=4 | locgap shrink - --claim "
               "'ratio > 3' -o small.lg",
    .options = { options, cli_setting_options, cli_reading_options,
                 cli_json_options, cli_control_options },
    .run = run,
};
