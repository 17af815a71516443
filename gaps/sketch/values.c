/* Evaluates, compares and prints the formulas of a sketch. */
#include <ctype.h>
#include <string.h>

#include "base/limits.h"
#include "base/words.h"
#include "gaps/prove/formula.h"
#include "gaps/sketch/sketcher.h"

#define print(s, ...)                                                          \
    lg_or_empty(lg_pool_printf(&(s)->sketch->pool, __VA_ARGS__))

enum { MOST_STEPS = 300000 };

/* A power is printed under one of these names, which is then replaced. */
static const char *const placeholders[] = { "\x10", "\x11", "\x12", "\x13",
                                            "\x14", "\x15", "\x16", "\x17",
                                            "\x18", "\x19" };
_Static_assert(LG_COUNT(placeholders) == LG_VARIABLES - LG_FIRST_SYMBOL,
               "one for each");

static unsigned
parameters_of(const lg_sketcher *s, lg_fn f)
{
    unsigned all = 0;
    for (size_t v = 0; f && v < LG_VARIABLES; v++)
        if (lg_fn_variables(f) >> v & 1)
            all |= s->symbols[v].parameters;
    return all;
}

static const char *
parameter_list(const lg_sketcher *s, unsigned chosen, const char *word)
{
    const char *list = "";
    for (size_t v = 0; v < s->n_free; v++)
        if (chosen >> v & 1)
            list = print(s, "%s%s%s", list,
                         !*list            ? ""
                         : chosen >> v > 1 ? ", "
                                           : word,
                         s->names[v]);
    return list;
}

lg_status
lg_sketcher_refuse(lg_sketcher *s, lg_fn f, const char *reason)
{
    const unsigned blamed = parameters_of(s, f);
    return lg_fail_in(
        s->err, LG_ELIMIT, s->member->family->path, s->line,
        "this family cannot be drawn in general, because %s; give a value to "
        "%s",
        reason, blamed ? parameter_list(s, blamed, " and ") : s->sketch->free);
}

lg_status
lg_sketcher_no_index(lg_sketcher *s, lg_fn f)
{
    s->misused = f ? lg_fn_variables(f) & LG_INDEX_VARIABLES : 0;
    return s->misused ? lg_sketcher_refuse(s, f, "an index enters arithmetic")
                      : LG_OK;
}

lg_status
lg_sketcher_step(lg_sketcher *s)
{
    LG_TRY_MEMORY(!s->pool->failed && !s->sketch->pool.failed, s->err);
    if (lg_ring_fault(s->ring))
        return lg_sketcher_refuse(s, NULL, lg_ring_fault(s->ring));
    if (++s->steps > MOST_STEPS)
        return lg_sketcher_refuse(s, NULL, "it has too many different parts");
    return s->steps % 1024 ? LG_OK : lg_control_check(s->control, s->err);
}

/* In factors, but a sum of two terms is left whole: p(l^3 + 1). */
static const char *
briefly(const lg_sketcher *s, const lg_printer *printer, lg_fn f)
{
    unsigned long powers[LG_VARIABLES];
    const lg_factors factors = lg_fn_factor(lg_fn_numerator(f));
    lg_fn sum = lg_fn_integer(s->ring, 1);
    size_t n_sums = 0;
    for (size_t i = 0; i < factors.count; i++)
        if (lg_fn_terms(factors.at[i].base) > 1) {
            sum = lg_fn_mul(
                sum, lg_fn_power(factors.at[i].base, factors.at[i].power));
            n_sums++;
        }
    if (n_sums < 2 || lg_fn_terms(sum) != 2 || lg_fn_numerator(f) != f)
        return lg_notation_factored(printer, f);
    lg_fn first = lg_fn_term(powers, sum, 0);
    for (size_t v = 0; v < LG_VARIABLES; v++)
        first = lg_fn_mul(first,
                          lg_fn_power(lg_fn_variable(s->ring, v), powers[v]));
    const char *second = lg_notation_factored(printer, lg_fn_sub(sum, first));
    const char *text = print(s, "%s%s%s", lg_notation_factored(printer, first),
                             *second == '-' ? "" : "+", second);
    return f == sum
               ? text
               : print(s, "%s%s(%s)",
                       lg_notation_factored(printer, lg_fn_div(f, sum)),
                       printer->notation == LG_NOTATION_CODE ? "*" : "", text);
}

