/* A verdict as the text that `verify` prints. */
#include "api/commands/commands.h"

#include <math.h>
#include <string.h>

#include "base/words.h"

static const char *
number_text(lg_call *call, mpq_srcptr number)
{
    LG_LOCAL(lg_value, value);
    lg_value_set_q(&value, number);
    return lg_or_empty(lg_value_pretty(&call->pool, &value));
}

/* The ends of an enclosure are decimals, and are shown in full. */
static const char *
decimal_text(lg_call *call, const lg_value *value)
{
    mpz_ptr rest = lg_pool_mpz(&call->pool, 2);
    if (!rest || value->infinite)
        return "inf";
    mpz_set_ui(rest + 1, 5);
    const mp_bitcnt_t twos = mpz_scan1(mpq_denref(value->q), 0);
    const mp_bitcnt_t fives = mpz_remove(rest, mpq_denref(value->q), rest + 1);
    return lg_or_empty(lg_number_decimal(
        &call->pool, value->q, (unsigned)(twos > fives ? twos : fives)));
}

typedef const char *value_writer(lg_call *call, const lg_value *value);

static const char *
plain_text(lg_call *call, const lg_value *value)
{
    return lg_or_empty(lg_value_pretty(&call->pool, value));
}

static const char *
range_text(lg_call *call, const lg_verdict *v, const lg_enclosure *range,
           value_writer *write)
{
    if (!lg_value_cmp(&range->low, &range->high))
        return write(call, &range->low);
    if (!v->model)
        write = decimal_text;
    return lg_or_empty(lg_pool_printf(&call->pool, "between %s and %s",
                                      write(call, &range->low),
                                      write(call, &range->high)));
}

/* The reason for the line above, unless the verdict will give just that. */
static void
print_cause(const lg_call *call, const lg_verdict *v, const char *why)
{
    if (why && (!v->undecided || strcmp(why, v->undecided)))
        lg_print_field(call, "  because", "%s", why);
}

static void
print_moves(const lg_call *call, const lg_instance *inst)
{
    const bool fixed = lg_size_is_fixed(inst->problem);
    const char *before = "";
    lg_print(call, "%-12s ", "moves");
    for (unsigned kind = 1; kind <= LG_MOVE_OPEN_CLOSE_ANY; kind *= 2) {
        if (!(inst->moves & kind) || (fixed && kind < LG_MOVE_SWAP))
            continue;
        if (kind == LG_MOVE_SWAP)
            lg_print(call, "%sswap up to %zu%s", before, inst->swaps,
                     lg_groups_are_budgets(inst->problem) ? " of each colour"
                                                          : "");
        else
            lg_print(call, "%s%s", before,
                     kind == LG_MOVE_OPEN    ? "open one"
                     : kind == LG_MOVE_CLOSE ? "close one"
                                             : "open one and close any");
        before = ", ";
    }
    if (inst->swaps_total)
        lg_print(call, "; at most %zu closed in all", inst->swaps_total);
    lg_print(call, "\n");
}

static void
print_witness(lg_call *call, const lg_verdict *v)
{
    const lg_move *move = &v->scan.move;
    lg_print_field(call, "local",
                   "NOT a local optimum; this move improves it:");
    lg_print_field(call, "  close", "%s",
                   lg_facilities_text(call, move->closed, move->n_closed));
    lg_print_field(call, "  open", "%s",
                   lg_facilities_text(call, move->opened, move->n_opened));
    lg_print_field(call, call->inst->potential ? "  potential" : "  new cost",
                   "%s", range_text(call, v, &v->witness_cost, plain_text));
    lg_print_field(call, "  gain", "%s",
                   range_text(call, v, &v->gain, plain_text));
    lg_print_field(call, "neighbours", "%Zd", v->scan.neighbours);
}

static void
print_scan(lg_call *call, const lg_verdict *v)
{
    const lg_scan *scan = &v->scan;
    if (call->inst->potential || lg_value_cmp(&v->scan_cost.low, &v->cost.low))
        lg_print_field(call, call->inst->potential ? "potential" : "scan cost",
                       "%s, which is what moves must lower",
                       plain_text(call, &v->scan_cost.low));
    if (scan->optimal == LG_YES)
        lg_print_field(call, "local",
                       "a local optimum: none of %Zd neighbours is cheaper",
                       scan->neighbours);
    else if (scan->optimal == LG_NO)
        print_witness(call, v);
    else
        lg_print_field(call, "local",
                       "UNDECIDED: no improving move so far among %Zd "
                       "neighbours (about %.0f%% of a pass)",
                       scan->neighbours,
                       floor(100 * fmin(scan->covered, 0.99)));
    print_cause(call, v, scan->undecided);

    const uintmax_t evaluated = scan->evaluated;
    if (scan->n_classes)
        lg_print_field(call, "scan",
                       "%zu class%s, %zu part%s, %ju moves evaluated",
                       scan->n_classes, scan->n_classes == 1 ? "" : "es",
                       scan->n_parts, lg_plural(scan->n_parts), evaluated);
    else
        lg_print_field(call, "scan", "%s; %ju moves evaluated", scan->method,
                       evaluated);
}

