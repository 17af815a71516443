/* Samei and Solis-Oba, "Analysis of a local search algorithm for the
 * k-facility location problem", sections 3 and 4.  Their pi is eta. */
#include "verify/replay/proofs.h"

/* A_i with B_i.  The last pair, A_r with B_r, has no bad facility. */
typedef struct {
    lg_set members;
    size_t bad, q, number;
} pair;

typedef struct {
    size_t count; /* r - 1 */
    pair *pairs;
    lg_set last;
} partition;

/* Algorithm 2, with facts I to III. */
static partition
divide(lg_run *run)
{
    partition made = { 0, LG_RUN_ARRAY(run, pair, run->n_local), run->all };
    lg_set spare = run->degree_zero;
    bool enough = true, closed = true, matched = true;
    LG_EACH (b, run->local) {
        if (lg_degree(run, b) < 2)
            continue;
        const lg_set members = lg_strip(b, &spare);
        made.pairs[made.count] =
            (pair){ members, b, lg_degree(run, b), made.count + 1 };
        made.count++;
        made.last = lg_except(made.last, members);
        enough = enough && lg_balanced(members);
        closed = closed && lg_within(lg_preimage(members), members);
    }
    const lg_set singles = lg_local(made.last);
    LG_EACH (s, singles)
        matched = matched && lg_degree(run, s) == 1 &&
                  lg_has(made.last, run->members[s].cent);

    lg_lemma_projection(run, "Lemma 3.1");
    if (made.count > 0) {
        lg_claim_that(run, "Fact I", "|A_i| = |B_i|", enough);
        lg_claim_that(run, "Fact II", "eta maps only B_i into A_i", closed);
    }
    if (lg_size(made.last) > 0)
        lg_claim_that(run, "Fact III", "eta matches B_r with A_r", matched);
    return made;
}

/* Makes the pair the subject, and tells whether it is too large to swap. */
static bool
enter(const pair *at)
{
    lg_part_begin(at->members, "A_%zu", at->number);
    return at->q > at->members.run->model->moves.swaps;
}

/* Algorithm 3: the cores of A_i and B_i, as one set. */
static lg_set
core_of(const pair *at)
{
    lg_run *run = at->members.run;
    const size_t p = run->model->moves.swaps;
    lg_set good = lg_meet(at->members, run->degree_zero);
    const lg_set closed = lg_with(lg_take(&good, p - 1), at->bad);
    const lg_set b = lg_optimal(at->members);
    lg_set opened = run->none;
    LG_EACH (a, closed)
        opened = lg_with(opened, lg_nearest(a, b));
    if (lg_size(opened) < p &&
        !lg_as_printed(run, "Algorithm 3 pads the core of B_i to size p")) {
        lg_set rest = lg_except(b, opened);
        opened = lg_union(opened, lg_take(&rest, p - lg_size(opened)));
    }
    lg_claim_that(run, "Algorithm 3", "both cores have p facilities",
                  lg_size(closed) == p && lg_size(opened) == p);
    return lg_union(closed, opened);
}

/* The form of (3.5), (3.14), (3.18) and (3.19). */
static lg_term
plain_bound(lg_set swap)
{
    return LG_SUM(lg_fac_change(swap), lg_bound_projected(swap));
}

/* The form of (4.1), (4.3), (4.4) and (4.5). */
static lg_term
facility_bound(lg_set swap)
{
    return LG_SUM(lg_fac_change(swap), lg_over_n(swap, 2, 0));
}

/* Section 3.2.3: each facility of A_r against its preimage. */
static lg_term
swap_singles(lg_set last, const char *lemma, const char *sum_name,
             lg_term (*bound)(lg_set), lg_term weight)
{
    lg_run *run = last.run;
    const lg_set singles = lg_local(last);
    lg_term sum = run->zero;
    if (lg_size(last) == 0)
        return sum;
    lg_part_begin(last, "A_r");
    LG_EACH (s, singles) {
        const lg_set swap = lg_with(run->members[s].preimage, s);
        sum = LG_SUM(sum, lg_test(lemma, swap, weight, bound(swap)));
    }
    return lg_derive(sum_name, "the sum over A_r", sum, bound(last));
}

