/* Valid certificates are altered, and the oracle judges what they then claim.
 * Nothing false may be accepted. */
#include "tests/checker/shared.h"

#include "model/formats/formats.h"

/* The oracle's findings on the instance of a certificate. */
typedef struct {
    const char *cost, *best, *neighbours;
    const char *ratio; /* of these two costs */
    bool locally_optimal, best_is_optimal;
    unsigned local;
    const lg_instance *inst;
    const test_oracle *oracle;
} truth;

static const char *
find(const char *text, const char *keyword)
{
    return strstr(text, text_of("\n%s", keyword));
}

/* False if the instance is not valid, or a solution is not feasible. */
static bool
find_truth(truth *t, const char *certificate)
{
    const char *start = strchr(certificate, '\n');
    lg_instance *inst = NULL;
    if (lg_instance_parse(&inst, start,
                          (size_t)(find(start, "claims") + 1 - start), "forged",
                          NULL, NULL) != LG_OK ||
        !test_keep(inst)->best.open)
        return false;
    const test_oracle *oracle = oracle_new(inst);
    lg_value cost, best, other;
    lg_value_init(&cost);
    lg_value_init(&best);
    lg_value_init(&other);
    *t = (truth){ .inst = inst,
                  .local = test_mask(inst, inst->local.open),
                  .best_is_optimal = true };
    oracle_cost(&cost, oracle, t->local);
    oracle_cost(&best, oracle, test_mask(inst, inst->best.open));
    for (unsigned set = 1; set < 1U << inst->n_facilities; set++)
        if (t->best_is_optimal && oracle_feasible(oracle, set)) {
            oracle_cost(&other, oracle, set);
            t->best_is_optimal = lg_value_cmp(&other, &best) >= 0;
        }
    lg_value_ratio(&other, &cost, &best);
    t->cost = lg_value_text(&test_pool, &cost);
    t->best = lg_value_text(&test_pool, &best);
    t->ratio = lg_value_text(&test_pool, &other);

    t->oracle = oracle;
    t->neighbours =
        text_of("%u", oracle_neighbours(&other, t->oracle, t->local));
    t->locally_optimal = oracle_locally_optimal(t->oracle, t->local);
    lg_value_clear(&cost);
    lg_value_clear(&best);
    lg_value_clear(&other);
    return true;
}

/* Whether the line "improving-move COST -A +B ..." is true. */
static bool
move_is_true(const truth *t, const char *line)
{
    unsigned after = t->local;
    line = text_of("%.*s ", (int)strcspn(line, "\n"), line);
    const char *rest = line + strlen("improving-move ");
    const char *claimed = text_of("%.*s", (int)strcspn(rest, " "), rest);
    for (size_t i = 0; i < t->inst->n_facilities; i++)
        if (strstr(rest, text_of(" %c%s ", t->local >> i & 1 ? '-' : '+',
                                 lg_facility_name(t->inst, i))))
            after ^= 1U << i;
    lg_value old, now;
    lg_value_init(&old);
    lg_value_init(&now);
    oracle_judged(&old, t->oracle, t->local);
    oracle_judged(&now, t->oracle, after);
    const bool holds = oracle_feasible(t->oracle, after) &&
                       oracle_adjacent(t->oracle, t->local, after) &&
                       lg_value_cmp(&now, &old) < 0 &&
                       !strcmp(claimed, lg_value_text(&test_pool, &now));
    lg_value_clear(&old);
    lg_value_clear(&now);
    return holds;
}

static bool
claims_are_true(const truth *t, const char *certificate)
{
    const char *claims = find(certificate, "claims");
    const char *move = find(claims, "improving-move");
    return find(claims, text_of("cost %s\n", t->cost)) &&
           find(claims, text_of("optimum %s\nratio %s\n", t->best, t->ratio)) &&
           t->best_is_optimal &&
           (move ? move_is_true(t, move + 1)
                 : t->locally_optimal &&
                       find(claims,
                            text_of("locally-optimal %s\n", t->neighbours)));
}

/* A careful forger gets every sum right, and lies only where a search would be
 * needed to tell: `best` is optimal or, the other time, `local` locally so. */
static void
check_careful_forgeries(const truth *t, const char *certificate)
{
    const char *claims = find(certificate, "claims");
    const char *head =
        text_of("%.*s\nclaims\ncost %s", (int)(claims - certificate),
                certificate, t->cost);
    const char *tree = find(claims, "proof") + strlen("\nproof");
    const char *classes = tree;
    while (!strncmp(tree, "\nclass", 6))
        tree = strchr(tree + 1, '\n');
    const char *local =
        text_of("%s\nlocally-optimal %s\nproof%.*s\nend\n", head, t->neighbours,
                (int)(tree - classes), classes);
    ck_assert_msg(t->locally_optimal || check(local) != ACCEPTED, "%.3000s",
                  local);
    const char *best = text_of("%s\noptimum %s\nproof%s", head, t->best, tree);
    ck_assert_msg(t->best_is_optimal || check(best) != ACCEPTED, "%.3000s",
                  best);
}

typedef enum { NUMBER, NAME, SIGN, DROP, TWIN } change;

