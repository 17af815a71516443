/* Planting symmetry, and breaking it. */
#include "tests/solver/neighbourhood/planted.h"

#include <stdlib.h>

#include "base/random.h"
#include "tests/support/support.h"

enum { MOST = 18 };

typedef struct {
    FILE *out;
    lg_random random;
    lg_problem_id id;
    size_t n_groups, m, n, size, counts[4];
    bool open[MOST];
    size_t until_flaw; /* numbers to print before the altered one */
    size_t flaw_places;
} planter;

static size_t
below(planter *p, size_t count)
{
    return lg_random_below(&p->random, count);
}

static void
print_number(planter *p, size_t number)
{
    fprintf(p->out, "%zu", number);
    if (!p->until_flaw--)
        fprintf(p->out, ".%0*d", (int)p->flaw_places, 1);
    fputc('\n', p->out);
}

/* Adds `count` like facilities, and returns the first. */
static size_t
add_facilities(planter *p, size_t count, bool open)
{
    const size_t group = below(p, p->n_groups);
    const bool costly = p->id == LG_UFL || p->id == LG_K_FACILITY;
    const size_t cost = costly ? below(p, 4) : 0;
    for (size_t i = 0; i < count; i++) {
        fprintf(p->out, "facility f%zu group=g%zu cost=", p->m, group);
        print_number(p, cost);
        p->open[p->m++] = open;
        p->counts[group] += open;
        p->size += open;
    }
    return p->m - count;
}

static void
add_client(planter *p, size_t a, size_t to_a, size_t b, size_t to_b)
{
    fprintf(p->out, "client c%zu weight=", p->n);
    print_number(p, 1);
    fprintf(p->out, "edge c%zu f%zu ", p->n, a);
    print_number(p, to_a);
    fprintf(p->out, "edge c%zu f%zu ", p->n++, b);
    print_number(p, to_b);
}

/* At most six facilities.  A star is a grid with one open. */
static void
add_piece(planter *p)
{
    const size_t n_open = 1 + below(p, 3), n_closed = 1 + below(p, 3);
    const size_t open = add_facilities(p, n_open, true);
    const size_t closed = add_facilities(p, n_closed, false);
    const size_t to_open = 1 + below(p, 2), to_closed = below(p, 3);
    const size_t kind = below(p, 6); /* 0 is idle, and 1 is random */
    for (size_t a = 0; kind && a < n_open; a++)
        for (size_t b = 0; b < n_closed; b++)
            add_client(p, open + a, kind > 1 ? to_open : below(p, 4),
                       closed + b, kind > 1 ? to_closed : below(p, 6));
}

static void
add_pieces(planter *p)
{
    static const char *const joints[] = { "1000000000", "3", "20" };
    const size_t joint = below(p, 6), n_pieces = 1 + below(p, 4);
    lg_random recipe = p->random;
    for (size_t piece = 0; piece < n_pieces && p->m + 6 <= MOST; piece++) {
        const size_t first = p->m;
        if (below(p, 3))
            recipe.state = lg_random_next(&p->random);
        const lg_random resume = p->random;
        p->random = recipe;
        add_piece(p);
        p->random = resume;
        if (piece && joint < 3)
            fprintf(p->out, "edge f%zu f%zu %s\n", below(p, first), first,
                    joints[joint]);
    }
    add_client(p, 0, below(p, 3), 0, 3);
}

const char *
planted_text(unsigned seed)
{
    static const size_t places[] = { 1, 12, 30 };
    char *text = NULL;
    size_t length = 0;
    planter p = { .out = open_memstream(&text, &length),
                  .random = { lg_mix(seed) },
                  .id = (lg_problem_id)(seed % 5) };
    p.n_groups = 1 + below(&p, 4);
    p.until_flaw = below(&p, 2) ? below(&p, 40) : SIZE_MAX;
    p.flaw_places = places[below(&p, 3)];
    add_pieces(&p);

    fprintf(p.out, "problem %s\nswaps %zu\n", lg_problem_at(p.id)->name,
            1 + below(&p, p.id == LG_RED_BLUE ? 2 : 3));
    if (p.id != LG_UFL && p.id != LG_RED_BLUE)
        fprintf(p.out, "k %zu\n",
                p.size + (p.id == LG_K_FACILITY && below(&p, 2)));
    if (p.id == LG_UFL || p.id == LG_K_FACILITY)
        fprintf(p.out, "moves %s\n", lg_moves_text(1 + (unsigned)below(&p, 7)));
    for (size_t g = 0; g < p.n_groups; g++)
        fprintf(p.out, "group g%zu %zu\n", g,
                p.counts[g] -
                    (p.id == LG_FAIR_MEDIAN && p.counts[g] && below(&p, 2)));
    fputs("local", p.out);
    for (size_t i = 0; i < p.m; i++)
        if (p.open[i])
            fprintf(p.out, " f%zu", i);
    fclose(p.out);

    const char *kept = lg_pool_printf(&test_pool, "%s\n", text);
    free(text);
    return kept;
}
