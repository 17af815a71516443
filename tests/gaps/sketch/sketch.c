/* Tests that a sketch, read as a person would read its formulas, describes the
 * members that the file builds. */
#include "gaps/sketch/sketch.h"

#include <ctype.h>
#include <stdlib.h>

#include "tests/support/support.h"

/* The value of each letter; l is written \ell. */
static long letters[128];

static mpq_ptr read_sum(const char **at);

static bool
skip(const char **at, const char *word)
{
    *at += strspn(*at, " ");
    if (strncmp(*at, word, strlen(word)))
        return false;
    *at += strlen(word);
    return true;
}

static mpq_ptr
read_atom(const char **at)
{
    mpq_ptr value = lg_pool_mpq(&test_pool, 1);
    char *end;

    if (skip(at, "(") || skip(at, "{")) {
        value = read_sum(at);
        ck_assert(skip(at, ")") || skip(at, "}"));
    } else if (skip(at, "\\frac")) {
        value = read_atom(at);
        mpq_div(value, value, read_atom(at));
    } else if (isdigit((unsigned char)**at)) {
        mpq_set_si(value, strtol(*at, &end, 10), 1);
        *at = end;
    } else {
        const int letter = skip(at, "\\ell") ? 'l' : *(*at)++;
        ck_assert_msg(isalpha(letter), "cannot read '%s'", *at - 1);
        mpq_set_si(value, letters[letter], 1);
    }
    return value;
}

static mpq_ptr
read_power(const char **at)
{
    mpq_ptr value = read_atom(at);

    if (skip(at, "^")) {
        const mpq_srcptr exponent = read_atom(at);
        ck_assert(mpq_sgn(exponent) >= 0);
        const unsigned long times = mpz_get_ui(mpq_numref(exponent));
        mpz_pow_ui(mpq_numref(value), mpq_numref(value), times);
        mpz_pow_ui(mpq_denref(value), mpq_denref(value), times);
    }
    return value;
}

static mpq_ptr
read_sum(const char **at)
{
    mpq_ptr sum = lg_pool_mpq(&test_pool, 1);

    while (!strchr(")},", **at)) {
        const bool negative = !skip(at, "+") && skip(at, "-");
        mpq_ptr product = read_power(at);
        while (skip(at, "\\cdot") || !strchr("+-)},", **at))
            mpq_mul(product, product, read_power(at));
        (negative ? mpq_sub : mpq_add)(sum, sum, product);
    }
    return sum;
}

static long
whole(const char *tex)
{
    return mpz_get_si(mpq_numref(read_sum(&tex)));
}

static bool
equals(const char *tex, mpq_srcptr value)
{
    return mpq_equal(read_sum(&tex), value);
}

static const char *
name_of(const lg_sketch_name *name)
{
    const char *text = name->stem;

    for (size_t i = 0; i < name->n_indices; i++)
        text = lg_pool_printf(&test_pool, "%s[%ld]", text,
                              whole(name->indices[i]));
    return text;
}

static const lg_site *
check_site(const lg_sketch *sketch, const lg_sketch_site *site,
           const lg_instance *inst)
{
    const char *name = name_of(&site->name);
    const size_t number = lg_index_find(&inst->site_names, name, strlen(name));
    ck_assert_msg(number != LG_NONE, "there is no %s", name);
    const lg_site *real = &inst->sites[number];

    ck_assert_uint_eq(site->roles,
                      (real->facility != LG_NONE ? LG_FACILITY : 0) |
                          (real->client != LG_NONE ? LG_CLIENT : 0));
    if (site->roles & LG_CLIENT)
        ck_assert(equals(site->weight ? site->weight : "1",
                         inst->clients[real->client].weight));
    if (!(site->roles & LG_FACILITY))
        return real;
    const lg_facility *facility = &inst->facilities[real->facility];
    ck_assert(equals(site->cost ? site->cost : "0", facility->cost));
    ck_assert(site->local == inst->local.open[real->facility]);
    ck_assert(inst->best_fault ||
              site->best == inst->best.open[real->facility]);
    ck_assert_str_eq(
        site->group == LG_NONE ? "" : name_of(&sketch->groups[site->group]),
        facility->group == LG_NONE ? "" : inst->groups[facility->group].name);
    return real;
}

