/* The costs of `local` and `best` on a region, their ratio and its limit. */
#include "gaps/prove/case.h"

/* The distance from a client to a solution, or NULL if it is infinite.  A
 * solution is made of whole classes, so by Lemma 4 this is the true one. */
static lg_status
distance_to(lg_fn *distance, lg_attempt *attempt, const lg_family_piece *piece,
            const lg_client_class *client, bool best)
{
    const lg_orbit *nearest;

    LG_TRY(lg_client_nearest(&nearest, attempt, piece, client, best, NULL));
    *distance = nearest ? nearest->distance : NULL;
    return LG_OK;
}

typedef struct {
    lg_fn total, radius, unserved;
} tally;

static lg_status
add_clients(tally *sum, lg_attempt *attempt, const lg_classes *classes,
            const lg_class *client, lg_fn distance)
{
    const bool radius = lg_objective_is_radius(classes->problem);
    lg_fn count =
        lg_tuple_size(attempt->ring, classes->intervals, &client->variables);
    lg_fn rate;
    int weighs = 1;

    LG_TRY(lg_class_rate(&rate, attempt, classes, client, distance));
    if (!rate || radius)
        LG_TRY(lg_attempt_sign(&weighs, attempt, client->weight, client->line,
                               "whether a weight is 0"));
    if (weighs && !rate)
        sum->unserved = lg_fn_add(sum->unserved, count);
    if (!weighs || !rate)
        return LG_OK;
    sum->total = lg_fn_add(sum->total,
                           lg_fn_mul(count, lg_fn_mul(client->weight, rate)));
    if (!radius || lg_shown_at_most(attempt->region, distance, sum->radius))
        return LG_OK;
    if (!lg_shown_at_most(attempt->region, sum->radius, distance))
        return lg_attempt_stop(attempt, LG_OBSTACLE_OPEN, client->line,
                               lg_fn_sub(distance, sum->radius),
                               "which client is farthest is not decided");
    sum->radius = distance;
    return LG_OK;
}

static lg_fn
opening_costs(const lg_classes *classes, lg_ring *ring, bool best)
{
    lg_fn sum = lg_fn_integer(ring, 0);

    for (size_t i = 0; i < classes->n_classes; i++) {
        const lg_class *facility = &classes->classes[i];
        if (best ? facility->best : facility->local)
            sum =
                lg_fn_add(sum, lg_fn_mul(facility->cost,
                                         lg_tuple_size(ring, classes->intervals,
                                                       &facility->variables)));
    }
    return sum;
}

static lg_status
find_cost(lg_fn *cost, lg_fn *unserved, lg_attempt *attempt,
          const lg_family_case *c, bool best)
{
    const lg_classes *classes = &c->classes;
    lg_fn zero = lg_attempt_integer(attempt, 0);
    tally sum = { opening_costs(classes, attempt->ring, best), zero, zero };

    for (size_t p = 0; p < c->n_pieces; p++)
        for (size_t j = 0; j < c->pieces[p].n_clients; j++) {
            const lg_family_piece *piece = &c->pieces[p];
            const lg_client_class *client = &piece->clients[j];
            lg_fn distance;
            LG_TRY(distance_to(&distance, attempt, piece, client, best));
            LG_TRY(add_clients(&sum, attempt, classes,
                               piece->classes[client->of].whole, distance));
        }
    *unserved = sum.unserved;
    *cost = lg_objective_is_radius(classes->problem) ? sum.radius : sum.total;
    if (!lg_fn_is_zero(sum.unserved))
        *cost = NULL;
    return LG_OK;
}

/* `paid` is what the clients pay, even if the cost is a radius. */
static lg_status
find_outlier_cost(lg_fn *cost, lg_fn *paid, lg_attempt *attempt,
                  const lg_family_case *c, bool best)
{
    const lg_family_piece *piece = c->pieces;
    lg_fn *weights = LG_ARRAY(attempt->pool, lg_fn, c->n_rates + 1);
    lg_fn *distances = LG_ARRAY(attempt->pool, lg_fn, c->n_rates + 1);
    size_t rank;

    LG_TRY_MEMORY(weights && distances, attempt->err);
    for (size_t j = 0; j < piece->n_clients; j++) {
        const lg_client_class *client = &piece->clients[j];
        const lg_class *whole = piece->classes[client->of].whole;
        const lg_orbit *nearest;
        LG_TRY(lg_client_nearest(&nearest, attempt, piece, client, best, NULL));
        rank = nearest ? nearest->rank : client->unserved_rank;
        lg_fn weight = lg_fn_mul(
            whole->weight,
            lg_tuple_size(attempt->ring, piece->intervals, &whole->variables));
        weights[rank] =
            weights[rank] ? lg_fn_add(weights[rank], weight) : weight;
        distances[rank] = nearest ? nearest->distance : NULL;
    }
    LG_TRY(lg_case_drop_outliers(paid, &rank, attempt, c, weights));
    if (!*paid)
        *cost = NULL;
    else if (lg_objective_is_radius(c->classes.problem))
        *cost = rank ? distances[rank] : lg_attempt_integer(attempt, 0);
    else
        *cost =
            lg_fn_add(*paid, opening_costs(&c->classes, attempt->ring, best));
    return LG_OK;
}

