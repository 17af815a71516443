/* Gupta and Tangwongsan, "Simpler analyses of local search algorithms for
 * facility location", sections 2 and 3: k-median, and its norms.
 *
 * The two sections share their test swaps.  They differ in what a client pays
 * when its facility closes: 2 O_j, or its true cost at eta(o_j) less A_j. */
#include "verify/replay/proofs.h"

typedef struct {
    lg_term (*detour)(lg_set closed);
    const char *single, *small, *large; /* the lemmas' names */
} section;

static lg_term
projected_detour(lg_set closed)
{
    return lg_over_n(closed, 2, 0);
}

static lg_term
true_detour(lg_set closed)
{
    return lg_sent(closed, closed.run->all, LG_NONE);
}

static const section median = { projected_detour, "Lemma 2.2", "Lemma 2.6",
                                "Lemma 2.7" };
static const section norm = { true_detour, "(3.9)", "Lemma 3.3", "Lemma 3.4" };

static lg_term
test(const section *in, const char *lemma, lg_set swap, lg_term weight)
{
    return lg_test(lemma, swap, weight,
                   LG_SUM(lg_gain(swap), in->detour(swap)));
}

/* Section 2.1.  Returns how often a local facility may be closed. */
static lg_term
single_swaps(lg_run *run, const section *in)
{
    lg_set unmatched = run->optimal;
    size_t *partner = LG_RUN_ARRAY(run, size_t, run->n_members);
    LG_EACH (o, run->optimal) {
        partner[o] = run->members[o].eta;
        if (lg_degree(run, partner[o]) == 1)
            unmatched = lg_without(unmatched, o);
    }
    lg_check(LG_STEP_STRUCTURE, "Section 2.1", "|F* - F*_1| <= 2 |R_0|",
             lg_whole(run, lg_size(unmatched)),
             lg_whole(run, 2 * lg_size(run->degree_zero)));
    for (int round = 0; round < 2; round++)
        LG_EACH (r, run->degree_zero) {
            const size_t o = lg_next(lg_take(&unmatched, 1), 0);
            if (o != LG_NONE)
                partner[o] = r;
        }

    size_t *uses = LG_RUN_ARRAY(run, size_t, run->n_local);
    bool sparing = true, safe = true;
    LG_EACH (o, run->optimal) {
        const size_t r = partner[o];
        uses[r]++;
        sparing = sparing && uses[r] + lg_degree(run, r) <= 2;
        safe =
            safe && lg_within(run->members[r].preimage, lg_singleton(run, o));
    }
    lg_claim_that(run, "Section 2.1",
                  "r is in one pair if of degree 1, at most two if of degree 0",
                  sparing);
    lg_claim_that(run, "Fact 2.1", "eta maps only f* to the r paired with it",
                  safe);
    LG_EACH (o, run->optimal)
        test(in, in->single, lg_with(lg_singleton(run, o), partner[o]),
             run->one);
    return lg_whole(run, 2);
}

/* Lemmas 2.7 and 3.4: every degree-0 facility against every optimal one. */
static void
average(const section *in, lg_set part, lg_term closings)
{
    lg_run *run = part.run;
    const lg_set degree_zero = lg_meet(part, run->degree_zero),
                 opened = lg_optimal(part);
    const lg_term weight = lg_fraction(run, 1, lg_size(opened) - 1);
    lg_term sum = run->zero;
    LG_EACH (o, opened)
        LG_EACH (r, degree_zero)
            sum = LG_SUM(sum, test(in, in->single,
                                   lg_with(lg_singleton(run, o), r), weight));
    /* N*(R_i) is empty: no client's optimal facility is a local one. */
    const lg_set closed =
        lg_as_printed(run, "Lemmas 2.7 and 3.4 sum over N(R_i), not N*(R_i)")
            ? run->none
            : part;
    lg_derive(in->large, "the average of the single swaps",
              lg_times(weight, sum),
              LG_SUM(lg_gain(part), lg_times(closings, in->detour(closed))));
}

/* Section 2.4.  Returns how often a local facility may be closed. */
static lg_term
multiple_swaps(lg_run *run, const section *in)
{
    const size_t t = run->model->moves.swaps;
    const lg_term closings = LG_SUM(run->one, lg_fraction(run, 1, t));
    lg_set *parts = LG_RUN_ARRAY(run, lg_set, run->n_local);
    lg_set spare = run->degree_zero;
    size_t count = 0;
    LG_EACH (r, run->degree_positive)
        parts[count++] = lg_strip(r, &spare);
    lg_claim_that(run, "Algorithm 1", "the R_i and F*_i partition F and F*",
                  lg_partition(run, parts, count));

    for (size_t i = 0; i < count; i++) {
        lg_part_begin(parts[i], "R_%zu", i + 1);
        lg_claim_that(run, "Algorithm 1", "|R_i| = |F*_i|",
                      lg_balanced(parts[i]));
        lg_claim_that(run, "Fact 2.5", "eta maps only F*_i into R_i",
                      lg_within(lg_preimage(parts[i]), parts[i]));
        if (lg_size(lg_optimal(parts[i])) <= t)
            test(in, in->small, parts[i], run->one);
        else
            average(in, parts[i], closings);
    }
    return closings;
}

/* With each facility closed at most m times, the ratio is 1 + 2m. */
static void
conclude_median(lg_term m, const char *theorem, const char *statement)
{
    lg_run *run = m.run;
    const lg_term cost = lg_over_n(run->all, 0, 1);
    const lg_term bound =
        lg_optimal_cost(run->zero, LG_SUM(run->one, lg_twice(m)));
    lg_test_sum("sum", "the swaps add up to the theorem",
                lg_minus(bound, cost));
    lg_check(LG_STEP_RESULT, theorem, statement, cost, bound);
}

