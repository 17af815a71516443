/* locgap optimum */

#include "base/path.h"
#include "cli/files.h"
#include "cli/hunt.h"
#include "solver/optimum/export.h"
#include "solver/optimum/relaxation.h"
#include "verify/certificate.h"

typedef struct {
    lg_optimum optimum;
    lg_value gap; /* (cost - lower bound) / cost */
    bool has_lp, lp_exact;
    lg_value lp_bound, integrality_gap;
} answer;

static lg_status
export_model(cli_call *call, const char *path)
{
    static const char *const endings[] = { ".lp", ".mps" };
    static const char *const clashes[] = { "certificate", "lp-bound", "json" };
    for (size_t t = 0; t < sizeof clashes / sizeof *clashes; t++)
        if (cli_flag(call, clashes[t]))
            return lg_fail(call->err, LG_EINPUT,
                           "--export does not solve the model, so it cannot "
                           "be combined with --%s",
                           clashes[t]);
    for (size_t t = 0; t < sizeof endings / sizeof *endings; t++)
        if (lg_path_has_extension(path, endings[t])) {
            LG_TRY(cli_read_model(call));
            return lg_export_save(path, call->model, (lg_export_format)t,
                                  &call->control, call->err);
        }
    return lg_fail(call->err, LG_EINPUT,
                   "--export: '%s' must end in .lp or .mps", path);
}

static lg_status
solve(answer *a, cli_call *call)
{
    const char *certificate = cli_text(call, "certificate");
    lg_optimum *optimum = &a->optimum;
    lg_optimum_options options = { .keep_proof = certificate };
    LG_TRY(cli_seed(&options.seed, call));
    LG_TRY(cli_read_model(call));
    a->has_lp = cli_flag(call, "lp-bound");
    if (a->has_lp && call->inst->problem->id == LG_K_CENTER)
        return lg_fail(call->err, LG_EINPUT,
                       "--lp-bound is for sums of costs, not for k-center");
    options.hints[0] = call->inst->best.open;
    options.hints[1] = call->inst->local.open;
    LG_TRY(lg_optimum_solve(optimum, call->model, &options, &call->control,
                            call->err));
    lg_optimum_gap(a->gap.q, optimum);
    call->outcome = optimum->proved ? LG_YES : LG_UNKNOWN;
    if (certificate)
        LG_TRY(lg_certificate_save(certificate, call->model, NULL, optimum,
                                   call->err));
    if (a->has_lp) {
        LG_TRY(lg_relaxation_solve(a->lp_bound.q, &a->lp_exact, call->model,
                                   optimum->open, &call->control, call->err));
        lg_value_ratio(&a->integrality_gap, &optimum->cost, &a->lp_bound);
        if (!a->lp_exact && lg_control_stopped(&call->control))
            call->outcome = LG_UNKNOWN;
    }
    return LG_OK;
}

static lg_status
print_json(cli_call *call, const answer *a)
{
    const lg_optimum *optimum = &a->optimum;
    json_t *lp =
        !a->has_lp
            ? json_null()
            : json_pack("{so sb so sb}", "bound", cli_json_value(&a->lp_bound),
                        "bound_exact", a->lp_exact, "integrality_gap",
                        cli_json_value(&a->integrality_gap),
                        "integrality_gap_exact",
                        a->lp_exact && optimum->proved);
    return cli_print_json(
        call, json_pack("{so so sb so so so so}", "cost",
                        cli_json_value(&optimum->cost), "lower_bound",
                        cli_json_value(&optimum->lower_bound), "proved",
                        optimum->proved, "open",
                        cli_json_solution(call->inst, optimum->open), "gap",
                        cli_json_value(&a->gap), "nodes",
                        cli_json_count(optimum->nodes), "lp", lp));
}

static lg_status
print_text(cli_call *call, const answer *a)
{
    const lg_optimum *optimum = &a->optimum;
    const char *cost = cli_cost_text(call, &optimum->cost);
    const char *bound = cli_cost_text(call, &optimum->lower_bound);
    const char *open = cli_solution_text(call, optimum->open);
    const char *lp = lg_value_pretty(&call->pool, &a->lp_bound);
    const char *ratio = lg_value_pretty(&call->pool, &a->integrality_gap);
    if (call->pool.failed)
        return lg_fail_memory(call->err);

    cli_print_instance(call);
    if (optimum->proved) {
        cli_print_field("optimum", "%s, proved", cost);
    } else {
        cli_print_field("best found", "%s, not proved optimal", cost);
        cli_print_field("lower bound", "%s, proved", bound);
        cli_print_field("gap", "%.4g%%", 100 * mpq_get_d(a->gap.q));
    }
    cli_print_field("open", "%s", open);
    cli_print_field("nodes", "%llu", (unsigned long long)optimum->nodes);
    if (a->has_lp) {
        cli_print_field("LP bound", a->lp_exact ? "%s, exact" : "at least %s",
                        lp);
        cli_print_field(
            "optimum / LP",
            a->lp_exact && optimum->proved ? "%s, exact" : "at most %s", ratio);
    }
    return LG_OK;
}

static lg_status
run(cli_call *call)
{
    bool piped;
    LG_TRY(cli_check_files(&piped, call));
    if (cli_text(call, "export"))
        return export_model(call, cli_text(call, "export"));
    answer a = { 0 };
    lg_optimum_init(&a.optimum);
    lg_value_init(&a.gap);
    lg_value_init(&a.lp_bound);
    lg_value_init(&a.integrality_gap);
    lg_status status = cli_admit_nothing(call, solve(&a, call),
                                         "cost lower_bound proved open");
    if (status == LG_OK && !piped)
        status = (cli_flag(call, "json") ? print_json : print_text)(call, &a);
    lg_value_clear(&a.integrality_gap);
    lg_value_clear(&a.lp_bound);
    lg_value_clear(&a.gap);
    lg_optimum_clear(&a.optimum);
    return status;
}

static const cli_option options[] = {
    { .name = "certificate",
      .value = "FILE",
      .help = "write the proof, for locgap-check" },
    { .name = "lp-bound",
      .help = "also give the LP relaxation's value and the integrality gap" },
    { .name = "export",
      .value = "FILE",
      .help = "instead of solving, write the textbook integer program to a "
              "FILE that ends in .lp or .mps" },
    { .name = "seed", .value = "N", .help = "seed for the heuristics" },
    { 0 }
};

const cli_command cli_command_optimum = {
    .name = "optimum",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "find and prove the optimum",
    .details = "Branch and bound in which floating point only proposes: every "
               "bound is recomputed in exact arithmetic.  The file's best and "
               "local lines serve as starting points and are never trusted.\n"
               "On a time limit or Ctrl-C, prints the best solution found, a "
               "proved lower bound and the gap, and exits with 3.",
    .example = "locgap generate red-blue p=1 l=10 > gadget.lg\n"
               "locgap optimum gadget.lg --lp-bound --certificate gadget.cert",
    .options = { options, cli_json_options, cli_control_options,
                 cli_setting_options, cli_reading_options },
    .run = run,
};
