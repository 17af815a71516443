/* Random families in which each facility outside `local` costs t to open.
 * locgap finds the least t at which a member is a local optimum.  Where the
 * size is fixed the checker must find the same t, and the same costs; on a
 * range of sizes it must accept no smaller t. */
#include "tests/checker/family/shared.h"

#include "model/variants.h"

enum { LARGEST = 4, NEVER = 1 << 14 };

/* Indices i and k run from 1 to n, and j from 1 to n + 1.  The facilities come
 * in pairs, of which the first is in `local` and the second in `best`. */
static const struct {
    const char *stem, *indices, *count;
} sites[] = {
    { "f", "", "1" },         { "e", "", "1" },         { "g", "i", "n" },
    { "h", "i", "n" },        { "s", "j", "n+1" },      { "o", "j", "n+1" },
    { "x", "ij", "n*(n+1)" }, { "y", "ij", "n*(n+1)" }, { "a", "ik", "n^2" },
    { "b", "ik", "n^2" },     { "c", "", NULL },        { "d", "i", NULL },
    { "u", "ij", NULL },      { "v", "ik", NULL },      { "w", "j", NULL },
};
enum { N_FACILITIES = 10, N_COUNTED = 6 };

typedef struct {
    lg_random random;
    const char *text;
    size_t problem, swaps;
    unsigned variants;
    bool counted; /* it is one piece, whose facilities have at most one index */
    bool has[COUNT(sites)];
} draft;

#define add(d, format, ...)                                                    \
    ((d)->text = text_of("%s" format, (d)->text, __VA_ARGS__))

static bool
one_in(draft *d, size_t count)
{
    return !lg_random_below(&d->random, count);
}

/* Sets a statement in the loops of the indices that it has.  I, K and J are a
 * second i, k and j. */
static void
add_looped(draft *d, const char *statement)
{
    const char *ends = "";
    for (const char *index = "ikjIKJ"; *index; index++)
        if (strstr(statement, text_of("[%c]", *index))) {
            add(d, "for %c in 1..n+%d\n", *index, strchr("jJ", *index) != NULL);
            ends = text_of("%send\n", ends);
        }
    add(d, "%s\n%s", statement, ends);
}

/* Each index is one of `for_i`, `for_k` or `for_j`. */
static const char *
name_of(draft *d, size_t site, const char *for_i, const char *for_k,
        const char *for_j)
{
    const char *name = sites[site].stem;
    for (const char *c = sites[site].indices; *c; c++) {
        const char *choices = *c == 'i' ? for_i : *c == 'k' ? for_k : for_j;
        name = text_of("%s[%c]", name,
                       choices[lg_random_below(&d->random, strlen(choices))]);
    }
    return name;
}

static const char *
own_name(draft *d, size_t site)
{
    return name_of(d, site, "i", "k", "j");
}

static const char *
random_length(draft *d)
{
    static const char *const lengths[] = { "0", "1", "2",   "3",    "5",
                                           "8", "n", "n+2", "12/n", "2*n-1" };
    return ONE_OF(&d->random, lengths);
}

/* One or two lengths, for equal and for distinct indices. */
static void
add_pair(draft *d, const char *keyword, const char *from, const char *to)
{
    static const char *const pairs[] = { "ik", "iI", "kI", "jJ", "iK" };
    const bool table = *keyword == 'd';
    const char *ends = text_of("%s %s %s", keyword, from, to);
    const char *line = text_of(
        "%s %s", ends, table && one_in(d, 3) ? "inf" : random_length(d));
    for (size_t n = 0; n < COUNT(pairs); n++)
        if (strstr(ends, text_of("[%c]", pairs[n][0])) &&
            strstr(ends, text_of("[%c]", pairs[n][1])) && one_in(d, 2))
            line =
                text_of("if %c %c= %c\n%s\nelse\n%s %s\nend", pairs[n][0],
                        "=!"[one_in(d, 2)], pairs[n][1], line,
                        table || one_in(d, 2) ? ends : "#", random_length(d));
    add_looped(d, line);
}

static size_t
random_site(draft *d, size_t from, size_t to)
{
    for (;;) {
        const size_t site = from + lg_random_below(&d->random, to - from);
        if (d->has[site])
            return site;
    }
}

