/* The settings of an instance, from text and back. */
#include "model/instance.h"

#include <string.h>
#include <strings.h>

#include "base/limits.h"
#include "base/spelling.h"
#include "base/words.h"
#include "model/moves.h"

/* In the order of their enumerations. */
static const char *const setting_names[] = {
    "problem", "k",           "swaps",   "norm",      "moves",
    "beta",    "swaps-total", "penalty", "outliers",  "potential",
    "metric",  "round",       "digits",  "precision", "period"
};
static const char *const formulas[] = { "l2",  "l1",           "linf",
                                        "att", "great-circle", NULL };
static const char *const roundings[] = { "none", "floor", "nearest", "ceil",
                                         NULL };
static const char *const precisions[] = { "exact", "double", NULL };
static const char *const move_names[] = { "open", "close", "swap",
                                          "open-close-any", NULL };

/* One value being set, and where to complain. */
typedef struct {
    const char *name, *value;
    const char *file; /* NULL for an override */
    size_t line;
    lg_error *err;
} statement;

#define refuse(s, format, ...)                                                 \
    lg_fail_at((s)->err, (s)->file, (s)->line, "%s%s: '%.80s' " format,        \
               (s)->file ? "" : "--", (s)->name, (s)->value, __VA_ARGS__)

static lg_status
choose(size_t *choice, const statement *s, const char *const *names)
{
    lg_error why;
    if (lg_spelling_choose(choice, s->value, names, &why) == LG_OK)
        return LG_OK;
    return lg_fail_at(s->err, s->file, s->line, "%s%s: %s", s->file ? "" : "--",
                      s->name, why.message);
}

static lg_status
read_count(size_t *count, const statement *s, size_t least, size_t most)
{
    size_t parsed = 0;
    const char *fault = lg_count_parse(&parsed, s->value);
    if (fault)
        return refuse(s, "%s", fault);
    if (parsed < least || parsed > most)
        return refuse(s, "is not between %zu and %zu", least, most);
    *count = parsed;
    return LG_OK;
}

/* Budgets imply a k, which another problem put in their place keeps. */
static void
keep_implied_k(lg_instance *inst)
{
    size_t sum = 0;
    for (size_t g = 0; g < inst->n_groups; g++)
        if (inst->groups[g].count <= LG_MAX_SITES)
            sum += inst->groups[g].count;
    if (!sum || inst->settings[LG_SET_K].stated)
        return;
    inst->k = sum;
    inst->settings[LG_SET_K] = inst->settings[LG_SET_PROBLEM];
}

static lg_status
read_problem(lg_instance *inst, const statement *s)
{
    const char *names[16] = { 0 };
    size_t count = 0, id = 0;
    for (; lg_problem_at(count); count++)
        names[count] = lg_problem_at(count)->name;
    names[count] = "k-means";
    LG_TRY(choose(&id, s, names));
    inst->k_means = (lg_statement){ id == count, s->line };
    if (inst->k_means.stated)
        id = LG_K_MEDIAN;
    if (!s->file && inst->problem && lg_groups_are_budgets(inst->problem) &&
        lg_problem_takes_k(lg_problem_at(id)))
        keep_implied_k(inst);
    inst->problem = lg_problem_at(id);
    return LG_OK;
}

static lg_status
read_moves(lg_instance *inst, const statement *s)
{
    unsigned moves = 0;
    const char *rest = s->value;
    do {
        char word[32];
        const size_t length = strcspn(rest, ", \t");
        snprintf(word, sizeof word, "%.*s", length < 31 ? (int)length : 31,
                 rest);
        statement one = *s;
        one.value = word;
        size_t move;
        LG_TRY(choose(&move, &one, move_names));
        moves |= 1U << move;
        rest += length + strspn(rest + length, ", \t");
    } while (*rest);
    inst->moves = moves;
    return LG_OK;
}

