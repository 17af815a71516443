/* Drops the outliers from a sum of multipliers. */
#include "solver/optimum/outliers.h"

#include <math.h>

void
lg_outliers_drop(mpz_t sum, lg_prover *p, mpz_srcptr lambda)
{
    const lg_costs *costs = &p->model->costs;
    p->charges.count = 0;
    for (size_t j = 0; j < p->rows.count; j++)
        lg_charges_spread(&p->charges, j, costs->weight + j, lambda + j);
    lg_charges_settle(sum, &p->charges, costs->outliers);
}

int64_t
lg_outliers_settle(lg_prover *p)
{
    const lg_costs *costs = &p->model->costs;
    mpz_ptr number = p->rows.scratch;
    int64_t sum = 0;
    p->charges.count = 0;
    for (size_t j = 0; j < p->rows.count; j++) {
        lg_mpz_set_i64(number, p->trial[j]);
        lg_charges_spread(&p->charges, j, costs->weight + j, number);
    }
    lg_charges_settle(number, &p->charges, costs->outliers);
    lg_mpz_get_i64(&sum, number);

    const lg_charge *dearest = lg_charges_dearest(&p->charges);
    for (size_t j = 0; j < p->rows.count; j++) {
        mpz_set_ui(number, 0);
        if (dearest) {
            mpz_mul(number, costs->weight + j, mpq_numref(dearest->rate.q));
            mpz_cdiv_q(number, number, mpq_denref(dearest->rate.q));
        }
        p->dearest[j] = p->scaling->top;
        lg_mpz_get_i64(&p->dearest[j], number);
        if (p->trial[j] > p->dearest[j])
            p->trial[j] = p->dearest[j];
    }
    p->work += 200 * p->rows.count;
    return sum;
}

static void
exchange(uint32_t *order, size_t a, size_t b)
{
    const uint32_t moved = order[a];
    order[a] = order[b];
    order[b] = moved;
}

/* Hoare's selection, by weight. */
double
lg_outliers_choose(float *slope, uint32_t *order, const lg_prover *p,
                   const int32_t *lambda)
{
    const double *mass = p->scaling->mass;
    double room = 1, dropped = 0;
    for (size_t low = 0, high = p->rows.count; low < high && room > 0;) {
        const uint32_t pivot = order[low + (high - low) / 2];
        double dearer = 0, tied = 0;
        size_t first_tied = low, end_tied = low;
        for (size_t t = low; t < high; t++) {
            const uint32_t j = order[t];
            const double excess =
                mass[j] > 0 && mass[pivot] > 0
                    ? lambda[j] * mass[pivot] - lambda[pivot] * mass[j]
                    : mass[j] - mass[pivot];
            if (j != pivot && excess < 0)
                continue;
            exchange(order, t, end_tied++);
            if (j != pivot && excess > 0)
                exchange(order, end_tied - 1, first_tied++);
            *(j != pivot && excess > 0 ? &dearer : &tied) += mass[j];
        }
        if (dearer > room) {
            high = first_tied;
            continue;
        }
        const double part = tied > 0 ? fmin(1, (room - dearer) / tied) : 0;
        for (; low < end_tied; low++) {
            const double share = low < first_tied ? 1 : part;
            slope[order[low]] -= (float)share;
            dropped += share * lambda[order[low]];
        }
        room -= dearer + tied;
    }
    return dropped;
}