/* The first two sets of swaps: the core, whose clients in N*(core) cost
 * `moved`, and then the rest in pairs. */
static lg_term
swap_core(const pair *at, lg_set core, const char *lemma, lg_term moved,
          lg_term weight)
{
    lg_run *run = core.run;
    const lg_set stranded = lg_stranded(core);
    const lg_set elsewhere = lg_outside(lg_union(core, stranded));
    const lg_term first = lg_test(lemma, core, weight,
                                  LG_SUM(lg_fac_change(core), moved,
                                         lg_over_both(core, stranded, 1, 1),
                                         lg_over_both(core, elsewhere, 2, 0)));

    const lg_set rest = lg_except(at->members, core), opened = lg_optimal(rest);
    lg_set partners = lg_local(rest);
    lg_term sum = run->zero;
    LG_EACH (o, opened) {
        const lg_set swap = lg_with(lg_take(&partners, 1), o);
        sum = LG_SUM(sum, lg_test("Corollary 3.4", swap, weight,
                                  LG_SUM(facility_bound(swap),
                                         lg_over_both(core, swap, 1, -1))));
    }
    return LG_SUM(first,
                  lg_derive("Lemma 3.5", "the sum outside the core", sum,
                            LG_SUM(facility_bound(rest),
                                   lg_over_both(core, stranded, 1, -1))));
}

/* Each of `closed` against each of `opened`; returns the weighted sum. */
static lg_term
swap_across(const char *lemma, lg_set closed, lg_set opened)
{
    lg_run *run = closed.run;
    const lg_term weight = lg_fraction(run, 1, lg_size(closed));
    lg_term sum = run->zero;
    LG_EACH (s, closed)
        LG_EACH (o, opened) {
            const lg_set swap = lg_with(lg_singleton(run, s), o);
            sum = LG_SUM(sum, lg_test(lemma, swap, weight, plain_bound(swap)));
        }
    return lg_times(weight, sum);
}

/* What swap_across adds up to: each of `closed` goes `times` times. */
static lg_term
across_bound(lg_set closed, lg_set opened, lg_term times)
{
    return LG_SUM(plain_bound(opened), lg_times(times, plain_bound(closed)));
}

/* The form of (3.17) and (3.23). */
static lg_term
doubled_bound(lg_set members, lg_term closings)
{
    return LG_SUM(lg_fac(lg_optimal(members)), lg_fac_change(members),
                  lg_gain(members),
                  lg_times(closings, lg_over_n(members, 2, 0)));
}

/* 2 - (p - 1) / (q - 1). */
static lg_term
closings_for(lg_run *run, size_t q)
{
    return lg_minus(lg_whole(run, 2),
                    lg_fraction(run, run->model->moves.swaps - 1, q - 1));
}

/* Section 3.2.2. */
static void
three_sets_of_swaps(const pair *at)
{
    lg_run *run = at->members.run;
    const lg_set core = core_of(at),
                 good = lg_meet(at->members, run->degree_zero);
    const lg_set rest = lg_except(lg_optimal(at->members), core);
    const lg_term two_sets =
        lg_derive("(3.13)", "(3.6) plus (3.11)",
                  swap_core(at, core, "Lemma 3.3", lg_gain(core), run->one),
                  LG_SUM(facility_bound(at->members), lg_gain(core)));
    const lg_term third =
        lg_derive("(3.15)", "the third set of swaps, divided by q_i - 1",
                  swap_across("Corollary 3.6", good, rest),
                  across_bound(good, rest,
                               lg_fraction(run, at->q - run->model->moves.swaps,
                                           at->q - 1)));
    lg_derive("(3.17)", "(3.16), which is (3.13) plus (3.15), relaxed",
              LG_SUM(two_sets, third),
              doubled_bound(at->members, closings_for(run, at->q)));
}

/* With each facility closed at most m times, the ratio is 1 + 2m. */
static void
conclude(lg_term m, const char *theorem, const char *statement)
{
    lg_run *run = m.run;
    const lg_term ratio = LG_SUM(run->one, lg_twice(m));
    const size_t k = run->n_local;
    lg_test_sum(
        "sum", "the swaps add up to 2 F* + ratio C* - F - C",
        lg_minus(lg_optimal_cost(lg_whole(run, 2), ratio), lg_local_cost(run)));
    lg_check(LG_STEP_STRUCTURE, "Section 2", "at most k^2 + k test swaps",
             lg_whole(run, run->proof->n_swaps), lg_whole(run, k * k + k));
    lg_record_figure("ratio", ratio);
    lg_check(LG_STEP_RESULT, theorem, statement, lg_local_cost(run),
             lg_optimal_cost(ratio, ratio));
}

