/* Seeded instances that are too large for the oracle, but not for the plain
 * scan. */
#include <stdlib.h>

#include "base/random.h"
#include "tests/solver/search/cases.h"

#define PICK(random, choices)                                                  \
    (choices)[lg_random_below(random, sizeof(choices) / sizeof *(choices))]

/* A number of one of several kinds: few values and so many ties, decimals,
 * thirds, far-apart clusters, and differences that doubles cannot see. */
static void
put_number(FILE *text, lg_random *random, size_t kind)
{
    const size_t digit = lg_random_below(random, 10);
    const size_t many = lg_random_below(random, 100000);
    switch (kind % 8) {
    case 0:
        fprintf(text, "%zu", digit / 2);
        break;
    case 1:
        fprintf(text, "%zu", many);
        break;
    case 2:
        fprintf(text, "%zu.%05zu", digit, many);
        break;
    case 3:
        fprintf(text, "%zu/6", many % 40);
        break;
    case 4:
        fprintf(text, "%zu00000%03zu", digit % 3 + 1, many % 30);
        break;
    case 5:
        fprintf(text, "%zu.00000000000000000000000000000%zu", many % 6, digit);
        break;
    case 6:
        fprintf(text, "%zu0000000000000000%zu", many % 3 + 1, digit);
        break;
    default:
        fprintf(text, "%zu", many % 60);
    }
}

typedef struct {
    FILE *file;
    char *bytes;
    size_t length;
} draft;

static void
draft_open(draft *text)
{
    text->file = open_memstream(&text->bytes, &text->length);
    ck_assert_ptr_nonnull(text->file);
}

static const char *
draft_close(draft *text)
{
    ck_assert_int_eq(fclose(text->file), 0);
    const char *kept = lg_pool_text(&test_pool, text->bytes);
    free(text->bytes);
    return kept;
}

const char *
points_text(unsigned seed, size_t count, const char **tails)
{
    static const char *const formulas[] = { "l2", "l2", "l1", "linf", "att" };
    static const char *const roundings[] = { "floor", "nearest", "ceil",
                                             "none" };
    static const size_t dimensions[] = { 1, 2, 2, 2, 3, 7 };
    static const unsigned digits[] = { 0, 0, 1, 6, 12 };
    lg_random random = { lg_mix(seed) };
    const size_t kind = lg_random_below(&random, 8);
    const size_t dimension = PICK(&random, dimensions);
    const size_t formula = lg_random_below(&random, 5);
    const size_t rounding = lg_random_below(&random, formula < 4 ? 4 : 3);
    draft text;
    draft_open(&text);
    fprintf(text.file, "metric %s\nround %s\n", formulas[formula],
            roundings[rounding]);
    if (rounding < 3)
        fprintf(text.file, "digits %u\n", PICK(&random, digits));
    fprintf(text.file, "norm %d\n", rounding == 3 ? 2 : seed % 7 ? 1 : 9);
    for (size_t i = 0; i < count; i++) {
        fprintf(text.file, "%s at",
                tails ? tails[i] : lg_pool_printf(&test_pool, "point s%zu", i));
        for (size_t axis = 0; axis < dimension; axis++) {
            fprintf(text.file, "%c%s", axis ? ',' : '=',
                    lg_random_below(&random, 4) ? "" : "-");
            put_number(text.file, &random, kind);
        }
        fputc('\n', text.file);
    }
    return draft_close(&text);
}

/* The first eight sites are points, in alternating groups. */
static bool
has_role(unsigned seed, size_t site, unsigned role)
{
    const size_t roles =
        site < 8 || seed % 2 ? LG_POINT : 1 + lg_mix_pair(seed, site) % 3;
    return roles & role;
}

static const char *
declaration(unsigned seed, lg_random *random, size_t site, size_t kind)
{
    const bool facility = has_role(seed, site, LG_FACILITY);
    const bool client = has_role(seed, site, LG_CLIENT);
    const unsigned problem = seed % 5;
    draft text;
    draft_open(&text);
    fprintf(text.file, "%s s%zu",
            !client    ? "facility"
            : facility ? "point"
                       : "client",
            site);
    if (facility && (problem == LG_RED_BLUE || problem == LG_FAIR_MEDIAN))
        fprintf(text.file, " group=%c", site % 2 ? 'a' : 'b');
    if (facility && (problem == LG_UFL || problem == LG_K_FACILITY)) {
        fputs(" cost=", text.file);
        put_number(text.file, random, kind);
    }
    if (client && seed % 4 == 0) {
        fputs(" weight=", text.file);
        put_number(text.file, random, seed / 4);
    }
    return draft_close(&text);
}

static void
put_edges(FILE *text, lg_random *random, size_t count, size_t kind)
{
    const bool connected = lg_random_below(random, 3);
    for (size_t i = 1; i < count + count / 4; i++) {
        const size_t to = i < count ? i : i - count + 1;
        if (!connected && (i >= count || lg_random_below(random, 12) == 0))
            continue;
        fprintf(text, "edge s%zu s%zu ", lg_random_below(random, to), to);
        put_number(text, random, kind);
        fputc('\n', text);
    }
}

static void
put_table(FILE *text, lg_random *random, unsigned seed, size_t count,
          size_t kind)
{
    const size_t sparseness = lg_random_below(random, 3);
    for (size_t j = 0; j < count; j++)
        for (size_t i = 0; i < count; i++) {
            if (!has_role(seed, j, LG_CLIENT) ||
                !has_role(seed, i, LG_FACILITY))
                continue;
            fprintf(text, "distance s%zu s%zu ", j, i);
            if (lg_random_below(random, 4) < sparseness)
                fputs("inf", text);
            else
                put_number(text, random, kind);
            fputc('\n', text);
        }
}

lg_model *
medium_model(unsigned seed)
{
    enum { MOST = 70 };
    static const char *const problems[] = {
        "problem k-median\nk %zu\n",
        "problem red-blue\ngroup a 0\ngroup b %zu\n",
        "problem fair-median\nk %zu\ngroup a 1\ngroup b 0\n",
        "problem ufl\n",
        "problem k-facility\nk %zu\nmoves open,close,swap\n",
    };
    lg_random random = { seed };
    const size_t count = 17 + lg_random_below(&random, MOST - 17);
    const size_t kind = lg_random_below(&random, 8);
    const size_t geometry = lg_random_below(&random, 5);
    const size_t k =
        1 + lg_random_below(&random, seed % 5 == LG_RED_BLUE ? 4 : 8);
    const char *sites[MOST];
    for (size_t i = 0; i < count; i++)
        sites[i] = declaration(seed, &random, i, kind);

    draft text;
    draft_open(&text);
    fputs(lg_pool_printf(&test_pool, problems[seed % 5], k), text.file);
    if (geometry > 1)
        fputs(points_text(seed, count, sites), text.file);
    for (size_t i = 0; geometry <= 1 && i < count; i++)
        fprintf(text.file, "%s\n", sites[i]);
    if (geometry == 0)
        put_edges(text.file, &random, count, kind);
    if (geometry == 1)
        put_table(text.file, &random, seed, count, kind);

    lg_model *model = test_model(test_parse(draft_close(&text)));
    if (geometry != 1 && lg_random_below(&random, 2))
        model->own_metric->table = NULL;
    return model;
}
