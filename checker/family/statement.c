/* Puts a family's theorem into words and into JSON, once it is proved. */
#include "checker/family/theorem.h"

/* Adds an item to a list, which starts as "". */
static const char *
listed(const char *list, const char *item)
{
    return format("%s%s%s", list, *list ? ", " : "", item);
}

static const char *
as_is(const char *text)
{
    return text;
}

static const char *
free_parameters(const Theorem *t, const char *(*write)(const char *))
{
    const char *list = "";
    for (size_t n = 0; n < t->family.n_parameters; n++)
        if (t->family.parameters[n].symbol->variable != NONE)
            list = listed(list, write(t->family.parameters[n].symbol->name));
    return list;
}

/* `pattern` takes a name and a value. */
static const char *
given_parameters(const Theorem *t, const char *pattern)
{
    const char *list = "";
    for (size_t n = 0; n < t->family.n_parameters; n++) {
        const Symbol *p = t->family.parameters[n].symbol;
        if (p->variable == NONE)
            list = listed(list, format(pattern, p->name, as_number(p->value)));
    }
    return list;
}

static const char *
conditions(const Theorem *t, const char *(*write)(const char *))
{
    const char *list = "";
    for (const Statement *s = t->family.statements; s; s = s->next)
        if (s->kind == IS_REQUIRE)
            list = listed(list, write(s->text));
    return list;
}

static const char *
range(const Theorem *t)
{
    const char *given = given_parameters(t, "%s = %Qd");
    if (!t->n_free)
        return *given ? format("for %s", given) : "without parameters";
    return format("for %s%sall whole %s with %s", given, *given ? " and " : "",
                  free_parameters(t, as_is), conditions(t, as_is));
}

/* Adds a feature to a phrase.  `pattern` may take the `value`, without which
 * nothing is added. */
static const char *
featuring(const char *text, const char *pattern, const char *value)
{
    return value ? format("%s %s %s", text,
                          strstr(text, " with ") ? "and" : "with",
                          format(pattern, value))
                 : text;
}

/* The variants that make it another problem. */
static const char *
with_variants(const char *text, const Theorem *t, bool in_full)
{
    text = featuring(text, "%s", t->has_penalties ? "penalties" : NULL);
    text = featuring(text, in_full ? "outliers of weight %s" : "outliers",
                     t->family.written[SET_OUTLIERS]);
    text = featuring(text, "%s", t->has_maxima ? "maxima" : NULL);
    return featuring(text, "the period %s",
                     in_full ? t->family.period.written : NULL);
}

/* Opening costs are named where the problem usually has none. */
static const char *
problem_text(const Theorem *t, bool in_full)
{
    const bool costly =
        t->has_costs && t->problem != UFL && t->problem != K_FACILITY;
    return with_variants(t->problems != 1U << t->problem
                             ? "k-median or k-facility"
                             : featuring(problem_names[t->problem], "%s",
                                         costly ? "opening costs" : NULL),
                         t, in_full);
}

/* As in "a local optimum with penalties". */
static const char *
optimum_text(const Theorem *t)
{
    const char *text = with_variants("a local optimum", t, true);
    text = featuring(text, "the moves %s",
                     t->moves & MOVE_ANY ? move_lists[t->moves] : NULL);
    text =
        featuring(text, "swaps-total %s", t->family.written[SET_SWAPS_TOTAL]);
    return featuring(text, "the potential %s", t->family.potential.written);
}

static const char *
setting(const Theorem *t, size_t which)
{
    return t->family.written[which]                 ? t->family.written[which]
           : which == SET_NORM && t->family.k_means ? "2"
                                                    : "1";
}

static void
describe(const Theorem *t)
{
    report("family: %s, norm %s, %s\nmoves: %s", problem_text(t, true),
           setting(t, SET_NORM), range(t), move_lists[t->moves]);
    if (t->moves & MOVE_SWAP)
        report("%s of up to %s%s", t->moves & MOVE_ANY ? "; swaps" : "",
               setting(t, SET_SWAPS),
               t->problem == RED_BLUE ? " of each colour" : "");
    if (t->family.written[SET_SWAPS_TOTAL])
        report(", closing at most %s in all", setting(t, SET_SWAPS_TOTAL));
    if (t->family.potential.written)
        report("; judged by the potential %s", t->family.potential.written);
    if (t->problem == K_CENTER)
        report("; judged by the sum of powers, while costs are radii");
    if (t->family.written[SET_BETA])
        report("; judged with opening costs times %s", setting(t, SET_BETA));
    report("\n");
}

