/* Turns a failure at one point into a member and a move, and checks that on the
 * instance itself; and tries small members when there is no proof. */
#include "gaps/prove/counterexample.h"

#include "base/limits.h"
#include "gaps/families/scope.h"
#include "model/model.h"
#include "verify/verdict.h"

enum {
    MOST_BUILT = 1500000, /* sites and edges */
    MOST_SAMPLED = 2000,
    SAMPLES = 300,
    SAMPLING_SECONDS = 4
};

typedef struct {
    lg_member member;
    lg_instance *inst; /* with the names as written */
    lg_counterexample result;
    lg_pool *pool;
    const lg_control *control;
    lg_error *err;
} trial;

static void
trial_clear(trial *t)
{
    lg_instance_free(t->inst);
    lg_member_clear(&t->member);
}

static void
start(trial *t, const lg_member *given)
{
    lg_member_init(&t->member);
    t->member.family = given->family;
    for (size_t i = 0; i < given->family->n_parameters; i++) {
        mpq_set(t->member.values[i], given->values[i]);
        t->member.given[i] = true;
    }
}

static lg_status
deliver(lg_counterexample **found, trial *t)
{
    const size_t n = t->member.family->n_parameters;

    t->result.member = lg_member_text(t->pool, &t->member);
    t->result.values = lg_pool_mpq(t->pool, n);
    lg_counterexample *copy =
        lg_pool_copy(t->pool, &t->result, 1, sizeof *copy);
    LG_TRY_MEMORY(!t->pool->failed, t->err);
    for (size_t i = 0; i < n; i++)
        mpq_set(copy->values + i, t->member.values[i]);
    *found = copy;
    return LG_OK;
}

/* Builds the member if it has at most `most` sites and edges.  An invalid one
 * sets the result's fault, unless it is to be an error. */
static lg_status
build(trial *t, size_t most, bool as_error)
{
    lg_member_size size;
    lg_error why;
    lg_status status = lg_member_count(&size, &t->member, &why);

    if (status == LG_OK && size.sites + size.edges <= most)
        status = lg_member_build_as_written(&t->inst, &t->member, NULL, &why);
    if (status == LG_ENOMEM || (status == LG_EINPUT && as_error))
        return lg_fail_as(t->err, status, &why);
    t->result.built = t->inst || status == LG_EINPUT;
    if (status == LG_EINPUT)
        t->result.fault = lg_pool_text(t->pool, why.message);
    else if (t->inst && !t->inst->local.open)
        t->result.fault = "'local' opens nothing";
    else if (t->inst && !t->inst->best.open)
        t->result.fault = t->inst->best_fault
                              ? lg_pool_text(t->pool, t->inst->best_fault)
                              : "'best' opens nothing";
    return t->pool->failed ? lg_fail_memory(t->err) : LG_OK;
}

static lg_status
make_lists(trial *t, size_t room)
{
    t->result.closed = LG_ARRAY(t->pool, const char *, room);
    t->result.opened = LG_ARRAY(t->pool, const char *, room);
    t->result.n_closed = t->result.n_opened = 0;
    return t->pool->failed ? lg_fail_memory(t->err) : LG_OK;
}

static void
add_name(lg_counterexample *result, bool closes, const char *name)
{
    if (closes)
        result->closed[result->n_closed++] = name;
    else
        result->opened[result->n_opened++] = name;
}

/* Names the move to `after` as `generate` names the facilities. */
static lg_status
name_move(trial *t, const bool *after, size_t size)
{
    LG_OWNED(lg_instance) numbered = NULL;
    const lg_instance *inst = t->inst;

    if (t->member.family->numbered[0]) {
        LG_TRY(lg_member_build(&numbered, &t->member, NULL, t->err));
        inst = numbered;
    }
    LG_TRY(make_lists(t, size));
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (after[i] != inst->local.open[i])
            add_name(&t->result, !after[i],
                     lg_pool_text(t->pool, lg_facility_name(inst, i)));
    return LG_OK;
}

/* The `rank`-th value of an interval that the first `count` of a piece's copy
 * variables leave free, as an offset. */
static size_t
free_value(const lg_family_piece *piece, const size_t *copy, size_t count,
           size_t interval, size_t rank)
{
    for (size_t value = 0;; value++) {
        bool taken = false;
        for (size_t v = 0; v < count; v++)
            taken |= piece->copy.interval[v] == interval && copy[v] == value;
        if (!taken && !rank--)
            return value;
    }
}

static void
choose_copy(size_t *copy, const lg_classes *classes,
            const lg_family_piece *piece, size_t number)
{
    for (size_t v = 0; v < piece->copy.count; v++) {
        const size_t interval = piece->copy.interval[v];
        size_t room = LG_MAX_SITES;
        lg_fn_small(&room, classes->intervals[interval].size, room);
        room -= lg_tuple_uses(&piece->copy, v, interval);
        copy[v] =
            free_value(piece, copy, v, interval, room ? number % room : 0);
        number = room ? number / room : 0;
    }
}

