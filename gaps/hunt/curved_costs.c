/* The variants' costs in floating point, with their gradients. */
#include "gaps/hunt/curved_costs.h"

#include <math.h>
#include <string.h>

typedef struct {
    const lg_float_instance *approx;
    const uint64_t *set;
    size_t depth;
    double *slope; /* NULL if only the value is wanted */
} pricing;

/* The facility's distance to the power of the norm.  Adds `factor` times its
 * gradient to the slope. */
static double
add_power(const pricing *p, size_t client, size_t facility, double factor)
{
    const lg_float_instance *approx = p->approx;
    const double distance = lg_float_distance(approx, client, facility);
    const double lower = lg_float_power(distance, approx->power - 1);
    const size_t *arrival = approx->arrival + client * approx->n_sites;
    for (size_t end = arrival[approx->facility_site[facility]];
         p->slope && factor != 0 && end != LG_NONE;
         end = arrival[approx->ends[end ^ 1]])
        p->slope[end / 2] += factor * approx->power * lower;
    return lower * distance;
}

/* What a unit of the client's weight pays; likewise for the gradient. */
static double
add_rate(const pricing *p, size_t client, double factor)
{
    const lg_float_instance *approx = p->approx;
    const size_t m = approx->n_facilities;
    const size_t *ranking = approx->ranking + client * m;
    size_t at = 0;
    while (!lg_set_has(p->set, ranking[at]))
        at++;
    const size_t nearest = ranking[at];
    const double first = add_power(p, client, nearest, 0);
    const size_t penalty = lg_float_penalty_size(approx, client);
    if (penalty != LG_NONE && approx->size[penalty] < first) {
        if (p->slope)
            p->slope[penalty] += factor;
        return approx->size[penalty];
    }

    double rate = 0, times = 1; /* `times` is how often the nearest counts */
    for (size_t t = 1; t < p->depth; t++) {
        while (++at < m && !lg_set_has(p->set, ranking[at]))
            continue;
        const double share = approx->potential[t], cap = approx->potential[0];
        if (at < m && add_power(p, client, ranking[at], 0) < cap * first)
            rate += share * add_power(p, client, ranking[at], factor * share);
        else
            times += share * cap;
    }
    return rate + times * add_power(p, client, nearest, factor * times);
}

/* Lowers `paying` by the outliers, and returns the threshold. */
static double
drop_outliers(double *paying, const double *rate,
              const lg_float_instance *approx)
{
    const size_t n = approx->n_clients;
    for (double left = approx->weight[n];;) {
        size_t dearest = LG_NONE;
        for (size_t j = 0; j < n; j++)
            if (paying[j] > 0 &&
                (dearest == LG_NONE || rate[j] > rate[dearest]))
                dearest = j;
        if (dearest == LG_NONE)
            return 0;
        const double dropped = fmin(left, paying[dearest]);
        left -= dropped;
        if ((paying[dearest] -= dropped) > 0)
            return rate[dearest];
    }
}

double
lg_curved_price(const lg_float_instance *approx, const uint64_t *set,
                bool judged, double *slope, double sign)
{
    const size_t n = approx->n_clients, weights = lg_float_sizes(approx);
    const double per_rate = judged ? approx->beta_below : 1;
    const double per_opening = judged ? approx->beta_above : 1;
    const pricing p = { approx, set, judged ? approx->depth : 1, slope };
    double *rate = approx->scratch, *paying = rate + n;
    for (size_t j = 0; j < n; j++) {
        rate[j] = add_rate(&p, j, 0);
        paying[j] = approx->weight[j];
    }
    const double threshold =
        approx->outliers ? drop_outliers(paying, rate, approx) : INFINITY;

    double price = 0;
    for (size_t j = 0; j < n; j++) {
        if (paying[j] > 0)
            price += per_rate * paying[j] * rate[j];
        if (!slope)
            continue;
        add_rate(&p, j, sign * per_rate * paying[j]);
        slope[weights + j] += sign * per_rate * fmin(rate[j], threshold);
    }
    if (slope && approx->outliers)
        slope[weights + n] -= sign * per_rate * threshold;
    for (size_t i = 0; i < approx->n_facilities; i++)
        if (lg_set_has(set, i)) {
            price += per_opening * approx->size[approx->n_edges + i];
            if (slope)
                slope[approx->n_edges + i] += sign * per_opening;
        }
    return price;
}

double
lg_curved_cost(const lg_float_instance *approx, const bool *open, bool judged,
               double *slope, double sign)
{
    uint64_t *set = approx->scratch_set;
    memset(set, 0, (approx->n_facilities + 63) / 64 * sizeof *set);
    for (size_t i = 0; i < approx->n_facilities; i++)
        set[i / 64] |= (uint64_t)open[i] << (i % 64);
    return lg_curved_price(approx, set, judged, slope, sign);
}

double
lg_curved_typical_length(const lg_float_instance *approx)
{
    double weight = 0;
    for (size_t j = 0; j < approx->n_clients; j++)
        weight += approx->weight[j];
    return pow(lg_float_cost(approx, approx->local) / weight,
               1.0 / approx->power);
}