/* A key for each variant that the family has, and a comma after it. */
static const char *
variants_as_json(const Theorem *t)
{
    const Family *family = &t->family;
    const struct {
        const char *key, *written;
        bool present;
    } keys[] = {
        { "period", family->period.written, false },
        { "swaps_total", family->written[SET_SWAPS_TOTAL], false },
        { "penalties", NULL, t->has_penalties },
        { "outliers", family->written[SET_OUTLIERS], false },
        { "potential", family->potential.written, false },
        { "maxima", NULL, t->has_maxima },
    };
    const char *text = "";
    for (size_t n = 0; n < COUNT(keys); n++)
        if (keys[n].written || keys[n].present)
            text = format("%s\"%s\": %s, ", text, keys[n].key,
                          keys[n].present ? "true" : quoted(keys[n].written));
    return text;
}

static const char *
family_as_json(const Theorem *t)
{
    const Formula *f = t->formulas;
    const bool one_problem = t->problems == 1U << t->problem;
    return format(
        "{\"problem\": %s, \"norm\": %s, \"moves\": %s, \"swaps\": %s, "
        "\"beta\": %s, %s\"free\": [%s], \"given\": {%s}, \"range\": [%s], "
        "\"cases\": %zu, \"member_found\": %s, \"cost\": %s, \"best\": %s, "
        "\"ratio\": %s, \"limit\": %s}",
        quoted(one_problem ? problem_names[t->problem] : NULL),
        quoted(setting(t, SET_NORM)),
        quoted(t->n_cases ? move_lists[t->moves] : NULL),
        quoted(setting(t, SET_SWAPS)), quoted(setting(t, SET_BETA)),
        variants_as_json(t), free_parameters(t, quoted),
        given_parameters(t, "\"%s\": \"%Qd\""), conditions(t, quoted),
        t->n_cases, t->has_member ? "true" : "false",
        quoted(f[LOCAL_COST].text), quoted(f[BEST_COST].text),
        quoted(f[RATIO_TO_BEST].text), quoted(f[LIMIT].text));
}

static const char *
clause(const Theorem *t, size_t which)
{
    static const char *const starts[] = { "'local' costs", "'best' costs",
                                          "the ratio to 'best' is" };
    const char *text = t->formulas[which].text;
    if (!text || which != LIMIT)
        return text ? format("%s %s", starts[which], text) : NULL;
    return format("%s %s grows, the ratio to 'best' tends to %s",
                  t->can_grow ? "as" : "wherever", t->scope->name, text);
}

static const char *
about_gap(const Theorem *t)
{
    if (t->no_gap)
        return format("no bound on the gap follows, as %s", t->no_gap);
    const char *limit = t->formulas[LIMIT].text;
    return format("the locality gap of %s, under a member's norm, %s, is "
                  "at least its ratio%s%s",
                  problem_text(t, false),
                  t->family.potential.count ? "moves, beta and potential"
                                            : "moves and beta",
                  t->can_grow && limit ? ", and at least " : "",
                  t->can_grow && limit ? limit : "");
}

static void
note_quantities(Findings *found, const Theorem *t)
{
    static const size_t sources[] = {
        [COST] = LOCAL_COST, [OPTIMUM] = BEST_COST, [RATIO] = RATIO_TO_BEST
    };
    for (size_t q = 0; q < N_QUANTITIES; q++) {
        const char *text = q == GAP ? about_gap(t) : clause(t, sources[q]);
        found->about[q] =
            text ? text : "the certificate has no formula for all cases";
    }
    for (size_t q = 0; q < COUNT(found->about) && !t->has_member; q++)
        found->about[q] = "no member of the family was found";
}

void
state_theorem(Findings *found, const Theorem *t)
{
    const char *formulas = "";
    for (size_t n = 0; n < N_FORMULAS; n++)
        if (clause(t, n))
            formulas = format("%s; %s", formulas, clause(t, n));
    found->theorem =
        t->n_cases
            ? format("%s, 'local' is %s%s%s", range(t), optimum_text(t),
                     formulas, t->has_member ? "" : "; but no member was found")
            : "the family has no member";
    found->family = family_as_json(t);
    note_quantities(found, t);
    if (!t->n_cases)
        return;
    describe(t);
    report("established: every member is valid, and 'local' and 'best' are "
           "feasible\nestablished: 'local' is locally optimal in every member "
           "(%zu case%s)\n",
           t->n_cases, t->n_cases == 1 ? "" : "s");
    for (size_t n = 0; n < N_FORMULAS; n++)
        if (clause(t, n))
            report("established: %s\n", clause(t, n));
    size_t n = 0;
    while (n < found->implied.count && found->implied.list[n].subject != GAP)
        n++;
    if (n < found->implied.count)
        report("established: %s\n", found->about[GAP]);
}
