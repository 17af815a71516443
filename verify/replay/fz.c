/* Replays Friggstad and Zhang, section 3: the four cases of Theorem 8, for
 * red-blue median.
 *
 * Where a test swap closes red facilities at random, `urn` is the set that they
 * are drawn from, and the expectation is computed exactly.  Case 3.2 also draws
 * a blue facility; each outcome of that is a test swap of its own. */
#include "verify/replay/proofs.h"

typedef struct {
    lg_run *run;
    size_t t, leader;
    lg_set members;
    lg_set r, b, r_star, b_star; /* T_R, T_B, T*_R, T*_B */
    lg_set urn;                  /* T_R without the leader */
    lg_set good;                 /* B bar */
} block;

static lg_term
per_t(const block *at, size_t numerator, lg_term sum)
{
    return lg_times(lg_fraction(at->run, numerator, at->t), sum);
}

static lg_term
per_urn(const block *at, lg_term sum)
{
    return lg_divide(sum, lg_whole(at->run, lg_size(at->urn)));
}

/* Case 3.1: swap the whole block. */
static lg_term
both_small(const block *at)
{
    return lg_test("Section 3.1", at->members, at->run->one,
                   lg_bound_projected(at->members));
}

/* The second type of swap: each of `opened` for a random red facility.  Of
 * its clients only those served from `servers` move.  Returns the plain sum. */
static lg_term
open_red(const block *at, const char *name, lg_set opened, lg_set servers,
         lg_term weight)
{
    lg_term sum = at->run->zero;
    const lg_term detour = per_urn(at, lg_over_n(at->urn, 2, 0));
    LG_EACH (o, opened) {
        const lg_set swap = lg_singleton(at->run, o);
        const lg_term bound =
            LG_SUM(lg_over_both(servers, swap, 1, -1), detour);
        sum =
            LG_SUM(sum, lg_test_random(name, swap, at->urn, 1, weight, bound));
    }
    return sum;
}

/* The first type of swap, once it has drawn the blue facility i: (1) or (2). */
static lg_term
open_blue(const block *at, size_t o, size_t i, lg_term weight)
{
    lg_run *run = at->run;
    const size_t cent = run->members[i].cent;
    lg_set swap = lg_with(lg_singleton(run, o), i);
    if (cent == LG_NONE)
        return lg_test("(2)", swap, weight, lg_bound_projected(swap));

    swap = lg_with(swap, cent);
    lg_set stranded = run->members[i].preimage;
    const lg_set elsewhere = lg_outside(stranded);
    if (!lg_as_printed(run, "the last sum of (1) leaves out the clients that "
                            "have moved to cent(i_b)"))
        stranded = lg_without(stranded, cent);
    const lg_term red = LG_SUM(lg_over_both(at->urn, elsewhere, 2, 0),
                               lg_over_both(at->urn, stranded, 3, 1));
    return lg_test_random(
        "(1)", swap, at->urn, 1, weight,
        LG_SUM(lg_gain(swap), lg_over_both(swap, elsewhere, 2, 0),
               lg_over_both(swap, stranded, 3, 1), per_urn(at, red)));
}

/* Case 3.2.  C_bad is N(good) and N*(far) at once. */
static lg_term
both_large(const block *at)
{
    lg_run *run = at->run;
    const lg_set cents = lg_cents(at->good), far = lg_except(at->r_star, cents);
    const lg_set blue = lg_without(at->b, at->leader);
    const lg_term chance = lg_fraction(run, 1, lg_size(blue));
    const lg_term beta_b = lg_fraction(run, lg_size(at->b), lg_size(blue));
    const lg_term growth = lg_fraction(run, at->t + 1, at->t);
    const lg_term bad = lg_over_both(at->good, far, 3, 1);
    /* The sums of O_j and of A_j over C_ok, and of O_j over its blue part. */
    const lg_term ok_blue =
        lg_minus(lg_over_n(blue, 1, 0), lg_over_both(at->good, far, 1, 0));
    const lg_term ok_o = LG_SUM(ok_blue, lg_over_n(at->urn, 1, 0));
    const lg_term ok_a = lg_minus(lg_over_n(lg_union(blue, at->urn), 0, 1),
                                  lg_over_both(at->good, far, 0, 1));

    lg_term first = run->zero;
    LG_EACH (o, at->b_star)
        LG_EACH (i, blue)
            first = LG_SUM(first, open_blue(at, o, i, chance));
    const lg_term ok_red =
        lg_over_n(at->urn, 2 * (long)lg_size(at->good) + 3, 1);
    first = lg_derive(
        "(3)", "the sum over the first type of swap", lg_times(chance, first),
        LG_SUM(lg_gain(at->b_star),
               lg_times(beta_b, LG_SUM(lg_gain(cents), bad, lg_twice(ok_blue),
                                       per_urn(at, ok_red)))));
    const lg_term second = open_red(at, "second type", far, run->all, beta_b);
    const lg_term lemma_9 = lg_derive(
        "Lemma 9", "(3) plus beta_B times the second type",
        LG_SUM(first, lg_times(beta_b, second)),
        LG_SUM(lg_gain(at->members),
               per_t(at, 1, lg_over_star(at->members, 1, 0)), lg_twice(ok_o),
               per_t(at, 5, ok_o), per_t(at, 1, ok_a), lg_times(growth, bad)));
    const lg_term lemma_10 = lg_derive(
        "Lemma 10", "the second type again, moving only C_bad",
        open_red(at, "second type for C_bad", far, at->good, run->one),
        LG_SUM(lg_over_both(at->good, far, 1, -1),
               lg_times(growth, lg_over_n(at->urn, 2, 0))));
    return LG_SUM(lemma_9, lemma_10);
}

