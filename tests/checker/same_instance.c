/* Whatever the checker accepts, locgap reads as the same instance. */
#include "tests/checker/shared.h"

#include "model/formats/formats.h"

/* The manual's recipe: sed '1d; /^claims/,$d', after tr '\r' '\n' if the lines
 * end in CR alone. */
static const char *
extract(const char *certificate)
{
    char *text = text_of("%s", certificate);
    if (!strchr(text, '\n'))
        for (char *at = text; (at = strchr(at, '\r'));)
            *at = '\n';
    char *start = text + strcspn(text, "\n"), *end = strstr(start, "\nclaims");
    if (end)
        end[1] = '\0';
    return start + (*start != '\0');
}

/* The two programs' instances are listed in one form, and compared as text. */

static void
list_site(FILE *out, mpq_srcptr cost, size_t group, mpq_srcptr weight,
          mpq_srcptr at, size_t dimension)
{
    if (cost)
        gmp_fprintf(out, " cost %Qd group %zu", cost, group);
    if (weight)
        gmp_fprintf(out, " weight %Qd", weight);
    for (size_t d = 0; at && d < dimension; d++)
        gmp_fprintf(out, " at %Qd", at + d);
}

static void
list_solution(FILE *out, const bool *open, size_t count)
{
    fputs("\nsolution ", out);
    for (size_t i = 0; open && i < count; i++)
        fputc('0' + open[i], out);
}

static void
list_checkers_site(FILE *out, const Instance *in, size_t s)
{
    const Site *site = &in->sites[s];
    const Member *f =
        site->facility == NONE ? NULL : &in->facilities[site->facility];
    fprintf(out, "\n%.*s", (int)in->site_names.keys[s].length,
            (const char *)in->site_names.keys[s].bytes);
    list_site(out, f ? f->amount : NULL, f ? f->group : 0,
              site->client == NONE ? NULL : in->clients[site->client].amount,
              site->at, site->dimension);
    for (size_t to = 0; to < in->n_sites; to++)
        for (size_t a = 0; a < site->n_arcs; a++)
            if (site->arcs[a].to == to && !INFINITE(site->arcs[a].length))
                gmp_fprintf(out, " to %zu: %Qd", to, site->arcs[a].length);
}

static void
list_checkers(char *text, size_t length, void *out)
{
    static const char *const formulas[] = { "l2", "att", "l1", "linf",
                                            "great-circle" };
    Instance in;
    Reader r;
    open_certificate(&r, text, length);
    read_head(&in, &r);
    gmp_fprintf(out, "problem %zu k %zu swaps %zu norm %zu moves %zu beta %Qd",
                in.problem, in.problem == UFL ? 0 : in.k, in.swaps, in.norm,
                in.moves, in.beta);
    if (in.geometry == POINTS)
        fprintf(out, " %s round %zu %zu double %d", formulas[in.metric],
                in.round, in.digits, in.precision == DOUBLE);
    for (size_t g = 0; g + 1 < in.n_groups; g++)
        fprintf(out, "\ngroup %.*s %zu", (int)in.group_names.keys[g].length,
                (const char *)in.group_names.keys[g].bytes, in.ranges[g].least);
    for (size_t s = 0; s < in.n_sites; s++)
        list_checkers_site(out, &in, s);
    list_solution(out, in.local, in.n_facilities);
    list_solution(out, in.best, in.n_facilities);
}

