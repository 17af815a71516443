/* Zhang et al., sections 2.2 and 2.3: the proof of Theorem 1, for fair median.
 * It adds up the swaps of Algorithm 2, each weighted by its level. */
#include "verify/replay/proofs.h"

/* Lemmas 2 and 4, and Fact 1. */
static void
check_swaps(lg_run *run, const lg_zy_swaps *made)
{
    size_t largest = 0;
    bool centred = true;
    for (size_t v = 0; v < made->count; v++) {
        const size_t size = lg_size(lg_local(made->swaps[v]));
        largest = size > largest ? size : largest;
        centred =
            centred && lg_within(lg_cents(made->swaps[v]), made->swaps[v]);
    }
    lg_check(LG_STEP_STRUCTURE, "Lemma 2", "the largest swap <= (l + 1)^2",
             lg_whole(run, largest),
             lg_whole(run, made->n_groups * made->n_groups));
    lg_claim_that(run, "Lemma 4", "the swaps partition S and O",
                  lg_partition(run, made->swaps, made->count));
    lg_claim_that(run, "Fact 1", "a swap that closes i opens cent(i)", centred);
}

/* Raises the head of each arc of G above its tail; true if any rose. */
static bool
raise_heads(size_t *f, const lg_zy_swaps *made, const lg_set *targets)
{
    bool rose = false;
    for (size_t v = 0; v < made->count; v++)
        LG_EACH (i, targets[v]) {
            const size_t tail = made->label[v], head = made->group[i];
            if (f[head] > 0 && f[head] <= f[tail]) {
                f[head] = f[tail] + 1;
                rose = true;
            }
        }
    return rose;
}

/* The graph G of Lemma 6.  Returns f by group, 0 where there is no vertex.
 * Longest paths settle within as many rounds as there are vertices exactly if
 * there is no cycle. */
static size_t *
heights(lg_run *run, const lg_zy_swaps *made)
{
    size_t *f = LG_RUN_ARRAY(run, size_t, made->n_groups);
    lg_set *targets = LG_RUN_ARRAY(run, lg_set, made->count);
    size_t vertices = 0;
    for (size_t v = 0; v < made->count; v++) {
        targets[v] =
            made->loop[v] == 4 ? lg_stranded(made->swaps[v]) : run->none;
        if (made->loop[v] == 4 && f[made->label[v]] == 0) {
            f[made->label[v]] = 2;
            vertices++;
        }
    }
    if (vertices == 0)
        return f;
    bool rising = true;
    for (size_t round = 0; round < vertices && rising; round++)
        rising = raise_heads(f, made, targets);
    lg_claim_that(run, "Claim 1", "G is acyclic", !rising);
    lg_check(LG_STEP_STRUCTURE, "Claim 1", "G has at most l vertices",
             lg_whole(run, vertices), lg_whole(run, made->n_groups - 1));
    return f;
}

/* Lemma 6.  Sets each swap's level, and returns h.  Without swaps from loop 4
 * the paper leaves h undefined; it is then 3, with an empty middle level. */
static size_t
assign_levels(size_t *level, lg_run *run, const lg_zy_swaps *made)
{
    const size_t *f = heights(run, made);
    size_t h = 3;
    for (size_t t = 0; t < made->n_groups; t++)
        h = f[t] + 1 > h ? f[t] + 1 : h;
    size_t *opened_at = LG_RUN_ARRAY(run, size_t, run->n_members);
    for (size_t v = 0; v < made->count; v++) {
        level[v] = made->loop[v] == 5   ? h
                   : made->loop[v] == 4 ? f[made->label[v]]
                                        : 1;
        LG_EACH (i, made->swaps[v])
            opened_at[i] = level[v];
    }

    bool top = false, top_has_degree_zero = true, any = false, ascending = true;
    for (size_t v = 0; v < made->count; v++) {
        const lg_set left = lg_stranded(made->swaps[v]);
        LG_EACH (i, left) {
            any = true;
            ascending = ascending && opened_at[i] > level[v];
        }
        if (level[v] == h) {
            top = true;
            top_has_degree_zero = top_has_degree_zero &&
                                  lg_size(lg_preimage(made->swaps[v])) == 0;
        }
    }
    lg_check(LG_STEP_STRUCTURE, "Lemma 6 (i)", "h <= l + 2", lg_whole(run, h),
             lg_whole(run, made->n_groups + 1));
    if (top)
        lg_claim_that(run, "Lemma 6 (ii)",
                      "level h closes only facilities of degree 0",
                      top_has_degree_zero);
    if (any)
        lg_claim_that(run, "Lemma 6 (iii)",
                      "Claim 2: preimages left closed open at higher levels",
                      ascending);
    return h;
}

static void
count_rounds(lg_run *run, const lg_zy_swaps *made)
{
    static const char *const names[] = { "loop 1", "loop 2", "loop 3", "loop 4",
                                         "loop 5" };
    size_t rounds[5] = { 0, made->merges };
    for (size_t v = 0; v < made->count; v++)
        rounds[made->loop[v] - 1]++;
    for (size_t i = 0; i < 5; i++)
        lg_record_figure(names[i], lg_whole(run, rounds[i]));
}

void
lg_zy_fair(lg_run *run)
{
    const lg_zy_swaps made = lg_zy_construct(run);
    const size_t l = made.n_groups - 1;
    check_swaps(run, &made);
    lg_lemma_projection(run, "Lemma 5");
    lg_lemma_centre(run, "Lemma 5");

    size_t *level = LG_RUN_ARRAY(run, size_t, made.count);
    const size_t h = assign_levels(level, run, &made);
    lg_record_figure("l", lg_whole(run, l));
    lg_record_figure("h", lg_whole(run, h));
    count_rounds(run, &made);
    for (size_t v = 0; v < made.count; v++) {
        lg_part_begin(made.swaps[v], "loop %u, level %zu", made.loop[v],
                      level[v]);
        lg_test("(1)", made.swaps[v], lg_whole(run, level[v]),
                lg_bound_centred(made.swaps[v]));
    }

    const lg_term cost = lg_over_n(run->all, 0, 1);
    const lg_term bound = lg_optimal_cost(run->zero, lg_whole(run, 4 * l + 5));
    lg_test_sum("Lemma 7", "the levels add up to (4l + 5) C* - C",
                lg_minus(bound, cost));
    lg_check(LG_STEP_RESULT, "Theorem 1", "C <= (4l + 5) C*", cost, bound);
}
