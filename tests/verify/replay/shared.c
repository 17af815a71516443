/* Helpers for the tests of the replay.  They build random metric instances with
 * two solutions, in which the map between the solutions is chosen first. */
#include "tests/verify/replay/shared.h"

#include "base/random.h"

enum { MOST_K = 10 };

const char *const proof_ids[N_PROOFS] = { "GT-2.3", "GT-2.8",  "GT-3.2",
                                          "GT-3.5", "GT-4.3",  "GT-4.5",
                                          "SS-3.9", "SS-3.10", "SS-4.3",
                                          "ZY-1",   "FZ-1" };

const lg_replay_proof *
replay_pair(lg_replay *replay, const lg_model *model, const char *id)
{
    const lg_replay_options options = { .ids = &id,
                                        .n_ids = 1,
                                        .other = model->inst->best.open,
                                        .skip_hypotheses = true };
    lg_replay_init(replay);
    ck_ok(lg_replay_run(replay, model, model->inst->local.open, &options, NULL,
                        &test_error));
    return replay->proofs;
}

unsigned long
whole_figure(const lg_replay_proof *proof, const char *name)
{
    for (size_t i = 0; i < proof->n_figures; i++)
        if (!strcmp(proof->figures[i].name, name))
            return mpz_get_ui(mpq_numref(proof->figures[i].value));
    ck_abort_msg("%s has no figure '%s'", proof->id, name);
    return 0;
}

typedef struct {
    lg_random random;
    char text[8192];
    size_t length;
    size_t k, n_optimal, n_groups;
    size_t group[2][MOST_K], eta[MOST_K];
    bool shared[MOST_K]; /* by optimal facility: it is its own eta */
    size_t least_cost, cost_range;
} draft;

static size_t
draw(draft *d, size_t count)
{
    return lg_random_below(&d->random, count);
}

LG_PRINTF(2, 3)
static void
say(draft *d, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    d->length += (size_t)vsnprintf(
        d->text + d->length, sizeof d->text - d->length, format, arguments);
    va_end(arguments);
}

static void
say_groups(draft *d, bool minimums)
{
    size_t counts[MOST_K] = { 0 };
    for (size_t i = 0; i < d->k; i++) {
        d->group[0][i] = i < d->n_groups ? i : draw(d, d->n_groups);
        d->group[1][i] = d->group[0][i];
        counts[d->group[0][i]]++;
    }
    lg_random_shuffle(&d->random, d->group[0], d->k);
    lg_random_shuffle(&d->random, d->group[1], d->k);
    for (size_t g = 0; g < d->n_groups; g++)
        say(d, "group g%zu %zu\n", g,
            counts[g] - (minimums ? draw(d, counts[g]) : 0));
}

static void
say_settings(draft *d, const char *id)
{
    const bool zy = id[0] == 'Z', fz = id[0] == 'F';
    const bool gt_4 = !strncmp(id, "GT-4", 4), ufl = !strcmp(id, "GT-4.3");
    size_t p = 1 + draw(d, 3);
    d->k = d->n_optimal = zy || fz ? 4 + draw(d, MOST_K - 3) : 1 + draw(d, 7);
    d->n_groups = zy ? 1 + draw(d, 4) : fz ? 2 : 0;
    if (gt_4)
        d->n_optimal = 1 + draw(d, d->k + (ufl ? 2 : 0));
    if (gt_4 || id[0] == 'S') {
        d->least_cost = !strcmp(id, "SS-3.10");
        d->cost_range = d->least_cost ? p + 1 : draw(d, 4);
    }
    if (zy || fz)
        p = zy ? (d->n_groups + 1) * (d->n_groups + 1) : 2 + 3 * draw(d, 2);
    say(d, "swaps %zu\nproblem %s\n", p,
        zy                     ? "fair-median"
        : fz                   ? "red-blue"
        : ufl                  ? "ufl"
        : gt_4 || id[0] == 'S' ? "k-facility"
                               : "k-median");
    if (!ufl && !fz)
        say(d, "k %zu\n", d->k + (gt_4 && draw(d, 4) == 0));
    if (gt_4)
        say(d, "moves open,close,swap\n");
    if (!strncmp(id, "GT-3", 4))
        say(d, "norm %zu\n", 1 + draw(d, 4));
    if (!strcmp(id, "SS-4.3"))
        say(d, "beta %zu/2\n", 1 + draw(d, 6));
    if (d->n_groups)
        say_groups(d, zy);
}

static void
say_facility(draft *d, bool optimal, size_t i)
{
    say(d, "facility %c%zu cost=%zu", "so"[optimal], i,
        d -> least_cost + draw(d, d->cost_range));
    if (d->n_groups)
        say(d, " group=g%zu", d->group[optimal][i]);
    say(d, "\n");
}

static void
say_optimal_name(draft *d, size_t o)
{
    say(d, " %c%zu", "os"[d->shared[o]], d -> shared[o] ? d -> eta[o] : o);
}

/* The rarest cases have few facilities of positive degree, with preimages of
 * another colour.  So s0 takes the colour of s1, and others of that colour
 * take the rest. */
static size_t
crossed_image(draft *d, size_t o)
{
    const size_t colour = d->group[0][1], s = 1 + draw(d, 3);
    if (d->group[1][o] == colour || draw(d, 8) == 0)
        return 0;
    return d->group[0][s] == colour ? s : 1;
}

static void
say_facilities(draft *d)
{
    const size_t popular = 1 + draw(d, d->k);
    const bool crossed = d->n_groups > 0 && draw(d, 2);
    bool taken[MOST_K] = { false };
    for (size_t s = 0; s < d->k; s++)
        say_facility(d, false, s);
    for (size_t o = 0; o < d->n_optimal; o++) {
        const size_t s = d->eta[o] =
            crossed ? crossed_image(d, o) : draw(d, popular);
        d->shared[o] =
            !taken[s] && d->group[0][s] == d->group[1][o] && draw(d, 8) == 0;
        taken[s] |= d->shared[o];
        if (d->shared[o])
            continue;
        say_facility(d, true, o);
        say(d, "edge o%zu s%zu %zu\n", o, s, 1 + draw(d, 2));
    }
}

/* A client hangs on an optimal facility and perhaps a local one, by edges that
 * leave eta as it was drawn, ties apart. */
static void
say_client(draft *d, size_t j)
{
    const size_t o = draw(d, d->n_optimal), near = draw(d, 3);
    say(d, "client c%zu weight=%zu\nedge c%zu", j, 1 + draw(d, 3), j);
    say_optimal_name(d, o);
    say(d, " %zu\n", near);
    const size_t s = draw(d, d->k);
    if (draw(d, 4))
        say(d, "edge c%zu s%zu %zu\n", j, s, 2 - near + draw(d, 2));
}

const char *
constructed_pair(const char *id, unsigned seed)
{
    draft d = { .random = { seed } };
    say_settings(&d, id);
    say_facilities(&d);
    /* With few clients, a sum is often as tight as one of its terms. */
    for (size_t j = 1 + draw(&d, seed % 2 ? 2 : 3 * d.k); j > 0; j--)
        say_client(&d, j);
    say(&d, "local");
    for (size_t s = 0; s < d.k; s++)
        say(&d, " s%zu", s);
    say(&d, "\nbest");
    for (size_t o = 0; o < d.n_optimal; o++)
        say_optimal_name(&d, o);
    return lg_pool_text(&test_pool, d.text);
}
