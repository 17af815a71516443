/* Shows signs on a region by Lemma 1 of docs/family-certificates.md, and
 * proposes where to cut the region when that fails. */
#include "base/limits.h"
#include "base/random.h"
#include "gaps/prove/region.h"
#include "gaps/prove/roots.h"

/* The rules branch on every bound, so a question gets only so many tries. */
enum { MOST_EXPANSIONS = 3000, MOST_CUT_TRIES = 100 };

typedef struct {
    size_t count;
    lg_fn at[LG_MAX_DEGREE + 1];
} coefficients;

/* Those of g(from + t step) in t, where `v` is the last variable of g. */
static void
expand(coefficients *c, lg_fn g, size_t v, lg_fn from, lg_fn step)
{
    const size_t n = lg_fn_degree(g, v);

    c->count = n + 1;
    for (size_t k = 0; k <= n; k++)
        c->at[k] = lg_fn_coefficient(g, v, k);
    for (size_t i = 0; i < n; i++)
        for (size_t k = n; k > i; k--)
            c->at[k - 1] = lg_fn_add(c->at[k - 1], lg_fn_mul(c->at[k], from));
    for (size_t k = 1; k <= n; k++)
        c->at[k] = lg_fn_mul(c->at[k], lg_fn_power(step, k));
}

/* The coefficients of g along the ray from one bound, if the two are the same,
 * or else its Bernstein coefficients between them.  False if the bounds are not
 * a lower and an upper one on the last variable. */
static bool
expand_along(coefficients *c, lg_fn g, const lg_bound *from, const lg_bound *to)
{
    const size_t v = lg_fn_last_variable(g);

    if (from->variable != v || to->variable != v)
        return false;
    if (from == to) {
        expand(c, g, v, from->value,
               lg_fn_integer(lg_fn_ring(g), from->upper ? -1 : 1));
        return true;
    }
    if (from->upper || !to->upper)
        return false;
    expand(c, g, v, from->value, lg_fn_sub(to->value, from->value));
    for (size_t past = c->count; past > 1; past--)
        for (size_t k = 1; k < past; k++)
            c->at[k] = lg_fn_add(c->at[k], c->at[k - 1]);
    return true;
}

static bool
has_one_variable(lg_fn g)
{
    return __builtin_popcount(lg_fn_variables(g)) == 1;
}

static lg_fn
first_negative(const lg_region *region, lg_fn g)
{
    const size_t v = lg_fn_last_variable(g);

    return lg_first_negative(g, lg_region_end(region, v, false),
                             lg_region_end(region, v, true));
}

static bool
show(const lg_region *region, lg_fn g)
{
    const size_t v = lg_fn_last_variable(g);
    coefficients c;

    if (lg_fn_value(g))
        return mpq_sgn(lg_fn_value(g)) >= 0;
    if (has_one_variable(g) && !first_negative(region, g))
        return true;
    for (size_t i = 0; i < region->n_bounds; i++)
        for (size_t j = 0;
             region->bounds[i].variable == v && j < region->n_bounds; j++) {
            if (region->bounds[j].variable != v ||
                !expand_along(&c, g, &region->bounds[i], &region->bounds[j]))
                continue;
            if (++region->cache->expansions > MOST_EXPANSIONS)
                return false;
            size_t k = 0;
            while (k < c.count && lg_shown_non_negative(region, c.at[k]))
                k++;
            if (k == c.count)
                return true;
        }
    return false;
}

lg_fn
lg_region_clear(const lg_region *region, lg_fn f)
{
    f = lg_region_settle(region, f);
    if (lg_fn_is_polynomial(f))
        return f;
    lg_fn top = lg_fn_numerator(f), bottom = lg_fn_denominator(f);
    if (lg_shown_non_negative(region, bottom))
        return top;
    if (lg_shown_non_negative(region, lg_fn_neg(bottom)))
        return lg_fn_neg(top);
    return lg_fn_mul(top, bottom);
}

static bool
shown(const lg_region *region, lg_fn f, bool positive)
{
    if (region->empty)
        return true;
    if (lg_fn_value(f))
        return mpq_sgn(lg_fn_value(f)) >= positive;
    const uint64_t hash =
        lg_mix((uintptr_t)region + (lg_fn_id(f) << 20) + positive);
    struct lg_sign_cache *cache = region->cache;
    struct lg_known_sign *known = &cache->known[hash % LG_COUNT(cache->known)];
    if (known->region != region || known->f != f ||
        known->positive != positive) {
        lg_fn g = lg_region_clear(region, f);
        if (positive)
            g = lg_fn_plus(lg_fn_div(g, lg_fn_content(g)), -1);
        if (!cache->depth++)
            cache->expansions = 0;
        const bool answer = show(region, g);
        /* A step that was cut short may succeed as a question of its own. */
        if (--cache->depth && cache->expansions > MOST_EXPANSIONS)
            return answer;
        *known = (struct lg_known_sign){ region, f, positive, answer };
    }
    return known->shown;
}