static void
list_locgaps_site(FILE *out, const lg_instance *inst, size_t s, size_t n_groups)
{
    const lg_site *site = &inst->sites[s];
    const lg_facility *f =
        site->facility == LG_NONE ? NULL : &inst->facilities[site->facility];
    const bool served = site->client != LG_NONE;
    fprintf(out, "\n%s", site->name);
    list_site(out, f ? f->cost : NULL, f ? lg_lesser(f->group, n_groups) : 0,
              served ? inst->clients[site->client].weight : NULL, site->at,
              inst->dimension);
    for (size_t to = 0; to < inst->n_sites; to++)
        for (size_t e = 0; e < inst->n_edges; e++) {
            const lg_edge *edge = &inst->edges[e];
            if ((edge->from == s && edge->to == to) ||
                (edge->from == to && edge->to == s))
                gmp_fprintf(out, " to %zu: %Qd", to, edge->length);
        }
    for (size_t i = 0; inst->table && served && i < inst->n_facilities; i++) {
        const size_t entry = inst->table[site->client * inst->n_facilities + i];
        if (entry != LG_ENTRY_INFINITE)
            gmp_fprintf(out, " to %zu: %Qd", inst->facilities[i].site,
                        inst->numbers.values + entry);
    }
}

static void
list_locgaps(FILE *out, const lg_instance *inst)
{
    const size_t n_groups =
        lg_groups_matter(inst->problem) ? inst->n_groups : 0;
    gmp_fprintf(out, "problem %d k %zu swaps %zu norm %Qd moves %u beta %Qd",
                inst->problem->id, inst->k, inst->swaps, inst->norm,
                inst->moves, inst->beta);
    if (inst->geometry == LG_COORDINATES)
        fprintf(out, " %s round %d %u double %d",
                inst->formula == LG_L2 && inst->dimension == 1
                    ? "l1"
                    : lg_instance_get(&test_pool, inst, LG_SET_METRIC),
                inst->rounding, inst->places, inst->precision == LG_DOUBLE);
    for (size_t g = 0; g < n_groups; g++)
        fprintf(out, "\ngroup %s %zu", inst->groups[g].name,
                inst->groups[g].count == LG_NONE ? 0 : inst->groups[g].count);
    for (size_t s = 0; s < inst->n_sites; s++)
        list_locgaps_site(out, inst, s, n_groups);
    list_solution(out, inst->local.open, inst->n_facilities);
    list_solution(out, inst->best.open, inst->n_facilities);
}

static void
assert_same_instance(const char *certificate)
{
    const char *text = extract(certificate);
    LG_OWNED(lg_instance) inst = NULL;
    ck_assert_msg(lg_instance_parse(&inst, text, strlen(text), "extracted",
                                    NULL, &test_error) == LG_OK,
                  "%s\n%.3000s", test_error.message, certificate);
    char *lists[2];
    size_t length;
    FILE *out = open_memstream(&lists[0], &length);
    checker_host(list_checkers, out, certificate, strlen(certificate),
                 100000000);
    fclose(out);
    out = open_memstream(&lists[1], &length);
    list_locgaps(out, inst);
    fclose(out);
    ck_assert_msg(!strcmp(lists[0], lists[1]),
                  "the checker read\n%.1200s\nbut locgap\n%.1200s\nin\n%.1200s",
                  lists[0], lists[1], certificate);
    free(lists[0]);
    free(lists[1]);
}

#define PICK(random, list) ((list)[lg_random_below(random, COUNT(list))])

static const char *const line_ends[] = { "\r",     "\r\n", "\n",       "\n\r",
                                         "\v",     "\f",   "\xc2\x85", "\u2028",
                                         "\u2029", "\x1a", "\x1e",     " \n",
                                         "\n ",    "\n\t", "#\n",      "\r# ",
                                         "\n\n",   "\n#\n" };
static const char *const spaces[] = { "\t",      "  ",     "\u00a0", "\u2003",
                                      "\u202f",  "\u3000", "\u1680", "\u2800",
                                      " \u200b", ",",      " = " };
