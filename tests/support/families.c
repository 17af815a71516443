/* Seeded random symmetric families in one parameter, true and false. */
#include "base/random.h"
#include "tests/support/support.h"

typedef struct {
    lg_random random;
    const char *text;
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
            say(a, "for i in 1..A\ngroup %s 1\nend", group);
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
    for (size_t g = 0; g < 2; g++)
        say(a, "group g%zu %s", g,
            budgets || below(a, 2)  ? sizes[g]
            : strcmp(sizes[g], "0") ? "1"
                                    : "0");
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
        say(a, "%sclient %s weight=%s%s", shapes[own].loops, name,
            pick(a, weights), shapes[own].ends);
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
    const char *problem = pick(a, problems);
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
    if (strstr("ufl k-facility", problem) && !below(a, 3))
        say(a, "beta %s\nmoves %s", "(l+1)/2",
            below(a, 2) ? "open close" : "open,swap");
    for (size_t n = 0; n < count; n++)
        shape[n] = below(a, table                 ? 4
                            : n || swaps % 3 == 0 ? 5
                                                  : LG_COUNT(shapes));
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
    const bool budgets = below(a, 3);

    say(a, "%s %zu\nparameter l >= p+1\nswaps p\nproblem %s",
        swaps ? "let p =" : "parameter p >=", swaps ? swaps : 1,
        budgets ? "red-blue" : "fair-median\nk p+1+p*(l+1)");
    say(a, "group red p+1\ngroup blue %s",
        budgets || below(a, 2) ? "p*(l+1)" : "p");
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

/* Crowds of clients and a few facilities, at points that move with l. */
static void
any_points(author *a, size_t swaps)
{
    static const char *const settings[] = { "metric l1", "metric linf",
                                            "norm 2", "metric linf\nnorm 3",
                                            "norm 4\nround none" };
    static const char *const places[] = { "0", "1",   "-2",  "5",
                                          "l", "6-l", "l/2", "1/l" };
    const bool on_line = !below(a, 3);

    say(a, "parameter l >= 1\nk 2\nswaps %zu\n%s", swaps,
        on_line ? "" : pick(a, settings));
    for (size_t n = 0; n < 7; n++) {
        const char *at = pick(a, places);
        if (!on_line)
            at = lg_pool_printf(&test_pool, "%s,%s", at, pick(a, places));
        if (n < 4)
            say(a, "%s f%zu at=%s\n%s f%zu", n < 2 ? "point" : "facility", n,
                at, n < 2 ? "local" : "best", n);
        else
            say(a, "for i in 1..%s\n%s c%zu[i] at=%s\nend", n % 2 ? "l" : "2",
                n < 6 ? "client" : "point", n, at);
    }
}

const char *
test_random_family(unsigned seed)
{
    author a = { { seed }, "locgap-family 1\n" };

    if (seed % 4)
        any_graph(&a, 1 + below(&a, 3));
    else
        near_tight(&a, 1 + below(&a, 2));
    return a.text;
}

const char *
test_random_wide_family(unsigned seed)
{
    author a = { { seed }, "locgap-family 1\n" };

    (seed % 4 ? any_graph : near_tight)(&a, 0);
    return a.text;
}

const char *
test_random_point_family(unsigned seed)
{
    author a = { { seed }, "locgap-family 1\n" };

    any_points(&a, 1 + below(&a, 2));
    return a.text;
}