static void
add_edges(draft *d)
{
    /* The plainer the indices, the more pieces have copies. */
    static const char *const choices[][3] = { { "i", "k", "j" },
                                              { "i", "k", "j" },
                                              { "iik", "kki", "j" },
                                              { "iiiI", "kki", "jjJ" },
                                              { "iiiIk1n", "kki1", "jjJ1" } };
    const char *const *c = choices[lg_random_below(&d->random, 5 - d->counted)];
    for (size_t n = 3 + lg_random_below(&d->random, 7); n--;) {
        const size_t from =
            random_site(d, one_in(d, 5) ? 0 : N_FACILITIES, COUNT(sites));
        const size_t to = random_site(d, 0, N_FACILITIES);
        const char *name = own_name(d, from);
        add_pair(d, "edge", name, name_of(d, to, c[0], c[1], c[2]));
    }
    /* Most clients can reach `local`. */
    for (size_t site = N_FACILITIES; site < COUNT(sites); site++)
        if (d->has[site] && !one_in(d, 8)) {
            const size_t to = random_site(d, 0, N_FACILITIES) / 2 * 2;
            const char *name = own_name(d, site);
            add_looped(d, text_of("edge %s %s 9", name, own_name(d, to)));
        }
    /* This also puts the indices of a pair into one sort. */
    add(d, "%s\n", "node hub");
    for (size_t site = 0; site < COUNT(sites) && d->counted; site++)
        if (d->has[site])
            add_looped(d, text_of("edge %s %s 40", own_name(d, site),
                                  site < N_COUNTED && site % 2
                                      ? own_name(d, site - 1)
                                      : "hub"));
}

static void
add_table(draft *d)
{
    for (size_t client = N_FACILITIES; client < COUNT(sites); client++)
        for (size_t site = 0; site < N_FACILITIES; site++)
            if (d->has[client] && d->has[site]) {
                const char *name = own_name(d, client);
                add_pair(d, "distance", name, name_of(d, site, "I", "K", "J"));
            }
}

/* Returns the number that each solution opens. */
static const char *
add_facilities(draft *d)
{
    const char *counts[3] = { "0", "0",
                              "0" }; /* by colour; then in each G[i] */
    const char *total = "0";
    for (size_t site = 0; site < N_FACILITIES; site += 2) {
        if (!d->has[site])
            continue;
        const bool own_group = d->problem == FAIR_MEDIAN && !d->counted &&
                               *sites[site].indices == 'i' && one_in(d, 2);
        const size_t g = own_group ? 2 : one_in(d, 2);
        counts[g] = text_of("%s+(%s)/%s", counts[g], sites[site].count,
                            own_group ? "n" : "1");
        total = text_of("%s+%s", total, sites[site].count);
        for (size_t n = site; n < site + 2; n++) {
            const char *name = own_name(d, n);
            const char *cost = d->problem == K_CENTER ? "0"
                               : n > site             ? "t"
                               : one_in(d, 3)         ? "1"
                                                      : "0";
            add_looped(d, text_of("%s %s group=%s cost=%s\n%s %s",
                                  !d->counted && *d->text != '#' && one_in(d, 6)
                                      ? "point"
                                      : "facility",
                                  name,
                                  own_group ? "G[i]"
                                  : g       ? "blue"
                                            : "red",
                                  cost, n > site ? "best" : "local", name));
        }
    }
    for (size_t g = 0; g < 3; g++) {
        const bool spare =
            d->problem == FAIR_MEDIAN && counts[g][1] && one_in(d, 2);
        const char *most = d->variants & LG_MAXIMA
                               ? text_of("..%s+%d", counts[g], one_in(d, 3))
                               : "";
        if (g < 2 || counts[g][1])
            add_looped(d, text_of("group %s %s-%d%s",
                                  g == 2 ? "G[i]"
                                  : g    ? "blue"
                                         : "red",
                                  counts[g], spare, most));
    }
    return total;
}

static size_t
problem_for(unsigned seed, unsigned variants)
{
    if (variants & LG_MAXIMA)
        return FAIR_MEDIAN;
    if (variants & LG_OPEN_CLOSE_ANY)
        return seed % 2 ? UFL : K_FACILITY;
    if (variants & LG_SWAPS_TOTAL && seed % 2)
        return RED_BLUE;
    return variants & LG_PENALTIES ? seed % 5 : seed % 6;
}