/* NULL is infinite. */
static mpq_srcptr
lesser(mpq_srcptr a, mpq_srcptr b)
{
    return !a || (b && mpq_cmp(b, a) < 0) ? b : a;
}

static mpq_srcptr
length_of(const char *tex)
{
    return tex && strcmp(tex, "\\infty") ? read_sum(&tex) : NULL;
}

/* The shortest edge between two sites, or the entry of the table. */
static mpq_srcptr
sketched_length(const lg_sketch *sketch, size_t a, size_t b)
{
    const unsigned roles = sketch->sites[a].roles & sketch->sites[b].roles;
    mpq_srcptr least = lesser(
        roles & LG_CLIENT ? length_of(sketch->between_clients) : NULL,
        roles & LG_FACILITY ? length_of(sketch->between_facilities) : NULL);
    bool stated = false;

    for (const lg_sketch_edge *e = sketch->edges;
         e < sketch->edges + sketch->n_edges; e++)
        if ((e->ends[0] == a && e->ends[1] == b) ||
            (!sketch->is_table && e->ends[0] == b && e->ends[1] == a)) {
            least = lesser(least, length_of(e->length));
            stated = true;
        }
    return sketch->is_table && !stated ? length_of(sketch->other_entries)
                                       : least;
}

static mpq_srcptr
built_length(const lg_instance *inst, const lg_site *a, const lg_site *b)
{
    mpq_srcptr least = NULL;

    if (inst->geometry == LG_TABLE) {
        const uint32_t entry =
            inst->table[a->client * inst->n_facilities + b->facility];
        return entry == LG_ENTRY_INFINITE ? NULL : inst->numbers.values + entry;
    }
    for (const lg_edge *e = inst->edges; e < inst->edges + inst->n_edges; e++)
        if ((inst->sites + e->from == a && inst->sites + e->to == b) ||
            (inst->sites + e->from == b && inst->sites + e->to == a))
            least = lesser(least, e->length);
    return least;
}

static void
check_graph(const lg_sketch *sketch, const lg_instance *inst)
{
    const lg_site **real =
        LG_ARRAY(&test_pool, const lg_site *, sketch->n_sites);

    for (size_t a = 0; a < sketch->n_sites; a++)
        real[a] = check_site(sketch, &sketch->sites[a], inst);
    for (size_t a = 0; a < sketch->n_sites; a++)
        for (size_t b = 0; b < sketch->n_sites; b++) {
            if (sketch->is_table
                    ? real[a]->client == LG_NONE || real[b]->facility == LG_NONE
                    : a >= b)
                continue;
            const mpq_srcptr drawn = sketched_length(sketch, a, b),
                             built = built_length(inst, real[a], real[b]);
            if (drawn && built ? !mpq_equal(drawn, built) : drawn != built)
                ck_abort_msg("from %s to %s", real[a]->name, real[b]->name);
        }
}

/* How many sites the counts give: those in the present round of a loop whose
 * rounds differ, or else those outside it. */
static long
count_sites(const lg_sketch *sketch, unsigned roles, bool in_round)
{
    long total = 0;

    for (const lg_sketch_site *site = sketch->sites;
         site < sketch->sites + sketch->n_sites; site++) {
        if (site->piece == LG_NONE ||
            sketch->pieces[site->piece].is_last_copy || !(site->roles & roles))
            continue;
        const lg_sketch_run *copies = &sketch->pieces[site->piece].copies;
        long count = copies->count ? whole(copies->count) : 1;
        bool ranged = copies->range;
        for (const lg_sketch_step *step = site->steps;
             step < site->steps + site->n_steps; step++) {
            const lg_sketch_run *run = &sketch->runs[step->run];
            count *= step->last ? 0 : run->count ? whole(run->count) : 1;
            ranged |= run->range != NULL;
        }
        total += ranged == in_round ? count : 0;
    }
    return total;
}

