/* Prints a rational function as a quotient of products.  An irreducible factor
 * is a sum over the powers of its leading variable, with factored
 * coefficients. */
#include "base/notation.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"

#define print(printer, ...)                                                    \
    lg_or_empty(lg_pool_printf((printer)->pool, __VA_ARGS__))

static const char greek[] =
    " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi "
    "pi rho sigma tau phi chi psi omega Gamma Delta Theta Lambda Pi Sigma "
    "Phi Psi Omega ";

/* Letters alone, or letters with the word after '_' or the digits at the end as
 * a subscript. */
static const char *
tex_name(const lg_printer *printer, const char *name)
{
    size_t length = strcspn(name, "_0123456789");
    const char *tail = name + length + (name[length] == '_');

    if (!length || strchr(tail, '_') || (name[length] && !*tail)) {
        const char *text = "";
        for (; *name; name++)
            text =
                print(printer, "%s%s%c", text, *name == '_' ? "\\" : "", *name);
        return print(printer, "\\mathit{%s}", text);
    }
    const char *word = print(printer, " %.*s ", (int)length, name);
    /* As in the papers, l is not to look like 1. */
    const char *head = print(printer,
                             !strcmp(word, " l ")  ? "{\\ell}"
                             : length == 1         ? "%.*s"
                             : strstr(greek, word) ? "{\\%.*s}"
                                                   : "\\mathit{%.*s}",
                             (int)length, name);
    return *tail ? print(printer, "%s_{%s}", head, tail) : head;
}

const char *
lg_notation_name(const lg_printer *printer, const char *name)
{
    return printer->notation == LG_NOTATION_TEX ? tex_name(printer, name)
                                                : name;
}

static bool
is_negative(lg_fn number)
{
    return mpq_sgn(lg_fn_value(number)) < 0;
}

static bool
is_sum(lg_fn f)
{
    return lg_fn_terms(f) > 1;
}

static size_t
leading_variable(lg_fn f)
{
    const unsigned all = lg_fn_variables(f);
    const unsigned main = all & ((1U << LG_MAIN_VARIABLES) - 1);

    return (size_t)(main ? 31 - __builtin_clz(main) : __builtin_ctz(all));
}

static size_t
negative_terms(lg_fn f)
{
    unsigned long powers[LG_VARIABLES];
    size_t count = 0;

    for (size_t i = 0; i < lg_fn_terms(f); i++)
        count += is_negative(lg_fn_term(powers, f, i));
    return count;
}

