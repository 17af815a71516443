/* Builds regions from facts, and describes them. */
#include "gaps/prove/region.h"

#include "base/words.h"

/* Elimination can give exponentially many.  Leaving one out loses no point. */
enum { MOST_BOUNDS = 200 };

const lg_region *
lg_region_all(lg_ring *ring, lg_pool *pool)
{
    const lg_region all = { .ring = ring,
                            .pool = pool,
                            .cache = LG_ARRAY(pool, struct lg_sign_cache, 1) };

    return all.cache ? lg_pool_copy(pool, &all, 1, sizeof all) : NULL;
}

static lg_fn
round_down(lg_fn constant)
{
    mpq_srcptr value = lg_fn_value(constant);
    mpq_t floor;

    mpq_init(floor);
    mpz_fdiv_q(mpq_numref(floor), mpq_numref(value), mpq_denref(value));
    lg_fn result = lg_fn_number(lg_fn_ring(constant), floor);
    mpq_clear(floor);
    return result;
}

/* The strongest multiple of `fact`, less a number, with its whole solutions. */
static lg_fn
tighten(lg_fn fact)
{
    lg_fn constant = lg_fn_constant_term(fact);
    lg_fn rest = lg_fn_sub(fact, constant), content = lg_fn_content(rest);

    return lg_fn_add(lg_fn_div(rest, content),
                     round_down(lg_fn_div(constant, content)));
}

lg_fn
lg_fact_opposite(lg_fn fact)
{
    return lg_fn_plus(lg_fn_neg(tighten(fact)), -1);
}

bool
lg_fact_is_bound(lg_fn fact)
{
    const size_t v = lg_fn_last_variable(fact);

    return v != LG_NONE && lg_fn_degree(fact, v) == 1 &&
           lg_fn_value(lg_fn_coefficient(fact, v, 1));
}

lg_fn
lg_region_settle(const lg_region *region, lg_fn f)
{
    for (unsigned rest = lg_fn_variables(f); rest; rest &= rest - 1) {
        const size_t v = (size_t)__builtin_ctz(rest);
        if (region->pinned[v])
            f = lg_fn_substitute(f, v, region->pinned[v]);
    }
    return f;
}

/* Of two bounds that differ by a number, only the stronger is kept.  Returns
 * whether the new one is. */
static bool
keep_bound(lg_region *region, lg_bound bound)
{
    for (size_t i = 0; i < region->n_bounds; i++) {
        lg_bound *old = &region->bounds[i];
        if (old->variable != bound.variable || old->upper != bound.upper)
            continue;
        mpq_srcptr rise = lg_fn_value(lg_fn_sub(bound.value, old->value));
        if (!rise)
            continue;
        const bool stronger = mpq_sgn(rise) == (bound.upper ? -1 : 1);
        if (stronger)
            *old = bound;
        return stronger;
    }
    if (region->n_bounds == MOST_BOUNDS ||
        !LG_RESERVE(region->pool, region->bounds, region->bound_room,
                    region->n_bounds + 1))
        return false;
    region->bounds[region->n_bounds++] = bound;
    return true;
}

/* Adds the fact's bound, and what follows for earlier variables. */
static void
add_fact(lg_region *region, lg_fn fact)
{
    fact = tighten(lg_region_settle(region, fact));
    if (lg_fn_value(fact))
        region->empty |= mpq_sgn(lg_fn_value(fact)) < 0;
    if (region->empty || !lg_fact_is_bound(fact))
        return;
    const size_t v = lg_fn_last_variable(fact);
    lg_fn slope = lg_fn_coefficient(fact, v, 1);
    const lg_bound bound = { v, mpq_sgn(lg_fn_value(slope)) < 0,
                             lg_fn_neg(lg_fn_div(lg_fn_coefficient(fact, v, 0),
                                                 slope)) };
    if (!keep_bound(region, bound))
        return;
    for (size_t i = 0; i < region->n_bounds; i++) {
        const lg_bound other = region->bounds[i];
        if (other.variable == v && other.upper != bound.upper)
            add_fact(region, bound.upper ? lg_fn_sub(bound.value, other.value)
                                         : lg_fn_sub(other.value, bound.value));
    }
}

static bool
pin_one(lg_region *region)
{
    for (size_t i = 0; i < region->n_bounds; i++) {
        const lg_bound *bound = &region->bounds[i];
        if (bound->upper &&
            bound->value == lg_region_end(region, bound->variable, false)) {
            region->pinned[bound->variable] = bound->value;
            return true;
        }
    }
    return false;
}

const lg_region *
lg_region_with(const lg_region *region, lg_fn fact)
{
    lg_pool *pool = region->pool;
    lg_region *part = lg_pool_copy(pool, region, 1, sizeof *region);
    lg_fn *facts = LG_ARRAY(pool, lg_fn, region->n_facts + 1);
    lg_bound *bounds =
        lg_pool_copy(pool, region->bounds, region->n_bounds, sizeof *bounds);

    if (pool->failed)
        return region;
    for (size_t i = 0; i < region->n_facts; i++)
        facts[i] = region->facts[i];
    facts[part->n_facts++] = tighten(fact);
    part->facts = facts;
    part->bounds = bounds;
    part->bound_room = region->n_bounds;
    add_fact(part, fact);
    while (!part->empty && pin_one(part)) {
        part->n_bounds = 0;
        for (size_t i = 0; i < part->n_facts; i++)
            add_fact(part, facts[i]);
    }
    return part;
}