static const char *const insertions[] = {
    "\u200b",   "\u200c", "\u200d",       "\u00ad",       "\u2060",
    "\ufeff",   "\u200e", "\xe2\x80\x8f", "\ufe0f",       "\x7f",
    "\xc2\x9b", "\xff",   "\xe9",         "\xed\xa0\x80", "\u2212",
    "\u20131",  "\u2013", "\uff11",       "\uff0e",       "\u0661",
    "\u00e9",   "\u05d0", "\u4e2d",       "\u00a0",       "0"
};
static const char *const statements[] = { "problem k-median",
                                          "problem k-center",
                                          "problem fair-median",
                                          "problem red-blue",
                                          "problem ufl",
                                          "problem k-facility",
                                          "k 1",
                                          "k 3",
                                          "k 99",
                                          "k 2000001",
                                          "swaps 2",
                                          "swaps 2000001",
                                          "norm 2",
                                          "norm 1001",
                                          "beta 0",
                                          "beta 1/2",
                                          "moves open",
                                          "moves close,swap",
                                          "moves open,close",
                                          "metric att",
                                          "metric l1",
                                          "metric great-circle",
                                          "precision double",
                                          "precision exact",
                                          "problem k-means",
                                          "round none",
                                          "round floor",
                                          "digits 2",
                                          "digits 101",
                                          "group extra",
                                          "group extra 0",
                                          "group extra 1",
                                          "node extra",
                                          "node extra at=1",
                                          "node extra at=1,2,3,4",
                                          "facility extra",
                                          "facility extra cost=1",
                                          "client extra weight=0",
                                          "local",
                                          "best",
                                          "locgap 1",
                                          "claims",
                                          "# remark",
                                          "Problem ufl",
                                          "title" };

static const char *
splice(const char *text, const char *at, size_t length, const char *with)
{
    return text_of("%.*s%s%s", (int)(at - text), text, with, at + length);
}

/* Every `old` becomes `with`. */
static const char *
replaced_throughout(const char *text, const char *old, const char *with)
{
    size_t done = 0;
    for (const char *at; (at = strstr(text + done, old));) {
        done = (size_t)(at - text) + strlen(with);
        text = splice(text, at, strlen(old), with);
    }
    return text;
}

/* Gives a site another name wherever it is used. */
static const char *
renamed(const char *text, const char *name, const char *suffix)
{
    for (const char *after = " \n"; *after; after++)
        text = replaced_throughout(text, text_of(" %s%c", name, *after),
                                   text_of(" %s%s%c", name, suffix, *after));
    return text;
}

/* The statement takes the place of any with its keyword. */
static const char *
restated(const char *text, const char *statement)
{
    const int length = (int)strcspn(statement, " ");
    const char *old = strstr(text, text_of("\n%.*s ", length, statement));
    if (old)
        return splice(text, old + 1, strcspn(old + 1, "\n"), statement);
    old = strstr(text, "\nproblem");
    return old ? splice(text, old, 0, text_of("\n%s", statement)) : text;
}

static const char *
alter(const char *text, const lg_instance *inst, lg_random *random)
{
    const char *at = text + lg_random_below(random, strlen(text));
    const char *line = at + strcspn(at, "\n"), *blank = at + strcspn(at, " ");
    const char *digit = at + strcspn(at, "0123456789");
    const size_t site = lg_random_below(random, inst->n_sites);
    switch (lg_random_below(random, 12)) {
    case 0:
        return splice(text, at, 0, PICK(random, insertions));
    case 1:
        return renamed(text, inst->sites[site].name, PICK(random, insertions));
    case 2:
        return splice(text, line, 0,
                      text_of(" # %s", PICK(random, insertions)));
    case 3:
        return splice(text, line, *line != 0, PICK(random, line_ends));
    case 4:
        return replaced_throughout(text, "\n", PICK(random, line_ends));
    case 5:
        return splice(text, blank, *blank != 0, PICK(random, spaces));
    case 6: /* its full-width form */
        return *digit
                   ? splice(text, digit, 1, utf8_of(0xFEE0 + (unsigned)*digit))
                   : text;
    case 7:
        return splice(
            text, line, 0,
            text_of("%s%s", PICK(random, line_ends), PICK(random, statements)));
    case 8: /* a line less */
        return *line ? splice(text, line, 1 + strcspn(line + 1, "\n"), "")
                     : text;
    case 9:
        return text_of("%s%s", PICK(random, line_ends), text);
    default:
        return restated(text, PICK(random, statements));
    }
}

