/* Seeded random symmetric families in one parameter, true and false. */
#include "tests/support/families.h"

typedef struct {
    lg_random random;
    const char *text;
    unsigned variants;
} author;

#define say(a, format, ...)                                                    \
    ((a)->text =                                                               \
         lg_pool_printf(&test_pool, "%s" format "\n", (a)->text, __VA_ARGS__))
#define pick(a, list) (list)[lg_random_below(&(a)->random, LG_COUNT(list))]

static size_t
below(author *a, size_t count)
{
    return lg_random_below(&a->random, count);
}

static const char *const problems[] = {
    "k-median", "red-blue", "ufl", "fair-median", "k-facility", "k-center"
};

/* Short ones first.  Several cross each other at small values of l. */
static const char *const lengths[] = {
    "0",   "1/l",       "1", "1",         "(l+1)/l", "2",     "2",   "3",
    "l/2", "(l-3)^2+1", "l", "2*l/(l+1)", "5",       "2*l-1", "l^2", "9"
};

static const char *
length(author *a, size_t from, size_t past)
{
    return lengths[from + below(a, past - from)];
}

/* What follows a group's minimum, if `open` are in each solution. */
static const char *
maximum(author *a, const char *open)
{
    static const char *const rooms[] = { "0", "0", "1", "(l-2)^2" };

    return a->variants & LG_MAXIMA && below(a, 4)
               ? lg_pool_printf(&test_pool, "..%s+%s", open, pick(a, rooms))
               : "";
}

static const char *
own_penalty(author *a)
{
    return a->variants & LG_PENALTIES && below(a, 2)
               ? lg_pool_printf(&test_pool, " penalty=%s", length(a, 0, 16))
               : "";
}

/* Those that can have the variants, and more often those that they bear on. */
static const char *
any_problem(author *a)
{
    const char *problem = pick(a, problems);

    if (a->variants & LG_MAXIMA)
        return "fair-median";
    if (a->variants & LG_OPEN_CLOSE_ANY && below(a, 6))
        return below(a, 2) ? "ufl" : "k-facility";
    if (a->variants & LG_SWAPS_TOTAL && below(a, 2))
        return "red-blue";
    return a->variants & LG_PENALTIES && !strcmp(problem, "k-center")
               ? "k-median"
               : problem;
}

static void
add_variant_settings(author *a)
{
    static const char *const outliers[] = { "1/2", "1",     "3",  "l-1",
                                            "l",   "2*l+1", "l^2" };
    static const char *const potentials[] = { "3,1/5",       "1,1",
                                              "2 1/2 1/3",   "l,1/l",
                                              "(l+4)/l,0,1", "9,1,1,1" };
    static const char *const totals[] = { "1", "2", "2", "3", "l" };
    static const char *const others[] = { "", "", ",close", " swap",
                                          ",open,close,swap" };

    if (a->variants & LG_PENALTIES && below(a, 2))
        say(a, "penalty %s", length(a, 2, 16));
    if (a->variants & LG_OUTLIERS)
        say(a, "outliers %s", pick(a, outliers));
    if (a->variants & LG_POTENTIAL)
        say(a, "potential %s", pick(a, potentials));
    if (a->variants & LG_SWAPS_TOTAL)
        say(a, "swaps-total %s", pick(a, totals));
    if (a->variants & LG_OPEN_CLOSE_ANY)
        say(a, "moves open-close-any%s", pick(a, others));
}

/* The indices of a class.  Those called i and h share one range. */
static const struct {
    const char *indices, *loops, *ends, *size;
} shapes[] = {
    { "", "", "", "1" },
    { "", "", "", "1" },
    { "[i]", "for i in 1..A\n", "\nend", "A" },
    { "[i]", "for i in 1..A\n", "\nend", "A" },
    { "[j]", "for j in 1..B\n", "\nend", "B" },
    { "[i][j]", "for i in 1..A\nfor j in 1..B\n", "\nend\nend", "A*B" },
    { "[i][h]", "for i in 1..A\nfor h in 1..A\n", "\nend\nend", "A*A" },
};

static const char *
reference(author *a, char stem, size_t number, size_t shape)
{
    static const char *const singles[] = { "[i]", "[i]", "[i]", "[h]", "[1]" };
    static const char *const pairs[] = { "[i][h]", "[i][h]", "[h][i]",
                                         "[i][i]" };
    const char *indices = shapes[shape].indices;

    if (!strcmp(indices, "[i]"))
        indices = pick(a, singles);
    else if (!strcmp(indices, "[i][h]"))
        indices = pick(a, pairs);
    return lg_pool_printf(&test_pool, "%c%zu%s", stem, number, indices);
}

