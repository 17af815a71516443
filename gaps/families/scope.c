/* Evaluates the expressions of a family file exactly, within the limits. */
#include "gaps/families/scope.h"

#include "base/limits.h"
#include "base/words.h"

/* A number of n limbs counts as n^2 / LIMBS_SQUARED_PER_STEP steps. */
enum { LIMBS_SQUARED_PER_STEP = 32, SHORT_LIMBS = 5 };

static size_t
bits_of(const mpq_t number)
{
    const size_t top = mpz_sizeinbase(mpq_numref(number), 2);
    const size_t bottom = mpz_sizeinbase(mpq_denref(number), 2);

    return top > bottom ? top : bottom;
}

static lg_status
fail_too_long(const lg_scope *scope)
{
    return lg_scope_fail(scope, LG_ELIMIT,
                         "a number is too large: the limit is %d bits",
                         LG_MAX_EXPRESSION_BITS);
}

/* Long numbers take time that a count of the statements does not show. */
static lg_status
charge(lg_scope *scope, const mpq_t number)
{
    if (mpz_size(mpq_numref(number)) + mpz_size(mpq_denref(number)) <=
        SHORT_LIMBS)
        return LG_OK;
    const size_t bits = bits_of(number);
    if (bits > LG_MAX_EXPRESSION_BITS)
        return fail_too_long(scope);
    scope->work += (bits / 64) * (bits / 64) / LIMBS_SQUARED_PER_STEP;
    if (scope->work <= LG_MAX_MEMBER_STEPS)
        return LG_OK;
    return lg_scope_fail(scope, LG_ELIMIT,
                         "the numbers are too large: arithmetic on them passes "
                         "the limit of %d steps",
                         LG_MAX_MEMBER_STEPS);
}

/* An error whose `format` has a %s for the number. */
#define refuse_number(scope, format, number)                                   \
    lg_scope_fail(scope, LG_EINPUT, format,                                    \
                  lg_or_empty(lg_pool_printf(&(scope)->pool, "%Qd", number)))

lg_status
lg_scope_power(mpq_t power, lg_scope *scope, const mpq_t base,
               const mpz_t exponent)
{
    const size_t bits = bits_of(base);
    const bool inverse = mpz_sgn(exponent) < 0;
    unsigned long size = mpz_get_ui(exponent);

    if (inverse && !mpq_sgn(base))
        return lg_scope_fail(scope, LG_EINPUT, "0 has no negative power");
    if (bits == 1) /* the base is 0, 1 or -1 */
        size = mpz_odd_p(exponent) ? 1 : mpz_sgn(exponent) ? 2 : 0;
    else if (mpz_cmpabs_ui(exponent, LG_MAX_EXPRESSION_BITS / (bits - 1)) > 0)
        return fail_too_long(scope);
    lg_number_power(power, base, size);
    if (inverse)
        mpq_inv(power, power);
    return LG_OK;
}

static lg_status
take_remainder(mpq_t result, lg_scope *scope, const mpq_t a, const mpq_t b)
{
    if (!lg_is_whole(a))
        return refuse_number(scope, "'%%' needs a whole number, not %.60s", a);
    if (!lg_is_whole(b) || mpq_sgn(b) <= 0)
        return refuse_number(
            scope, "'%%' needs a whole divisor of at least 1, not %.60s", b);
    mpz_fdiv_r(mpq_numref(result), mpq_numref(a), mpq_numref(b));
    mpz_set_ui(mpq_denref(result), 1);
    return LG_OK;
}

/* Most numbers are whole, and need none of the divisions of mpq. */
static lg_status
apply_ring(mpq_t result, lg_operator op, const mpq_t a, const mpq_t b)
{
    const bool add = op == LG_OP_ADD, subtract = op == LG_OP_SUBTRACT;

    if (lg_is_whole(a) && lg_is_whole(b)) {
        (add ? mpz_add
         : subtract
             ? mpz_sub
             : mpz_mul)(mpq_numref(result), mpq_numref(a), mpq_numref(b));
        mpz_set_ui(mpq_denref(result), 1);
    } else {
        (add ? mpq_add : subtract ? mpq_sub : mpq_mul)(result, a, b);
    }
    return LG_OK;
}