/* A changed instance has another cost, which a forger would put right. */
static const char *
with_true_cost(const char *certificate)
{
    char right[200], wrong[200];
    const char *complaint = check(certificate) == REJECTED
                                ? strstr(checker_log, ": the cost")
                                : NULL;
    if (!complaint || sscanf(strstr(complaint, " is "),
                             " is %199[^,], not %199s", right, wrong) != 2)
        return certificate;
    const char *claim = strstr(certificate, "claims");
    claim = claim ? strstr(claim, text_of(" %s", wrong)) : NULL;
    return claim ? splice(certificate, claim + 1, strlen(wrong), right)
                 : certificate;
}

/* Short claims survive more changes than a whole proof does. */
static const char *
any_certificate(const lg_instance *inst, unsigned kind)
{
    const bool *open = inst->local.open;
    if (kind == 0)
        return certify(inst, open);
    return text_of("locgap-certificate 1\n%sclaims\n%s\nproof\nend\n",
                   instance_text(inst, open, open),
                   kind == 1 ? "cost 7777" : "optimum 0 7777");
}

START_TEST(what_is_accepted_is_read_alike)
{
    const char *(*const sources[])(unsigned) = { test_random_text, planted_text,
                                                 points_text,
                                                 doubles_or_globe_text };
    lg_random random = { (uint64_t)_i };
    size_t accepted = 0, refused = 0;
    for (unsigned seed = 0; seed < 48; seed++) {
        const lg_instance *inst =
            test_parse(sources[seed % 4](12 * (unsigned)_i + seed / 4));
        const char *valid = any_certificate(inst, seed / 4 % 3);
        for (unsigned trial = 0; trial < 80; trial++) {
            const char *text = alter(valid, inst, &random);
            if (trial % 4 == 0)
                text = alter(text, inst, &random);
            text = with_true_cost(text);
            const bool passes = check(text) == ACCEPTED;
            if (passes)
                assert_same_instance(text);
            accepted += passes;
            refused += !passes;
        }
    }
    ck_assert_msg(accepted > 400 && refused > 400, "%zu accepted, %zu refused",
                  accepted, refused);
}
END_TEST

static const char *
repeated(const char *pattern, size_t count)
{
    char *text = LG_ARRAY(&test_pool, char, (strlen(pattern) + 20) * count);
    for (size_t n = 0, used = 0; n < count; n++)
        used += (size_t)gmp_sprintf(text + used, pattern, n);
    return text;
}

#define SITES "facility a\nfacility b\nclient x\nedge a x 1\nlocal a\nbest a\n"
#define MEDIAN "problem k-median\nk 1\n"
#define GLOBE                                                                  \
    "metric great-circle\nround ceil\nfacility a at=360,90\nclient x "         \
    "at=0,89.995\nbest a\n"

/* The first instance of each pair is at the edge of what locgap takes, and the
 * second, in which `old` has become `with`, is beyond it. */