/* Case 3.3.  C_bad is N(T_B) and N*(far) at once. */
static lg_term
red_large(const block *at)
{
    lg_run *run = at->run;
    const lg_set cents = lg_cents(at->b), far = lg_except(at->r_star, cents);
    const lg_set swap = lg_union(lg_union(at->b, at->b_star), cents);
    const lg_term t_squared = lg_whole(run, at->t * at->t);
    const lg_term red =
        lg_times(lg_divide(LG_SUM(t_squared, run->one), t_squared),
                 lg_over_n(at->r, 2, 0));

    lg_term rerouted = LG_SUM(per_t(at, 1, lg_over_n(at->r, 3, 1)),
                              lg_over_both(at->b, far, 3, 1));
    lg_term first = run->zero;
    if (lg_size(swap) > 0) {
        if (!lg_as_printed(run, "Lemmas 11 and 12 add 2 O_j for the clients of "
                                "T_B whose o_j is in another block"))
            rerouted = LG_SUM(
                rerouted, lg_over_both(at->b, lg_outside(at->members), 2, 0));
        first = lg_test_random("Lemma 11", swap, at->urn,
                               lg_size(lg_meet(cents, at->r_star)), run->one,
                               LG_SUM(lg_gain(swap), rerouted));
    }
    const lg_term lemma_12 = lg_derive(
        "Lemma 12", "Lemma 11 plus the second type",
        LG_SUM(first, open_red(at, "second type", far, run->all, run->one)),
        LG_SUM(lg_gain(at->members), red, rerouted));
    const lg_term lemma_13 =
        lg_derive("Lemma 13", "the second type again, moving only C_bad",
                  open_red(at, "second type for C_bad", far, at->b, run->one),
                  LG_SUM(lg_over_both(at->b, far, 1, -1), red));

    const lg_term factor =
        lg_divide(LG_SUM(t_squared, lg_whole(run, 3 * at->t + 1)), t_squared);
    return lg_derive("Section 3.3", "Lemmas 12 and 13 together",
                     LG_SUM(lemma_12, lemma_13),
                     LG_SUM(lg_gain(at->members),
                            lg_times(factor, lg_over_n(at->members, 4, 0)),
                            per_t(at, 1, lg_over_n(at->members, 0, 1))));
}

/* All red facilities, with B' and its counterpart. */
static lg_set
red_and_b_prime(const block *at)
{
    lg_set choices = at->b_star;
    lg_set swap = lg_union(lg_union(at->r, at->r_star), at->good);
    swap = lg_union(swap, lg_take(&choices, lg_size(at->good)));
    swap =
        lg_with(lg_with(swap, at->leader), at->run->members[at->leader].cent);
    if (lg_balanced(swap))
        return swap;
    choices = lg_except(
        2 * lg_size(lg_local(swap)) > lg_size(swap) ? at->b_star : at->b, swap);
    return lg_union(swap, lg_take(&choices, 1));
}

/* Case 3.4.  C_bad is N(swap) and N*(stranded) at once. */
static lg_term
blue_large(const block *at)
{
    lg_run *run = at->run;
    const lg_set swap = red_and_b_prime(at);
    const lg_set stranded = lg_stranded(swap);
    const lg_set opened = lg_except(at->b_star, swap);
    lg_set partners = lg_except(at->b, swap);
    lg_check(LG_STEP_STRUCTURE, "Section 3.4", "|B'| <= t^2 + 1",
             lg_whole(run, lg_size(lg_meet(swap, at->b))),
             lg_whole(run, at->t * at->t + 1));
    lg_claim_that(run, "Section 3.4",
                  "each facility of positive degree is swapped for its cent",
                  lg_balanced(swap) && lg_within(partners, run->degree_zero) &&
                      lg_within(lg_cents(swap), swap));

    lg_term sum = lg_test("Lemma 14", swap, run->one,
                          LG_SUM(lg_gain(swap),
                                 lg_over_both(swap, lg_outside(stranded), 2, 0),
                                 lg_over_both(swap, stranded, 3, 1)));
    LG_EACH (o, opened) {
        const lg_set pair = lg_with(lg_take(&partners, 1), o);
        const lg_term bad = lg_over_both(swap, lg_meet(pair, stranded), 1, -1);
        sum = LG_SUM(sum,
                     lg_test("(4)", pair, run->one, lg_bound_projected(pair)));
        sum = LG_SUM(sum, lg_test("(4) for C_bad", pair, run->one,
                                  LG_SUM(bad, lg_over_n(pair, 2, 0))));
    }
    return lg_derive(
        "Section 3.4", "Lemma 14 plus both inequalities (4)", sum,
        LG_SUM(lg_gain(at->members), lg_over_n(at->members, 4, 0)));
}

