/* locgap verify */
#include "base/table.h"
#include "cli/figure.h"
#include "cli/files.h"
#include "cli/hunt.h"
#include "cli/verdict.h"
#include "plots/report/instance_report.h"
#include "verify/certificate.h"
#include "verify/cost_changes.h"
#include "verify/real_norm.h"

typedef struct {
    cli_call *call;
    lg_verify_options options;
    size_t n_claims;
    lg_claim *claims;
    lg_verdict whole;
    lg_real_verdict real;
    lg_value gain;
    cli_verdict shown;
} job;

static const char *const file_options[] = { "certificate", "report",
                                            "changes" };

static lg_status
read_claims(job *j)
{
    cli_call *call = j->call;
    size_t count;
    const char **texts = cli_texts(&count, call, "claim");
    j->claims = LG_ARRAY(&call->pool, lg_claim, count);
    j->shown.claims = LG_ARRAY(&call->pool, cli_claim, count);
    if (call->pool.failed)
        return lg_fail_memory(call->err);
    for (size_t c = 0; c < count; c++) {
        lg_claim_init(&j->claims[j->n_claims++]);
        LG_TRY(lg_claim_parse(&j->claims[c], texts[c], call->err));
        j->shown.claims[c].text = lg_claim_text(&call->pool, &j->claims[c]);
    }
    j->shown.n_claims = count;
    return LG_OK;
}

static cli_range
exactly(const lg_value *value)
{
    return (cli_range){ value, value };
}

static cli_range
enclosed(const lg_enclosure *enclosure)
{
    return (cli_range){ &enclosure->low, &enclosure->high };
}

static lg_status
verify_whole(job *j)
{
    cli_call *call = j->call;
    const lg_verdict *v = &j->whole;
    cli_verdict *shown = &j->shown;
    LG_TRY(lg_model_new(&call->model, call->inst, &call->control, call->err));
    LG_TRY(lg_verify(&j->whole, call->model, call->inst->local.open,
                     &j->options, &call->control, call->err));
    lg_value_set(&j->gain, &v->scan_cost);
    if (!j->gain.infinite)
        mpq_sub(j->gain.q, j->gain.q, v->scan.cost.q);

    shown->cost = exactly(&v->cost);
    shown->scan_cost = exactly(&v->scan_cost);
    shown->witness_cost = exactly(&v->scan.cost);
    shown->gain = exactly(&j->gain);
    shown->scan = &v->scan;
    if (v->has_optimum) {
        shown->best = v->optimum.open;
        shown->solved = v->optimum.proved;
        shown->optimum =
            (cli_range){ &v->optimum.lower_bound, &v->optimum.cost };
        shown->ratio = (cli_range){ &v->ratio_low, &v->ratio_high };
    }
    shown->sized_optimum = v->sized_optimum;
    shown->metric = v->triangle.metric;
    shown->metric_text =
        lg_triangle_text(&call->pool, &v->triangle, call->model->metric);
    shown->n_checks = v->n_checks;
    shown->checks = v->checks;
    for (size_t c = 0; c < j->n_claims; c++)
        shown->claims[c].holds = lg_verdict_claim(v, &j->claims[c]);
    call->outcome = lg_verdict_outcome(v);
    return LG_OK;
}

static lg_status
verify_real(job *j)
{
    cli_call *call = j->call;
    const lg_real_verdict *v = &j->real;
    cli_verdict *shown = &j->shown;
    for (size_t o = 0; o < sizeof file_options / sizeof *file_options; o++)
        if (cli_flag(call, file_options[o]))
            return lg_fail(call->err, LG_EINPUT, "--%s needs a whole norm",
                           file_options[o]);
    LG_TRY(lg_real_verify(&j->real, call->inst, call->inst->local.open,
                          &j->options, &call->control, call->err));

    shown->real = true;
    shown->cost = shown->scan_cost = enclosed(&v->cost);
    shown->witness_cost = enclosed(&v->witness_cost);
    shown->gain = enclosed(&v->gain);
    shown->scan = &v->scan;
    if (v->has_optimum) {
        shown->best = v->best;
        shown->solved = v->solved;
        shown->optimum = enclosed(&v->optimum);
        shown->ratio = enclosed(&v->ratio);
        shown->ratio_of_norms = enclosed(&v->ratio_of_norms);
    }
    shown->metric = v->triangle.metric;
    shown->metric_text = v->triangle_text;
    shown->n_checks = v->n_checks;
    shown->checks = v->checks;
    for (size_t c = 0; c < j->n_claims; c++)
        shown->claims[c].holds = lg_real_verdict_claim(v, &j->claims[c]);
    call->outcome = lg_real_verdict_outcome(v);
    return LG_OK;
}