static void
check_member(const lg_sketch *sketch, const lg_family *family,
             const char *values)
{
    LG_LOCAL(lg_member, member);
    lg_instance *inst;
    const char *range = "z=1,\\ldots,1";
    bool partial = false;

    member.family = family;
    ck_ok(lg_member_read(&member, values, &test_error));
    ck_ok(lg_member_build_as_written(&inst, &member, NULL, &test_error));
    test_keep(inst);
    for (size_t i = 0; i < family->n_parameters; i++)
        letters[(int)*family->parameters[i].name] =
            mpz_get_si(mpq_numref(member.values[i]));
    for (size_t r = 0; r < sketch->n_runs; r++)
        range = sketch->runs[r].range ? sketch->runs[r].range : range;
    for (size_t s = 0; s < sketch->n_sites; s++)
        partial |= sketch->sites[s].partial;

    long facilities = 0, clients = 0, *round = &letters[(int)*range];
    for (*round = whole(range + 2); *round <= whole(strrchr(range, ',') + 1);
         ++*round) {
        check_graph(sketch, inst);
        facilities += count_sites(sketch, LG_FACILITY, true);
        clients += count_sites(sketch, LG_CLIENT, true);
    }
    --*round;
    ck_assert_int_eq(facilities + count_sites(sketch, LG_FACILITY, false),
                     (long)inst->n_facilities);
    if (!partial)
        ck_assert_int_eq(clients + count_sites(sketch, LG_CLIENT, false),
                         (long)inst->n_clients);
}

static lg_status
make_sketch(lg_sketch *sketch, lg_family **family, const char *name_or_text,
            const char *given)
{
    LG_LOCAL(lg_member, member);

    if (strchr(name_or_text, '\n'))
        ck_ok(lg_family_parse(family, name_or_text, strlen(name_or_text),
                              "f.lgf", &test_error));
    else
        ck_ok(lg_family_open(family, name_or_text, &test_error));
    member.family = *family;
    ck_ok(lg_member_read(&member, given, &test_error));
    return lg_sketch_family(sketch, &member, NULL, &test_error);
}

#define HEAD "locgap-family 1\nparameter n >= 1\n"
#define HUB "problem ufl\nfacility hub\nlocal hub\nbest hub\n"
#define STAR(body) HUB "for i in 1..n\nclient c[i]\n" body "\nend\n"
#define SPLIT                                                                  \
    "locgap-family 1\nparameter k >= 1\nparameter n >= 1\n" STAR(              \
        "if i <= k\nedge c[i] hub 1\nelse\nedge c[i] hub 2\nend")

/* The family, the values that are given, and a member. */
static const char *const cases[][3] = {
    { "red-blue", "", "p=2 l=5" },
    { "red-blue", "p=1", "p=1 l=3" },
    { "red-blue", "l=10", "p=3 l=10" },
    { "k-median", "", "p=3 u=2" },
    { "k-facility", "", "p=2 q=5 u=3" },
    { "ufl", "", "n=7" },
    { "tower", "c=3", "c=3 p=2 l=5" },
    { "tower", "", "c=4 p=2 l=4" },
    { "chain", "l=3", "l=3 m=7" },
    { "chain", "", "l=6 m=7" },
    { "torus", "n=4", "e=3 n=4" },
    { SPLIT, "", "k=3 n=7" },
    { HEAD STAR("edge c[i] hub 3*2^i/i"), "", "n=5" },
    { HEAD STAR("edge c[i] hub n*(n^3+1)"), "", "n=5" },
    { HEAD STAR("edge c[i] hub (n+1)^n*2^n"), "", "n=3" },
    { HEAD HUB "for i in 0..n\nclient c[i+1]\nend\nfor j in 2..n+2\nedge "
               "c[j-1] hub n\nend\n",
      "", "n=4" },
    { HEAD HUB "for i in 1..n\nfacility f[i]\nfor j in i+1..n\nclient c[i][j]\n"
               "edge c[i][j] f[i] 1\nedge c[i][j] f[j] 2\nend\nend\n",
      "", "n=4" },
};