/* Edges stand in all three loops, so most are repeated. */
static void
join(author *a, const char *from, const char *to, const char *how_far)
{
    say(a,
        "for i in 1..A\nfor h in 1..A\nfor j in 1..B\nedge %s %s "
        "%s\nend\nend\nend",
        from, to, how_far);
}

static void
add_table(author *a, const char *client, char stem, size_t number, size_t shape)
{
    const bool indexed = *shapes[shape].indices;
    const char *far = below(a, 4) ? length(a, stem == 's' ? 0 : 2, 16) : "inf";

    say(a, "for i in 1..A\n%s", indexed ? "for h in 1..A\nif h == i" : "");
    say(a, "distance %s %c%zu%s %s", client, stem, number, indexed ? "[h]" : "",
        length(a, 0, stem == 's' ? 8 : 16));
    if (indexed)
        say(a, "else\ndistance %s %c%zu[h] %s\nend\nend", client, stem, number,
            far);
    say(a, "%s", "end");
}

/* For the group of a class's facilities with one i. */
static const char *
own_range(author *a, size_t shape)
{
    const char *most =
        maximum(a, lg_pool_printf(&test_pool, "%s/A", shapes[shape].size));

    return lg_pool_printf(&test_pool, "%d%s", !*most || below(a, 2), most);
}

/* Each local class has an optimal one of the same shape and group, so that both
 * solutions are feasible. */
static void
add_facilities(author *a, const char *problem, size_t count,
               const size_t *shape)
{
    const bool budgets = !strcmp(problem, "red-blue");
    const bool fair = !strcmp(problem, "fair-median");
    const bool costly =
        strstr("ufl k-facility", problem) || (fair && !below(a, 4));
    const char *sizes[] = { "0", "0" };

    for (size_t n = 0; n < count; n++) {
        const size_t g = below(a, 2);
        const bool own_group =
            fair && strchr(shapes[shape[n]].indices, 'i') && !below(a, 3);
        const char *group = lg_pool_printf(
            &test_pool, own_group ? "own%zu[i]" : "g%zu", own_group ? n : g);
        if (own_group)
            say(a, "for i in 1..A\ngroup %s %s\nend", group,
                own_range(a, shape[n]));
        else
            sizes[g] = lg_pool_printf(&test_pool, "%s+%s", sizes[g],
                                      shapes[shape[n]].size);
        for (const char *stem = "so"; *stem; stem++)
            say(a, "%sfacility %c%zu%s group=%s cost=%s\n%s %c%zu%s%s",
                shapes[shape[n]].loops, *stem, n, shapes[shape[n]].indices,
                group, costly ? length(a, 0, *stem == 's' ? 6 : 16) : "0",
                *stem == 's' ? "local" : "best", *stem, n,
                shapes[shape[n]].indices, shapes[shape[n]].ends);
    }
    for (size_t g = 0; g < 2; g++) {
        const char *least = budgets || below(a, 2)  ? sizes[g]
                            : strcmp(sizes[g], "0") ? "1"
                                                    : "0";
        say(a, "group g%zu %s%s", g, least, maximum(a, sizes[g]));
    }
    if (budgets || !strcmp(problem, "ufl"))
        return;
    const char *k = !strcmp(problem, "k-facility") && below(a, 2) ? "1" : "0";
    for (size_t n = 0; n < count; n++)
        k = lg_pool_printf(&test_pool, "%s+%s", k, shapes[shape[n]].size);
    say(a, "k %s", k);
}

static void
add_clients(author *a, size_t count, const size_t *shape, bool table)
{
    static const char *const weights[] = { "1", "1",   "1",      "2",
                                           "l", "1/l", "(l-2)^2" };

    for (size_t c = 0, n_clients = 1 + below(a, 3); c < n_clients; c++) {
        const size_t home = below(a, count);
        const size_t own = table         ? 2
                           : below(a, 3) ? shape[home]
                                         : below(a, LG_COUNT(shapes));
        const char *name =
            lg_pool_printf(&test_pool, "c%zu%s", c, shapes[own].indices);
        const char *weight = pick(a, weights);
        say(a, "%sclient %s weight=%s%s%s", shapes[own].loops, name, weight,
            own_penalty(a), shapes[own].ends);
        for (size_t n = 0; table && n < 2 * count; n++)
            add_table(a, name, "so"[n % 2], n / 2, shape[n / 2]);
        if (table)
            continue;
        if (below(a, 20))
            join(a, name, reference(a, 's', home, shape[home]),
                 length(a, 0, 8));
        for (size_t more = 1 + below(a, 2); more; more--) {
            const size_t other = below(a, 2) ? home : below(a, count);
            join(a, name,
                 reference(a, "ooos"[below(a, 4)], other, shape[other]),
                 length(a, 2, 16));
        }
    }
}