/* Changes a word of a line that starts with `keyword`, after the first `skip`.
 */
static const struct mutation {
    const char *keyword;
    size_t skip;
    change change;
    bool can_lie; /* whether it can make a claim false on its own */
} mutations[] = {
    { "edge ", 3, NUMBER, true },
    { "distance ", 3, NUMBER, true },
    { "swaps ", 1, NUMBER, true },
    { "group ", 2, NUMBER, false },
    { "local ", 1, NAME, true },
    { "best ", 1, NAME, true },
    { "cost ", 1, NUMBER, true },
    { "locally-optimal ", 1, NUMBER, true },
    { "improving-move ", 2, NAME, true },
    { "optimum ", 1, NUMBER, true },
    { "ratio ", 1, NUMBER, true },
    { "class ", 1, NAME, false },
    { "proof", 0, TWIN, false },
    { "multipliers ", 1, NUMBER, false },
    { "branch ", 1, NAME, false },
    { "branch ", 0, DROP, false },
    { "fix ", 1, SIGN, false },
    { "fix ", 1, NAME, false },
    { "leaf", 0, DROP, false },
    /* From here on, only under a variant. */
    { "client ", 2, NUMBER, true },
    { "outliers ", 1, NUMBER, true },
    { "outliers ", 0, DROP, true },
    { "potential ", 1, NUMBER, true },
    { "potential ", 0, DROP, true },
    { "swaps-total ", 1, NUMBER, true },
    { "swaps-total ", 0, DROP, true },
    { "group ", 2, NUMBER, true },
    { "moves ", 0, DROP, true },
    { "period ", 1, NUMBER, true },
    { "period ", 0, DROP, true },
};

/* Where each variant's mutations begin, in the order of their flags. */
static const size_t first_mutation[] = { 19, 20, 22, 24, 26, 27, 28, 30 };
enum { N_MUTATIONS = sizeof mutations / sizeof *mutations, N_LENGTHS = 6 };

static const char *
nudge(const char *word, lg_random *random)
{
    static const char *const steps[] = {
        "1", "-1", "3", "-3", "-30", "-1/1000"
    };
    mpq_ptr number = lg_pool_mpq(&test_pool, 2);
    if (lg_number_parse(number, word) ||
        lg_number_parse(number + 1, steps[lg_random_below(random, 6)]))
        return "1";
    mpq_add(number, number, number + 1);
    return mpq_sgn(number) < 0 ? "0" : text_of("%Qd", number);
}

static const char *
any_facility(const lg_instance *inst, lg_random *random)
{
    return lg_facility_name(inst, lg_random_below(random, inst->n_facilities));
}

/* Returns the certificate as it is if it has no such line. */
static const char *
mutate(const char *text, const struct mutation *m, const lg_instance *inst,
       lg_random *random)
{
    const char *line = NULL, *word = NULL;
    size_t seen = 0;
    for (const char *at = text; (at = find(at, m->keyword)); at++)
        line = lg_random_below(random, ++seen) ? line : at + 1;
    if (!line)
        return text;
    const char *end = strchr(line, '\n');
    if (m->change == DROP)
        return text_of("%.*s%s", (int)(line - text), text, end + 1);
    if (m->change == TWIN)
        return text_of("%.*s\nclass %s %s%s", (int)(end - text), text,
                       any_facility(inst, random), any_facility(inst, random),
                       end);
    seen = 0;
    for (const char *at = line; at < end; at++)
        if (*at == ' ' && ++seen >= m->skip &&
            !lg_random_below(random, seen - m->skip + 1))
            word = at + 1;
    if (!word)
        return text;
    size_t length = strcspn(word, " \n");
    /* One of the numbers in "penalty=3", "3,1/5" or "1..3". */
    for (const char *at = word + length; m->change == NUMBER && at-- > word;)
        if (strchr("=,", *at) || !strncmp(at - 1, "..", 2)) {
            const bool last = *at != ',' || lg_random_below(random, 2);
            length =
                last ? length - (size_t)(at + 1 - word) : (size_t)(at - word);
            word = last ? at + 1 : word;
        }
    const char *old = text_of("%.*s", (int)length, word);
    const char *fresh = m->change == NUMBER ? nudge(old, random)
                        : m->change == SIGN
                            ? text_of("%c%s", *old == '+' ? '-' : '+', old + 1)
                            : text_of("%.*s%s", *old == '+' || *old == '-', old,
                                      any_facility(inst, random));
    return text_of("%.*s%s%s", (int)(word - text), text, fresh, word + length);
}

typedef struct {
    size_t applied, refused, lies;
} score;

/* A hint cannot make a claim false, so half of the time the instance is changed
 * as well, and the hint is there to cover for it. */