START_TEST(a_sketch_describes_its_members)
{
    LG_SCOPED(lg_sketch) sketch = { 0 };
    LG_OWNED(lg_family) family = NULL;

    ck_ok(make_sketch(&sketch, &family, cases[_i][0], cases[_i][1]));
    check_member(&sketch, family, cases[_i][2]);
}
END_TEST

START_TEST(so_does_that_of_a_random_family)
{
    LG_SCOPED(lg_sketch) sketch = { 0 };
    LG_OWNED(lg_family) family = NULL;

    ck_ok(make_sketch(&sketch, &family, test_random_family((unsigned)_i), ""));
    check_member(&sketch, family, "l=5");
    check_member(&sketch, family, "l=7");
}
END_TEST

START_TEST(what_is_assumed_is_stated)
{
    LG_SCOPED(lg_sketch) sketch = { 0 };
    LG_OWNED(lg_family) family = NULL;

    ck_ok(make_sketch(&sketch, &family, SPLIT, ""));
    ck_assert_uint_eq(sketch.n_conditions, 1);
    ck_assert_str_eq(sketch.conditions->plain, "n >= k");
}
END_TEST

static const char *const refusals[][3] = {
    { "torus", "",
      "torus:36: this family cannot be drawn in general, because a remainder "
      "is not constant; give a value to n" },
    { HEAD STAR("if i < n\nedge c[i] c[i+1] 1\nend"), "",
      "joined to the next; give a value to n" },
    { HEAD STAR("edge c[i] hub n%2"), "", "f.lgf:9: this family cannot" },
    { HEAD HUB "client c\nfor i in 1..n\nedge c hub i\nend\n", "",
      "share their sites" },
    { HEAD "problem ufl\npoint a at=n,0\n", "", "neither edges nor a table" },
    { HEAD STAR("edge c[i] hub 0-n"), "", "f.lgf:9: -n is negative" },
    { HEAD STAR("edge c[i] hub 1/(n-n)"), "", "f.lgf:9: a divisor is 0" },
    { HEAD STAR("edge c[i] hubb 1"), "", "'hubb'" },
    { HEAD STAR("client d\nedge c[i] hub 1"), "", "'d' is declared twice" },
    { HEAD STAR("edge c[i] hub 1\nlocal c[i]"), "",
      "'c[1]' is not a facility" },
    { HEAD, "", "neither edges nor a table" },
    { "red-blue", "l=1", "red-blue l=1 has no member" },
};

START_TEST(a_refusal_says_why)
{
    LG_SCOPED(lg_sketch) sketch = { 0 };
    LG_OWNED(lg_family) family = NULL;

    ck_assert_int_ne(
        make_sketch(&sketch, &family, refusals[_i][0], refusals[_i][1]), LG_OK);
    ck_contains(test_error.message, refusals[_i][2]);
}
END_TEST

void
test_register(Suite *suite)
{
    TCase *tests = test_case(suite, "sketch");

    tcase_add_loop_test(tests, a_sketch_describes_its_members, 0,
                        LG_COUNT(cases));
    tcase_add_loop_test(tests, so_does_that_of_a_random_family, 0, 200);
    tcase_add_test(tests, what_is_assumed_is_stated);
    tcase_add_loop_test(tests, a_refusal_says_why, 0, LG_COUNT(refusals));
}