static lg_status
find_both_costs(lg_family_case *c, lg_attempt *attempt)
{
    lg_family_formulas *f = &c->formulas;
    lg_fn unserved;

    c->margin = lg_attempt_integer(attempt, 0);
    if (c->classes.variants & LG_OUTLIERS) {
        LG_TRY(lg_case_rank_rates(c, attempt));
        LG_TRY(find_outlier_cost(&f->best, &c->connection, attempt, c, true));
        return find_outlier_cost(&f->cost, &c->connection, attempt, c, false);
    }
    LG_TRY(find_cost(&f->best, &unserved, attempt, c, true));
    LG_TRY(find_cost(&f->cost, &unserved, attempt, c, false));
    if (!f->cost)
        c->margin = lg_fn_plus(unserved, -1);
    return LG_OK;
}

static lg_status
find_ratio(lg_family_formulas *f, lg_attempt *attempt)
{
    int top = 1, bottom = 1;

    if (!f->best) {
        f->ratio = lg_attempt_integer(attempt, !f->cost);
        return LG_OK;
    }
    if (!f->cost)
        return LG_OK;
    LG_TRY(lg_attempt_sign(&bottom, attempt, f->best, 0,
                           "whether 'best' costs nothing"));
    if (!bottom)
        LG_TRY(lg_attempt_sign(&top, attempt, f->cost, 0,
                               "whether 'local' costs nothing"));
    if (bottom || !top)
        f->ratio = bottom ? lg_fn_div(f->cost, f->best)
                          : lg_attempt_integer(attempt, 1);
    return LG_OK;
}

/* Leading coefficients that may vanish leave the case without a limit. */
static bool
find_limit(lg_family_formulas *f, const lg_region *region, size_t v)
{
    if (!f->ratio)
        return true;
    lg_fn top = lg_fn_numerator(f->ratio), bottom = lg_fn_denominator(f->ratio);
    const size_t high = lg_fn_degree(top, v), low = lg_fn_degree(bottom, v);
    lg_fn divisor = lg_fn_coefficient(bottom, v, low);
    if (!lg_shown_positive(region, divisor) &&
        !lg_shown_negative(region, divisor))
        return false;
    lg_fn quotient =
        lg_fn_div(lg_fn_coefficient(top, v, high > low ? high : low), divisor);
    f->limit = high > low ? NULL : quotient;
    return f->limit || lg_shown_positive(region, quotient);
}

lg_status
lg_case_find_costs(lg_family_case *c, lg_attempt *attempt)
{
    const size_t last = attempt->n_free - 1;

    LG_TRY(
        lg_family_find_pieces(&c->pieces, &c->n_pieces, attempt, &c->classes));
    LG_TRY(find_both_costs(c, attempt));
    LG_TRY(find_ratio(&c->formulas, attempt));
    c->has_limit = attempt->n_free &&
                   !lg_region_is_bounded(attempt->region, last, true) &&
                   find_limit(&c->formulas, attempt->region, last);
    return LG_OK;
}

/* What Lemma 5 charges a client at each orbit, less what it pays in `local`. */
static lg_status
set_rises(lg_client_class *client, lg_attempt *attempt, const lg_family_case *c,
          const lg_family_piece *piece)
{
    const lg_class *whole = piece->classes[client->of].whole;
    const bool weighs = lg_shown_positive(attempt->region, whole->weight);
    const bool needy = weighs && !whole->penalty, covering = !c->formulas.cost;
    lg_fn zero = lg_attempt_integer(attempt, 0);
    const lg_orbit *nearest;

    /* Only a client that certainly weighs something is charged in full. */
    if (!weighs)
        lg_attempt_possible(attempt, lg_fn_neg(whole->weight), 0);
    LG_TRY(lg_client_nearest(&nearest, attempt, piece, client, false, NULL));
    client->needs_service = needy && !covering;
    if (covering) {
        client->paid = lg_attempt_integer(attempt, needy && !nearest);
        client->unserved = lg_attempt_integer(attempt, needy && nearest);
    } else {
        LG_TRY(lg_client_set_rates(client, attempt, &c->classes, piece));
        lg_fn far = whole->penalty ? whole->penalty : zero;
        lg_fn rate = nearest ? nearest->rate : far;
        if (c->classes.variants & LG_POTENTIAL)
            LG_TRY(lg_client_potential(&rate, attempt, &c->classes, piece,
                                       client, NULL));
        client->paid = rate ? lg_fn_mul(whole->weight, rate) : zero;
        client->unserved =
            lg_fn_sub(lg_fn_mul(whole->weight, far), client->paid);
    }
    for (size_t i = 0; i < client->n_near; i++) {
        lg_orbit *orbit = &client->orbits[client->near[i]];
        orbit->rise =
            lg_fn_sub(covering ? zero : lg_fn_mul(whole->weight, orbit->rate),
                      client->paid);
    }
    return lg_attempt_spend(attempt, 1 + client->n_near);
}

lg_status
lg_case_find_rises(lg_family_case *c, lg_attempt *attempt)
{
    if (c->classes.variants & LG_OUTLIERS)
        return LG_OK;
    for (size_t p = 0; p < c->n_pieces; p++)
        for (size_t j = 0; j < c->pieces[p].n_clients; j++)
            LG_TRY(
                set_rises(&c->pieces[p].clients[j], attempt, c, &c->pieces[p]));
    return LG_OK;
}