const char *
lg_sketcher_text(const lg_sketcher *s, lg_notation notation, lg_fn f)
{
    const bool tex = notation == LG_NOTATION_TEX;
    const char *done = "";
    const char *text =
        briefly(s, &(lg_printer){ &s->sketch->pool, notation, s->names }, f);
    for (const char *at = text;; at++) {
        if (!*at)
            return print(s, "%s%s", done, text);
        if (*at >= ' ')
            continue;
        const lg_sketch_symbol *power =
            &s->symbols[LG_FIRST_SYMBOL + *at - *placeholders[0]];
        const bool dot = tex && isdigit((unsigned char)*power->tex) &&
                         at > text && !strchr("+-({", at[-1]);
        done = print(s, tex ? "%s%.*s%s{%s}" : "%s%.*s%s%s", done,
                     (int)(at - text), text, dot ? "\\cdot" : "",
                     tex ? power->tex : power->code);
        text = at + 1;
    }
}

/* The formula as a factor, or as the base of a power. */
static const char *
bracketed(const lg_sketcher *s, lg_notation notation, lg_fn f, bool is_base)
{
    const char *text = lg_sketcher_text(s, notation, f);
    const size_t v = lg_fn_last_variable(f);
    const bool atom =
        v == LG_NONE ? !strpbrk(text, "-/\\")
                     : f == lg_fn_variable(s->ring, v) && !s->symbols[v].tex;
    const bool sum = strcspn(text, "+-") < strcspn(text, "(");
    return !atom && (is_base || sum) ? print(s, "(%s)", text) : text;
}

lg_status
lg_sketcher_add_run(size_t *run, lg_sketcher *s, lg_fn count, const char *range)
{
    lg_sketch *sketch = s->sketch;
    LG_TRY_MEMORY(
        LG_RESERVE(&sketch->pool, sketch->runs, s->run_room,
                   sketch->n_runs + 1) &&
            LG_RESERVE(s->pool, s->counts, s->count_room, sketch->n_runs + 1),
        s->err);
    s->counts[ *run = sketch->n_runs++] = count;
    sketch->runs[*run] = (lg_sketch_run){ .range = range };
    if (count)
        sketch->runs[*run] =
            (lg_sketch_run){ lg_sketcher_text(s, LG_NOTATION_TEX, count),
                             bracketed(s, LG_NOTATION_TEX, count, false),
                             NULL };
    return LG_OK;
}

lg_status
lg_sketcher_symbol(size_t *variable, lg_sketcher *s, lg_fn first, lg_fn last,
                   unsigned reusable)
{
    for (*variable = LG_FIRST_SYMBOL; *variable < s->n_variables; ++*variable)
        if (reusable >> *variable & 1 && s->symbols[*variable].first == first &&
            s->symbols[*variable].last == last)
            return LG_OK;
    if (s->n_variables == LG_VARIABLES)
        return lg_sketcher_refuse(s, last,
                                  "too many of its powers and loops are free");
    s->symbols[s->n_variables++] =
        (lg_sketch_symbol){ .first = first,
                            .last = last,
                            .parameters = parameters_of(s, first) |
                                          parameters_of(s, last) };
    return LG_OK;
}

static bool
is_whole(const lg_sketcher *s, lg_fn f)
{
    return lg_fn_numerator(f) == f && !(lg_fn_variables(f) & s->fractional);
}

static lg_status
free_power(lg_fn *f, lg_sketcher *s, lg_fn base, lg_fn exponent)
{
    unsigned powers = 0;
    size_t v;
    LG_TRY(lg_sketcher_no_index(s, base));
    LG_TRY(lg_sketcher_no_index(s, exponent));
    for (v = LG_FIRST_SYMBOL; v < s->n_variables; v++)
        powers |= (unsigned)(s->symbols[v].tex != NULL) << v;
    LG_TRY(lg_sketcher_symbol(&v, s, base, exponent, powers));
    *f = lg_fn_variable(s->ring, v);
    if (powers >> v & 1)
        return LG_OK;
    s->names[v] = placeholders[v - LG_FIRST_SYMBOL];
    s->symbols[v].code =
        print(s, "%s^%s", bracketed(s, LG_NOTATION_CODE, base, true),
              bracketed(s, LG_NOTATION_CODE, exponent, true));
    s->symbols[v].tex =
        print(s, "%s^{%s}", bracketed(s, LG_NOTATION_TEX, base, true),
              lg_sketcher_text(s, LG_NOTATION_TEX, exponent));
    if (is_whole(s, base) && is_whole(s, exponent) &&
        lg_shown_non_negative(s->region, base) &&
        lg_shown_non_negative(s->region, exponent))
        s->region = lg_region_with(
            s->region,
            lg_fn_plus(*f, -(long)lg_shown_positive(s->region, base)));
    else
        s->fractional |= 1U << v;
    return LG_OK;
}

static lg_status
invalid(const lg_sketcher *s, const char *fault)
{
    return lg_fail_at(s->err, s->member->family->path, s->line, "%s", fault);
}

