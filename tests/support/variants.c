/* Small random instances with variants.  Each is a gadget in up to three
 * copies, and some of its facilities are twins, so there are classes and parts.
 */
#include "model/variants.h"
#include "base/random.h"
#include "tests/support/support.h"

enum { MOST = 9 };

const unsigned test_variant_sets[] = {
    LG_PENALTIES,
    LG_OUTLIERS,
    LG_POTENTIAL,
    LG_SWAPS_TOTAL,
    LG_MAXIMA,
    LG_OPEN_CLOSE_ANY,
    LG_WRAPAROUND,
    LG_PENALTIES | LG_OUTLIERS,
    LG_SWAPS_TOTAL | LG_PENALTIES,
    LG_SWAPS_TOTAL | LG_OUTLIERS,
    LG_SWAPS_TOTAL | LG_POTENTIAL,
    LG_MAXIMA | LG_PENALTIES,
    LG_MAXIMA | LG_OUTLIERS,
    LG_MAXIMA | LG_POTENTIAL,
    LG_MAXIMA | LG_SWAPS_TOTAL,
    LG_OPEN_CLOSE_ANY | LG_PENALTIES,
    LG_OPEN_CLOSE_ANY | LG_OUTLIERS,
    LG_OPEN_CLOSE_ANY | LG_POTENTIAL,
    LG_OPEN_CLOSE_ANY | LG_SWAPS_TOTAL,
    LG_OPEN_CLOSE_ANY | LG_MAXIMA,
    LG_WRAPAROUND | LG_PENALTIES,
    LG_WRAPAROUND | LG_OUTLIERS,
    LG_WRAPAROUND | LG_POTENTIAL,
    LG_WRAPAROUND | LG_SWAPS_TOTAL,
    LG_WRAPAROUND | LG_MAXIMA,
    LG_WRAPAROUND | LG_OPEN_CLOSE_ANY,
};
_Static_assert(LG_COUNT(test_variant_sets) == TEST_VARIANT_SETS, "count");

typedef struct {
    lg_random random;
    unsigned variants;
    lg_problem_id id;
    size_t style, copies, m, n, n_groups; /* m and n are for one copy */
    size_t twin[MOST];                    /* the first of its twins */
    size_t group[MOST];
    bool open[MOST];
    const char *text;
} maker;

#define put(k, ...)                                                            \
    ((k)->text = lg_pool_printf(&test_pool, "%s%s", (k)->text,                 \
                                lg_pool_printf(&test_pool, __VA_ARGS__)))
#define pick(k, ...)                                                           \
    ((const char *[]){ __VA_ARGS__ }[below(                                    \
        k, sizeof((const char *[]){ __VA_ARGS__ }) / sizeof(char *))])

static size_t
below(maker *k, size_t count)
{
    return lg_random_below(&k->random, count);
}

static const char *
number(maker *k)
{
    return test_random_number(&k->random, k->style);
}

static lg_problem_id
choose_problem(maker *k)
{
    if (k->variants & LG_MAXIMA)
        return LG_FAIR_MEDIAN;
    if (k->variants & LG_OPEN_CLOSE_ANY && below(k, 4))
        return below(k, 2) ? LG_UFL : LG_K_FACILITY;
    if (k->variants & LG_SWAPS_TOTAL && below(k, 2))
        return LG_RED_BLUE;
    return (lg_problem_id)below(k, k->variants & LG_PENALTIES ? 5 : 6);
}

static void
choose_facilities(maker *k)
{
    for (size_t i = 0; i < k->copies * k->m; i++) {
        const size_t like = i < k->m ? (i && !below(k, 3) ? k->twin[i - 1] : i)
                                     : k->twin[i % k->m];
        const bool alike = like != i && below(k, 5);
        k->twin[i] = like;
        k->group[i] = alike ? k->group[like] : below(k, k->n_groups + 1);
        k->open[i] = alike ? k->open[like] : below(k, 2);
        if (k->id == LG_RED_BLUE)
            k->group[i] %= k->n_groups;
    }
    k->open[below(k, k->m)] = true;
}

static void
put_rules(maker *k)
{
    size_t counts[4] = { 0 }, size = 0;
    for (size_t i = 0; i < k->copies * k->m; i++) {
        counts[k->group[i]] += k->open[i];
        size += k->open[i];
    }
    put(k, "locgap 1\nproblem %s\n", lg_problem_at(k->id)->name);
    put(k, "swaps %s\n", pick(k, "1", "1", "2", "2", "3"));
    if (k->id != LG_UFL && k->id != LG_RED_BLUE)
        put(k, "k %zu\n", size + (k->id == LG_K_FACILITY ? below(k, 2) : 0));
    for (size_t g = 0; g < k->n_groups; g++) {
        put(k, "group g%zu %zu", g,
            k->id == LG_RED_BLUE ? counts[g] : below(k, counts[g] + 1));
        if (k->variants & LG_MAXIMA && (!g || below(k, 3)))
            put(k, "..%zu", counts[g] + below(k, 2));
        put(k, "\n");
    }
}

