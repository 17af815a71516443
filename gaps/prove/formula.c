/* Evaluates expressions and conditions on a region. */
#include "gaps/prove/formula.h"

#include "base/limits.h"

static lg_status
divide(lg_fn *f, lg_attempt *attempt, lg_fn a, lg_fn b, size_t line)
{
    int sign;

    LG_TRY(lg_attempt_sign(&sign, attempt, b, line, "the sign of a divisor"));
    if (!sign)
        return lg_attempt_invalid(attempt, line, "a divisor is 0");
    *f = lg_fn_div(a, b);
    return LG_OK;
}

static lg_status
raise_power(lg_fn *f, lg_attempt *attempt, lg_fn base, lg_fn exponent,
            size_t line)
{
    size_t size;

    if (!lg_fn_value(exponent))
        return lg_attempt_outside(attempt, line,
                                  "an exponent depends on a free parameter");
    LG_TRY(lg_attempt_whole(attempt, exponent, line,
                            "an exponent is not a whole number"));
    const bool negative = mpq_sgn(lg_fn_value(exponent)) < 0;
    if (!lg_fn_small(&size, negative ? lg_fn_neg(exponent) : exponent,
                     LG_MAX_EXPONENT))
        return lg_attempt_outside(attempt, line, "an exponent is too large");
    *f = lg_fn_power(base, size);
    return negative
               ? divide(f, attempt, lg_attempt_integer(attempt, 1), *f, line)
               : LG_OK;
}

static lg_status
take_remainder(lg_fn *f, lg_attempt *attempt, lg_fn a, lg_fn b, size_t line)
{
    static const char fault[] =
        "a remainder needs whole numbers and a positive divisor";

    if (!lg_fn_value(a) || !lg_fn_value(b))
        return lg_attempt_outside(attempt, line,
                                  "a remainder depends on a free parameter");
    LG_TRY(lg_attempt_whole(attempt, a, line, fault));
    LG_TRY(lg_attempt_whole(attempt, b, line, fault));
    LG_TRY(lg_attempt_non_negative(attempt, lg_fn_plus(b, -1), line, fault));
    *f = lg_fn_remainder(a, b);
    return LG_OK;
}

lg_fn
lg_formula_apply(lg_ring *ring, const lg_fn *symbols,
                 const lg_expression *expression, lg_fn a, lg_fn b)
{
    switch (expression->op) {
    case LG_OP_NUMBER:
        return lg_fn_number(ring, expression->number);
    case LG_OP_NAME:
        return symbols[expression->symbol];
    case LG_OP_NEGATE:
        return lg_fn_neg(a);
    case LG_OP_ADD:
        return lg_fn_add(a, b);
    case LG_OP_SUBTRACT:
        return lg_fn_sub(a, b);
    default:
        return lg_fn_mul(a, b);
    }
}

lg_status
lg_formula_evaluate(lg_fn *f, lg_attempt *attempt, const lg_fn *symbols,
                    const lg_expression *expression, size_t line)
{
    lg_fn a = NULL, b = NULL;

    if (!expression)
        return LG_OK;
    LG_TRY(lg_formula_evaluate(&a, attempt, symbols, expression->left, line));
    LG_TRY(lg_formula_evaluate(&b, attempt, symbols, expression->right, line));
    LG_TRY(lg_attempt_spend(attempt, 1));
    if (expression->op == LG_OP_DIVIDE)
        return divide(f, attempt, a, b, line);
    if (expression->op == LG_OP_REMAINDER)
        return take_remainder(f, attempt, a, b, line);
    if (expression->op == LG_OP_POWER)
        return raise_power(f, attempt, a, b, line);
    *f = lg_formula_apply(attempt->ring, symbols, expression, a, b);
    return LG_OK;
}

lg_status
lg_formula_decide(bool *holds, lg_attempt *attempt, const lg_fn *symbols,
                  const lg_family_line *line)
{
    static const char what[] = "a condition";
    const unsigned relation = line->relation;
    const bool less = relation & LG_IF_LESS, equal = relation & LG_IF_EQUAL;
    const bool greater = relation & LG_IF_GREATER;
    lg_fn a = NULL, b = NULL;
    int sign;

    LG_TRY(lg_formula_evaluate(&a, attempt, symbols, line->value, line->line));
    LG_TRY(lg_formula_evaluate(&b, attempt, symbols, line->other, line->line));
    if (less == greater) {
        LG_TRY(
            lg_attempt_sign(&sign, attempt, lg_fn_sub(a, b), line->line, what));
        *holds = equal == !sign;
        return LG_OK;
    }
    /* a >= b and its opposite a < b; or else b >= a and a > b. */
    LG_TRY(lg_attempt_decide(
        holds, attempt, greater == equal ? lg_fn_sub(a, b) : lg_fn_sub(b, a),
        line->line, what));
    *holds = *holds == equal;
    return LG_OK;
}

static lg_status
set_parameters(lg_fn *symbols, lg_attempt *attempt)
{
    const lg_member *member = attempt->member;
    const lg_family *family = member->family;

    for (size_t i = 0, v = 0; i < family->n_parameters; i++) {
        const lg_parameter *parameter = &family->parameters[i];
        if (!member->given[i] && parameter->fractional)
            return lg_attempt_outside(
                attempt, 0, "%s may be a fraction, so it needs a value",
                parameter->name);
        symbols[parameter->symbol] =
            member->given[i]
                ? lg_fn_number(attempt->ring, member->values[i])
                : lg_region_settle(attempt->region,
                                   lg_fn_variable(attempt->ring, v++));
    }
    return LG_OK;
}

lg_status
lg_formula_start(lg_fn **symbols, lg_attempt *attempt)
{
    const lg_family *family = attempt->member->family;
    lg_fn *values = LG_ARRAY(attempt->pool, lg_fn, family->n_symbols);
    bool met = true;

    LG_TRY_MEMORY(values, attempt->err);
    LG_TRY(set_parameters(values, attempt));
    for (const lg_family_line *at = family->lines; at && met; at = at->next) {
        lg_fn value = NULL;
        if (at->kind == LG_LINE_REQUIRE)
            LG_TRY(lg_formula_decide(&met, attempt, values, at));
        if (at->kind != LG_LINE_LET && at->kind != LG_LINE_PARAMETER)
            continue;
        LG_TRY(
            lg_formula_evaluate(&value, attempt, values, at->value, at->line));
        if (at->kind == LG_LINE_LET)
            values[at->symbol] = value;
        else
            LG_TRY(lg_attempt_decide(&met, attempt,
                                     lg_fn_sub(values[at->symbol], value),
                                     at->line, "a parameter's bound"));
    }
    *symbols = values;
    return met ? LG_OK
               : lg_attempt_stop(attempt, LG_OBSTACLE_RANGE, 0, NULL,
                                 "the values are out of range");
}