/* Here and below, a swap size of 0 is free. */
static void
any_graph(author *a, size_t swaps)
{
    static const char *const ranges[] = { "l", "l", "l+1", "2*l-1", "2" };
    const char *problem = any_problem(a);
    const size_t count = 1 + below(a, 3);
    const bool table = !below(a, 8);
    size_t shape[3] = { 0 };

    say(a, "%sparameter l >= %zu", swaps ? "" : "parameter p >= 1\n",
        1 + below(a, 2));
    say(a, "let A = %s", pick(a, ranges));
    say(a, "let B = %s\nproblem %s\nswaps %c", below(a, 2) ? "2" : "l", problem,
        "p123"[swaps]);
    if (!strcmp(problem, "k-center") || !below(a, 8))
        say(a, "norm %d", 2);
    if (strstr("ufl k-facility", problem) &&
        !(a->variants & LG_OPEN_CLOSE_ANY) && !below(a, 3))
        say(a, "beta %s\nmoves %s", "(l+1)/2",
            below(a, 2) ? "open close" : "open,swap");
    /* Many closings among facilities with two indices take too long. */
    const bool flat = swaps % 3 == 0 || (a->variants & LG_OPEN_CLOSE_ANY &&
                                         !(a->variants & LG_SWAPS_TOTAL));
    for (size_t n = 0; n < count; n++)
        shape[n] = below(a, table ? 4 : n || flat ? 5 : LG_COUNT(shapes));
    add_facilities(a, problem, count, shape);
    add_clients(a, count, shape, table);
    if (!table && !below(a, 3)) {
        const size_t from = below(a, count), to = below(a, count);
        const char *name = reference(a, 's', from, shape[from]);
        join(a, name, reference(a, 'o', to, shape[to]), length(a, 0, 16));
    }
}

/* The red-blue gadget with other radii, and at times joined up. */
static void
near_tight(author *a, size_t swaps)
{
    static const char *const changes[] = {
        "0",           "0",       "0",
        "0-1",         "0-1/l",   "1",
        "(l-7)/(l+3)", "(6-l)/l", "1/2-(l-6)^2/(l^2+16)"
    };
    const bool budgets = below(a, 3) && !(a->variants & LG_MAXIMA);

    say(a, "%s %zu\nparameter l >= p+1\nswaps p\nproblem %s",
        swaps ? "let p =" : "parameter p >=", swaps ? swaps : 1,
        budgets ? "red-blue" : "fair-median\nk p+1+p*(l+1)");
    const char *red = a->variants & LG_MAXIMA && below(a, 2) ? "1" : "p+1";
    const char *blue = budgets || below(a, 2) ? "p*(l+1)" : "p";
    say(a, "group red %s%s", red, maximum(a, "p+1"));
    say(a, "group blue %s%s", blue, maximum(a, "p*(l+1)"));
    say(a,
        "facility top group=red\nlocal top\nfor i in 1..p+1\npoint a[i] "
        "group=red\n"
        "best a[i]\nedge a[i] top 2*p*(l-p)+%s\nend",
        pick(a, changes));
    say(a,
        "for i in 1..p\nfacility centre[i] group=red\nlocal centre[i]\n"
        "for j in 1..l\npoint b[i][j] group=blue\nbest b[i][j]\n"
        "edge b[i][j] centre[i] 2*p+%s\nend\nend",
        below(a, 2) ? "0" : pick(a, changes));
    say(a,
        "for j in 1..p\nfacility o[j] group=blue\nbest o[j]\nend\n"
        "for i in 1..p*(l+1)\nfacility s[i] group=blue\nlocal s[i]\n"
        "for j in 1..p\nclient c[i][j]\nedge c[i][j] s[i] 1\n"
        "edge c[i][j] o[j] %s\nend\nend",
        below(a, 4) ? "1" : length(a, 2, 8));
    if (!below(a, 3))
        say(a, "for i in 1..p\nedge %s centre[i] %s\nend",
            below(a, 2) ? "top" : "o[1]",
            below(a, 2) ? "4*l^2" : length(a, 8, 16));
}

/* For open-close-any: a hub that could replace many local facilities, stars
 * that could gain a leaf, and facilities that are about worth closing. */