/* A tree of counts goes up to the swap size, so that must bound all moves. */
static void
add_variants(draft *d)
{
    static const char *const outliers[] = { "1/2", "1", "n", "n-1", "2*n+1" };
    static const char *const potentials[] = { "3,1/5", "2,1,1/2", "n,1",
                                              "9,0,1,1" };
    if (d->variants & LG_PENALTIES && one_in(d, 2))
        add(d, "penalty %s\n", random_length(d));
    if (d->variants & LG_OUTLIERS)
        add(d, "outliers %s\n", ONE_OF(&d->random, outliers));
    if (d->variants & LG_POTENTIAL)
        add(d, "potential %s\n", ONE_OF(&d->random, potentials));
    if (d->variants & LG_OPEN_CLOSE_ANY && d->counted)
        add(d, "swaps-total %zu\n", d->swaps);
    else if (d->variants & LG_SWAPS_TOTAL)
        add(d, "swaps-total %zu\n", 1 + lg_random_below(&d->random, 3));
}

static draft
random_family(unsigned seed, bool counted, unsigned variants)
{
    static const char *const weights[] = { "1", "1", "2", "n", "n-1", "0" };
    static const char *const moves[] = { "swap", "open,close,swap",
                                         "close,swap", "open,swap",
                                         "open,close" };
    draft d = { { seed },
                .problem = problem_for(seed, variants),
                .variants = variants,
                .counted = counted };
    const bool any = variants & LG_OPEN_CLOSE_ANY;
    const bool flat = counted || (any && !(variants & LG_SWAPS_TOTAL));
    const bool table = !counted && one_in(&d, 5);
    d.text = text_of("%slocgap-family 1\nparameter n >= 1\nparameter t >= 0\n",
                     table ? "# A table.\n" : "");
    d.swaps = 1 + lg_random_below(&d.random, 2);
    for (int n = 0; n < 2; n++) {
        const size_t pair =
            lg_random_below(&d.random, (flat ? N_COUNTED : N_FACILITIES) / 2);
        d.has[2 * pair] = d.has[2 * pair + 1] = true;
        d.has[N_FACILITIES + lg_random_below(&d.random, 5)] = true;
    }
    const char *k = add_facilities(&d);
    for (size_t site = N_FACILITIES; site < COUNT(sites); site++)
        if (d.has[site]) {
            const char *weight = ONE_OF(&d.random, weights);
            const char *penalty =
                variants & LG_PENALTIES && one_in(&d, 2)
                    ? text_of(" penalty=%s", random_length(&d))
                    : "";
            add_looped(&d, text_of("client %s weight=%s%s", own_name(&d, site),
                                   weight, penalty));
        }
    (table ? add_table : add_edges)(&d);
    add(&d, "problem %s\nswaps %zu\n", problem_names[d.problem], d.swaps);
    add(&d, "norm %d\n", 1 + one_in(&d, 4));
    add(&d, "beta %d\n", 1 + one_in(&d, 4));
    if (d.problem != UFL)
        add(&d, "k %s+%d\n", k, d.problem == K_FACILITY && one_in(&d, 2));
    if (any)
        add(&d, "moves open-close-any%s\n", one_in(&d, 3) ? ",swap" : "");
    else if (d.problem == UFL || d.problem == K_FACILITY)
        add(&d, "moves %s\n", ONE_OF(&d.random, moves));
    add_variants(&d);
    return d;
}

static long
threshold(const draft *d, long n)
{
    long low = 0, high = NEVER;
    while (low < high) {
        const long t = (low + high) / 2;
        const char *fault =
            truth_at(d->text, text_of("n=%ld t=%ld", n, t)).fault;
        ck_assert_msg(!fault || !strcmp(fault, "a move improves"), "%s\n%s",
                      fault, d->text);
        if (fault)
            low = t + 1;
        else
            high = t;
    }
    return low;
}

/* Splits each count into the values 0 to `most`, and the rest. */
static const char *
tree_of_counts(size_t n_counts, size_t most)
{
    const char *tree = "leaf\n";
    for (size_t n = n_counts; n--;) {
        const char *inner = tree;
        tree = "leaf\n";
        for (size_t value = most + 1; value; value--)
            tree = text_of("split z%zu >= %zu\n%s%s", n, value, inner, tree);
    }
    return tree;
}