void
lg_ss_first_bound(lg_run *run)
{
    const partition made = divide(run);
    lg_set large = run->none; /* G and G* */
    lg_term weighted = run->zero;
    size_t q = 1;
    for (const pair *at = made.pairs; at < made.pairs + made.count; at++) {
        q = at->q > q ? at->q : q;
        if (!enter(at)) {
            lg_test("Lemma 3.2", at->members, run->one,
                    plain_bound(at->members));
            continue;
        }
        three_sets_of_swaps(at);
        large = lg_union(large, at->members);
        weighted = LG_SUM(weighted, lg_times(closings_for(run, at->q),
                                             lg_over_n(at->members, 2, 0)));
    }
    swap_singles(made.last, "Corollary 3.7", "(3.19)", plain_bound, run->one);
    run->part = LG_NONE;
    lg_record_figure("q", lg_whole(run, q));
    lg_term m = run->one;
    if (lg_size(large) > 0) {
        m = closings_for(run, q);
        lg_derive("Lemma 3.8", "each q_i gives way to q", weighted,
                  lg_times(m, lg_over_n(large, 2, 0)));
    }
    conclude(m, "Theorem 3.9",
             "F + C <= max(3, 5 - 2 (p - 1) / (q - 1)) (F* + C*)");
}

/* (3.22) and (4.10): every good facility of A_i against all of B_i.
 *
 * If the bad facility is in both solutions, a swap for its copy is no move, and
 * may well save opening costs.  It is then swapped for itself. */
static lg_term
average(const pair *at, const char *lemma, const char *name)
{
    lg_run *run = at->members.run;
    const lg_set good = lg_without(lg_local(at->members), at->bad);
    const lg_set b = lg_optimal(at->members);
    const size_t twin = run->members[at->bad].twin;
    if (!lg_has(b, twin) ||
        lg_as_printed(run, "a bad facility that is in both solutions is "
                           "swapped only for itself"))
        return lg_derive(
            name, "the average of the single swaps",
            swap_across(lemma, good, b),
            across_bound(good, b, lg_fraction(run, at->q, at->q - 1)));

    const lg_set itself = lg_with(lg_singleton(run, twin), at->bad);
    const lg_term stays =
        lg_test("facility in both", itself, run->one, lg_gain(itself));
    return LG_SUM(stays, swap_across(lemma, good, lg_without(b, twin)));
}

static lg_term
one_and_a_pth(lg_run *run)
{
    return LG_SUM(run->one, lg_fraction(run, 1, run->model->moves.swaps));
}

/* Section 3.3. */
void
lg_ss_similar_costs(lg_run *run)
{
    const partition made = divide(run);
    for (const pair *at = made.pairs; at < made.pairs + made.count; at++) {
        if (!enter(at)) {
            lg_test("Lemma 3.2", at->members, run->one,
                    plain_bound(at->members));
            continue;
        }
        const lg_term sum = average(at, "Corollary 3.6", "(3.22)");
        lg_check(LG_STEP_RESULT, "Section 3.3",
                 "b_i costs at most as much as B_i",
                 lg_fac(lg_singleton(run, at->bad)),
                 lg_fac(lg_optimal(at->members)));
        lg_derive("(3.23)", "(3.22) relaxed", sum,
                  doubled_bound(at->members, one_and_a_pth(run)));
    }
    swap_singles(made.last, "Corollary 3.7", "(3.19)", plain_bound, run->one);
    conclude(one_and_a_pth(run), "Theorem 3.10",
             "F + C <= (3 + 2/p) (F* + C*)");
}