/* Variables before sums, as in 2py(l - p)(p - y). */
static int
compare_factors(const void *left, const void *right)
{
    lg_fn a = ((const struct lg_factor *)left)->base;
    lg_fn b = ((const struct lg_factor *)right)->base;
    const size_t keys[][2] = {
        { is_sum(a), is_sum(b) },
        { lg_fn_last_variable(a), lg_fn_last_variable(b) },
        { lg_fn_terms(a), lg_fn_terms(b) },
        { negative_terms(b), negative_terms(a) },
        { lg_fn_id(a), lg_fn_id(b) },
    };

    for (size_t i = 0; i < LG_COUNT(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

static lg_factors
sorted_factors(lg_fn f)
{
    lg_factors factors = lg_fn_factor(f);

    if (factors.count)
        qsort(factors.at, factors.count, sizeof *factors.at, compare_factors);
    return factors;
}

typedef struct {
    bool as_term; /* with its sign in front, and a sum in brackets */
    bool brief;
    lg_sign_oracle *sign;
    const void *where;
} manner;

static int
sign_of(const manner *how, lg_fn f)
{
    return how->sign ? how->sign(how->where, f) : 0;
}

static void
negate_factor(lg_factors *factors, size_t i)
{
    factors->at[i].base = lg_fn_neg(factors->at[i].base);
    if (factors->at[i].power % 2)
        factors->unit = lg_fn_neg(factors->unit);
}

/* Turns the differences that are negative, and moves a minus sign into the last
 * one whose sign is not known. */
static void
turn_factors(lg_factors *factors, const manner *how)
{
    for (size_t i = 0; i < factors->count; i++)
        if (negative_terms(factors->at[i].base) &&
            sign_of(how, factors->at[i].base) < 0)
            negate_factor(factors, i);
    for (size_t i = factors->count; i-- && is_negative(factors->unit);)
        if (factors->at[i].power % 2 && negative_terms(factors->at[i].base) &&
            !sign_of(how, factors->at[i].base))
            negate_factor(factors, i);
}

/* A product without its sign. */
typedef struct {
    const char *text;
    size_t n_factors;
    bool is_sum;  /* it is one sum, and has no brackets yet */
    bool in_word; /* it ends in a name that a next factor would run into */
} product;

static const char *
bracketed(const lg_printer *printer, const product *p)
{
    return p->is_sum ? print(printer, "(%s)", p->text) : p->text;
}

static void
multiply(product *p, const lg_printer *printer, product next, bool is_word)
{
    const char *sign = "";

    if (!p->n_factors) {
        *p = next;
        return;
    }
    if (printer->notation == LG_NOTATION_CODE)
        sign = "*";
    else if (p->in_word || is_word)
        sign = printer->notation == LG_NOTATION_TEX ? "\\," : " ";
    *p = (product){ print(printer, "%s%s%s", bracketed(printer, p), sign,
                          bracketed(printer, &next)),
                    p->n_factors + 1, false, next.in_word };
}

static const char *sum_text(const lg_printer *printer, lg_fn f);

static void
multiply_by_power(product *p, const lg_printer *printer, lg_fn base,
                  unsigned long power)
{
    const bool tex = printer->notation == LG_NOTATION_TEX;
    product next = { .n_factors = 1, .is_sum = is_sum(base) };
    bool is_word = false;

    if (next.is_sum) {
        next.text = sum_text(printer, base);
    } else {
        const char *name = printer->names[lg_fn_last_variable(base)];
        next.text = lg_notation_name(printer, name);
        is_word = tex ? *next.text == '\\' : name[1];
    }
    next.in_word = is_word || (power > 1 && !tex);
    if (power > 1) {
        next.text = print(printer, tex ? "%s^{%lu}" : "%s^%lu",
                          bracketed(printer, &next), power);
        next.is_sum = false;
    }
    multiply(p, printer, next, is_word);
}

/* The unit must be whole. */
static product
product_of(const lg_printer *printer, const lg_factors *factors)
{
    const char *digits = print(printer, "%Qd", lg_fn_value(factors->unit));
    product p = { digits + (*digits == '-'), 1, false, false };

    if (!strcmp(p.text, "1"))
        p.n_factors = 0;
    for (size_t i = 0; i < factors->count; i++)
        multiply_by_power(&p, printer, factors->at[i].base,
                          factors->at[i].power);
    return p;
}

/* A sum of terms, of which the first positive one is put in front. */
typedef struct {
    const char *first, *rest;
} series;

static void
add_term(series *s, const lg_printer *printer, bool negative, const char *text)
{
    const char *blank = printer->notation == LG_NOTATION_PLAIN ? " " : "";

    if (!negative && !s->first)
        s->first = text;
    else
        s->rest = print(printer, "%s%s%c%s%s", lg_or_empty(s->rest), blank,
                        negative ? '-' : '+', blank, text);
}

static const char *
series_text(const lg_printer *printer, const series *s)
{
    const char *rest = lg_or_empty(s->rest);

    if (s->first)
        return print(printer, "%s%s", s->first, rest);
    return print(printer, "-%s", rest + strspn(rest, " -"));
}

static void
add_terms(series *s, const lg_printer *printer, lg_fn f)
{
    const size_t v = lg_fn_value(f) ? 0 : leading_variable(f);

    for (size_t power = lg_fn_degree(f, v) + 1; power--;) {
        lg_fn coefficient = lg_fn_coefficient(f, v, power);
        if (lg_fn_is_zero(coefficient))
            continue;
        lg_factors factors = sorted_factors(coefficient);
        /* l - 2p - 2, but pl - p(p + 1). */
        if (!power && factors.count == 1 && factors.at->power == 1 &&
            is_sum(coefficient)) {
            add_terms(s, printer, coefficient);
            continue;
        }
        product p = product_of(printer, &factors);
        if (power)
            multiply_by_power(&p, printer, lg_fn_variable(lg_fn_ring(f), v),
                              power);
        add_term(s, printer, is_negative(factors.unit), bracketed(printer, &p));
    }
}

static const char *
sum_text(const lg_printer *printer, lg_fn f)
{
    series s = { 0 };

    add_terms(&s, printer, f);
    return series_text(printer, &s);
}

/* Multiplies the sums among the factors out, if that is much shorter. */
static void
join_sums(lg_factors *factors, const lg_printer *printer)
{
    lg_factors joined = { factors->unit, 0,
                          lg_pool_copy(printer->pool, factors->at,
                                       factors->count, sizeof *factors->at) };
    lg_fn all = lg_fn_integer(lg_fn_ring(factors->unit), 1);

    for (size_t i = 0; i < factors->count; i++)
        if (is_sum(factors->at[i].base))
            all = lg_fn_mul(
                all, lg_fn_power(factors->at[i].base, factors->at[i].power));
        else
            joined.count++;
    if (!joined.at || joined.count + 2 > factors->count)
        return;
    joined.at[joined.count++] = (struct lg_factor){ all, 1 };
    if (2 * strlen(product_of(printer, &joined).text) <
        strlen(product_of(printer, factors).text))
        *factors = joined;
}

/* The text of f without its sign, in brackets if it is a sum and a term. */
static const char *
quotient_text(bool *negative, const lg_printer *printer, lg_fn f, manner how)
{
    lg_factors above = sorted_factors(lg_fn_numerator(f));
    lg_factors below = sorted_factors(lg_fn_denominator(f));

    if (how.brief) {
        join_sums(&above, printer);
        join_sums(&below, printer);
    }
    if (!how.as_term)
        turn_factors(&above, &how);
    *negative = is_negative(above.unit);
    const product top = product_of(printer, &above);
    const product bottom = product_of(printer, &below);
    if (!bottom.n_factors)
        return *negative || how.as_term ? bracketed(printer, &top) : top.text;
    if (printer->notation == LG_NOTATION_TEX)
        return print(printer, "\\frac{%s}{%s}", top.text, bottom.text);
    return print(printer, bottom.n_factors > 1 ? "%s/(%s)" : "%s/%s",
                 bracketed(printer, &top), bracketed(printer, &bottom));
}

static const char *
signed_text(const lg_printer *printer, lg_fn f, manner how)
{
    bool negative;
    const char *text = quotient_text(&negative, printer, f, how);

    return negative ? print(printer, "-%s", text) : text;
}

const char *
lg_notation_factored(const lg_printer *printer, lg_fn f)
{
    return signed_text(printer, f, (manner){ 0 });
}

const char *
lg_notation_brief(const lg_printer *printer, lg_fn f)
{
    return signed_text(printer, f, (manner){ .brief = true });
}

const char *
lg_notation_turned(const lg_printer *printer, lg_fn f, lg_sign_oracle *sign,
                   const void *where)
{
    return signed_text(printer, f, (manner){ .sign = sign, .where = where });
}

const char *
lg_notation_mixed(const lg_printer *printer, lg_fn f)
{
    const char *factored = lg_notation_factored(printer, f);
    lg_fn whole = lg_fn_quotient(f), rest = lg_fn_sub(f, whole);
    series s = { 0 };
    bool negative;

    if (lg_fn_is_zero(whole) || lg_fn_is_zero(rest))
        return factored;
    s.first = lg_notation_factored(printer, whole);
    const char *fraction =
        quotient_text(&negative, printer, rest, (manner){ .as_term = true });
    add_term(&s, printer, negative, fraction);
    const char *mixed = series_text(printer, &s);
    /* A little longer is worth it: 5 - 2(p - 1)/(q - 1). */
    return strlen(mixed) <= strlen(factored) + 2 ? mixed : factored;
}
