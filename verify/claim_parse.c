/* Reads a claim, and multiplies it out into a sum of terms. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "verify/claim.h"

enum { MOST_TERMS = 200, MOST_BYTES = 50000, MOST_DEPTH = 50 };

/* In each list, a spelling comes before any that is a prefix of it. */
static const struct {
    const char *text;
    lg_subject subject;
} names[] = {
    { "ratio", LG_OF_RATIO },     { "cost", LG_OF_COST },
    { "optimum", LG_OF_OPTIMUM }, { "inf", LG_OF_INFINITY },
    { "F", LG_OF_OPENING },       { "C", LG_OF_CONNECTION },
};

static const struct {
    const char *text;
    bool below, equal, above;
} relations[] = {
    { "<=", true, true, false },     { ">=", false, true, true },
    { "==", false, true, false },    { "=", false, true, false },
    { "<", true, false, false },     { ">", false, false, true },
    { "\u2264", true, true, false }, { "\u2265", false, true, true },
};

typedef struct {
    const char *text, *rest;
    size_t depth;
    lg_pool *pool;
    lg_error *err;
} parser;

static lg_status
refuse(const parser *p, const char *fault)
{
    return lg_fail(p->err, LG_EINPUT, "the claim '%.80s' %s", p->text, fault);
}

static lg_status
fail_form(const parser *p)
{
    return refuse(
        p, "should read like 'ratio >= 11/2', 'ratio > 1 + sqrt(2)' or "
           "'F + C <= F* + 2*C*': sums of ratio, cost, optimum, F, C, F*, C* "
           "and numbers, with <, <=, =, >= or > between");
}

static const char *
after_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

/* Steps over blanks and `word`, if that comes next. */
static bool
take(parser *p, const char *word)
{
    p->rest = after_blanks(p->rest);
    if (strncasecmp(p->rest, word, strlen(word)))
        return false;
    p->rest += strlen(word);
    return true;
}

/* A sum of so many terms, each 1. */
static lg_status
make_sum(lg_claim_sum *sum, const parser *p, size_t count)
{
    if (count > MOST_TERMS)
        return refuse(p, "has too many terms");
    *sum = (lg_claim_sum){ count, LG_ARRAY(p->pool, lg_claim_term, count) };
    mpq_ptr numbers = lg_pool_mpq(p->pool, 2 * count);
    LG_TRY_MEMORY(sum->terms && numbers, p->err);
    for (size_t t = 0; t < count; t++, numbers += 2) {
        sum->terms[t] = (lg_claim_term){ LG_OF_ONE, numbers, numbers + 1 };
        mpq_set_ui(numbers, 1, 1);
        mpq_set_ui(numbers + 1, 1, 1);
    }
    return LG_OK;
}

/* Adds `more`, which it uses up, or takes it away. */
static lg_status
add(lg_claim_sum *sum, const parser *p, lg_claim_sum more, bool subtract)
{
    const lg_claim_sum first = *sum;
    LG_TRY(make_sum(sum, p, first.count + more.count));
    for (size_t t = 0; t < sum->count; t++) {
        sum->terms[t] =
            t < first.count ? first.terms[t] : more.terms[t - first.count];
        if (subtract && t >= first.count)
            mpq_neg(sum->terms[t].coefficient, sum->terms[t].coefficient);
    }
    return LG_OK;
}

static lg_status
multiply(lg_claim_sum *sum, const parser *p, lg_claim_sum factor)
{
    const lg_claim_sum first = *sum;
    LG_TRY(make_sum(sum, p, first.count * factor.count));
    for (size_t t = 0; t < sum->count; t++) {
        const lg_claim_term *a = &first.terms[t / factor.count];
        const lg_claim_term *b = &factor.terms[t % factor.count];
        if (a->subject != LG_OF_ONE && b->subject != LG_OF_ONE)
            return refuse(p, "is not linear: it multiplies two quantities");
        sum->terms[t].subject =
            a->subject == LG_OF_ONE ? b->subject : a->subject;
        mpq_mul(sum->terms[t].coefficient, a->coefficient, b->coefficient);
        mpq_mul(sum->terms[t].radicand, a->radicand, b->radicand);
    }
    return LG_OK;
}