static void
spell_part(trial *t, const lg_family_case *c, struct lg_placed_part placed,
           size_t number)
{
    const lg_printer code = { t->pool, LG_NOTATION_CODE, NULL };
    const lg_family_piece *piece = &c->pieces[placed.piece];
    const size_t n_copy = piece->copy.count;
    size_t copy[LG_MAX_INDICES] = { 0 };

    choose_copy(copy, &c->classes, piece, number);
    for (size_t i = 0; i < placed.part->n_toggles; i++) {
        const lg_toggle *toggle = &placed.part->toggles[i];
        const lg_piece_class *of = &piece->classes[toggle->of];
        lg_fn values[LG_MAX_INDICES];
        for (size_t v = 0; v < of->whole->variables.count; v++) {
            const size_t interval = of->whole->variables.interval[v];
            const size_t offset =
                of->origin[v] < n_copy
                    ? copy[of->origin[v]]
                    : free_value(piece, copy, n_copy, interval,
                                 toggle->cell[of->origin[v] - n_copy]);
            values[v] =
                lg_fn_plus(c->classes.intervals[interval].first, (long)offset);
        }
        add_name(&t->result, of->whole->local,
                 lg_class_name(&code, &c->classes, of->whole, values));
    }
}

static lg_status
spell_move(trial *t, const lg_family_case *c)
{
    const lg_family_move *move = &c->improving;
    size_t size = 0;

    for (size_t i = 0; i < move->count; i++)
        size += move->at[i].part->n_toggles;
    LG_TRY(make_lists(t, size));
    for (size_t i = 0, number = 0; i < move->count; i++) {
        number =
            i && move->at[i].piece == move->at[i - 1].piece ? number + 1 : 0;
        spell_part(t, c, move->at[i], number);
    }
    t->result.gain = c->formulas.cost
                         ? lg_pool_printf(t->pool, "%Qd",
                                          lg_fn_value(lg_fn_neg(move->change)))
                         : "inf";
    return t->pool->failed ? lg_fail_memory(t->err) : LG_OK;
}

/* Makes the spelt move on `open`; false unless it is a legal one. */
static bool
make_move(bool *open, const trial *t, const lg_model *model, size_t *by_group)
{
    const lg_counterexample *move = &t->result;
    const bool swap = move->n_closed == move->n_opened;

    for (size_t i = 0; i < move->n_closed + move->n_opened; i++) {
        const bool closes = i < move->n_closed;
        const size_t site = lg_instance_find_site(
            t->inst,
            closes ? move->closed[i] : move->opened[i - move->n_closed]);
        const size_t f =
            site == LG_NONE ? LG_NONE : t->inst->sites[site].facility;
        if (f == LG_NONE || open[f] != closes ||
            t->inst->local.open[f] != closes ||
            (closes && swap &&
             ++by_group[model->rules.group[f]] > model->moves.swaps))
            return false;
        open[f] = !closes;
    }
    return lg_moves_allow(&model->moves, move->n_closed, move->n_opened) &&
           lg_rules_feasible(&model->rules, open);
}

/* Leaves the gain NULL unless the move is legal and improves. */
static lg_status
price_move(trial *t)
{
    const lg_instance *inst = t->inst;
    LG_OWNED(lg_model) model = NULL;
    LG_OWNED(lg_model) scaled = NULL;
    LG_SCOPED(lg_pool) pool = { 0 };
    LG_LOCAL(lg_price, before);
    LG_LOCAL(lg_price, after);

    t->result.gain = NULL;
    LG_TRY(lg_model_new(&model, inst, t->control, t->err));
    LG_TRY(lg_model_judged(&scaled, model, t->err));
    bool *open =
        lg_pool_copy(&pool, inst->local.open, inst->n_facilities, sizeof *open);
    size_t *by_group = LG_ARRAY(&pool, size_t, model->rules.n_groups);
    LG_TRY_MEMORY(!pool.failed, t->err);
    if (!make_move(open, t, model, by_group))
        return LG_OK;
    LG_TRY(lg_model_price(&before, scaled, inst->local.open, t->err));
    LG_TRY(lg_model_price(&after, scaled, open, t->err));
    if (lg_value_cmp(&after.total, &before.total) >= 0)
        return LG_OK;
    if (!before.total.infinite)
        mpq_sub(before.total.q, before.total.q, after.total.q);
    t->result.gain = lg_value_text(t->pool, &before.total);
    return name_move(t, open, t->result.n_closed + t->result.n_opened);
}