static void
put_variants(maker *k)
{
    if (k->variants & LG_OPEN_CLOSE_ANY)
        put(k, "moves %sopen-close-any\n",
            pick(k, "", "", "close,", "swap,", "open,close,swap,"));
    if (k->variants & LG_SWAPS_TOTAL)
        put(k, "swaps-total %zu\n", 1 + below(k, 3));
    if (k->variants & LG_OUTLIERS)
        put(k, "outliers %s\n",
            pick(k, "1", "1", "2", "3", "1/2", "7/3", "0.999", "30"));
    if (k->variants & LG_POTENTIAL)
        put(k, "potential %s\n",
            pick(k, "3,1/5", "3,1/5", "1,1", "2,3", "5/2,1/3,1/7", "100,0,1",
                 "3/2,1,1,1", "1e20,1e-20"));
    if (!below(k, 6))
        put(k, "beta %s\n", pick(k, "2", "3/7"));
    if (k->variants & LG_WRAPAROUND) {
        const size_t metric = below(k, k->id == LG_K_CENTER ? 2 : 3);
        put(k, "period %s\n", pick(k, "4,4", "7/2,5", "3,100"));
        put(k, "metric %s\n",
            (const char *[]){ "l1", "linf", "l2\nnorm 2" }[metric]);
    } else if (!below(k, 4)) {
        put(k, "norm 2\n");
    }
}

static void
end_site(maker *k)
{
    for (int axis = 0; k->variants & LG_WRAPAROUND && axis < 2; axis++)
        put(k, "%s%d/2", axis ? "," : " at=", (int)below(k, 16) - 4);
    put(k, "\n");
}

static void
put_sites(maker *k)
{
    const bool costly = k->id == LG_UFL || k->id == LG_K_FACILITY ||
                        (k->id != LG_K_CENTER && !below(k, 8));
    const char *costs[MOST];
    for (size_t i = 0; i < k->copies * k->m; i++) {
        costs[i] = k->twin[i] != i         ? costs[k->twin[i]]
                   : costly && below(k, 6) ? number(k)
                                           : "0";
        put(k, "facility f%zu cost=%s", i, costs[i]);
        if (k->group[i] < k->n_groups)
            put(k, " group=g%zu", k->group[i]);
        end_site(k);
    }
    const bool weighted = below(k, 2);
    for (size_t j = 0; j < k->n; j++) {
        const char *weight =
            weighted ? pick(k, "0", "1", "1", "2", "5", "3/2") : "1";
        const char *penalty = k->variants & LG_PENALTIES && (!j || below(k, 4))
                                  ? number(k)
                                  : NULL;
        for (size_t copy = 0; copy < k->copies; copy++) {
            put(k, "client c%zu weight=%s", copy * k->n + j, weight);
            if (penalty)
                put(k, " penalty=%s",
                    copy && !below(k, 8) ? number(k) : penalty);
            end_site(k);
        }
    }
}

/* Copies are apart, or else all equally far from each other. */
static void
put_distances(maker *k)
{
    const bool graph = below(k, 2), gaps = graph || !below(k, 3);
    const char *between = graph || below(k, 2) ? NULL : number(k);
    const char *lengths[MOST];
    for (size_t j = 0; j < k->n; j++) {
        for (size_t i = 0; i < k->m; i++)
            lengths[i] = k->twin[i] != i        ? lengths[k->twin[i]]
                         : gaps && !below(k, 3) ? NULL
                                                : number(k);
        for (size_t copy = 0; copy < k->copies; copy++)
            for (size_t i = 0; i < k->copies * k->m; i++) {
                const char *length =
                    i / k->m == copy ? lengths[i % k->m] : between;
                if (length || !graph)
                    put(k, "%s c%zu f%zu %s\n", graph ? "edge" : "distance",
                        copy * k->n + j, i, length ? length : "inf");
            }
    }
}

const char *
test_variant_text(unsigned seed, unsigned variants)
{
    maker k = { .random = { lg_mix_pair(seed, variants) },
                .variants = variants,
                .text = "" };
    k.id = choose_problem(&k);
    k.style = below(&k, 2) ? below(&k, 5) : below(&k, TEST_NUMBER_STYLES);
    k.copies = below(&k, 2) ? 1 : 2 + below(&k, 2);
    k.m = MOST / k.copies - below(&k, (MOST / k.copies + 1) / 2);
    k.n = 1 + below(&k, 10 / k.copies);
    if (k.id == LG_RED_BLUE || k.id == LG_FAIR_MEDIAN)
        k.n_groups = 1 + below(&k, 3);
    choose_facilities(&k);
    put_rules(&k);
    put_variants(&k);
    put_sites(&k);
    if (!(variants & LG_WRAPAROUND))
        put_distances(&k);
    put(&k, "local");
    for (size_t i = 0; i < k.copies * k.m; i++)
        if (k.open[i])
            put(&k, " f%zu", i);
    return put(&k, "\n");
}
