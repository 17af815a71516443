/* locgap prove: decides a family for all its sizes, and writes the proof. */
#include "api/commands/commands.h"

#include "base/words.h"
#include "gaps/prove/prove.h"
#include "plots/proof/proof_text.h"

static lg_printer
printer_for(lg_call *call, const lg_family_proof *proof, lg_notation notation)
{
    return (lg_printer){ &call->pool, notation, proof->names };
}

static json_t *
formula_json(const lg_printer *code, bool known, lg_fn f, bool mixed)
{
    return lg_json_text(known ? lg_formula_text(code, f, mixed) : NULL);
}

static json_t *
range_json(const lg_printer *code, const lg_family_proof *proof,
           const lg_formula_range *r)
{
    return json_pack(
        "{so so so so}", "range",
        lg_json_text(
            r->region ? lg_region_text(code, r->region, NULL, 0, proof->n_free)
                      : NULL),
        "cost", formula_json(code, r->known.cost, r->of.cost, false), "best",
        formula_json(code, r->known.best, r->of.best, false), "ratio",
        formula_json(code, r->known.ratio, r->of.ratio, false));
}

static json_t *
names_json(const char *const *names, size_t count)
{
    json_t *list = json_array();

    for (size_t i = 0; i < count; i++)
        list = lg_json_append(list, lg_json_text(names[i]));
    return list;
}

static json_t *
counterexample_json(const lg_family_proof *proof)
{
    const lg_counterexample *found = proof->counterexample;
    const lg_family *family = proof->member->family;

    if (!found)
        return json_null();
    json_t *parameters = json_object();
    for (size_t i = 0; i < family->n_parameters; i++)
        parameters = lg_json_set(parameters, family->parameters[i].name,
                                 lg_json_number(found->values + i));
    return json_pack(
        "{so so so sb}", "parameters", parameters, "fault",
        lg_json_text(found->fault ? found->fault : "a move improves 'local'"),
        "witness",
        found->fault
            ? json_null()
            : json_pack("{so so so}", "close",
                        names_json(found->closed, found->n_closed), "open",
                        names_json(found->opened, found->n_opened), "gain",
                        lg_json_text(found->gain)),
        "built", found->built);
}

static json_t *
proof_json(lg_call *call, const lg_family_proof *proof)
{
    const lg_printer code = printer_for(call, proof, LG_NOTATION_CODE);
    const lg_formula_range *all = &proof->all;
    json_t *ranges = json_array();

    for (size_t i = 0; i < proof->n_ranges; i++)
        ranges =
            lg_json_append(ranges, range_json(&code, proof, &proof->ranges[i]));
    json_t *keys = json_pack("{so so so}", "family",
                             lg_json_text(proof->member->family->name), "free",
                             names_json(proof->names, proof->n_free), "proved",
                             lg_json_answer(proof->proved));
    json_t *formulas = range_json(&code, proof, all);
    call->pool.failed |= json_object_update(keys, formulas) != 0;
    json_decref(formulas);
    keys =
        lg_json_set(keys, "limit",
                    formula_json(&code, all->known.limit, all->of.limit, true));
    keys = lg_json_set(keys, "conditions",
                       all->region ? json_boolean(proof->holes) : json_null());
    keys = lg_json_set(keys, "ranges", ranges);
    keys = lg_json_set(keys, "cases",
                       proof->proved == LG_YES ? lg_json_count(proof->n_cases)
                                               : json_null());
    return lg_json_set(keys, "counterexample", counterexample_json(proof));
}

static void
print_formulas(lg_call *call, const lg_printer *plain,
               const lg_formula_range *r, const lg_formula_range *said)
{
    if (r->known.cost && !(said && said->known.cost))
        lg_print_field(call, said ? "  cost" : "cost", "%s",
                       lg_formula_text(plain, r->of.cost, false));
    if (r->known.best && !(said && said->known.best))
        lg_print_field(call, said ? "  best" : "best", "%s",
                       lg_formula_text(plain, r->of.best, false));
    if (r->known.ratio && !(said && said->known.ratio))
        lg_print_field(call, said ? "  ratio" : "ratio", "%s",
                       lg_formula_text(plain, r->of.ratio, false));
}

static void
print_summary(lg_call *call, const lg_family_proof *proof)
{
    const lg_printer plain = printer_for(call, proof, LG_NOTATION_PLAIN);
    const lg_formula_range *all = &proof->all;

    lg_print_field(call, "family", "%s",
                   lg_or_empty(lg_member_text(&call->pool, proof->member)));
    if (all->region && proof->n_free)
        lg_print_field(
            call, "for all", "%s%s",
            lg_region_text(&plain, all->region, NULL, 0, proof->n_free),
            proof->holes ? " that meet the file's conditions" : "");
    if (proof->n_cases)
        lg_print_field(call, "problem", "%s",
                       lg_proof_setting_text(&call->pool, proof));
    print_formulas(call, &plain, all, NULL);
    for (size_t i = 0; i < proof->n_ranges; i++) {
        lg_print_field(call, "where", "%s",
                       lg_region_text(&plain, proof->ranges[i].region, NULL, 0,
                                      proof->n_free));
        print_formulas(call, &plain, &proof->ranges[i], all);
    }
    if (all->known.limit)
        lg_print_field(call, "limit", "%s, as %s grows",
                       lg_formula_text(&plain, all->of.limit, true),
                       proof->names[proof->n_free - 1]);
    if (proof->ratio_as_stated == LG_YES)
        lg_print_field(call, "stated", "%s, which is that ratio",
                       proof->member->family->formula);
}

