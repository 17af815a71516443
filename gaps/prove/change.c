/* The change in cost under a part of a move, from below; Lemmas 5, 7 and 8. */
#include "gaps/prove/case.h"

typedef struct {
    lg_attempt *attempt;
    const lg_family_case *c;
    const lg_family_piece *piece;
    const lg_toggle_set *set;
    /* The set's cells, and then the rest of each variable's interval. */
    lg_interval *cells;
    const lg_client_class *client;
    lg_tuple kind;  /* the cells of the client's variables */
    lg_fn *toggled; /* by orbit */
    long *numbers;  /* the same, if cells are single values */
    lg_fn *served;  /* by orbit, and last by none: how many clients are */
    lg_fn change;   /* so far */
    lg_fn *weights; /* by rate, under outliers; otherwise NULL */
    bool infinite;
} pricer;

static void
add_to(lg_fn *sum, lg_fn more)
{
    if (!lg_fn_is_zero(more))
        *sum = *sum ? lg_fn_add(*sum, more) : more;
}

static lg_tuple
cells_of(const pricer *p, const lg_toggle *toggle)
{
    lg_tuple cells;

    cells.count = p->piece->classes[toggle->of].variables.count;
    for (size_t v = 0; v < cells.count; v++)
        cells.interval[v] = toggle->cell[v];
    return cells;
}

/* How many facilities of one toggle match the kind of client so. */
static lg_fn
toggled_in(const pricer *p, size_t toggle, const lg_tuple *cells,
           const lg_match *match, const lg_tuple *kind)
{
    if (!cells->count && p->set->amounts)
        return p->set->amounts[toggle];
    return lg_match_size(p->attempt->ring, p->cells, match, cells, kind);
}

/* Adds a toggle's facilities to their orbits, as the kind of client sees them.
 */
static void
place_toggle(pricer *p, size_t t)
{
    const lg_toggle *toggle = &p->set->toggles[t];
    const lg_tuple cells = cells_of(p, toggle);
    lg_match match = { 0 };

    do {
        const size_t o =
            lg_client_orbit(p->piece, p->client, toggle->of, &match);
        if (p->client->orbits[o].distance)
            add_to(&p->toggled[o], toggled_in(p, t, &cells, &match, &p->kind));
    } while (lg_match_next(&match, &cells, &p->kind));
}

/* The same, much faster, for a toggle that is one facility. */
static void
place_facility(pricer *p, const lg_toggle *toggle)
{
    lg_match match = { 0 };

    for (size_t v = 0; v < p->piece->classes[toggle->of].variables.count; v++)
        for (size_t own = 0; own < p->kind.count; own++)
            if (p->kind.interval[own] == toggle->cell[v])
                match.at[v] = (unsigned char)(own + 1);
    p->numbers[lg_client_orbit(p->piece, p->client, toggle->of, &match)]++;
}

/* Sets `served` if a facility is possibly open. */
static lg_status
add_potential(bool *served, pricer *p, lg_fn count)
{
    lg_fn weight = p->piece->classes[p->client->of].whole->weight, value;

    LG_TRY(lg_client_potential(&value, p->attempt, &p->c->classes, p->piece,
                               p->client, p->toggled));
    *served = value;
    if (value)
        add_to(&p->change, lg_fn_mul(count, lg_fn_sub(lg_fn_mul(weight, value),
                                                      p->client->paid)));
    return LG_OK;
}

static lg_status
add_nearest(bool *served, pricer *p, lg_fn count)
{
    const lg_orbit *nearest;

    LG_TRY(lg_client_nearest(&nearest, p->attempt, p->piece, p->client, false,
                             p->toggled));
    *served = nearest;
    if (nearest)
        add_to(&p->served[nearest - p->client->orbits], count);
    return LG_OK;
}

static lg_status
serve_kind(pricer *p, lg_fn count)
{
    const lg_client_class *client = p->client;
    const bool potential =
        p->c->classes.variants & LG_POTENTIAL && p->c->formulas.cost;
    bool served;

    for (size_t i = 0; i < client->n_near; i++) {
        p->toggled[client->near[i]] = NULL;
        p->numbers[client->near[i]] = 0;
    }
    for (size_t t = 0; t < p->set->n_toggles; t++)
        if (p->set->single_values)
            place_facility(p, &p->set->toggles[t]);
        else
            place_toggle(p, t);
    for (size_t i = 0; i < client->n_near; i++)
        if (p->numbers[client->near[i]])
            p->toggled[client->near[i]] =
                lg_attempt_integer(p->attempt, p->numbers[client->near[i]]);
    LG_TRY((potential ? add_potential : add_nearest)(&served, p, count));
    if (!served)
        add_to(&p->served[client->n_orbits], count);
    if (!served && client->needs_service &&
        lg_attempt_possible(p->attempt, count, 1))
        p->infinite |= lg_shown_positive(p->attempt->region, count);
    return lg_attempt_spend(
        p->attempt, 10 + client->n_near +
                        p->set->n_toggles * (p->set->single_values ? 2 : 10));
}