lg_status
lg_counterexample_confirm(lg_counterexample **found, lg_pool *pool,
                          const lg_attempt *attempt, const lg_family_case *c)
{
    const lg_obstacle *obstacle = &attempt->obstacle;
    const lg_family *family = attempt->member->family;
    const bool malformed = obstacle->kind == LG_OBSTACLE_MALFORMED;
    LG_SCOPED(trial) t = { .pool = pool,
                           .control = attempt->control,
                           .err = attempt->err };

    start(&t, attempt->member);
    for (size_t i = 0, v = 0; i < family->n_parameters; i++)
        if (!attempt->member->given[i])
            mpq_set(t.member.values[i], lg_fn_value(c->region->pinned[v++]));
    LG_TRY(build(&t, MOST_BUILT, malformed));
    if (t.result.fault)
        return deliver(found, &t);
    if (obstacle->kind == LG_OBSTACLE_IMPROVES) {
        LG_TRY(spell_move(&t, c));
        if (t.inst)
            LG_TRY(price_move(&t));
        return t.result.gain ? deliver(found, &t) : LG_OK;
    }
    if (t.inst)
        return LG_OK;
    lg_error why;
    lg_error_set(malformed ? t.err : &why, LG_EINPUT, family->path,
                 obstacle->line, "%s", obstacle->what);
    if (malformed)
        return LG_EINPUT;
    t.result.fault = lg_pool_text(pool, why.message);
    return deliver(found, &t);
}

/* Puts each free parameter so far above its bound; false if that is no
 * member. */
static bool
place_above_bounds(lg_member *member, const lg_member *given,
                   const size_t *offsets)
{
    const lg_family *family = member->family;

    for (size_t i = 0; i < family->n_parameters; i++)
        if (!given->given[i])
            mpq_set_d(member->values[i], -0x1p100);
    for (size_t i = 0, v = 0;; i++) {
        LG_SCOPED(lg_scope) scope = { 0 };
        const lg_family_line *unmet;
        mpq_srcptr bound;
        while (i < family->n_parameters && given->given[i])
            i++;
        if (lg_scope_open(&scope, &unmet, member, NULL) != LG_OK)
            return false;
        if (!unmet || i == family->n_parameters)
            return !unmet;
        if (unmet->kind != LG_LINE_PARAMETER ||
            unmet->symbol != family->parameters[i].symbol ||
            lg_scope_evaluate(&bound, &scope, unmet->value) != LG_OK)
            return false;
        mpz_ptr value = mpq_numref(member->values[i]);
        mpz_cdiv_q(value, mpq_numref(bound), mpq_denref(bound));
        mpz_add_ui(value, value, offsets[v++]);
    }
}

static lg_status
try_member(lg_counterexample **found, size_t *passed, trial *t)
{
    const lg_verify_options options = { .skip_optimum = true,
                                        .skip_theorems = true };
    LG_LOCAL(lg_verdict, verdict);

    LG_TRY(build(t, MOST_SAMPLED, true));
    if (t->result.fault)
        return deliver(found, t);
    if (!t->inst)
        return LG_OK;
    const lg_status status =
        lg_verify_instance(&verdict, t->inst, &options, t->control, t->err);
    if (status != LG_OK)
        return status == LG_ENOMEM ? status : LG_OK;
    *passed += verdict.scan.optimal == LG_YES;
    if (verdict.scan.optimal != LG_NO)
        return LG_OK;
    bool *open = lg_pool_copy(t->pool, t->inst->local.open,
                              t->inst->n_facilities, sizeof *open);
    LG_TRY_MEMORY(open, t->err);
    lg_move_apply(open, &verdict.scan.move);
    if (lg_enclosure_exact(&verdict.gain))
        t->result.gain = lg_value_text(t->pool, &verdict.gain.low);
    LG_TRY(name_move(t, open, t->inst->n_facilities));
    return deliver(found, t);
}

/* The next offsets, by their sum and then in lexicographic order. */
static void
next_offsets(size_t *offsets, size_t count)
{
    size_t last = count - 1;

    while (last && !offsets[last])
        last--;
    const size_t rest = offsets[last];
    offsets[last] = 0;
    if (last)
        offsets[last - 1]++;
    offsets[count - 1] = last ? rest - 1 : rest + 1;
}

lg_status
lg_counterexample_search(lg_counterexample **found, size_t *passed,
                         lg_pool *pool, const lg_member *given,
                         const lg_control *control, lg_error *err)
{
    lg_control brief = lg_control_nested(control);
    size_t offsets[LG_MAX_PARAMETERS] = { 0 }, n_free = 0;

    if (brief.deadline == 0 || brief.deadline > lg_clock() + SAMPLING_SECONDS)
        brief.deadline = lg_clock() + SAMPLING_SECONDS;
    for (size_t i = 0; i < given->family->n_parameters; i++)
        n_free += !given->given[i];
    for (size_t n = 0; n < SAMPLES && !*found && !lg_control_stopped(&brief);
         n++) {
        LG_SCOPED(trial) t = { .pool = pool, .control = &brief, .err = err };
        start(&t, given);
        if (place_above_bounds(&t.member, given, offsets))
            LG_TRY(try_member(found, passed, &t));
        if (!n_free)
            break;
        next_offsets(offsets, n_free);
    }
    return LG_OK;
}