/* The norm, or else beta. */
static lg_status
read_rational(mpq_t result, const statement *s, bool norm)
{
    mpq_t number;
    mpq_init(number);
    lg_status status = LG_OK;
    const char *fault = lg_amount_parse(number, s->value);
    if (fault || !mpq_sgn(number))
        status = refuse(s, "%s", fault ? fault : "is not positive");
    else if (norm && (mpq_cmp_ui(number, 1, 1) < 0 ||
                      mpq_cmp_ui(number, LG_MAX_NORM, 1) > 0))
        status = refuse(s, "is not between 1 and %d", LG_MAX_NORM);
    else if (norm && mpz_cmp_ui(mpq_denref(number), LG_MAX_NORM) > 0)
        status =
            refuse(s, "has a denominator beyond the limit of %d", LG_MAX_NORM);
    else
        mpq_swap(result, number);
    mpq_clear(number);
    return status;
}

/* The value that takes a variant away. */
static bool
is_none(const statement *s)
{
    return !strcasecmp(s->value, "none");
}

/* Up to `most` numbers, none negative, with commas or blanks between. */
static lg_status
read_list(mpq_srcptr *list, size_t *length, lg_instance *inst,
          const statement *s, size_t most)
{
    *list = NULL;
    *length = 0;
    if (is_none(s))
        return LG_OK;
    size_t room = 1;
    for (const char *at = s->value; *at; at++)
        room += strchr(", \t", *at) != NULL;
    char *rest = lg_pool_text(&inst->pool, s->value);
    mpq_ptr numbers = lg_pool_mpq(&inst->pool, lg_lesser(room, most));
    LG_TRY_MEMORY(rest && numbers, s->err);
    for (bool more = true; more; ++*length) {
        if (*length == most)
            return refuse(s, "has more than %zu number%s", most,
                          lg_plural(most));
        statement one = *s;
        one.value = rest += strspn(rest, " \t");
        char *end = rest + strcspn(rest, ", \t");
        rest = end + strspn(end, " \t");
        more = *rest;
        rest += *rest == ',';
        *end = '\0';
        const char *fault = lg_amount_parse(numbers + *length, one.value);
        if (fault)
            return refuse(&one, "%s", fault);
    }
    *list = numbers;
    return LG_OK;
}

static lg_status
read_potential(lg_instance *inst, const statement *s)
{
    mpq_srcptr list;
    size_t depth;
    LG_TRY(read_list(&list, &depth, inst, s, LG_MAX_POTENTIAL_DEPTH));
    if (depth == 1)
        return refuse(s, "%s", "should be a cap and then shares, as in 3,1/5");
    if (list && mpq_cmp_ui(list, 1, 1) < 0)
        return refuse(s, "%s", "has a cap below 1; the cap comes first");
    inst->potential = list;
    inst->potential_depth = depth;
    return LG_OK;
}

static lg_status
read_period(lg_instance *inst, const statement *s)
{
    mpq_srcptr list;
    size_t count;
    LG_TRY(read_list(&list, &count, inst, s, LG_MAX_DIMENSION));
    for (size_t axis = 0; axis < count; axis++)
        if (!mpq_sgn(list + axis))
            return refuse(s, "%s", "has a length of 0");
    inst->period = list;
    inst->n_periods = count;
    return LG_OK;
}

/* The penalty, or else the outliers, of which 0 are none. */
static lg_status
read_amount(mpq_srcptr *amount, lg_instance *inst, const statement *s,
            bool penalty)
{
    mpq_srcptr number = NULL;
    size_t count;
    if (!penalty || strcasecmp(s->value, "inf"))
        LG_TRY(read_list(&number, &count, inst, s, 1));
    *amount = number && (penalty || mpq_sgn(number)) ? number : NULL;
    return LG_OK;
}

