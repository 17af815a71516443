/* Running the checker, and instances that exercise it. */
#include "tests/checker/shared.h"

#include <stdlib.h>

#include "model/formats/formats.h"
#include "verify/certificate.h"

const char *
instance_text(const lg_instance *inst, const bool *local, const bool *best)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&bytes, &length);
    ck_ok(lg_instance_write(file, inst, local, best, &test_error));
    fclose(file);
    const char *text = lg_pool_text(&test_pool, bytes);
    free(bytes);
    return text;
}

const char *
certify(const lg_instance *inst, const bool *open)
{
    const lg_model *model = test_model(inst);
    const lg_verify_options options = { .keep_proof = true,
                                        .skip_theorems = true };
    lg_verdict verdict;
    lg_verdict_init(&verdict);
    ck_ok(lg_verify(&verdict, model, open, &options, NULL, &test_error));
    ck_ok(lg_certificate_save("made.cert", model, &verdict, NULL, &test_error));
    lg_verdict_clear(&verdict);
    return test_read("made.cert");
}

const char *
utf8_of(unsigned code)
{
    static const unsigned marks[] = { 0, 0xC0, 0xE0, 0xF0 };
    static char bytes[5];
    const int more = (code > 0x7F) + (code > 0x7FF) + (code > 0xFFFF);
    bytes[more + 1] = '\0';
    for (int n = more; n > 0; n--, code >>= 6)
        bytes[n] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(marks[more] | code);
    return bytes;
}

typedef struct {
    lg_random random;
    const char *sites, *edges, *local;
    size_t n_open[3], n_clients;
} planting;

static size_t
below(planting *p, size_t count)
{
    return lg_random_below(&p->random, count);
}

/* Facilities PIECE SIDE 0, 1, ... of one group, cost and state. */
static void
plant_side(planting *p, size_t piece, char side, size_t count, bool open)
{
    const size_t group = below(p, 3), cost = below(p, 2) * below(p, 4);
    for (size_t n = 0; n < count; n++) {
        const char *name = text_of("%zu%c%zu", piece, side, n);
        p->sites = text_of("%sfacility %s group=g%zu cost=%zu\n", p->sites,
                           name, group, cost);
        if (open)
            p->local = text_of("%s %s", p->local, name);
        p->n_open[group] += open;
    }
}

/* A client for each pair of an open and a closed facility. */
static void
plant_piece(planting *p, size_t piece)
{
    const size_t a = 1 + below(p, 2), b = 1 + below(p, 4 - a);
    const size_t near = below(p, 2), far = 1 + below(p, 2);
    plant_side(p, piece, 'a', a, true);
    plant_side(p, piece, 'b', b, false);
    for (size_t n = 0; n < a * b; n++) {
        const size_t j = p->n_clients++;
        p->sites = text_of("%sclient c%zu\n", p->sites, j);
        p->edges = text_of("%sedge c%zu %zua%zu %s\nedge c%zu %zub%zu %zu\n",
                           p->edges, j, piece, n / b,
                           below(p, 12) ? text_of("%zu", far) : "1001/1000", j,
                           piece, n % b, near);
    }
    if (piece && !below(p, 3))
        p->edges = text_of("%sedge 0a0 %zub0 %s\n", p->edges, piece,
                           below(p, 2) ? "1000000000" : "2");
}

const char *
planted_text(unsigned seed)
{
    planting p = { { seed }, "", "", "", { 0 }, 0 };
    for (size_t piece = 2 + below(&p, 2); piece--;)
        plant_piece(&p, piece);
    const lg_problem *problem = lg_problem_at(seed % 5);
    const char *head =
        text_of("problem %s\nswaps %zu\nnorm %zu\n", problem->name,
                1 + below(&p, 3), 1 + below(&p, 2));
    size_t k = problem->size == LG_SIZE_AT_MOST_K ? below(&p, 2) : 0;
    for (size_t g = 0; g < 3; g++) {
        const bool slack = problem->id == LG_FAIR_MEDIAN && p.n_open[g];
        head = text_of("%sgroup g%zu %zu\n", head, g,
                       p.n_open[g] - (slack ? below(&p, 2) : 0));
        k += p.n_open[g];
    }
    if (problem->size != LG_SIZE_FREE)
        head = text_of("%sk %zu\n", head, k);
    if (problem->size != LG_SIZE_EXACTLY_K)
        head = text_of("%smoves %s\nbeta %zu/2\n", head,
                       lg_moves_text(1 + (unsigned)below(&p, 7)),
                       1 + below(&p, 4));
    return text_of("%s%s%slocal%s\n", head, p.sites, p.edges, p.local);
}

const char *
covering_text(unsigned seed)
{
    static const char *const heads[] = {
        "problem k-median\nk 3\n",    "problem red-blue\n",
        "problem fair-median\nk 3\n", "problem ufl\n",
        "problem k-facility\nk 4\n",  "problem k-center\nk 3\nnorm 2\n",
    };
    enum { FACILITIES = 8, CLIENTS = 16 };
    lg_random random = { seed };
    const unsigned id = seed % 6;
    const char *text = text_of("%sgroup g0 %d\ngroup g1 1\nlocal f0 f1 f2\n",
                               heads[id], id == LG_RED_BLUE ? 2 : 1);
    for (size_t i = 0; i < FACILITIES; i++)
        text = text_of("%sfacility f%zu group=g%zu cost=%d\n", text, i, i % 2,
                       id == LG_UFL || id == LG_K_FACILITY ? 30 : 0);
    for (size_t j = 0; j < CLIENTS; j++) {
        const char *row = text_of("client c%zu\n", j);
        const size_t a = lg_random_below(&random, FACILITIES);
        const size_t b = lg_random_below(&random, FACILITIES);
        for (size_t i = 0; i < FACILITIES; i++)
            row = text_of("%sdistance c%zu f%zu %zu\n", row, j, i,
                          (i == a || i == b || i == j % FACILITIES ? 0 : 30) +
                              3 * lg_random_below(&random, 3));
        text = text_of("%s%s", text, row);
    }
    return text;
}

const char *
points_text(unsigned seed)
{
    static const char *const metrics[] = { "l1", "l2", "linf", "att" };
    static const char *const roundings[] = { "", "round floor\n",
                                             "round nearest\n", "round ceil\n",
                                             "digits 2\n" };
    lg_random random = { seed };
    const char *text =
        text_of("problem %s\nk 2\nlocal p0 p1\nmetric %s\n%snorm %zu\n",
                seed % 3 ? "k-median" : "k-center", metrics[seed % 4],
                roundings[seed % 5], 1 + lg_random_below(&random, 4));
    const size_t dimension = 1 + lg_random_below(&random, 3);
    for (size_t s = 0; s < 7; s++) {
        text = text_of("%s%s p%zu weight=%zu", text, s < 5 ? "point" : "client",
                       s, lg_random_below(&random, 3));
        for (size_t d = 0; d < dimension; d++)
            text = text_of("%s%s%d/2", text, d ? "," : " at=",
                           (int)lg_random_below(&random, 13) - 6);
        text = text_of("%s\n", text);
    }
    return text;
}

const char *
doubles_or_globe_text(unsigned seed)
{
    static const char *const problems[] = { "k-median", "k-center", "k-means",
                                            "k-median", "k-facility" };
    return text_of("problem %s\nk 2\nlocal s0 s1\n%s",
                   problems[seed % COUNT(problems)],
                   seed % 2 ? test_places_text(seed / 2, 7)
                            : test_doubles_text(seed / 2, 7));
}
