/* The text of `verify`. */
#include "cli/verdict.h"

#include <math.h>

#include "base/words.h"

static const char *
number_text(cli_call *call, mpq_srcptr number)
{
    lg_value value;
    lg_value_init(&value);
    lg_value_set_q(&value, number);
    const char *text = lg_value_pretty(&call->pool, &value);
    lg_value_clear(&value);
    return lg_or_empty(text);
}

/* The ends of an enclosure are decimals, and are shown in full. */
static const char *
decimal_text(cli_call *call, const lg_value *value)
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

typedef const char *value_writer(cli_call *call, const lg_value *value);

static const char *
plain_text(cli_call *call, const lg_value *value)
{
    return lg_or_empty(lg_value_pretty(&call->pool, value));
}

static const char *
range_text(cli_call *call, const lg_verdict *v, const lg_enclosure *range,
           value_writer *write)
{
    if (lg_enclosure_exact(range))
        return write(call, &range->low);
    if (!v->model)
        write = decimal_text;
    return lg_or_empty(lg_pool_printf(&call->pool, "between %s and %s",
                                      write(call, &range->low),
                                      write(call, &range->high)));
}

static void
print_moves(const lg_instance *inst)
{
    const bool swaps = inst->moves & LG_MOVE_SWAP;
    const bool closes = inst->moves & LG_MOVE_CLOSE;
    printf("%-12s ", "moves");
    if (inst->problem->size != LG_SIZE_EXACTLY_K) {
        if (inst->moves & LG_MOVE_OPEN)
            printf("open one%s", closes || swaps ? ", " : "");
        if (closes)
            printf("close one%s", swaps ? ", " : "");
    }
    if (swaps)
        printf("swap up to %zu%s", inst->swaps,
               inst->problem->groups == LG_GROUPS_BUDGETS ? " of each colour"
                                                          : "");
    putchar('\n');
}

static void
print_witness(cli_call *call, const lg_verdict *v)
{
    const lg_move *move = &v->scan.move;
    cli_print_field("local", "NOT a local optimum; this move improves it:");
    cli_print_field("  close", "%s",
                    cli_facilities_text(call, move->closed, move->n_closed));
    cli_print_field("  open", "%s",
                    cli_facilities_text(call, move->opened, move->n_opened));
    cli_print_field("  new cost", "%s",
                    range_text(call, v, &v->witness_cost, plain_text));
    cli_print_field("  gain", "%s", range_text(call, v, &v->gain, plain_text));
    cli_print_field("neighbours", "%Zd", v->scan.neighbours);
}

static void
print_scan(cli_call *call, const lg_verdict *v)
{
    const lg_scan *scan = &v->scan;
    if (lg_value_cmp(&v->scan_cost.low, &v->cost.low))
        cli_print_field("scan cost", "%s, which is what moves must lower",
                        plain_text(call, &v->scan_cost.low));
    if (scan->optimal == LG_YES)
        cli_print_field("local",
                        "a local optimum: none of %Zd neighbours is cheaper",
                        scan->neighbours);
    else if (scan->optimal == LG_NO)
        print_witness(call, v);
    else
        cli_print_field("local",
                        "UNDECIDED: no improving move so far among %Zd "
                        "neighbours (about %.0f%% of a pass)",
                        scan->neighbours,
                        floor(100 * fmin(scan->covered, 0.99)));

    const uintmax_t evaluated = scan->evaluated;
    if (scan->n_classes)
        cli_print_field("scan", "%zu class%s, %zu part%s, %ju moves evaluated",
                        scan->n_classes, scan->n_classes == 1 ? "" : "es",
                        scan->n_parts, lg_plural(scan->n_parts), evaluated);
    if (!scan->n_classes || scan->optimal == LG_UNKNOWN)
        cli_print_field(scan->n_classes ? "" : "scan",
                        "%s; %ju moves evaluated", scan->method, evaluated);
}

static void
print_ratio(cli_call *call, const lg_verdict *v)
{
    cli_print_field("optimum", "%s, %s",
                    range_text(call, v, &v->optimum, cli_cost_text),
                    v->best.proved ? "proved" : "UNPROVED within that range");
    cli_print_field("ratio", "%s",
                    range_text(call, v, &v->ratio, cli_cost_text));
    if (!v->model)
        cli_print_field("  of norms", "%s",
                        range_text(call, v, &v->ratio_of_norms, plain_text));
    if (v->sized_optimum)
        cli_print_field(
            "same size",
            "the SS bounds compare with %s, the optimum at this size",
            number_text(call, v->sized_optimum));
}

mpq_srcptr
cli_check_slack(cli_call *call, const lg_theorem_check *check)
{
    mpq_ptr slack =
        check->bound && check->measured ? lg_pool_mpq(&call->pool, 1) : NULL;
    if (slack)
        mpq_sub(slack, check->bound, check->measured);
    return slack;
}

static void
print_check(cli_call *call, const lg_theorem_check *f)
{
    static const char *const states[] = { "undecided", "VIOLATED", "holds" };
    cli_print_field(f->id, "%s", f->statement);
    printf("%-12s   ", "");
    if (f->applies == LG_NO) {
        printf("not applicable: %s\n", f->reason);
        return;
    }
    mpq_srcptr slack = cli_check_slack(call, f);
    if (f->applies == LG_UNKNOWN)
        printf("may not apply: %s", f->reason);
    else if (f->of_ratio && !f->bound)
        printf("no constant to test");
    else
        printf("%s", states[f->holds]);
    if (f->bound)
        printf(": the bound is %s", number_text(call, f->bound));
    if (slack)
        printf(", with slack %s", number_text(call, slack));
    printf("%s%s\n", f->remark ? "; " : "", lg_or_empty(f->remark));
}

void
cli_print_verdict(cli_call *call, const lg_verdict *v)
{
    static const char *const metrics[] = { "unknown", "no", "yes" };
    cli_print_instance(call);
    print_moves(call->inst);
    cli_print_field("cost", "%s", range_text(call, v, &v->cost, cli_cost_text));
    print_scan(call, v);
    if (v->has_optimum)
        print_ratio(call, v);
    if (v->triangle_text)
        cli_print_field("metric", "%s: %s", metrics[v->triangle.metric],
                        v->triangle_text);
    for (size_t f = 0; v->has_optimum && f < v->n_checks; f++)
        print_check(call, &v->checks[f]);
    for (size_t c = 0; c < v->n_claims; c++)
        cli_print_field("claim", "%s: %s", v->claims[c].text,
                        lg_outcome_name(v->claims[c].holds));
    cli_print_field("verdict", "%s", lg_outcome_name(call->outcome));
}