static const char *
method(const draft *d, long n)
{
    if (!d->counted)
        return "combine\nopen-close-any combine\n";
    const char *text = "piece\n";
    size_t count = 0;
    for (size_t site = 0; site < N_COUNTED; site += 2) {
        if (!d->has[site])
            continue;
        const char *index = *sites[site].indices ? "[1]" : "";
        const char *a = text_of("%s%s", sites[site].stem, index);
        const char *b = text_of("%s%s", sites[site + 1].stem, index);
        text = text_of("%scount z%zu %s\ncount z%zu %s\n", text, count, a,
                       count + 1, b);
        count += 2;
        if (*index && (n > 1 || *sites[site].indices == 'j'))
            text = text_of("%scount z%zu %s %s\n", text, count++, a, b);
    }
    text = text_of("%s%s", text, tree_of_counts(count, d->swaps));
    if (d->variants & LG_OPEN_CLOSE_ANY)
        text = text_of("%sopen-close-any bounds\n%s", text, text);
    return text_of("prices\n%s", text);
}

/* For n from `first` to `last`. */
static const char *
certificate(const draft *d, long first, long last, long t, const char *formulas)
{
    return wrapped(
        text_of("%srequire n >= %ld\nrequire n <= %ld\n", d->text, first, last),
        text_of("given t %ld\nlocally-optimal\n%s", t, formulas),
        text_of("split n >= 1\noutside\nsplit n >= %ld\noutside\n"
                "split n >= %ld\ncase\n%soutside\n",
                first, last + 1, method(d, first)));
}

static void
compare_at(const draft *d, long n, long t)
{
    if (t)
        ck_status(certificate(d, n, n, t - 1, ""), REJECTED);
    if (t == NEVER)
        return;
    const member_truth truth = truth_at(d->text, text_of("n=%ld t=%ld", n, t));
    ck_status(certificate(d, n, n, t,
                          text_of("cost %s\nbest %s\nratio %s\n", truth.cost,
                                  truth.best, truth.ratio)),
              ACCEPTED);
}

/* Returns how many ranges were accepted at their true threshold. */
static size_t
compare(const draft *d)
{
    size_t n_accepted = 0;
    long most = 0;
    for (long n = LARGEST; n >= 1; n--) {
        const long t = threshold(d, n);
        compare_at(d, n, t);
        most = t > most ? t : most;
        if (most)
            ck_status(certificate(d, n, LARGEST, most - 1, ""), REJECTED);
        if (n < LARGEST && most < NEVER)
            n_accepted +=
                check(certificate(d, n, LARGEST, most, "")) == ACCEPTED;
    }
    return n_accepted;
}

enum { BATCH = 12 };

START_TEST(listed_parts_meet_the_threshold)
{
    size_t n_accepted = 0;
    for (unsigned n = 0; n < BATCH; n++) {
        const draft d = random_family((unsigned)_i * BATCH + n, false, 0);
        n_accepted += compare(&d);
    }
    ck_assert_uint_gt(n_accepted, 0);
}
END_TEST

START_TEST(counted_parts_meet_the_threshold)
{
    size_t n_accepted = 0;
    for (unsigned n = 0; n < BATCH; n++) {
        const draft d = random_family((unsigned)_i * BATCH + n, true, 0);
        n_accepted += compare(&d);
    }
    ck_assert_uint_gt(n_accepted, 0);
}
END_TEST

/* These families have no coordinates, so they leave out the period. */
START_TEST(variants_meet_the_threshold)
{
    const unsigned variants = test_variant_sets[_i] & ~(unsigned)LG_WRAPAROUND;
    for (unsigned n = 0; n < 4; n++) {
        const draft d = random_family((unsigned)_i * 7 + n, n == 3, variants);
        compare(&d);
    }
}
END_TEST

void
register_thresholds(Suite *suite)
{
    TCase *tc = test_case(suite, "thresholds");
    tcase_add_loop_test(tc, listed_parts_meet_the_threshold, 0, 6);
    tcase_add_loop_test(tc, counted_parts_meet_the_threshold, 0, 2);
    tcase_add_loop_test(test_case(suite, "variant thresholds"),
                        variants_meet_the_threshold, 0, TEST_VARIANT_SETS);
}