static lg_status
save_changes(cli_call *call, const char *path)
{
    lg_changes found = { 0 };
    lg_table table = { 0 };
    lg_status status = lg_changes_count(
        &found, call->model, call->inst->local.open, &call->control, call->err);
    lg_table_columns(&table, "change,count");
    for (size_t c = 0; status == LG_OK && c < found.count; c++) {
        if (found.changes[c].change)
            lg_table_number(&table, found.changes[c].change);
        else
            lg_table_numeral(&table, "inf");
        lg_table_count(&table, found.changes[c].count);
    }
    if (status == LG_OK)
        status = lg_table_save(
            path, &table, lg_table_style_of(path, LG_STYLE_CSV), call->err);
    lg_table_clear(&table);
    lg_changes_clear(&found);
    return status;
}

static lg_status
save_files(const job *j)
{
    cli_call *call = j->call;
    const bool *open = call->inst->local.open;
    if (cli_flag(call, "certificate"))
        LG_TRY(lg_certificate_save_verdict(cli_text(call, "certificate"),
                                           call->model, open, &j->whole,
                                           call->err));
    if (cli_flag(call, "changes"))
        LG_TRY(save_changes(call, cli_text(call, "changes")));
    if (cli_flag(call, "report")) {
        const lg_instance_report_subject subject = { call->model, open,
                                                     &j->whole, j->n_claims,
                                                     j->claims };
        lg_rendering rendering = { 0 };
        LG_TRY(lg_instance_report_write(&rendering, cli_text(call, "report"),
                                        &subject, &call->control, call->err));
        cli_note_rendering(&rendering);
    }
    return LG_OK;
}

static lg_status
verify(job *j)
{
    cli_call *call = j->call;
    j->options = (lg_verify_options){
        .plain = cli_flag(call, "plain"),
        .skip_optimum = cli_flag(call, "no-optimum"),
        .keep_proof = cli_flag(call, "certificate") || cli_flag(call, "report"),
    };
    bool piped;
    LG_TRY(cli_check_files(&piped, call));
    LG_TRY(cli_seed(&j->options.seed, call));
    LG_TRY(read_claims(j));
    LG_TRY(cli_read_instance(call));
    LG_TRY(lg_instance_need_local(call->inst, call->err));
    LG_TRY(cli_admit_nothing(
        call, lg_instance_power(call->inst) ? verify_whole(j) : verify_real(j),
        "cost locally_optimal neighbours witness optimum ratio metric "
        "theorems"));
    for (size_t c = 0; c < j->n_claims; c++)
        call->outcome = lg_answer_and(call->outcome, j->shown.claims[c].holds);

    if (piped)
        return save_files(j);
    if (cli_flag(call, "json"))
        LG_TRY(cli_print_json(call, cli_json_verdict(call, &j->shown)));
    else
        cli_print_verdict(call, &j->shown);
    fflush(stdout);
    return save_files(j);
}

static lg_status
run(cli_call *call)
{
    job j = { .call = call };
    lg_verdict_init(&j.whole);
    lg_real_verdict_init(&j.real);
    lg_value_init(&j.gain);
    const lg_status status = verify(&j);
    for (size_t c = 0; c < j.n_claims; c++)
        lg_claim_clear(&j.claims[c]);
    lg_value_clear(&j.gain);
    lg_real_verdict_clear(&j.real);
    lg_verdict_clear(&j.whole);
    return status;
}

static const cli_option options[] = {
    { "claim", "CLAIM",
      "also decide a claim such as 'ratio >= 11/2', on the ratio, the cost or "
      "the optimum; may be repeated",
      true },
    { "plain", NULL, "price every neighbour in GMP, with no short cut", false },
    { "no-optimum", NULL, "only test for a local optimum", false },
    { "seed", "N", "seed the heuristics that propose an optimum", false },
    { "certificate", "FILE", "write what was proved, for locgap-check", false },
    { "report", "DIR", "write a report with a drawing, in HTML and LaTeX",
      false },
    { "changes", "FILE",
      "write how many neighbours have each change in cost, for 'locgap plot'",
      false },
    { 0 },
};

const cli_command cli_command_verify = {
    .name = "verify",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary =
        "decide whether a solution is a local optimum, and find its ratio",
    .details =
        "Decides whether the instance's 'local' solution is a local optimum, "
        "proves the optimum, and sets the ratio against each theorem for the "
        "problem. Every answer is exact. The exit status is 0 if all is "
        "proved; "
        "1 for an improving move, a false claim or a violated theorem; and 3 "
        "if "
        "a limit or an interrupt came first.",
    .example = "locgap generate red-blue p=1 l=10 -o gadget.lg\n"
               "locgap verify gadget.lg --claim 'ratio > 6' --certificate "
               "gadget.cert",
    .options = { options, cli_setting_options, cli_reading_options,
                 cli_control_options, cli_json_options },
    .run = run,
};
