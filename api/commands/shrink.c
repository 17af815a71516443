/* locgap shrink: makes a counterexample smaller. */
#include "api/commands/commands.h"

#include "gaps/shrink/shrink.h"

static const lg_option options[] = {
    { "output", "FILE",
      .help = "where to write the result (default: standard output)" },
    { "claim", "CLAIM",
      .help = "what must stay true, such as 'ratio > 3' (default: at least the "
              "present ratio)" },
    { "keep-k", .help = "drop no facility of `local`, so that k and the "
                        "groups' counts stay" },
    { 0 },
};

static lg_status
refute(lg_call *call, const lg_certified_instance *input)
{
    call->outcome = LG_NO;
    if (input)
        lg_call_note(call,
                     "%s: the claim '%s' is false to begin with: cost %s, "
                     "optimum %s, ratio %s",
                     call->inst->source, lg_call_value(call, "claim"),
                     lg_cost_text(call, &input->verdict.cost.low),
                     lg_cost_text(call, &input->verdict.optimum.low),
                     lg_cost_text(call, &input->verdict.ratio.low));
    else
        lg_call_note(call,
                     "%s: `local` is not a local optimum; `locgap verify` "
                     "shows an improving move",
                     call->inst->source);
    return lg_call_reply(
        call, json_pack("{so sb sn}", "ratio",
                        lg_json_value(input ? &input->verdict.ratio.low : NULL),
                        "locally_optimal", input != NULL, "output"));
}

static lg_status
report(lg_call *call, const lg_shrink *shrink)
{
    const bool finished = shrink->outcome == LG_SHRUNK;
    if (!finished && shrink->outcome != LG_SHRINK_STOPPED)
        return refute(call, shrink->result);
    if (!finished)
        call->outcome = LG_UNKNOWN;
    const lg_instance *from = call->inst, *to = shrink->result->inst;
    return lg_certified_report(
        call,
        json_pack("{so sb}", "edits", lg_json_count(shrink->kept), "finished",
                  finished),
        "shrunk",
        lg_pool_printf(
            &call->pool,
            "facilities %zu to %zu, clients %zu to %zu, edges %zu to %zu%s",
            from->n_facilities, to->n_facilities, from->n_clients,
            to->n_clients, from->n_edges, to->n_edges,
            finished ? "" : "; stopped early, so it may shrink further"),
        shrink->undecided);
}

static lg_status
run(lg_call *call)
{
    lg_shrink shrink = { 0 };
    LG_SCOPED(lg_claim) claim = { 0 };
    const char *text = lg_call_value(call, "claim");
    const lg_shrink_options wanted = { .claim = text ? &claim : NULL,
                                       .keep_k = lg_call_has(call, "keep-k") };
    LG_TRY(lg_certified_check_output(call));
    if (text)
        LG_TRY(lg_claim_parse(&claim, text, call->err));
    LG_TRY(lg_call_read(call));
    const lg_status status =
        lg_shrink_run(&shrink, call->inst, &wanted, &call->control, call->err);
    call->certified = shrink.result;
    return status == LG_OK ? report(call, &shrink) : status;
}

const lg_command lg_command_shrink = {
    .name = "shrink",
    .operands = "FILE",
    .takes = LG_TAKES_INSTANCE,
    .summary = "make a counterexample smaller",
    .details =
        "Drops and merges clients, facilities and edges, and simplifies "
        "numbers, while `local` stays a certified local optimum that meets the "
        "claim. Dropping a facility of `local` lowers k.\n\n"
        "A finite cost stays finite, a positive optimum positive, and a metric "
        "metric. If stopped, it writes the smallest instance so far.",
    .example = "locgap generate red-blue p=1 l=4 | locgap shrink - --claim "
               "'ratio > 3' -o small.lg",
    .options = { options, lg_setting_options, lg_reading_options,
                 lg_json_options, lg_control_options },
    .main_keys = { "ratio" },
    .run = run,
};