/* The least gamma >= 0 at which the right side of Theorem 8 reaches `level`;
 * infinite if there is none. */
static lg_term
least_gamma(const block *at, lg_term level)
{
    const lg_term lacking = lg_minus(
        level, LG_SUM(lg_gain(at->members), lg_over_n(at->members, 4, 0)));
    const lg_term slope = per_t(
        at, 1,
        LG_SUM(lg_over_star(at->members, 1, 0), lg_over_n(at->members, 1, 1)));
    if (mpq_sgn(lacking.q) <= 0)
        return at->run->zero;
    return mpq_sgn(slope.q) > 0 ? lg_divide(lacking, slope)
                                : lg_term_exact(at->run, NULL);
}

/* The largest t with t^2 + 1 <= p, but at least 1. */
static size_t
choose_t(lg_run *run)
{
    mpz_set_ui(run->work, run->model->moves.swaps - 1);
    mpz_sqrt(run->work, run->work);
    return mpz_sgn(run->work) > 0 ? mpz_get_ui(run->work) : 1;
}

static block
describe(const lg_fz_block *from, size_t t)
{
    lg_run *run = from->members.run;
    const lg_set r = lg_local(from->red), b = lg_local(from->blue);
    return (block){ .run = run,
                    .t = t,
                    .leader = from->leader,
                    .members = from->members,
                    .r = r,
                    .b = b,
                    .r_star = lg_optimal(from->red),
                    .b_star = lg_optimal(from->blue),
                    .urn = lg_without(r, from->leader),
                    .good = lg_without(lg_except(b, run->degree_zero),
                                       from->leader) };
}

static const struct {
    const char *name;
    lg_term (*replay)(const block *at);
} cases[] = { { "case 3.1", both_small },
              { "case 3.2", both_large },
              { "case 3.3", red_large },
              { "case 3.4", blue_large } };

static size_t
case_of(const block *at)
{
    const bool many_red = lg_size(at->r_star) > at->t * at->t;
    const bool many_blue = lg_size(at->b_star) > at->t;
    return many_red ? (many_blue ? 1 : 2) : (many_blue ? 3 : 0);
}

/* Theorem 1 has no explicit constant, so no instance can refute it.  The
 * replay ends with the sum of the blocks, and reports where the ratio lies. */
void
lg_fz_red_blue(lg_run *run)
{
    lg_fz_block *blocks = NULL;
    const size_t count = lg_fz_blocks(&blocks, run), t = choose_t(run);
    lg_lemma_projection(run, "Lemma 6");
    lg_lemma_centre(run, "Lemma 7");

    size_t reached[4] = { 0 };
    lg_term total = run->zero, gamma = run->zero, proved = run->zero;
    for (size_t i = 0; i < count; i++) {
        const block at = describe(&blocks[i], t);
        const size_t which = case_of(&at);
        reached[which]++;
        lg_part_begin(at.members, "block %zu, %s, leader %s", i + 1,
                      cases[which].name,
                      lg_facility_name(run->model->inst,
                                       run->members[at.leader].facility));
        const lg_term bound = cases[which].replay(&at);
        lg_check(LG_STEP_RESULT, "Theorem 8", "0 <= the bound of the case",
                 run->zero, bound);
        total = LG_SUM(total, bound);
        gamma = lg_larger(gamma, least_gamma(&at, run->zero));
        proved = lg_larger(proved, least_gamma(&at, bound));
    }
    lg_test_sum("sum", "the swaps add up to the blocks' bounds", total);
    lg_check(LG_STEP_RESULT, "sum for Theorem 1",
             "0 <= the sum over the blocks", run->zero, total);

    lg_record_figure("t", lg_whole(run, t));
    for (size_t which = 0; which < 4; which++)
        lg_record_figure(cases[which].name, lg_whole(run, reached[which]));
    lg_record_figure("least gamma", gamma);
    lg_record_figure("gamma of the lemmas", proved);
    const lg_term optimum = lg_over_n(run->all, 1, 0);
    if (mpq_sgn(optimum.q) > 0)
        lg_record_figure(
            "5 + 2/p - ratio",
            lg_minus(LG_SUM(lg_whole(run, 5),
                            lg_fraction(run, 2, run->model->moves.swaps)),
                     lg_divide(lg_over_n(run->all, 0, 1), optimum)));
}