bool
lg_shown_non_negative(const lg_region *region, lg_fn f)
{
    return shown(region, f, false);
}

bool
lg_shown_positive(const lg_region *region, lg_fn f)
{
    return shown(region, f, true);
}

bool
lg_shown_negative(const lg_region *region, lg_fn f)
{
    return shown(region, lg_fn_neg(f), true);
}

bool
lg_shown_zero(const lg_region *region, lg_fn f)
{
    return shown(region, f, false) && shown(region, lg_fn_neg(f), false);
}

bool
lg_shown_at_most(const lg_region *region, lg_fn a, lg_fn b)
{
    return a == b || shown(region, lg_fn_sub(b, a), false);
}

bool
lg_shown_defined(const lg_region *region, lg_fn f)
{
    lg_fn bottom = lg_fn_denominator(f);

    return lg_shown_positive(region, bottom) ||
           lg_shown_negative(region, bottom);
}

static bool
is_undecided(const lg_region *region, lg_fn g)
{
    return !lg_shown_non_negative(region, g) && !lg_shown_negative(region, g);
}

/* For an undecided polynomial that is a bound or has one variable. */
static lg_fn
direct_cut(const lg_region *region, lg_fn g)
{
    const size_t v = lg_fn_last_variable(g);

    if (lg_fact_is_bound(g)) {
        const bool upper = mpq_sgn(lg_fn_value(lg_fn_coefficient(g, v, 1))) < 0;
        return lg_fact_opposite(upper ? g : lg_fact_opposite(g));
    }
    if (!has_one_variable(g))
        return NULL;
    lg_fn below = first_negative(region, g);
    lg_fn above = first_negative(region, lg_fact_opposite(g));
    if (!below || !above)
        return NULL;
    const bool falls = mpq_cmp(lg_fn_value(below), lg_fn_value(above)) > 0;
    return lg_fn_sub(lg_fn_variable(region->ring, v), falls ? below : above);
}

static lg_fn
cut_at_factor(const lg_region *region, lg_fn g)
{
    const lg_factors factors = lg_fn_factor(g);
    lg_fn cut = NULL;

    for (size_t i = 0; !cut && i < factors.count; i++)
        if (is_undecided(region, factors.at[i].base))
            cut = direct_cut(region, factors.at[i].base);
    return cut;
}

static lg_fn find_cut(size_t *tries, const lg_region *region, lg_fn f);

/* Settles which of two bounds on the last variable is the stronger, or else the
 * sign of a coefficient. */
static lg_fn
cut_earlier(size_t *tries, const lg_region *region, lg_fn g)
{
    const size_t v = lg_fn_last_variable(g), n = region->n_bounds;
    lg_fn cut = NULL;
    coefficients c;

    for (size_t i = 0; !cut && *tries < MOST_CUT_TRIES && i < n * n; i++) {
        const lg_bound *a = &region->bounds[i / n], *b = &region->bounds[i % n];
        if (a->variable == v && b->variable == v && a->upper == b->upper &&
            !lg_shown_at_most(region, a->value, b->value))
            cut = find_cut(tries, region, lg_fn_sub(a->value, b->value));
    }
    for (size_t i = 0; !cut && *tries < MOST_CUT_TRIES && i < n * n; i++)
        if (expand_along(&c, g, &region->bounds[i / n], &region->bounds[i % n]))
            for (size_t k = 0; !cut && k < c.count; k++)
                cut = find_cut(tries, region, c.at[k]);
    return cut;
}

static lg_fn
find_cut(size_t *tries, const lg_region *region, lg_fn f)
{
    lg_fn g = lg_region_clear(region, f);

    if (++*tries > MOST_CUT_TRIES || !is_undecided(region, g))
        return NULL;
    lg_fn cut = direct_cut(region, g);
    if (!cut)
        cut = cut_at_factor(region, g);
    return cut ? cut : cut_earlier(tries, region, g);
}

lg_fn
lg_region_cut(const lg_region *region, lg_fn f)
{
    return find_cut(&(size_t){ 0 }, region, f);
}