static lg_status
read_setting(lg_instance *inst, lg_setting setting, const statement *s)
{
    size_t number = 0;
    switch (setting) {
    case LG_SET_PROBLEM:
        return read_problem(inst, s);
    case LG_SET_K:
        return read_count(&inst->k, s, 1, LG_MAX_SITES);
    case LG_SET_SWAPS:
        return read_count(&inst->swaps, s, 1, LG_MAX_SITES);
    case LG_SET_NORM:
        return read_rational(inst->norm, s, true);
    case LG_SET_MOVES:
        return read_moves(inst, s);
    case LG_SET_BETA:
        return read_rational(inst->beta, s, false);
    case LG_SET_SWAPS_TOTAL:
        if (!is_none(s))
            LG_TRY(read_count(&number, s, 1, LG_MAX_SITES));
        inst->swaps_total = number;
        return LG_OK;
    case LG_SET_PENALTY:
        return read_amount(&inst->penalty, inst, s, true);
    case LG_SET_OUTLIERS:
        return read_amount(&inst->outliers, inst, s, false);
    case LG_SET_POTENTIAL:
        return read_potential(inst, s);
    case LG_SET_PERIOD:
        return read_period(inst, s);
    case LG_SET_METRIC:
        LG_TRY(choose(&number, s, formulas));
        inst->formula = (lg_formula)number;
        return LG_OK;
    case LG_SET_ROUND:
        LG_TRY(choose(&number, s, roundings));
        inst->rounding = (lg_rounding)number;
        return LG_OK;
    case LG_SET_PRECISION:
        LG_TRY(choose(&number, s, precisions));
        inst->precision = (lg_precision)number;
        return LG_OK;
    default:
        LG_TRY(read_count(&number, s, 0, LG_MAX_PLACES));
        inst->places = (unsigned)number;
        return LG_OK;
    }
}

const char *
lg_setting_name(lg_setting setting)
{
    return setting_names[setting];
}

lg_status
lg_instance_set(lg_instance *inst, lg_setting setting, const char *value,
                size_t line, lg_error *err)
{
    const statement s = { lg_setting_name(setting), value,
                          line == LG_OVERRIDE ? NULL : inst->source, line,
                          err };
    LG_TRY(read_setting(inst, setting, &s));
    inst->settings[setting].stated = true;
    inst->settings[setting].line = line;
    return LG_OK;
}

static const char *
list_text(lg_pool *pool, mpq_srcptr list, size_t length)
{
    if (!list)
        return NULL;
    size_t room = 0;
    for (mpq_srcptr n = list; n < list + length; n++)
        room += mpz_sizeinbase(mpq_numref(n), 10) +
                mpz_sizeinbase(mpq_denref(n), 10) + 3;
    char *text = LG_ARRAY(pool, char, room), *end = text;
    for (size_t n = 0; text && n < length; n++)
        end += gmp_sprintf(end, n ? ",%Qd" : "%Qd", list + n);
    return text;
}

const char *
lg_instance_get(lg_pool *pool, const lg_instance *inst, lg_setting setting)
{
    const lg_problem *problem = inst->problem;
    const bool points = inst->geometry == LG_COORDINATES;
    switch (setting) {
    case LG_SET_PROBLEM:
        return problem->name;
    case LG_SET_K:
        return inst->k && lg_problem_takes_k(problem)
                   ? lg_pool_printf(pool, "%zu", inst->k)
                   : NULL;
    case LG_SET_SWAPS:
        return lg_pool_printf(pool, "%zu", inst->swaps);
    case LG_SET_NORM:
        return mpq_cmp_ui(inst->norm, 1, 1) || lg_objective_is_radius(problem)
                   ? lg_pool_printf(pool, "%Qd", inst->norm)
                   : NULL;
    case LG_SET_MOVES:
        return inst->moves != problem->moves ? lg_moves_text(inst->moves)
                                             : NULL;
    case LG_SET_BETA:
        return mpq_cmp_ui(inst->beta, 1, 1)
                   ? lg_pool_printf(pool, "%Qd", inst->beta)
                   : NULL;
    case LG_SET_SWAPS_TOTAL:
        return inst->swaps_total
                   ? lg_pool_printf(pool, "%zu", inst->swaps_total)
                   : NULL;
    case LG_SET_PENALTY:
        return list_text(pool, inst->penalty, 1);
    case LG_SET_OUTLIERS:
        return list_text(pool, inst->outliers, 1);
    case LG_SET_POTENTIAL:
        return list_text(pool, inst->potential, inst->potential_depth);
    case LG_SET_PERIOD:
        return list_text(pool, inst->period, inst->n_periods);
    case LG_SET_METRIC:
        return points ? formulas[inst->formula] : NULL;
    case LG_SET_ROUND:
        return points ? roundings[inst->rounding] : NULL;
    case LG_SET_PRECISION:
        return inst->in_doubles ? precisions[LG_DOUBLE] : NULL;
    default:
        return points && inst->rounding != LG_UNROUNDED
                   ? lg_pool_printf(pool, "%u", inst->places)
                   : NULL;
    }
}