static void
attack(score *scores, const char *valid, const lg_instance *inst,
       lg_random *random)
{
    for (size_t n = 0; n < N_MUTATIONS; n++) {
        const char *forged = mutate(valid, &mutations[n], inst, random);
        if (!strcmp(forged, valid))
            continue;
        if (!mutations[n].can_lie && lg_random_below(random, 2))
            forged =
                mutate(forged, &mutations[lg_random_below(random, N_LENGTHS)],
                       inst, random);
        truth t;
        const bool meaningful = find_truth(&t, forged);
        const bool lie = !meaningful || !claims_are_true(&t, forged);
        const bool accepted = check(forged) == ACCEPTED;
        ck_assert_msg(!(lie && accepted), "%.3000s", forged);
        if (meaningful)
            check_careful_forgeries(&t, forged);
        scores[n].applied++;
        scores[n].refused += !accepted;
        scores[n].lies += lie;
    }
}

static void
attack_instance(score *scores, const char *text, bool descend,
                lg_random *random)
{
    const lg_instance *inst = test_parse(text);
    unsigned set = test_mask(inst, inst->local.open);
    if (descend)
        set = oracle_descend(oracle_new(inst), set);
    const char *valid = certify(inst, test_flags(inst, set));
    truth t;
    ck_assert(find_truth(&t, valid) && claims_are_true(&t, valid));
    ck_status(valid, ACCEPTED);
    attack(scores, valid, inst, random);
    test_release();
}

static void
expect_lies(const score *scores, size_t first, size_t end)
{
    for (size_t n = first; n < end; n++)
        ck_assert_msg(scores[n].lies && scores[n].refused >= scores[n].lies,
                      "'%s': %zu applied, %zu lies, %zu refused",
                      mutations[n].keyword, scores[n].applied, scores[n].lies,
                      scores[n].refused);
}

START_TEST(no_false_claim_is_accepted)
{
    const char *(*const sources[])(unsigned) = { test_random_text, planted_text,
                                                 covering_text };
    score scores[N_MUTATIONS] = { 0 };
    lg_random random = { (uint64_t)_i };
    for (unsigned seed = 0; seed < 105; seed++)
        attack_instance(scores,
                        sources[seed % 3](1000 * (unsigned)_i + seed / 3),
                        seed % 4 > 1, &random);
    expect_lies(scores, 0, first_mutation[0]);
}
END_TEST

/* Half of the instances have the variant alone, and the others have a second.
 */
START_TEST(nor_under_a_variant)
{
    score scores[N_MUTATIONS] = { 0 };
    lg_random random = { (uint64_t)_i };
    for (unsigned seed = 0; seed < 60; seed++) {
        unsigned variants = seed % 2 ? 0 : test_variant_sets[_i];
        while (!(variants & test_variant_sets[_i]))
            variants =
                test_variant_sets[lg_random_below(&random, TEST_VARIANT_SETS)];
        attack_instance(scores, test_variant_text(seed, variants), seed % 3,
                        &random);
    }
    expect_lies(scores, first_mutation[_i], first_mutation[_i + 1]);
}
END_TEST

/* The hardest lie for a tree: the solution just above the optimum. */
START_TEST(the_runner_up_is_not_optimal)
{
    const lg_instance *inst = test_parse(covering_text((unsigned)_i));
    const test_oracle *oracle = oracle_new(inst);
    const char *valid = certify(inst, inst->local.open);
    const char *tree = find(valid, "proof") + strlen("\nproof");
    while (!strncmp(tree, "\nclass", 6))
        tree = strchr(tree + 1, '\n');
    lg_value cost;
    lg_value_init(&cost);
    for (unsigned set = 1; set < 1U << inst->n_facilities; set++)
        if (oracle_feasible(oracle, set)) {
            oracle_cost(&cost, oracle, set);
            const char *claim =
                text_of("optimum %s\n", lg_value_text(&test_pool, &cost));
            const char *forged = text_of(
                "locgap-certificate 1\n%sclaims\n%sproof%s",
                instance_text(inst, NULL, test_flags(inst, set)), claim, tree);
            ck_status(forged, find(valid, claim) ? ACCEPTED : REJECTED);
        }
    lg_value_clear(&cost);
}
END_TEST

/* The bound is 5.  It may be rounded up to 6 only if every cost is even. */
START_TEST(the_lattice_has_every_cost)
{
    const char *even = "locgap-certificate 1\nlocgap 1\nproblem ufl\n"
                       "facility a cost=4\nfacility b cost=4\nclient x\n"
                       "distance x a 2\ndistance x b 2\nbest a\n"
                       "claims\noptimum 6\nproof\nmultipliers 1 1\nleaf\nend\n";
    ck_status(even, ACCEPTED);
    ck_status(replaced(even, "x b 2", "x b 7"), ACCEPTED);
    ck_status(replaced(even, "x b 2", "x b 1"), REJECTED);
    const char *cheaper = replaced(even, "b cost=4", "b cost=3");
    ck_status(replaced(cheaper, "multipliers 1 1", "multipliers 1 2"),
              REJECTED);
}
END_TEST

void
register_forgery(Suite *suite)
{
    TCase *tc = test_case(suite, "forgery");
    tcase_add_loop_test(tc, no_false_claim_is_accepted, 0, 2);
    tcase_add_loop_test(tc, nor_under_a_variant, 0, TEST_VARIANTS);
    tcase_add_test(tc, the_lattice_has_every_cost);
    tcase_add_loop_test(tc, the_runner_up_is_not_optimal, 0, 24);
}