/* Makes one term of numbers that have the same root; false if they are not. */
static bool
gather(lg_claim_sum *sum)
{
    const lg_claim_term *first = sum->terms;
    for (const lg_claim_term *t = first; t < first + sum->count; t++)
        if (t->subject != LG_OF_ONE || !mpq_equal(t->radicand, first->radicand))
            return false;
    while (sum->count > 1)
        mpq_add(first->coefficient, first->coefficient,
                sum->terms[--sum->count].coefficient);
    return true;
}

static bool
is_rational(lg_claim_sum *sum)
{
    return gather(sum) && !mpq_cmp_ui(sum->terms->radicand, 1, 1);
}

static lg_status
invert(lg_claim_sum *sum, const parser *p)
{
    if (!gather(sum))
        return refuse(p, "may divide only by a number or a square root");
    if (!mpq_sgn(sum->terms->coefficient) || !mpq_sgn(sum->terms->radicand))
        return refuse(p, "divides by zero");
    mpq_inv(sum->terms->coefficient, sum->terms->coefficient);
    mpq_inv(sum->terms->radicand, sum->terms->radicand);
    return LG_OK;
}

static lg_status read_sum(lg_claim_sum *sum, parser *p);

static lg_status
read_brackets(lg_claim_sum *sum, parser *p)
{
    if (!take(p, "(") || p->depth++ == MOST_DEPTH)
        return fail_form(p);
    LG_TRY(read_sum(sum, p));
    p->depth--;
    return take(p, ")") ? LG_OK : fail_form(p);
}

static lg_status
read_root(lg_claim_sum *sum, parser *p)
{
    LG_TRY(read_brackets(sum, p));
    if (!is_rational(sum) || mpq_sgn(sum->terms->coefficient) < 0)
        return refuse(
            p, "may take the root only of a fraction that is not negative");
    mpq_swap(sum->terms->coefficient, sum->terms->radicand);
    return LG_OK;
}

static lg_status
read_number(mpq_t number, parser *p)
{
    const char *end = p->rest + strspn(p->rest, "0123456789.");
    if (end == p->rest)
        return fail_form(p);
    if (*end == 'e' || *end == 'E') {
        end += end[1] == '-' || end[1] == '+' ? 2 : 1;
        end += strspn(end, "0123456789");
    }
    const char *word =
        lg_pool_printf(p->pool, "%.*s", (int)(end - p->rest), p->rest);
    LG_TRY_MEMORY(word, p->err);
    p->rest = end;
    const char *fault = lg_number_parse(number, word);
    return fault
               ? lg_fail(p->err, LG_EINPUT, "in the claim '%.80s', '%.80s' %s",
                         p->text, word, fault)
               : LG_OK;
}

static bool
begins_factor(const char *text)
{
    text = after_blanks(text);
    return isalnum((unsigned char)*text) || *text == '(' || *text == '.';
}

static lg_status
read_factor(lg_claim_sum *sum, parser *p)
{
    if (take(p, "sqrt"))
        return read_root(sum, p);
    if (*p->rest == '(')
        return read_brackets(sum, p);
    LG_TRY(make_sum(sum, p, 1));
    size_t n = 0;
    while (!take(p, names[n].text))
        if (++n == LG_COUNT(names))
            return read_number(sum->terms->coefficient, p);
    lg_subject *subject = &sum->terms->subject;
    *subject = names[n].subject;
    if ((*subject == LG_OF_OPENING || *subject == LG_OF_CONNECTION) &&
        *p->rest == '*') {
        *subject = *subject == LG_OF_OPENING ? LG_OF_BEST_OPENING
                                             : LG_OF_BEST_CONNECTION;
        if (begins_factor(++p->rest))
            return refuse(p,
                          "has a star that may be a product or the "
                          "optimum's; put the factor first, as in 2*C or 2*C*");
    }
    return isalnum((unsigned char)*p->rest) ? fail_form(p) : LG_OK;
}