const lg_region *
lg_region_without(const lg_region *region, lg_fn fact)
{
    return lg_region_with(region, lg_fact_opposite(fact));
}

const lg_region *
lg_region_pin(const lg_region *region, size_t variable, lg_fn value)
{
    lg_fn excess = lg_fn_sub(lg_fn_variable(region->ring, variable), value);

    return lg_region_with(lg_region_with(region, excess), lg_fn_neg(excess));
}

lg_fn
lg_region_end(const lg_region *region, size_t variable, bool upper)
{
    for (size_t i = 0; i < region->n_bounds; i++) {
        const lg_bound *bound = &region->bounds[i];
        if (bound->variable == variable && bound->upper == upper &&
            lg_fn_value(bound->value))
            return bound->value;
    }
    return region->pinned[variable];
}

bool
lg_region_is_bounded(const lg_region *region, size_t variable, bool upper)
{
    for (size_t i = 0; i < region->n_bounds; i++)
        if (region->bounds[i].variable == variable &&
            region->bounds[i].upper == upper)
            return true;
    return region->pinned[variable];
}

const lg_region *
lg_region_point(const lg_region *region, size_t count, const long *offsets)
{
    for (size_t v = 0; v < count && !region->empty; v++) {
        lg_fn low = lg_region_end(region, v, false);
        lg_fn high = lg_region_end(region, v, true);
        if (!low)
            return NULL;
        lg_fn value = lg_fn_plus(low, offsets[v]);
        if (high && mpq_cmp(lg_fn_value(value), lg_fn_value(high)) > 0)
            value = high;
        region = lg_region_pin(region, v, value);
    }
    return region->empty || region->pool->failed ? NULL : region;
}

static bool
implies(const lg_region *region, const lg_bound *bound, lg_fn other)
{
    return bound->upper ? lg_shown_at_most(region, other, bound->value)
                        : lg_shown_at_most(region, bound->value, other);
}

static bool
is_redundant(const lg_region *region, const lg_region *known, size_t number)
{
    const lg_bound *bound = &region->bounds[number];

    if (known &&
        implies(known, bound, lg_fn_variable(region->ring, bound->variable)))
        return true;
    for (size_t i = 0; i < region->n_bounds; i++) {
        const lg_bound *other = &region->bounds[i];
        if (i != number && other->variable == bound->variable &&
            other->upper == bound->upper &&
            implies(region, bound, other->value) &&
            (i < number || !implies(region, other, bound->value)))
            return true;
    }
    return false;
}

/* A variable's bounds on one side, with commas between; or NULL. */
static const char *
side_text(const lg_printer *printer, const lg_region *region,
          const lg_region *known, size_t v, bool upper)
{
    const char *text = NULL;
    size_t count = 0;

    for (size_t i = 0; i < region->n_bounds; i++) {
        const lg_bound *bound = &region->bounds[i];
        if (bound->variable == v && bound->upper == upper &&
            !is_redundant(region, known, i))
            text = lg_pool_printf(printer->pool, "%s%s%s", lg_or_empty(text),
                                  count++ ? ", " : "",
                                  lg_notation_factored(printer, bound->value));
    }
    if (count < 2)
        return text;
    return lg_pool_printf(printer->pool, "%s%s(%s)",
                          printer->notation == LG_NOTATION_TEX ? "\\" : "",
                          upper ? "min" : "max", lg_or_empty(text));
}

static const char *
variable_text(const lg_printer *printer, const lg_region *region,
              const lg_region *known, size_t v)
{
    const bool tex = printer->notation == LG_NOTATION_TEX;
    const char *name = lg_notation_name(printer, printer->names[v]);
    const char *below = tex ? "\\le" : "<=", *above = tex ? "\\ge" : ">=";
    const char *low = side_text(printer, region, known, v, false);
    const char *high = side_text(printer, region, known, v, true);
    lg_pool *pool = printer->pool;

    if (region->pinned[v] && !(known && known->pinned[v]))
        return lg_pool_printf(pool, "%s = %Qd", name,
                              lg_fn_value(region->pinned[v]));
    if (low && high)
        return lg_pool_printf(pool, "%s %s %s %s %s", low, below, name, below,
                              high);
    if (low || high)
        return lg_pool_printf(pool, "%s %s %s", name, low ? above : below,
                              low ? low : high);
    return NULL;
}

const char *
lg_region_text(const lg_printer *printer, const lg_region *region,
               const lg_region *known, size_t first, size_t past)
{
    const char *comma = printer->notation == LG_NOTATION_TEX ? ",\\ " : ", ";
    const char *text = "";

    for (size_t v = first; v < past; v++) {
        const char *more =
            printer->names[v] ? variable_text(printer, region, known, v) : NULL;
        if (more)
            text = lg_or_empty(lg_pool_printf(printer->pool, "%s%s%s", text,
                                              *text ? comma : "", more));
    }
    return text;
}
