/* A verdict as the keys of `verify`; docs/commands.md lists them. */
#include "api/commands/commands.h"

static json_t *
json_exact(const lg_enclosure *range)
{
    return lg_json_value(lg_enclosure_exact(range));
}

static json_t *
json_interval(const lg_enclosure *range)
{
    return json_pack("{so so}", "low", lg_json_value(&range->low), "high",
                     lg_json_value(&range->high));
}

static json_t *
json_witness(const lg_instance *inst, const lg_verdict *v)
{
    const lg_move *move = &v->scan.move;
    if (v->scan.optimal != LG_NO)
        return json_null();
    return json_pack(
        "{so so so so so}", "close",
        lg_json_facilities(inst, move->closed, move->n_closed), "open",
        lg_json_facilities(inst, move->opened, move->n_opened), "cost",
        json_exact(&v->witness_cost), "gain", json_exact(&v->gain),
        "gain_interval", json_interval(&v->gain));
}

static json_t *
json_scan(const lg_scan *scan)
{
    return json_pack(
        "{ss so so so so ss?}", "method", scan->method, "neighbours",
        lg_json_integer(scan->neighbours), "classes",
        scan->n_classes ? lg_json_count(scan->n_classes) : json_null(), "parts",
        scan->n_parts ? lg_json_count(scan->n_parts) : json_null(), "evaluated",
        lg_json_count(scan->evaluated), "undecided", scan->undecided);
}

static json_t *
json_optimum(const lg_instance *inst, const lg_verdict *v)
{
    if (!v->has_optimum)
        return json_null();
    return json_pack(
        "{so so sb so so ss?}", "cost",
        !v->model ? json_exact(&v->optimum) : lg_json_value(&v->optimum.high),
        "lower_bound", lg_json_value(&v->optimum.low), "proved", v->best.proved,
        "open", lg_json_solution(inst, v->best.open), "interval",
        json_interval(&v->optimum), "undecided", v->best.undecided);
}

static const char *
quantity(const lg_theorem_check *check, bool real)
{
    if (!check->of_ratio)
        return "cost";
    return real ? "ratio of norms" : "ratio";
}

static json_t *
json_theorems(const lg_verdict *v)
{
    json_t *theorems = json_array();
    for (size_t n = 0; n < v->n_checks; n++) {
        const lg_theorem_check *f = &v->checks[n];
        theorems = lg_json_append(
            theorems,
            json_pack("{ss so so so ss ss sb so so ss? ss? ss?}", "id", f->id,
                      "applies", lg_json_answer(f->applies), "holds",
                      lg_json_answer(f->holds), "bound",
                      lg_json_number(f->bound), "statement", f->statement, "of",
                      quantity(f, !v->model), "same_size", f->same_size,
                      "measured", lg_json_number(f->measured), "slack",
                      lg_json_number(f->slack), "reason", f->reason, "remark",
                      f->remark, "undecided", f->undecided));
    }
    return theorems;
}

static json_t *
json_claims(const lg_verdict *v)
{
    json_t *claims = json_array();
    for (size_t c = 0; c < v->n_claims; c++)
        claims = lg_json_append(
            claims, json_pack("{ss so ss?}", "claim", v->claims[c].text,
                              "holds", lg_json_answer(v->claims[c].holds),
                              "undecided", v->claims[c].undecided));
    return claims;
}

json_t *
lg_verify_json(const lg_instance *inst, const lg_verdict *v)
{
    const lg_scan *scan = &v->scan;
    return json_pack(
        "{so so so so so so so so so so so so so so so}", "cost",
        json_exact(&v->cost), "locally_optimal", lg_json_answer(scan->optimal),
        "neighbours",
        lg_json_integer(scan->optimal == LG_UNKNOWN ? NULL : scan->neighbours),
        "witness", json_witness(inst, v), "optimum", json_optimum(inst, v),
        "ratio", json_exact(&v->ratio), "metric",
        lg_json_answer(v->triangle.metric), "theorems", json_theorems(v),
        "claims", json_claims(v), "scan", json_scan(scan), "cost_interval",
        json_interval(&v->cost), "ratio_interval",
        v->has_optimum ? json_interval(&v->ratio) : json_null(),
        "same_size_optimum", lg_json_number(v->sized_optimum), "metric_reason",
        lg_json_text(v->triangle_text), "scan_cost", json_exact(&v->scan_cost));
}