static lg_status
apply(mpq_t result, lg_scope *scope, lg_operator op, const mpq_t a,
      const mpq_t b)
{
    switch (op) {
    case LG_OP_DIVIDE:
        if (!mpq_sgn(b))
            return lg_scope_fail(scope, LG_EINPUT, "division by zero");
        mpq_div(result, a, b);
        return LG_OK;
    case LG_OP_REMAINDER:
        return take_remainder(result, scope, a, b);
    case LG_OP_POWER:
        if (!lg_is_whole(b))
            return refuse_number(scope, "the exponent %.60s is not whole", b);
        return lg_scope_power(result, scope, a, mpq_numref(b));
    default:
        return apply_ring(result, op, a, b);
    }
}

/* May write to `room`, and to one more number for each level below. */
static lg_status
evaluate(mpq_srcptr *value, lg_scope *scope, const lg_expression *expression,
         mpq_ptr room)
{
    mpq_srcptr left = NULL, right = NULL;

    *value = room;
    if (expression->op == LG_OP_NUMBER) {
        *value = expression->number;
    } else if (expression->op == LG_OP_NAME) {
        *value = scope->values + expression->symbol;
    } else if (expression->op == LG_OP_NEGATE) {
        LG_TRY(evaluate(&left, scope, expression->left, room));
        mpq_neg(room, left);
    } else {
        LG_TRY(evaluate(&left, scope, expression->left, room));
        LG_TRY(evaluate(&right, scope, expression->right, room + 1));
        LG_TRY(apply(room, scope, expression->op, left, right));
    }
    return charge(scope, *value);
}

lg_status
lg_scope_evaluate(mpq_srcptr *value, lg_scope *scope,
                  const lg_expression *expression)
{
    return evaluate(value, scope, expression, scope->stack);
}

/* A line's `value` and `other`, which last until the next evaluation. */
static lg_status
evaluate_both(mpq_srcptr both[2], lg_scope *scope, const lg_family_line *line)
{
    LG_TRY(evaluate(&both[0], scope, line->value, scope->stack));
    return evaluate(&both[1], scope, line->other, scope->stack + 1);
}

lg_status
lg_scope_let(lg_scope *scope, const lg_family_line *line)
{
    mpq_srcptr value;

    LG_TRY(lg_scope_evaluate(&value, scope, line->value));
    mpq_set(scope->values + line->symbol, value);
    return LG_OK;
}

lg_status
lg_scope_test(bool *holds, lg_scope *scope, const lg_family_line *line)
{
    mpq_srcptr sides[2];

    LG_TRY(evaluate_both(sides, scope, line));
    const int order = mpq_cmp(sides[0], sides[1]);
    *holds = line->relation & (order < 0   ? LG_IF_LESS
                               : order > 0 ? LG_IF_GREATER
                                           : LG_IF_EQUAL);
    return LG_OK;
}

lg_status
lg_scope_enter(size_t *rounds, lg_scope *scope, const lg_family_line *loop)
{
    mpq_ptr index = scope->values + loop->symbol;
    mpz_ptr span = mpq_numref(index);
    mpq_srcptr ends[2];

    LG_TRY(evaluate_both(ends, scope, loop));
    for (size_t i = 0; i < 2; i++)
        if (!lg_is_whole(ends[i]))
            return refuse_number(scope, "the loop's bound %.60s is not whole",
                                 ends[i]);
    mpz_sub(span, mpq_numref(ends[1]), mpq_numref(ends[0]));
    if (mpz_cmp_ui(span, LG_MAX_MEMBER_STEPS) > 0)
        mpz_set_ui(span, LG_MAX_MEMBER_STEPS);
    *rounds = mpz_sgn(span) < 0 ? 0 : mpz_get_ui(span) + 1;
    mpq_set(index, ends[0]);
    scope->indices[scope->n_loops++] = loop->symbol;
    return LG_OK;
}

