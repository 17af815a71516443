/* Reads a claim of the reader's.  Both sides are linear in the quantities, and
 * square roots are enclosed by rationals, so each factor is an interval. */
#include "checker/checker.h"

enum { ROOT_BITS = 256, MAX_CLAIM_BYTES = 50000, MAX_BRACKETS = 50 };

/* In each list, a spelling comes before any that is a prefix of it. */
static const struct {
    const char *text;
    unsigned sides;
} relations[] = { { "<=", BELOW | EQUAL }, { ">=", ABOVE | EQUAL },
                  { "==", EQUAL },         { "=", EQUAL },
                  { "<", BELOW },          { ">", ABOVE } };

const char *const term_names[] = { "cost", "optimum", "ratio", "gap",
                                   "F",    "C",       "F*",    "C*" };

typedef struct {
    const char *text;
    char *rest;
    size_t depth;
} Parser;

static void
need(const Parser *p, bool condition)
{
    if (!condition)
        stop(MALFORMED, 0,
             "the claim '%s' should be locally-optimal, or read like 'ratio >= "
             "9/2', 'gap > 1 + sqrt(2)' or 'F + C <= F* + 2*C*': gap against a "
             "number, or sides that are linear in ratio, cost, optimum, F, C, "
             "F* and C*; <, <=, =, >= or >",
             p->text);
}

/* Steps over `word` and the blanks around it, if it comes next. */
static bool
take(Parser *p, const char *word)
{
    p->rest += strspn(p->rest, BLANKS);
    if (strncmp(p->rest, word, strlen(word)))
        return false;
    p->rest += strlen(word);
    p->rest += strspn(p->rest, BLANKS);
    return true;
}

static Enclosure *
new_sum(void)
{
    Enclosure *sum = NEW(Enclosure, N_TERMS + 1);
    for (size_t t = 0; t <= N_TERMS; t++)
        mpq_inits(sum[t].low, sum[t].high, NULL);
    return sum;
}

bool
is_exactly_zero(const Enclosure *x)
{
    return !mpq_sgn(x->low) && !mpq_sgn(x->high);
}

/* How many quantities a sum has; `last` gets one of them. */
static size_t
count_quantities(size_t *last, const Enclosure *sum)
{
    size_t count = 0;
    for (size_t t = 0; t < N_TERMS; t++)
        if (!is_exactly_zero(&sum[t])) {
            *last = t;
            count++;
        }
    return count;
}

static bool
is_number(const Enclosure *sum)
{
    size_t last;
    return !count_quantities(&last, sum);
}

void
add_product(Enclosure *sum, const Enclosure *x, mpq_srcptr low, mpq_srcptr high)
{
    mpq_ptr corners = rationals(4), least = corners, most = corners;
    for (int n = 0; n < 4; n++) {
        mpq_mul(corners + n, n / 2 ? x->high : x->low, n % 2 ? high : low);
        least = mpq_cmp(corners + n, least) < 0 ? corners + n : least;
        most = mpq_cmp(corners + n, most) > 0 ? corners + n : most;
    }
    mpq_add(sum->low, sum->low, least);
    mpq_add(sum->high, sum->high, most);
    release_rationals(corners, 4);
}

static void
add_multiple(Enclosure *sum, const Enclosure *more, long factor)
{
    mpq_ptr number = rationals(1);
    mpq_set_si(number, factor, 1);
    for (size_t t = 0; t <= N_TERMS; t++)
        add_product(&sum[t], &more[t], number, number);
}

/* sqrt(a/b) is sqrt(ab)/b. */
static void
take_root(mpq_t x, bool up)
{
    mpz_ptr top = mpq_numref(x), bottom = mpq_denref(x);
    mpz_mul(top, top, bottom);
    mpz_mul_2exp(top, top, 2UL * ROOT_BITS);
    if (!mpz_root(top, top, 2) && up)
        mpz_add_ui(top, top, 1);
    mpz_mul_2exp(bottom, bottom, ROOT_BITS);
    mpq_canonicalize(x);
}

static Enclosure *read_sum(Parser *p);