void
lg_gt_median_single(lg_run *run)
{
    lg_lemma_projection(run, "Lemma 2.4");
    conclude_median(single_swaps(run, &median), "Theorem 2.3", "C <= 5 C*");
}

void
lg_gt_median_multiple(lg_run *run)
{
    lg_lemma_projection(run, "Lemma 2.4");
    conclude_median(multiple_swaps(run, &median), "Theorem 2.8",
                    "C <= (3 + 2/p) C*");
}

/* The opening of section 3: a norm is within (W / least weight)^(1/e) of the
 * radius, which for unit weights is n^(1/e). */
static void
conclude_center(lg_term power_ratio, unsigned long e)
{
    lg_run *run = power_ratio.run;
    lg_term radius[2] = { run->zero, run->zero };
    lg_term total = run->zero, lightest = lg_term_exact(run, NULL);
    for (size_t j = 0; j < run->n_clients; j++) {
        const lg_served *client = &run->clients[j];
        const lg_term weight = lg_term_exact(
            run, run->model->inst->clients[client->client].weight);
        total = LG_SUM(total, weight);
        if (lg_compare(weight, lightest) < 0)
            lightest = weight;
        for (size_t side = 0; side < 2; side++)
            radius[side] = lg_larger(radius[side],
                                     lg_distance(run, j, client->server[side]));
    }
    if (!lightest.q)
        return;
    const unsigned long power = e / run->model->metric->degree;
    lg_check(LG_STEP_RESULT, "k-center", "radius^e <= n (alpha radius*)^e",
             lg_power(radius[0], power),
             lg_times(lg_times(lg_divide(total, lightest), power_ratio),
                      lg_power(radius[1], power)));
}

typedef struct {
    const char *sum, *combined, *theorem;
} norm_names;

/* Sections 3.1 and 3.2 end alike, with m = 2 and m = 1 + 1/t. */
static void
conclude_norm(lg_term m, norm_names names)
{
    lg_run *run = m.run;
    const unsigned long e = lg_instance_power(run->model->inst);
    const lg_term two = lg_whole(run, 2), m_plus_1 = LG_SUM(m, run->one);
    const lg_term cost = lg_over_n(run->all, 0, 1);
    const lg_term optimum = lg_over_n(run->all, 1, 0);
    const lg_term deltas = LG_SUM(true_detour(run->all), cost);
    const lg_term deficit = lg_minus(lg_times(m_plus_1, cost), optimum);

    lg_test_sum(names.sum, "the swaps add up to C* - (1 + m) C + m Delta",
                lg_minus(lg_times(m, deltas), deficit));
    lg_derive("Claim 3.1", "Delta <= (2 C*^(1/e) + C^(1/e))^e", deltas,
              lg_root_sum(two, optimum, cost, e, deltas));
    const lg_term needed = lg_divide(deficit, m);
    lg_check(LG_STEP_RESULT, names.combined,
             "((1 + m) C - C*) / m <= (2 C*^(1/e) + C^(1/e))^e", needed,
             lg_root_sum(two, optimum, cost, e, needed));

    /* Divided by alpha^e, the left side falls as alpha grows; so this one
     * inequality excludes every larger ratio. */
    const lg_term alpha =
        e == 2 ? LG_SUM(run->one, lg_times(lg_whole(run, 4), m))
               : lg_times(LG_SUM(run->one, lg_twice(m)), lg_whole(run, e));
    const lg_term power_ratio = lg_power(alpha, e);
    lg_record_figure("m", m);
    lg_record_figure("alpha", alpha);
    lg_derive("choice of alpha", "1 + m (2 + alpha)^e <= (1 + m) alpha^e",
              LG_SUM(run->one, lg_times(m, lg_power(LG_SUM(two, alpha), e))),
              lg_times(m_plus_1, power_ratio));
    if (lg_objective_is_radius(run->model->inst->problem))
        conclude_center(power_ratio, e);
    lg_check(LG_STEP_RESULT, names.theorem, "C <= alpha^e C*", cost,
             lg_times(power_ratio, optimum));
}

void
lg_gt_norm_single(lg_run *run)
{
    lg_lemma_projection(run, "Lemma 2.4");
    conclude_norm(single_swaps(run, &norm),
                  (norm_names){ "sum (3.9)", "(3.10)", "Theorem 3.2" });
}

/* The printed proof of Theorem 3.5 bounds exp(x) by 2.718... x, at
 * x = 2t / (2 + 3t).  Three terms of the series already exceed 2.72 x. */
static void
printed_estimate(lg_run *run)
{
    const lg_term t = lg_whole(run, run->model->moves.swaps);
    const lg_term x = lg_divide(
        lg_twice(t), LG_SUM(lg_whole(run, 2), lg_times(lg_whole(run, 3), t)));
    const lg_term below =
        LG_SUM(run->one, x, lg_times(lg_fraction(run, 1, 2), lg_power(x, 2)));
    lg_term above = lg_times(lg_fraction(run, 272, 100), x);
    above.precision =
        lg_compare(below, above) > 0 ? LG_TERM_ROUNDED : LG_TERM_UNSETTLED;
    lg_derive("estimate of exp", "exp(x) <= exp(1) x at x = 2p / (2 + 3p)",
              below, above);
}

void
lg_gt_norm_multiple(lg_run *run)
{
    lg_lemma_projection(run, "Lemma 2.4");
    if (lg_instance_power(run->model->inst) > 2 &&
        lg_as_printed(run, "alpha is checked directly, without the estimate of "
                           "exp in the proof of Theorem 3.5"))
        printed_estimate(run);
    conclude_norm(multiple_swaps(run, &norm),
                  (norm_names){ "sum (3.14)", "(3.15)", "Theorem 3.5" });
}