/* Section 4.1.  Returns the left side of (4.6). */
static lg_term
facility_cost(lg_run *run, const partition *made, lg_term weight)
{
    lg_term sum = run->zero;
    for (const pair *at = made->pairs; at < made->pairs + made->count; at++) {
        const lg_term bound = facility_bound(at->members);
        sum = LG_SUM(sum, bound);
        if (!enter(at)) {
            lg_test("Corollary 4.1", at->members, weight, bound);
            continue;
        }
        const lg_set core = core_of(at);
        const lg_set servers =
            lg_as_printed(
                run,
                "the third term of (4.2) takes only clients of the core of A_i")
                ? run->all
                : core;
        lg_derive("(4.3)", "(4.2) plus (3.11)",
                  swap_core(at, core, "Corollary 4.2",
                            lg_over_both(servers, core, 2, 0), weight),
                  bound);
    }
    sum = LG_SUM(sum, swap_singles(made->last, "(4.4)", "(4.5)", facility_bound,
                                   weight));
    run->part = LG_NONE;
    const lg_term bound = lg_optimal_cost(run->one, lg_whole(run, 2));
    sum = lg_derive("(4.6)", "the sum over all A_i", sum,
                    lg_minus(bound, lg_fac(run->local)));
    lg_check(LG_STEP_RESULT, "(4.7)", "F <= F* + 2 C*", lg_fac(run->local),
             bound);
    return sum;
}

/* (4.11), without the opening costs saved, which (4.14) drops. */
static lg_term
service_bound(const pair *at)
{
    lg_run *run = at->members.run;
    return lg_derive(
        "(4.11)", "(4.10) relaxed", average(at, "(4.9)", "(4.10)"),
        LG_SUM(plain_bound(lg_optimal(at->members)),
               lg_times(one_and_a_pth(run), lg_over_n(at->members, 2, 0))));
}

/* Section 4.2.  Returns the right side of (4.14) less the left. */
static lg_term
service_cost(lg_run *run, const partition *made)
{
    lg_term sum = run->zero;
    for (const pair *at = made->pairs; at < made->pairs + made->count; at++)
        sum = LG_SUM(sum, enter(at) ? service_bound(at)
                                    : lg_test("(4.8)", at->members, run->one,
                                              plain_bound(at->members)));
    const pair last = { made->last, lg_next(made->last, 0),
                        lg_size(made->last) / 2, made->count + 1 };
    if (last.q > run->model->moves.swaps &&
        lg_as_printed(run, "section 4.2 takes (3.19) for A_r")) {
        enter(&last);
        sum = LG_SUM(sum, service_bound(&last));
    } else {
        sum = LG_SUM(sum, swap_singles(made->last, "Corollary 3.7", "(3.19)",
                                       plain_bound, run->one));
    }
    run->part = LG_NONE;
    const lg_term cost = lg_over_n(run->all, 0, 1);
    const lg_term bound = lg_optimal_cost(
        run->one, LG_SUM(run->one, lg_twice(one_and_a_pth(run))));
    sum =
        lg_derive("(4.12)", "the sum over all A_i", sum, lg_minus(bound, cost));
    lg_check(LG_STEP_RESULT, "(4.14)", "C <= F* + (3 + 2/p) C*", cost, bound);
    return sum;
}

/* Theorem 4.3, for the instance's own beta, which lg_fac includes. */
void
lg_ss_scaling(lg_run *run)
{
    const lg_term beta = lg_term_exact(run, run->model->inst->beta);
    const lg_term unscale = lg_divide(run->one, beta);
    const partition made = divide(run);
    const lg_term facility = facility_cost(run, &made, unscale);
    const lg_term service = service_cost(run, &made);
    lg_test_sum("sum", "the swaps add up to (4.7) / beta plus (4.14)",
                LG_SUM(lg_times(unscale, facility), service));

    const lg_term ratio = lg_larger(
        LG_SUM(beta, run->one),
        LG_SUM(run->one, lg_twice(one_and_a_pth(run)), lg_twice(unscale)));
    lg_record_figure("beta", beta);
    lg_record_figure("ratio", ratio);
    lg_check(LG_STEP_RESULT, "Theorem 4.3",
             "unscaled, F + C <= max(beta + 1, 3 + 2/p + 2/beta) (F* + C*)",
             LG_SUM(lg_times(unscale, lg_fac(run->local)),
                    lg_over_n(run->all, 0, 1)),
             lg_times(ratio, lg_optimal_cost(unscale, run->one)));
}