static void
hubs_and_stars(author *a)
{
    static const char *const hubs[] = { "n",   "n+1", "2*n",
                                        "3*n", "12",  "n-(l-5)/9" };
    static const char *const leaves[] = { "0", "1", "2", "2", "3", "12/l" };
    static const char *const spares[] = {
        "0", "1", "1", "1+1/l^2", "9/8", "l/6"
    };
    static const char *const rooms[] = { "0", "0", "0", "1", "(l-4)^2" };

    say(a, "parameter l >= 1\nlet n = l+5\nlet u = %s",
        below(a, 2) ? "l" : "2");
    if (below(a, 3))
        say(a, "problem k-facility\nk n+3*u+%s", pick(a, rooms));
    else
        say(a, "problem %s", "ufl");
    say(a, "facility hub cost=%s\nbest hub", pick(a, hubs));
    say(a,
        "for i in 1..n\npoint s[i] cost=%zu\nlocal s[i]\nedge s[i] hub 1\nend",
        below(a, 3));
    say(a,
        "for i in 1..u\nfacility centre[i]\nlocal centre[i]\nbest centre[i]\n"
        "for j in 1..3\npoint leaf[i][j] cost=%s\nedge leaf[i][j] centre[i] "
        "2\nend\nend",
        pick(a, leaves));
    say(a,
        "for i in 1..u\nbest t[i][1]\nfor j in 1..2\npoint t[i][j] "
        "cost=%s\nlocal t[i][j]\n"
        "edge t[i][j] t[i][1] 1\nend\nend",
        pick(a, spares));
}

/* Crowds of clients and a few facilities, at points that move with l. */
static void
any_points(author *a, size_t swaps)
{
    static const char *const settings[] = { "metric l1", "metric linf",
                                            "norm 2", "metric linf\nnorm 3",
                                            "norm 4\nround none" };
    static const char *const places[] = { "0", "1",   "-2",  "5",
                                          "l", "6-l", "l/2", "1/l" };
    /* No two places are farther apart than the first period. */
    static const char *const periods[] = { "2*l+7", "3*l+9", "4", "7/2" };
    const bool on_line = !below(a, 3), wraps = a->variants & LG_WRAPAROUND;
    const size_t period = wraps ? below(a, LG_COUNT(periods)) : 0;
    const size_t n_places = period < 2 ? LG_COUNT(places) : 4;

    say(a, "parameter l >= 1\nk 2\nswaps %zu\n%s", swaps,
        on_line ? "" : pick(a, settings));
    if (wraps)
        say(a, "period %s %s", periods[period],
            on_line ? "" : periods[period ^ 1]);
    if (a->variants & LG_MAXIMA)
        say(a, "problem fair-median\ngroup g 0%s", maximum(a, "1"));
    for (size_t n = 0; n < 7; n++) {
        const char *at = places[below(a, n_places)];
        if (!on_line)
            at = lg_pool_printf(&test_pool, "%s,%s", at,
                                places[below(a, n_places)]);
        if (n < 4)
            say(a, "%s f%zu at=%s%s\n%s f%zu", n < 2 ? "point" : "facility", n,
                at, a->variants & LG_MAXIMA && n % 2 ? " group=g" : "",
                n < 2 ? "local" : "best", n);
        else
            say(a, "for i in 1..%s\n%s c%zu[i] at=%s\nend", n % 2 ? "l" : "2",
                n < 6 ? "client" : "point", n, at);
    }
}

const char *
test_random_family(unsigned seed)
{
    author a = { { seed }, "locgap-family 1\n", 0 };

    if (seed % 4)
        any_graph(&a, 1 + below(&a, 3));
    else
        near_tight(&a, 1 + below(&a, 2));
    return a.text;
}

const char *
test_random_wide_family(unsigned seed)
{
    author a = { { seed }, "locgap-family 1\n", 0 };

    (seed % 4 ? any_graph : near_tight)(&a, 0);
    return a.text;
}

const char *
test_random_point_family(unsigned seed)
{
    author a = { { seed }, "locgap-family 1\n", 0 };

    any_points(&a, 1 + below(&a, 2));
    return a.text;
}

const char *
test_random_variant_family(unsigned seed, unsigned variants, bool wide)
{
    author a = { { seed }, "locgap-family 1\n", variants };

    if (variants & LG_WRAPAROUND)
        any_points(&a, 1 + below(&a, 2));
    else if (variants & LG_OPEN_CLOSE_ANY &&
             !(variants & (LG_MAXIMA | LG_OUTLIERS)) && !wide && below(&a, 2))
        hubs_and_stars(&a);
    else if (below(&a, 6) || variants & LG_OPEN_CLOSE_ANY)
        any_graph(&a, wide ? 0 : 1 + below(&a, variants & LG_OUTLIERS ? 2 : 3));
    else
        near_tight(&a, wide ? 0 : 1 + below(&a, 2));
    add_variant_settings(&a);
    return a.text;
}
