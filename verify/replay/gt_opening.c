/* Gupta and Tangwongsan, section 4: opening costs, without and with a limit
 * on the number of facilities.  f*_0 is cent(f). */
#include "verify/replay/proofs.h"

static lg_term
test(const char *name, lg_set swap, lg_term connection)
{
    return lg_test(name, swap, swap.run->one,
                   LG_SUM(lg_fac_change(swap), connection));
}

/* Lemma 4.1: open each optimal facility. */
static void
connection_cost(lg_run *run)
{
    lg_term sum = run->zero;
    LG_EACH (o, run->optimal) {
        const lg_set swap = lg_singleton(run, o);
        sum = LG_SUM(sum, test("opening f*", swap, lg_gain(swap)));
    }
    const lg_term cost = lg_over_n(run->all, 0, 1);
    const lg_term bound = lg_optimal_cost(run->one, run->one);
    lg_derive("sum for Lemma 4.1", "the openings add up to F* + C* - C", sum,
              lg_minus(bound, cost));
    lg_check(LG_STEP_RESULT, "Lemma 4.1", "C <= F* + C*", cost, bound);
}

static lg_sides
via_nearest_preimage(lg_run *run, size_t j)
{
    const size_t *server = run->clients[j].server;
    const lg_term optimal = lg_distance(run, j, server[1]);
    return (lg_sides){
        lg_minus(
            LG_SUM(lg_distance(run, j, run->members[server[0]].cent), optimal),
            lg_twice(lg_distance(run, j, server[0]))),
        lg_twice(optimal)
    };
}

/* (4.18) to (4.24). */
static lg_term
bad_facility(lg_run *run, size_t member)
{
    const size_t cent = run->members[member].cent;
    const lg_set f = lg_singleton(run, member), preimage = lg_preimage(f);
    const lg_set others = lg_without(preimage, cent);
    const lg_set part = lg_union(f, preimage);
    lg_part_begin(part, "bad facility");

    lg_term sum = run->zero;
    LG_EACH (o, others) {
        const lg_set swap = lg_singleton(run, o);
        sum = LG_SUM(sum, test("(4.18)", swap, lg_over_both(f, swap, 1, -1)));
    }
    const lg_term rerouted = LG_SUM(lg_over_both(f, lg_outside(preimage), 2, 0),
                                    lg_sent(f, preimage, cent));
    sum = LG_SUM(sum, test("(4.19)", lg_with(f, cent), rerouted));

    const lg_set opened =
        lg_as_printed(run, "in (4.20), the summand for i = 0 is O_j - A_j")
            ? preimage
            : others;
    sum = lg_derive(
        "(4.20)", "(4.19) plus each (4.18)", sum,
        LG_SUM(lg_fac_change(part), rerouted, lg_over_both(f, opened, 1, -1)));
    lg_check_clients("(4.23)", "d(j, f*_0) + O_j - 2 A_j <= 2 O_j", f, others,
                     via_nearest_preimage);
    return lg_derive("(4.24)", "each client of f pays 2 O_j", sum,
                     LG_SUM(lg_fac_change(part), lg_over_n(f, 2, 0)));
}

/* (4.17) and (4.30): close a facility of degree 0. */
static lg_term
close_each(const char *name, const char *kind, lg_set degree_zero)
{
    lg_term sum = degree_zero.run->zero;
    if (lg_size(degree_zero) > 0)
        lg_part_begin(degree_zero, "%s facilities", kind);
    LG_EACH (f, degree_zero) {
        const lg_set swap = lg_singleton(degree_zero.run, f);
        sum = LG_SUM(sum, test(name, swap, lg_over_n(swap, 2, 0)));
    }
    return sum;
}

/* Lemma 4.2. */
static void
facility_cost(lg_run *run)
{
    lg_term sum = close_each("(4.17)", "good", run->degree_zero);
    LG_EACH (f, run->degree_positive)
        sum = LG_SUM(sum, bad_facility(run, f));
    run->part = LG_NONE;
    const lg_term cost = lg_fac(run->local);
    const lg_term bound = lg_optimal_cost(run->one, lg_whole(run, 2));
    lg_derive("(4.25)", "good and bad facilities add up to F* + 2 C* - F", sum,
              lg_minus(bound, cost));
    lg_check(LG_STEP_RESULT, "Lemma 4.2", "F <= F* + 2 C*", cost, bound);
}

