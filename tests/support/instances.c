/* Small random instances, with the numbers that break inexact code. */
#include <stdlib.h>

#include "base/random.h"
#include "tests/support/support.h"

enum { MOST = 9 };

typedef struct {
    FILE *out;
    lg_random random;
    lg_problem_id id;
    bool metric;
    size_t style, m, n, n_groups;
    size_t group[MOST];
    bool open[MOST];
} maker;

static size_t
below(maker *k, size_t count)
{
    return lg_random_below(&k->random, count);
}

const char *
test_random_number(lg_random *random, size_t style)
{
    static const unsigned long exponents[] = { 31, 53, 63, 127 };
    lg_pool *pool = &test_pool;
    const size_t small = lg_random_below(random, 20);
    if (style < 2)
        return lg_pool_printf(pool, "%zu", small % 4);
    if (style < 4)
        return lg_pool_printf(pool, "%zu",
                              (size_t)lg_random_below(random, 100));
    if (style == 4)
        return lg_pool_printf(pool, "%zu/%zu", small,
                              1 + (size_t)lg_random_below(random, 7));
    if (style == 5)
        return lg_pool_printf(pool, "%zu.%030zu",
                              1 + (size_t)lg_random_below(random, 2),
                              small % 3);
    if (style == 6)
        return lg_pool_printf(pool, "100000000%02zu", small);
    if (style == 7)
        return lg_pool_printf(pool, "%zue%zu", small,
                              lg_random_below(random, 4)
                                  ? 0
                                  : 9 * (size_t)lg_random_below(random, 4));
    const size_t lowered = lg_random_below(random, 2);
    mpz_ptr big = lg_pool_mpz(pool, 1);
    mpz_ui_pow_ui(big, 2,
                  exponents[style - 8] - lowered * lg_random_below(random, 4));
    mpz_add_ui(big, big, small % 5);
    mpz_sub_ui(big, big, 2);
    return lg_pool_printf(pool, "%Zd", big);
}

static void
print_number(maker *k)
{
    fputs(test_random_number(&k->random, k->style), k->out);
}

static void
print_rules(maker *k)
{
    const size_t size = 1 + below(k, k->m);
    size_t order[MOST], counts[3] = { 0 };
    for (size_t i = 0; i < k->m; i++) {
        order[i] = i;
        k->group[i] = below(k, k->n_groups);
    }
    lg_random_shuffle(&k->random, order, k->m);
    for (size_t s = 0; s < size; s++) {
        k->open[order[s]] = true;
        counts[k->group[order[s]]]++;
    }

    fprintf(k->out, "locgap 1\nproblem %s\nswaps %zu\n",
            lg_problem_at(k->id)->name, below(k, 2) ? 1 : 1 + below(k, 4));
    if (k->id != LG_UFL && k->id != LG_RED_BLUE)
        fprintf(k->out, "k %zu\n",
                size + (k->id == LG_K_FACILITY ? below(k, 3) : 0));
    if (k->id == LG_K_FACILITY && below(k, 2))
        fputs("moves open,close,swap\n", k->out);
    if ((k->id == LG_K_MEDIAN || !k->metric) && !below(k, 3))
        fprintf(k->out, "norm %zu\n", 2 + below(k, 2));
    for (size_t g = 0; g < k->n_groups; g++)
        fprintf(k->out, "group g%zu %zu\n", g,
                k->id == LG_RED_BLUE ? counts[g] : below(k, counts[g] + 1));
}

static void
print_sites(maker *k)
{
    const bool costly = k->id == LG_UFL || k->id == LG_K_FACILITY ||
                        (!k->metric && !below(k, 8));
    for (size_t i = 0; i < k->m; i++) {
        fprintf(k->out, "facility f%zu", i);
        if (k->n_groups)
            fprintf(k->out, " group=g%zu", k->group[i]);
        if (costly && below(k, 5)) {
            fputs(" cost=", k->out);
            print_number(k);
        }
        fputc('\n', k->out);
    }
    const bool weighted = below(k, 2);
    for (size_t j = 0; j < k->n; j++)
        fprintf(k->out, "client c%zu weight=%zu/%zu\n", j,
                weighted ? below(k, 6) : 1, weighted ? 1 + below(k, 2) : 1);
}

static void
print_edge(maker *k, size_t a, size_t b)
{
    fprintf(k->out, "edge %c%zu %c%zu ", a < k->m ? 'f' : 'c',
            a < k->m ? a : a - k->m, b < k->m ? 'f' : 'c',
            b < k->m ? b : b - k->m);
    print_number(k);
    fputc('\n', k->out);
}

static void
print_graph(maker *k)
{
    const size_t n_sites = k->m + k->n;
    const bool connected = k->metric || below(k, 2);
    for (size_t site = 1; connected && site < n_sites; site++)
        print_edge(k, site, below(k, site));
    for (size_t j = 0; j < k->n; j++)
        for (size_t extra = below(k, 3) + !connected; extra; extra--)
            print_edge(k, k->m + j, below(k, k->m));
}

static void
print_table(maker *k)
{
    const bool gaps = !below(k, 3);
    for (size_t j = 0; j < k->n; j++)
        for (size_t i = 0; i < k->m; i++) {
            fprintf(k->out, "distance c%zu f%zu ", j, i);
            if (gaps && !below(k, 3))
                fputs("inf", k->out);
            else
                print_number(k);
            fputc('\n', k->out);
        }
}

static const char *
random_text(unsigned seed, bool metric)
{
    char *text = NULL;
    size_t length = 0;
    maker k = { .out = open_memstream(&text, &length),
                .random = { lg_mix_pair(seed, metric) },
                .id = (lg_problem_id)(seed % 5),
                .metric = metric };
    k.style = below(&k, TEST_NUMBER_STYLES);
    k.m = below(&k, 8) ? 4 + below(&k, MOST - 3) : 1 + below(&k, 3);
    k.n = 1 + below(&k, 10);
    if (k.id == LG_RED_BLUE || k.id == LG_FAIR_MEDIAN)
        k.n_groups = below(&k, 2) ? 2 : 1 + below(&k, 3);

    print_rules(&k);
    print_sites(&k);
    if (metric || below(&k, 2))
        print_graph(&k);
    else
        print_table(&k);
    fputs("local", k.out);
    for (size_t i = 0; i < k.m; i++)
        if (k.open[i])
            fprintf(k.out, " f%zu", i);
    fputc('\n', k.out);
    fclose(k.out);

    const char *kept = lg_pool_text(&test_pool, text);
    free(text);
    return kept;
}

const char *
test_random_text(unsigned seed)
{
    return random_text(seed, false);
}

const char *
test_random_metric_text(unsigned seed)
{
    return random_text(seed, true);
}