static Enclosure *
read_factor(Parser *p)
{
    const bool root = take(p, "sqrt");
    if (take(p, "(")) {
        need(p, p->depth++ < MAX_BRACKETS);
        Enclosure *sum = read_sum(p), *number = &sum[N_TERMS];
        p->depth--;
        need(p, take(p, ")") &&
                    (!root || (is_number(sum) && mpq_sgn(number->low) >= 0)));
        if (root) {
            take_root(number->low, false);
            take_root(number->high, true);
        }
        return sum;
    }
    need(p, !root);
    Enclosure *sum = new_sum();
    /* A star straight after F or C is part of the name, and never a product. */
    const bool starred =
        (*p->rest == 'F' || *p->rest == 'C') && p->rest[1] == '*';
    size_t t = starred ? BEST_OPENING : 0;
    while (t < N_TERMS && !take(p, term_names[t]))
        t++;
    const size_t length = t < N_TERMS ? 0 : strspn(p->rest, DIGITS ".");
    need(p, t < N_TERMS || length);
    parse_amount(sum[t].low, &(Reader){ 0 },
                 length ? format("%.*s", (int)length, p->rest) : format("1"));
    mpq_set(sum[t].high, sum[t].low);
    p->rest += length;
    return sum;
}

/* The sign of a product may be left out before F or C. */
static Enclosure *
read_product(Parser *p)
{
    for (Enclosure *sum = read_factor(p);;) {
        const bool divides = take(p, "/");
        if (!divides && !take(p, "*") && *p->rest != 'F' && *p->rest != 'C')
            return sum;
        Enclosure *factor = read_factor(p), *product = new_sum();
        need(p, is_number(factor) || (is_number(sum) && !divides));
        Enclosure *number = (is_number(factor) ? factor : sum) + N_TERMS;
        const Enclosure *other = is_number(factor) ? sum : factor;
        if (divides) {
            need(p, mpq_sgn(number->low) * mpq_sgn(number->high) > 0);
            mpq_inv(number->low, number->low);
            mpq_inv(number->high, number->high);
        }
        for (size_t t = 0; t <= N_TERMS; t++)
            add_product(&product[t], &other[t], number->low, number->high);
        sum = product;
    }
}

static Enclosure *
read_sum(Parser *p)
{
    Enclosure *sum = new_sum();
    for (bool first = true;; first = false) {
        const bool subtract = take(p, "-");
        if (!subtract && !take(p, "+") && !first)
            return sum;
        add_multiple(sum, read_product(p), subtract ? -1 : 1);
    }
}

/* A quantity against a number gets a subject and a bound.  Where the number is
 * only enclosed, the bound is the end that is harder to meet. */
static void
find_subject(Claim *claim, const Enclosure *left, const Enclosure *right)
{
    size_t t = 0;
    const Enclosure *number = &right[N_TERMS];
    if (count_quantities(&t, left) != 1 || t >= N_QUANTITIES ||
        !is_number(right) || !is_exactly_zero(&left[N_TERMS]) ||
        mpq_cmp_ui(left[t].low, 1, 1) || mpq_cmp_ui(left[t].high, 1, 1) ||
        mpq_sgn(number->low) < 0)
        return;
    claim->subject = t;
    mpq_set(claim->bound, claim->sides & ABOVE ? number->high : number->low);
    if (claim->sides == EQUAL && !mpq_equal(number->low, number->high))
        claim->sides = 0;
}

static const char *
trimmed(const char *start, const char *end)
{
    while (end > start && strchr(BLANKS, end[-1]))
        end--;
    return format("%.*s", (int)(end - start), start);
}

void
parse_claim(Claim *claim, const char *text)
{
    Parser p = { text, format("%s", text), 0 };
    *claim = (Claim){ .text = subjects[LOCALLY_OPTIMAL],
                      .subject = LOCALLY_OPTIMAL };
    if (take(&p, claim->text)) {
        need(&p, !*p.rest);
        return;
    }
    need(&p, strlen(text) <= MAX_CLAIM_BYTES);
    char *left = p.rest;
    claim->sum = read_sum(&p);
    char *end = p.rest;
    size_t n = 0;
    while (!take(&p, relations[n].text))
        need(&p, ++n < COUNT(relations));
    char *right = p.rest;
    const bool infinite = take(&p, "inf");
    const Enclosure *other = infinite ? new_sum() : read_sum(&p);
    need(&p, !*p.rest);
    claim->text = format("%s %s %s", trimmed(left, end), relations[n].text,
                         trimmed(right, p.rest));

    claim->sides = relations[n].sides;
    claim->subject = LINEAR;
    mpq_init(claim->bound);
    find_subject(claim, claim->sum, other);
    add_multiple(claim->sum, other, -1);
    need(&p, claim->subject != LINEAR || (!infinite && !is_number(claim->sum) &&
                                          is_exactly_zero(&claim->sum[GAP])));
    if (infinite)
        mpq_set_si(claim->bound, -1, 1);
}