START_TEST(what_locgap_refuses_is_refused)
{
    const struct {
        const char *instance, *old, *with, *message;
    } pairs[] = {
        { MEDIAN "beta 1\n" SITES, "beta 1", "beta 0", "beta of 0" },
        { MEDIAN "moves open,swap\n" SITES, ",swap", "", "has no swaps" },
        { MEDIAN SITES, "k 1", "k 3", "fewer than k" },
        { MEDIAN SITES, "local a", "local a b", "'local' is not feasible" },
        { MEDIAN SITES, "local a", "local", "'local' is not feasible" },
        { MEDIAN "swaps 2000000\n" SITES, "0\n", "1\n", "from 1 to 2000000" },
        { "problem k-facility\nk 2000000\n" SITES, "0\n", "1\n", "to 2000000" },
        { "problem k-center\nk 1\nnorm 1\nfacility c cost=0\n" SITES, "=0",
          "=1", "no opening costs" },
        { "problem fair-median\nk 1\ngroup g 0\n" SITES, "g 0", "g 1",
          "too few facilities" },
        { "problem fair-median\nk 1\ngroup g 0\nfacility c group=g\n"
          "facility d group=g\n" SITES,
          "g 0", "g 2", "more than k" },
        { MEDIAN "node c at=1,2\nnode d at=3,4\n" SITES, "3,4", "3",
          "different dimensions" },
        { MEDIAN "norm 2\nround none\nmetric l2\nfacility a at=0,0\n"
                 "client x at=0,1\nbest a\n",
          "l2", "att", "irrational" },
        { MEDIAN GLOBE, "360,90", "360,90.1", "LATITUDE" },
        { MEDIAN GLOBE, "360,90", "360.1,90", "LATITUDE" },
        { MEDIAN GLOBE, "ceil", "none", "irrational" },
        { MEDIAN "precision exact\n" GLOBE, "exact", "double",
          "great circles" },
        { text_of(MEDIAN "precision double\nround ceil\nfacility a at=1/1%s\n"
                         "client x at=1\nbest a\n",
                  repeated("0", 100)),
          "/1", "/10", "1e-100" },
        { text_of(MEDIAN "%s" SITES, repeated("group g%zu\n", 1000)), "k 1",
          "k 1\ngroup more", "1000 groups" },
        { text_of(MEDIAN "node c at=0%s\n" SITES, repeated(",0", 9999)), "=0",
          "=0,0", "10000 dimensions" },
        { text_of(MEDIAN "beta 1.%s\n" SITES, repeated("0", 9999)), "1.", "11.",
          "10000 digits" },
        { text_of(MEDIAN "beta 1/1%s\n" SITES, repeated("0", 9999)), "/1",
          "/11", "10000 digits" },
        { text_of(MEDIAN "swaps %s1\n" SITES, repeated("0", 9999)), "01", "001",
          "10000 digits" },
    };
    for (size_t n = 0; n < COUNT(pairs); n++) {
        const char *text = text_of("locgap-certificate 1\nlocgap 1\n%sclaims\n"
                                   "optimum 0 1\nproof\nend\n",
                                   pairs[n].instance);
        ck_status(text, ACCEPTED);
        assert_same_instance(text);
        text = replaced(text, pairs[n].old, pairs[n].with);
        ck_status(text, MALFORMED);
        ck_contains(checker_log, pairs[n].message);
        lg_instance *inst = NULL;
        text = extract(text);
        ck_assert_int_ne(
            lg_instance_parse(&inst, text, strlen(text), NULL, NULL, NULL),
            LG_OK);
    }
}
END_TEST

START_TEST(the_manuals_recipe_is_exact)
{
    const char *recipe = "sed '1d; /^claims/,$d'", *text = sample("triangle");
    ck_contains(test_read(test_source("docs/certificates.md")), recipe);
    test_write("cert", text);
    ck_assert_str_eq(test_run("%s cert", recipe).out, extract(text));
    ck_status(replaced(text, "\nclaims", "\n claims"), MALFORMED);
    ck_status(text_of("\n%s", text), MALFORMED);
    ck_status(text_of("# by me\n%s", text), MALFORMED);
}
END_TEST

void
register_same_instance(Suite *suite)
{
    TCase *tc = test_case(suite, "same instance");
    tcase_add_loop_test(tc, what_is_accepted_is_read_alike, 0, 4);
    tcase_add_test(tc, what_locgap_refuses_is_refused);
    tcase_add_test(tc, the_manuals_recipe_is_exact);
}