static lg_status
set_parameter(bool *met, lg_scope *scope, const lg_family_line *line,
              size_t position)
{
    const lg_member *member = scope->member;
    const unsigned finest =
        member->family->parameters[position].fractional ? LG_MAX_NORM : 1;
    mpq_srcptr value = member->values[position], least;

    LG_TRY(lg_scope_evaluate(&least, scope, line->value));
    *met = mpq_cmp(value, least) >= 0 &&
           mpz_cmp_ui(mpq_denref(value), finest) <= 0;
    mpq_set(scope->values + line->symbol, value);
    return LG_OK;
}

static lg_status
find_unmet(const lg_family_line **unmet, lg_scope *scope)
{
    size_t position = 0;

    for (*unmet = scope->member->family->lines; *unmet;
         *unmet = (*unmet)->next) {
        const lg_family_line *line = *unmet;
        bool met = true;
        scope->line = line->line;
        if (line->kind == LG_LINE_PARAMETER)
            LG_TRY(set_parameter(&met, scope, line, position++));
        else if (line->kind == LG_LINE_REQUIRE)
            LG_TRY(lg_scope_test(&met, scope, line));
        else if (line->kind == LG_LINE_LET)
            LG_TRY(lg_scope_let(scope, line));
        if (!met)
            break;
    }
    return LG_OK;
}

lg_status
lg_scope_open(lg_scope *scope, const lg_family_line **unmet,
              const lg_member *member, lg_error *err)
{
    const lg_family *family = member->family;

    *scope = (lg_scope){ .member = member, .err = err };
    for (size_t i = 0; i < family->n_parameters; i++)
        if (!member->given[i])
            return lg_family_refuse(family, family->parameters[i].name,
                                    "is missing", err);
    scope->values = lg_pool_mpq(&scope->pool, family->n_symbols);
    scope->stack = lg_pool_mpq(&scope->pool, LG_MAX_EXPRESSION_DEPTH + 1);
    LG_TRY_MEMORY(!scope->pool.failed, err);
    return lg_scope_locate(scope, find_unmet(unmet, scope));
}

lg_status
lg_scope_open_member(lg_scope *scope, const lg_member *member, lg_error *err)
{
    const lg_family *family = member->family;
    const lg_family_line *unmet = NULL;

    LG_TRY(lg_scope_open(scope, &unmet, member, err));
    if (!unmet)
        return LG_OK;
    const char *text = lg_member_text(&scope->pool, member);
    LG_TRY_MEMORY(text, err);
    lg_family_refuse(family, text, "is out of range", err);
    if (err && !family->built_in)
        return lg_scope_fail(scope, LG_EINPUT, "%s", err->message);
    return LG_EINPUT;
}

static void
add_value(lg_error *err, const char *before, const char *name,
          const mpq_t value)
{
    char text[128];
    const int length =
        gmp_snprintf(text, sizeof text, "%s%s=%Qd", before, name, value);

    lg_error_append(err, text);
    if (length >= (int)sizeof text)
        lg_error_append(err, "...");
}

lg_status
lg_scope_locate(const lg_scope *scope, lg_status status)
{
    const lg_family *family = scope->member->family;
    const char *before = " (at ";

    if (status != LG_EINPUT && status != LG_ELIMIT)
        return status;
    for (size_t i = 0; i < family->n_parameters; i++, before = " ")
        add_value(scope->err, before, family->parameters[i].name,
                  scope->member->values[i]);
    if (family->n_parameters)
        before = ", ";
    for (size_t i = 0; i < scope->n_loops; i++, before = " ")
        add_value(scope->err, before, family->symbols[scope->indices[i]].name,
                  scope->values + scope->indices[i]);
    if (family->n_parameters || scope->n_loops)
        lg_error_append(scope->err, ")");
    return status;
}