/* The sign of a product may be left out before a name, as in 2C. */
static lg_status
read_product(lg_claim_sum *sum, parser *p)
{
    LG_TRY(read_factor(sum, p));
    for (;;) {
        const bool divides = take(p, "/");
        if (!divides && !take(p, "*") && !isalpha((unsigned char)*p->rest))
            return LG_OK;
        lg_claim_sum factor;
        LG_TRY(read_factor(&factor, p));
        if (divides)
            LG_TRY(invert(&factor, p));
        LG_TRY(multiply(sum, p, factor));
    }
}

static lg_status
read_sum(lg_claim_sum *sum, parser *p)
{
    *sum = (lg_claim_sum){ 0 };
    for (;;) {
        const bool subtract = take(p, "-");
        if (!subtract && !take(p, "+") && sum->count)
            return LG_OK;
        lg_claim_sum product;
        LG_TRY(read_product(&product, p));
        LG_TRY(add(sum, p, product, subtract));
    }
}

/* The name of a side that is just one, or NULL. */
static const char *
lone_name(const lg_claim_sum *side)
{
    const lg_claim_term *term = side->terms;
    for (size_t n = 0; side->count == 1 && n < LG_COUNT(names); n++)
        if (names[n].subject == term->subject &&
            !mpq_cmp_ui(term->coefficient, 1, 1) &&
            !mpq_cmp_ui(term->radicand, 1, 1))
            return names[n].text;
    return NULL;
}

/* Arithmetic on infinity has no one meaning. */
static lg_status
read_side(lg_claim_sum *side, parser *p)
{
    LG_TRY(read_sum(side, p));
    for (size_t t = 0; t < side->count; t++)
        if (side->terms[t].subject == LG_OF_INFINITY && !lone_name(side))
            return refuse(p, "may have inf only as a whole side");
    return LG_OK;
}

/* A name against a number has one spelling; any other claim stays as typed. */
static lg_status
complete(lg_claim *claim, const parser *p, lg_claim_sum right)
{
    const char *name = lone_name(&claim->sum), *bound = lone_name(&right);
    if (!bound && is_rational(&right))
        bound = lg_pool_printf(p->pool, "%Qd", right.terms->coefficient);
    const char *typed = after_blanks(p->text);
    size_t length = strlen(typed);
    while (length && strchr(" \t", typed[length - 1]))
        length--;
    claim->text =
        name && bound
            ? lg_pool_printf(p->pool, "%s %s%s%s %s", name,
                             claim->below ? "<" : "", claim->above ? ">" : "",
                             claim->equal ? "=" : "", bound)
            : lg_pool_printf(p->pool, "%.*s", (int)length, typed);
    claim->n_left = claim->sum.count;
    LG_TRY(add(&claim->sum, p, right, true));
    return p->pool->failed ? lg_fail_memory(p->err) : LG_OK;
}

lg_status
lg_claim_parse(lg_claim *claim, const char *text, lg_error *err)
{
    parser p = { text, text, 0, &claim->pool, err };
    lg_claim_sum right;
    if (strlen(text) > MOST_BYTES)
        return refuse(&p, "is too long");
    LG_TRY(read_side(&claim->sum, &p));
    size_t r = 0;
    while (!take(&p, relations[r].text))
        if (++r == LG_COUNT(relations))
            return fail_form(&p);
    claim->below = relations[r].below;
    claim->equal = relations[r].equal;
    claim->above = relations[r].above;
    LG_TRY(read_side(&right, &p));
    if (*after_blanks(p.rest))
        return fail_form(&p);
    LG_TRY(complete(claim, &p, right));
    for (lg_subject s = 0; s < LG_N_SUBJECTS; s++)
        if (lg_claim_mentions(claim, s))
            return LG_OK;
    return fail_form(&p);
}

lg_status
lg_claim_ratio_at_least(lg_claim *claim, const lg_value *least, lg_error *err)
{
    const parser p = { "", "", 0, &claim->pool, err };
    lg_claim_sum right;
    LG_TRY(make_sum(&claim->sum, &p, 1));
    LG_TRY(make_sum(&right, &p, 1));
    claim->sum.terms->subject = LG_OF_RATIO;
    claim->equal = claim->above = true;
    if (least->infinite)
        right.terms->subject = LG_OF_INFINITY;
    else
        mpq_set(right.terms->coefficient, least->q);
    return complete(claim, &p, right);
}