static void
print_names(lg_call *call, const char *label, const char *const *names,
            size_t count)
{
    lg_print(call, "%-12s", label);
    for (size_t i = 0; i < count; i++)
        lg_print(call, " %s", names[i]);
    lg_print(call, count ? "\n" : " nothing\n");
}

static void
print_counterexample(lg_call *call, const lg_counterexample *found)
{
    lg_print_field(call, "fails at", "%s%s", found->member,
                   found->built ? "" : ", which is too large to build");
    if (found->fault) {
        lg_print_field(call, "fault", "%s", found->fault);
        return;
    }
    lg_print_field(call, "local",
                   "NOT a local optimum; this move improves it:");
    print_names(call, "  close", found->closed, found->n_closed);
    print_names(call, "  open", found->opened, found->n_opened);
    if (found->gain)
        lg_print_field(call, "  gain", "%s", found->gain);
}

static void
print_result(lg_call *call, const lg_family_proof *proof)
{
    size_t priced = 0;

    print_summary(call, proof);
    if (proof->counterexample)
        print_counterexample(call, proof->counterexample);
    if (proof->proved != LG_YES)
        return;
    for (size_t i = 0; i < proof->n_cases; i++)
        priced += proof->cases[i]->prices != NULL;
    lg_print_field(call, "local", "a local optimum, by %s in %zu case%s",
                   priced == proof->n_cases ? "prices"
                   : priced                 ? "prices and kinds of move"
                                            : "its kinds of move",
                   proof->n_cases, lg_plural(proof->n_cases));
}

static lg_status
save(lg_call *call, const lg_family_proof *proof, const char *option)
{
    const char *path = lg_call_value(call, option);
    lg_output output;

    if (!path)
        return LG_OK;
    if (proof->proved != LG_YES) {
        lg_call_note(call, "nothing is proved, so no %s is written", option);
        return LG_OK;
    }
    LG_TRY(lg_call_open(&output, call, path));
    return lg_output_close(
        &output,
        strcmp(option, "proof")
            ? lg_family_certificate_write(output.file, proof, call->err)
            : lg_proof_text_write(output.file, proof,
                                  lg_path_has_extension(path, ".tex"),
                                  call->err),
        call->err);
}

static lg_status
report(lg_call *call, const lg_family_proof *proof)
{
    const lg_family *family = proof->member->family;

    if (proof->ratio_as_stated == LG_NO)
        lg_call_note(call, "the ratio is not shown to be the file's %s",
                     family->formula);
    if (proof->limit_as_stated == LG_NO)
        lg_call_note(call, "the limit is not shown to be the file's %s",
                     family->limit);
    call->outcome = proof->proved;
    if (call->wants_keys)
        LG_TRY(lg_call_reply(call, proof_json(call, proof)));
    if (call->wants_text)
        print_result(call, proof);
    lg_call_explain(call, proof->undecided, true);
    if (call->wants_text)
        lg_print_field(call, "verdict", "%s", lg_outcome_name(call->outcome));
    fflush(call->out);
    LG_TRY(save(call, proof, "certificate"));
    return save(call, proof, "proof");
}

static lg_status
run(lg_call *call)
{
    LG_OWNED(lg_family) family = NULL;
    LG_LOCAL(lg_member, member);
    LG_SCOPED(lg_family_proof) proof = { 0 };

    LG_TRY(lg_call_open_family(&family, call));
    member.family = family;
    LG_TRY(lg_member_assign(&member, call->operands + 1, call->n_operands - 1,
                            call->err));
    LG_TRY(lg_family_prove(&proof, &member, &call->control, call->err));
    return report(call, &proof);
}

static const lg_option options[] = {
    { "proof", "FILE", .writes = true,
      .help = "write the theorem and its proof for a reader: as LaTeX if FILE "
              "ends in .tex, and otherwise as text" },
    { "certificate", "FILE", .writes = true,
      .help = "write a certificate for the whole family, for locgap-check" },
    { 0 },
};

const lg_command lg_command_prove = {
    .name = "prove",
    .operands = "FAMILY [NAME=VALUE...]",
    .takes = LG_TAKES_SOME,
    .summary = "prove a family's local optimum for all its sizes",
    .details =
        "FAMILY is a built-in family or a family file.  The parameters that "
        "are not given are free.  For all their values, decides whether "
        "'local' is a local optimum and 'best' is feasible, and gives the two "
        "costs, their ratio and its limit as formulas.  The exit status is 0 "
        "if that is proved; 1 if it fails, with the least values found; and 3 "
        "if it is undecided, with the case that is left.",
    .example =
        "locgap prove red-blue --proof -\n"
        "locgap prove tower c=4 --proof tower.tex --certificate tower.cert",
    .options = { options, lg_control_options, lg_json_options },
    .main_keys = { "proved", "ratio", "limit", "counterexample" },
    .run = run,
};