static void
print_ratio(lg_call *call, const lg_verdict *v)
{
    lg_print_field(call, "optimum", "%s, %s",
                   range_text(call, v, &v->optimum, lg_cost_text),
                   v->best.proved ? "proved" : "UNPROVED within that range");
    print_cause(call, v, v->best.undecided);
    lg_print_field(call, "ratio", "%s",
                   range_text(call, v, &v->ratio, lg_cost_text));
    if (!v->model)
        lg_print_field(call, "  of norms", "%s",
                       range_text(call, v, &v->ratio_of_norms, plain_text));
    if (v->sized_optimum)
        lg_print_field(
            call, "same size",
            "the SS bounds compare with %s, the optimum at this size",
            number_text(call, v->sized_optimum));
}

static void
print_check(lg_call *call, const lg_verdict *v, const lg_theorem_check *f)
{
    static const char *const states[] = { "undecided", "VIOLATED", "holds" };
    lg_print_field(call, f->id, "%s", f->statement);
    lg_print(call, "%-12s   ", "");
    if (f->applies == LG_UNKNOWN)
        lg_print(call, "may not apply: %s", f->reason);
    else if (f->of_ratio && !f->bound)
        lg_print(call, "no constant to test");
    else
        lg_print(call, "%s", states[f->holds]);
    if (f->bound)
        lg_print(call, ": the bound is %s", number_text(call, f->bound));
    if (f->slack)
        lg_print(call, ", with slack %s", number_text(call, f->slack));
    lg_print(call, "%s%s\n", f->remark ? "; " : "", lg_or_empty(f->remark));
    if (f->applies == LG_YES && (f->bound || !f->of_ratio))
        print_cause(call, v, f->undecided);
}

static bool
fails_for(const lg_theorem_check *f, const char *reason)
{
    return f->applies == LG_NO && !strcmp(f->reason, reason);
}

/* One line, in which theorems that fail for one reason stand together. */
static void
print_inapplicable(const lg_call *call, const lg_theorem_check *checks,
                   size_t count)
{
    bool begun = false;
    for (size_t f = 0; f < count; f++) {
        if (checks[f].applies != LG_NO)
            continue;
        const char *reason = checks[f].reason;
        size_t first = 0;
        while (!fails_for(&checks[first], reason))
            first++;
        if (first < f)
            continue;
        if (!begun)
            lg_print(call, "%-12s not applicable:", "theorems");
        lg_print(call, "%s %s", begun ? ";" : "", checks[f].id);
        for (size_t g = f + 1; g < count; g++)
            if (fails_for(&checks[g], reason))
                lg_print(call, ", %s", checks[g].id);
        lg_print(call, " (%s)", reason);
        begun = true;
    }
    if (begun)
        lg_print(call, "\n");
}

static void
print_theorems(lg_call *call, const lg_verdict *v)
{
    for (size_t f = 0; f < v->n_checks; f++)
        if (v->checks[f].applies != LG_NO)
            print_check(call, v, &v->checks[f]);
    print_inapplicable(call, v->checks, v->n_checks);
}

void
lg_verify_print(lg_call *call, const lg_verdict *v)
{
    static const char *const metrics[] = { "unknown", "no", "yes" };
    lg_print_instance(call);
    print_moves(call, call->inst);
    lg_print_field(call, "cost", "%s",
                   range_text(call, v, &v->cost, lg_cost_text));
    print_scan(call, v);
    if (v->has_optimum)
        print_ratio(call, v);
    if (v->triangle_text)
        lg_print_field(call, "metric", "%s: %s", metrics[v->triangle.metric],
                       v->triangle_text);
    if (v->has_optimum)
        print_theorems(call, v);
    for (size_t c = 0; c < v->n_claims; c++) {
        lg_print_field(call, "claim", "%s: %s", v->claims[c].text,
                       lg_outcome_name(v->claims[c].holds));
        print_cause(call, v, v->claims[c].undecided);
    }
}