/* Puts the client's variables from `v` on into cells, in every way. */
static lg_status
serve_kinds(pricer *p, size_t v, lg_fn count)
{
    const lg_tuple *own = &p->piece->classes[p->client->of].variables;
    const size_t n = p->set->n_cells;

    if (v == own->count)
        return serve_kind(p, count);
    /* Variables of one interval share the rest of the first among them. */
    size_t rest = 0;
    while (own->interval[rest] != own->interval[v])
        rest++;
    for (size_t i = 0; i <= n && !p->infinite; i++) {
        const size_t cell = i < n ? i : n + rest;
        if (i < n && p->set->intervals[i] != own->interval[v])
            continue;
        lg_fn room = lg_fn_plus(p->cells[cell].size,
                                -(long)lg_tuple_uses(&p->kind, v, cell));
        p->kind.interval[v] = cell;
        if (!lg_fn_is_zero(room))
            LG_TRY(serve_kinds(p, v + 1, lg_fn_mul(count, room)));
    }
    return LG_OK;
}

static lg_status
add_clients(pricer *p, const lg_client_class *client)
{
    const lg_tuple *own = &p->piece->classes[client->of].variables;
    const size_t n = p->set->n_cells;

    p->client = client;
    p->kind.count = own->count;
    for (size_t v = 0; v < own->count; v++) {
        lg_fn rest = p->piece->intervals[own->interval[v]].size;
        for (size_t i = 0; i < n; i++)
            if (p->set->intervals[i] == own->interval[v])
                rest = lg_fn_sub(rest, p->set->sizes[i]);
        p->cells[n + v].size = rest;
    }
    LG_TRY(serve_kinds(p, 0, lg_attempt_integer(p->attempt, 1)));
    for (size_t i = 0; i <= client->n_near; i++) {
        const bool none = i == client->n_near;
        const size_t o = none ? client->n_orbits : client->near[i];
        if (p->served[o] && p->weights)
            add_to(&p->weights[none ? client->unserved_rank
                                    : client->orbits[o].rank],
                   lg_fn_mul(p->served[o],
                             p->piece->classes[client->of].whole->weight));
        else if (p->served[o])
            add_to(&p->change,
                   lg_fn_mul(p->served[o],
                             none ? client->unserved : client->orbits[o].rise));
        p->served[o] = NULL;
    }
    return LG_OK;
}

static lg_fn
opening_change(const pricer *p)
{
    const lg_family_case *c = p->c;
    lg_fn sum = lg_attempt_integer(p->attempt, 0);

    for (size_t t = 0; c->formulas.cost && t < p->set->n_toggles; t++) {
        const lg_toggle *toggle = &p->set->toggles[t];
        const lg_class *whole = p->piece->classes[toggle->of].whole;
        const lg_tuple cells = cells_of(p, toggle);
        lg_fn count =
            toggled_in(p, t, &cells, &(lg_match){ 0 }, &(lg_tuple){ 0 });
        sum = (whole->local ? lg_fn_sub
                            : lg_fn_add)(sum, lg_fn_mul(count, whole->cost));
    }
    return lg_fn_mul(sum, c->classes.numbers[LG_SET_BETA].value);
}

lg_status
lg_case_change(lg_fn *change, lg_attempt *attempt, const lg_family_case *c,
               const lg_family_piece *piece, const lg_toggle_set *set)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    size_t most = 0;

    for (size_t j = 0; j < piece->n_clients; j++)
        if (most < piece->clients[j].n_orbits)
            most = piece->clients[j].n_orbits;
    pricer p = { attempt,
                 c,
                 piece,
                 set,
                 LG_ARRAY(&pool, lg_interval, set->n_cells + LG_MAX_INDICES),
                 .toggled = LG_ARRAY(&pool, lg_fn, most),
                 .numbers = LG_ARRAY(&pool, long, most),
                 .served = LG_ARRAY(&pool, lg_fn, most + 1) };
    if (c->classes.variants & LG_OUTLIERS)
        p.weights = LG_ARRAY(&pool, lg_fn, c->n_rates + 1);
    LG_TRY_MEMORY(!pool.failed, attempt->err);
    for (size_t i = 0; i < set->n_cells; i++)
        p.cells[i].size = set->sizes[i];
    p.change = opening_change(&p);
    for (size_t j = 0; j < piece->n_clients && !p.infinite; j++)
        LG_TRY(add_clients(&p, &piece->clients[j]));
    if (p.weights)
        *change = lg_case_outlier_change(attempt, c, p.weights, p.change);
    else
        *change = p.infinite ? NULL : p.change;
    return LG_OK;
}