static void
conclude(lg_run *run, size_t factor, const char *theorem, const char *statement)
{
    const lg_term bound =
        lg_optimal_cost(lg_whole(run, 2), lg_whole(run, factor));
    lg_test_sum("sum", "the swaps add up to the theorem",
                lg_minus(bound, lg_local_cost(run)));
    lg_check(LG_STEP_RESULT, theorem, statement, lg_local_cost(run), bound);
}

void
lg_gt_ufl(lg_run *run)
{
    lg_lemma_projection(run, "Lemma 2.4");
    connection_cost(run);
    facility_cost(run);
    conclude(run, 3, "Theorem 4.3", "F + C <= 2 F* + 3 C*");
}

/* (4.27) to (4.29). */
static void
heavy_strip(lg_set strip, size_t member)
{
    lg_run *run = strip.run;
    const size_t cent = run->members[member].cent;
    const lg_set f0 = lg_singleton(run, member), head = lg_with(f0, cent);
    const lg_set others = lg_without(lg_optimal(strip), cent);
    test("(4.27)", head,
         LG_SUM(lg_gain(head), lg_sent(f0, others, cent),
                lg_over_both(f0, lg_outside(others), 2, 0)));

    lg_set partners = lg_meet(strip, run->degree_zero);
    LG_EACH (o, others) {
        const lg_set swap = lg_with(lg_take(&partners, 1), o);
        const lg_set away = lg_outside(swap);
        test("(4.28)", swap,
             LG_SUM(lg_over_both(lg_union(f0, swap), swap, 1, -1),
                    lg_over_both(swap, away, 2, 0)));
        test("(4.29)", swap,
             LG_SUM(lg_gain(swap), lg_over_both(swap, away, 2, 0)));
    }
}

/* The totals hold what the bounds above really charged to each client. */
static lg_sides
total_charge(lg_run *run, size_t j)
{
    const lg_served *client = &run->clients[j];
    const lg_term weight =
        lg_term_exact(run, run->model->inst->clients[client->client].weight);
    return (
        lg_sides){ lg_divide(run->totals[j], weight),
                   lg_minus(lg_times(lg_whole(run, 5),
                                     lg_distance(run, j, client->server[1])),
                            lg_distance(run, j, client->server[0])) };
}

/* Sections 4.2.1 and 4.3, for a solution of k facilities. */
static void
full_solution(lg_run *run)
{
    const lg_term sizes[] = { lg_whole(run, run->n_local),
                              lg_whole(run, lg_size(run->optimal)) };
    if (lg_as_printed(run, "section 4.2.1 needs |F*| <= |F|, not the reverse"))
        lg_check(LG_STEP_STRUCTURE, "Section 4.2.1", "|F| <= |F*|", sizes[0],
                 sizes[1]);
    else
        lg_check(LG_STEP_STRUCTURE, "Section 4.2.1", "|F*| <= |F|", sizes[1],
                 sizes[0]);

    run->totals = LG_RUN_ARRAY(run, lg_term, run->n_clients);
    for (size_t j = 0; j < run->n_clients; j++)
        run->totals[j] = run->zero;
    lg_set spare = run->degree_zero;
    LG_EACH (f, run->degree_positive) {
        const lg_set strip = lg_strip(f, &spare);
        if (lg_degree(run, f) == 1) {
            lg_part_begin(strip, "single");
            test("(4.26)", strip,
                 LG_SUM(lg_gain(strip),
                        lg_over_both(strip, lg_outside(strip), 2, 0)));
            continue;
        }
        lg_part_begin(strip, "heavy strip");
        lg_claim_that(run, "Section 4.2.1",
                      "there are enough facilities of degree 0",
                      lg_balanced(strip));
        heavy_strip(strip, f);
    }
    close_each("(4.30)", "excess", spare);
    run->part = LG_NONE;
    lg_check_clients("Claim 4.4", "client j is charged at most 5 O_j - A_j",
                     run->all, run->all, total_charge);
    run->totals = NULL;
}

void
lg_gt_k_ufl(lg_run *run)
{
    lg_lemma_projection(run, "Lemma 2.4");
    if (run->n_local < run->model->inst->k) {
        /* Opening is a move, so section 4.1 applies. */
        connection_cost(run);
        facility_cost(run);
    } else {
        full_solution(run);
    }
    conclude(run, 5, "Theorem 4.5", "F + C <= 2 F* + 5 C*");
}