static lg_status
divide(lg_fn *f, lg_sketcher *s, lg_fn a, lg_fn b)
{
    if (lg_fn_is_zero(b))
        return invalid(s, "a divisor is 0");
    *f = lg_fn_div(a, b);
    return LG_OK;
}

static lg_status
power(lg_fn *f, lg_sketcher *s, lg_fn base, lg_fn exponent)
{
    if (!lg_fn_value(exponent))
        return free_power(f, s, base, exponent);
    const mpz_srcptr whole = mpq_numref(lg_fn_value(exponent));
    if (!is_whole(s, exponent) || mpz_cmpabs_ui(whole, LG_MAX_EXPONENT) > 0)
        return invalid(s, "an exponent is too large, or is not a whole number");
    *f = lg_fn_power(base, mpz_get_ui(whole));
    return mpz_sgn(whole) < 0 ? divide(f, s, lg_fn_integer(s->ring, 1), *f)
                              : LG_OK;
}

static lg_status
take_remainder(lg_fn *f, lg_sketcher *s, lg_fn a, lg_fn b)
{
    LG_TRY(lg_sketcher_no_index(s, a));
    LG_TRY(lg_sketcher_no_index(s, b));
    if (!lg_fn_value(a) || !lg_fn_value(b))
        return lg_sketcher_refuse(s, lg_fn_value(a) ? b : a,
                                  "a remainder is not constant");
    if (!is_whole(s, a) || !is_whole(s, b) || mpq_sgn(lg_fn_value(b)) <= 0)
        return invalid(
            s, "a remainder needs whole numbers and a positive divisor");
    *f = lg_fn_remainder(a, b);
    return LG_OK;
}

lg_status
lg_sketcher_evaluate(lg_fn *f, lg_sketcher *s, const lg_expression *expression)
{
    lg_fn a = NULL, b = NULL;
    if (!expression)
        return LG_OK;
    LG_TRY(lg_sketcher_evaluate(&a, s, expression->left));
    LG_TRY(lg_sketcher_evaluate(&b, s, expression->right));
    if (expression->op == LG_OP_DIVIDE)
        LG_TRY(divide(f, s, a, b));
    else if (expression->op == LG_OP_REMAINDER)
        LG_TRY(take_remainder(f, s, a, b));
    else if (expression->op == LG_OP_POWER)
        LG_TRY(power(f, s, a, b));
    else
        *f = lg_formula_apply(s->ring, s->values, expression, a, b);
    return lg_sketcher_step(s);
}

bool
lg_sketcher_grows(lg_fn f)
{
    lg_fn g = lg_fn_mul(lg_fn_numerator(f), lg_fn_denominator(f));
    for (size_t v; (v = lg_fn_last_variable(g)) != LG_NONE;)
        g = lg_fn_coefficient(g, v, lg_fn_degree(g, v));
    return mpq_sgn(lg_fn_value(g)) > 0;
}

/* Records g >= 0 with the terms in its last variable on the left. */
static lg_status
add_condition(lg_sketcher *s, lg_fn g)
{
    lg_sketch *sketch = s->sketch;
    lg_fn right = lg_fn_neg(lg_fn_coefficient(g, lg_fn_last_variable(g), 0)),
          left = lg_fn_add(g, right);
    const bool up = lg_sketcher_grows(left);
    if (!up) {
        left = lg_fn_neg(left);
        right = lg_fn_neg(right);
    }
    LG_TRY_MEMORY(LG_RESERVE(&sketch->pool, sketch->conditions,
                             s->condition_room, sketch->n_conditions + 1) &&
                      LG_RESERVE(s->pool, s->assumed, s->assumed_room,
                                 sketch->n_conditions + 1),
                  s->err);
    /* A condition replaces those that it strengthens. */
    size_t kept = 0;
    for (size_t i = 0; i < sketch->n_conditions; i++)
        if (!lg_fn_value(lg_fn_sub(s->assumed[i], g)) ||
            mpq_sgn(lg_fn_value(lg_fn_sub(s->assumed[i], g))) < 0) {
            sketch->conditions[kept] = sketch->conditions[i];
            s->assumed[kept++] = s->assumed[i];
        }
    s->assumed[kept] = g;
    sketch->conditions[kept] = (struct lg_sketch_condition){
        print(s, "%s\\%s %s", lg_sketcher_text(s, LG_NOTATION_TEX, left),
              up ? "ge" : "le", lg_sketcher_text(s, LG_NOTATION_TEX, right)),
        print(s, "%s %s %s", lg_sketcher_text(s, LG_NOTATION_PLAIN, left),
              up ? ">=" : "<=", lg_sketcher_text(s, LG_NOTATION_PLAIN, right))
    };
    sketch->n_conditions = kept + 1;
    s->region = lg_region_with(s->region, g);
    return LG_OK;
}

lg_status
lg_sketcher_decide(bool *holds, lg_sketcher *s, lg_fn f)
{
    LG_TRY(lg_sketcher_no_index(s, f));
    LG_TRY(lg_sketcher_step(s));
    if (lg_fn_variables(f) & s->fractional)
        return lg_sketcher_refuse(
            s, f, "a comparison depends on a number that may be a fraction");
    *holds = lg_shown_non_negative(s->region, f);
    if (*holds || lg_shown_negative(s->region, f))
        return LG_OK;
    lg_fn g = lg_region_clear(s->region, f);
    if (lg_fn_value(g) || lg_fn_variables(g) >> LG_FIRST_INDEX)
        return lg_sketcher_refuse(s, f,
                                  "a comparison comes out differently from one "
                                  "round of a loop to another");
    *holds = lg_sketcher_grows(g);
    return add_condition(s, *holds ? g : lg_fact_opposite(g));
}

/* Narrows the region to f >= 0, or f > 0, as far as regions can say so. */
static void
narrow(lg_sketcher *s, lg_fn f, bool strictly)
{
    if (lg_fn_value(f) &&
        !lg_relation_holds(LG_IF_GREATER | (strictly ? 0 : LG_IF_EQUAL),
                           mpq_sgn(lg_fn_value(f))))
        s->region = lg_region_with(s->region, lg_fn_integer(s->ring, -1));
    if (!lg_fn_value(f) && lg_fn_is_polynomial(f) &&
        !(lg_fn_variables(f) & s->fractional))
        s->region = strictly ? lg_region_without(s->region, lg_fn_neg(f))
                             : lg_region_with(s->region, f);
}

static void
name_parameters(lg_sketcher *s)
{
    const lg_family *family = s->member->family;
    for (size_t i = 0; i < family->n_parameters; i++) {
        const lg_parameter *parameter = &family->parameters[i];
        const size_t v = s->n_free;
        if (s->member->given[i]) {
            s->values[parameter->symbol] =
                lg_fn_number(s->ring, s->member->values[i]);
            continue;
        }
        s->values[parameter->symbol] = lg_fn_variable(s->ring, s->n_free++);
        s->names[v] = parameter->name;
        s->symbols[v].parameters = 1U << v;
        s->fractional |= (unsigned)parameter->fractional << v;
    }
    s->n_variables = LG_FIRST_SYMBOL;
    s->sketch->free = parameter_list(s, (1U << s->n_free) - 1, " or ");
}

/* A `require` that is no formula, such as a parity, is passed over: what holds
 * without it holds for the members. */
static lg_status
read_requirement(lg_sketcher *s, const lg_family_line *line)
{
    lg_fn a = NULL, b = NULL;
    lg_status status = lg_sketcher_evaluate(&a, s, line->value);
    if (status == LG_OK)
        status = lg_sketcher_evaluate(&b, s, line->other);
    if (status != LG_OK)
        return status == LG_ELIMIT ? LG_OK : status;
    lg_fn excess = lg_fn_sub(a, b);
    const bool strictly = !(line->relation & LG_IF_EQUAL);
    if (!(line->relation & LG_IF_LESS) || (strictly && lg_fn_is_zero(excess)))
        narrow(s, excess, strictly);
    if (!(line->relation & LG_IF_GREATER))
        narrow(s, lg_fn_neg(excess), strictly);
    return LG_OK;
}

lg_status
lg_sketcher_start(lg_sketcher *s)
{
    const lg_family *family = s->member->family;
    s->values = LG_ARRAY(s->pool, lg_fn, family->n_symbols);
    s->region = lg_region_all(s->ring, s->pool);
    LG_TRY_MEMORY(s->values && s->region, s->err);
    name_parameters(s);
    for (const lg_family_line *line = family->lines; line; line = line->next) {
        lg_fn bound = NULL;
        s->line = line->line;
        if (line->kind == LG_LINE_LET)
            LG_TRY(
                lg_sketcher_evaluate(&s->values[line->symbol], s, line->value));
        if (line->kind == LG_LINE_REQUIRE)
            LG_TRY(read_requirement(s, line));
        if (line->kind == LG_LINE_PARAMETER) {
            LG_TRY(lg_sketcher_evaluate(&bound, s, line->value));
            narrow(s, lg_fn_sub(s->values[line->symbol], bound), false);
        }
        if (s->region->empty)
            return lg_fail_at(s->err, family->path, s->line,
                              "%s has no member; the family needs %s",
                              s->sketch->title, family->range);
    }
    return LG_OK;
}
