/* Proposes solutions to the optimum solver, greedily and by single swaps. */
#include "solver/optimum/heuristics.h"

#include <string.h>

typedef struct {
    int64_t cost;
    uint32_t client;
} cell;

/* A client's two nearest open facilities; `m` stands for the ceiling. */
typedef struct {
    int64_t cost[2];
    uint32_t facility[2];
} service;

struct lg_swapper {
    const lg_rows *rows;
    const lg_rules *rules;
    const int64_t *opening, *most;
    size_t m;
    lg_pool *pool;
    size_t *start; /* facility i has cells start[i] .. start[i + 1] - 1 */
    cell *cells;
    size_t cell_room;
    service *served;
    int64_t *loss;  /* by facility: the change if it alone closed */
    int64_t *extra; /* how much of that the candidate would make up */
    uint32_t *touched;
    size_t *count, total; /* open, by group and in all */
    size_t spare;         /* while building: as lg_rules_spare */
    size_t *idlest;       /* by group, then among those that may shrink */
    lg_state *state;
    bool *open;
    uint64_t work;
};

lg_swapper *
lg_swapper_new(lg_pool *pool, const lg_rows *rows, const int64_t *most)
{
    const lg_model *model = rows->scaling->model;
    const size_t m = model->n_facilities;
    lg_swapper *s = LG_ARRAY(pool, lg_swapper, 1);
    if (!s)
        return NULL;
    *s = (lg_swapper){ .rows = rows, .rules = &model->rules, .m = m };
    s->opening = rows->scaling->opening;
    s->most = most;
    s->pool = pool;
    s->start = LG_ARRAY(pool, size_t, m + 2);
    s->served = LG_ARRAY(pool, service, rows->count);
    s->loss = LG_ARRAY(pool, int64_t, m + 1);
    s->extra = LG_ARRAY(pool, int64_t, m + 1);
    s->touched = LG_ARRAY(pool, uint32_t, m + 1);
    s->count = LG_ARRAY(pool, size_t, model->rules.n_groups);
    s->idlest = LG_ARRAY(pool, size_t, model->rules.n_groups + 1);
    s->state = LG_ARRAY(pool, lg_state, m);
    return s;
}

/* Counts, or else stores, the entries below each client's first cost whose
 * facility is not closed. */
static void
transpose(lg_swapper *s, bool counting)
{
    for (size_t j = 0; j < s->rows->count; j++) {
        const lg_row *row = s->rows->row + j;
        const int64_t limit = s->served[j].cost[0];
        size_t t = 0;
        for (; t < row->count && row->entries[t].cost < limit; t++) {
            const size_t i = row->entries[t].facility;
            if (s->state[i] == LG_FIXED_CLOSED)
                continue;
            if (counting)
                s->start[i + 2]++;
            else
                s->cells[s->start[i + 1]++] =
                    (cell){ row->entries[t].cost, (uint32_t)j };
        }
        s->work += t + 1;
    }
}

static bool
make_columns(lg_swapper *s)
{
    memset(s->start, 0, (s->m + 2) * sizeof *s->start);
    transpose(s, true);
    for (size_t i = 0; i < s->m; i++)
        s->start[i + 2] += s->start[i + 1];
    if (!LG_RESERVE(s->pool, s->cells, s->cell_room, s->start[s->m + 1] + 1))
        return false;
    transpose(s, false);
    return true;
}

/* What opening `i` saves; if `commit`, its clients move to it. */
static int64_t
saving(lg_swapper *s, size_t i, bool commit)
{
    int64_t saved = -s->opening[i];
    for (size_t t = s->start[i]; t < s->start[i + 1]; t++) {
        int64_t *paid = s->served[s->cells[t].client].cost;
        if (s->cells[t].cost < *paid) {
            saved += *paid - s->cells[t].cost;
            if (commit)
                *paid = s->cells[t].cost;
        }
    }
    s->work += s->start[i + 1] - s->start[i];
    return saved;
}

/* Opens `i` for good, unless that would leave no feasible completion. */
static bool
claim(lg_swapper *s, size_t i)
{
    if (!lg_rules_admit(s->count, &s->spare, s->rules, i))
        return false;
    s->state[i] = LG_FIXED_OPEN;
    saving(s, i, true);
    return true;
}

/* One round of greed: opens what still saves `enough`.  Savings only fall, so
 * the stale ones in `price` bound them.  Returns the largest that is left. */
static int64_t
open_savers(lg_swapper *s, int64_t *price, int64_t enough)
{
    int64_t best = 0;
    for (size_t i = 0; i < s->m; i++) {
        if (s->state[i] != LG_FREE)
            continue;
        if (-price[i] >= enough)
            price[i] = -saving(s, i, false);
        if (-price[i] >= enough && !claim(s, i))
            price[i] = 0;
        if (s->state[i] == LG_FREE && -price[i] > best)
            best = -price[i];
    }
    s->work += s->m;
    return best;
}

uint64_t
lg_swapper_build(lg_swapper *s, lg_subproblem *subproblem,
                 const lg_state *state, const int64_t *limit)
{
    int64_t *price = s->loss;
    s->work = 0;
    memcpy(s->state, state, s->m);
    for (size_t j = 0; j < s->rows->count; j++)
        s->served[j].cost[0] = limit[j];
    if (!make_columns(s))
        return s->work;
    memset(s->count, 0, s->rules->n_groups * sizeof *s->count);
    s->spare = lg_rules_spare(s->rules, s->count, s->rules->most_total);
    for (size_t i = 0; i < s->m; i++)
        if (state[i] == LG_FIXED_OPEN)
            claim(s, i);
    for (size_t i = 0; i < s->m; i++)
        price[i] = -saving(s, i, false);
    for (int64_t best = INT64_MAX; best > 0;)
        best = open_savers(s, price, best - best / 16);

    lg_subproblem_prepare(subproblem, s->state);
    lg_subproblem_choose(subproblem, price);
    lg_subproblem_analyse(subproblem, s->state, price);
    return s->work;
}

static int64_t
ceiling_of(const lg_swapper *s, size_t client)
{
    const int64_t ceiling = s->rows->row[client].ceiling;
    return s->most && s->most[client] < ceiling ? s->most[client] : ceiling;
}

static void
serve(lg_swapper *s, size_t client)
{
    const lg_row *row = s->rows->row + client;
    const int64_t ceiling = ceiling_of(s, client);
    service *now = s->served + client;
    s->loss[now->facility[0]] -= now->cost[1] - now->cost[0];
    *now =
        (service){ { ceiling, ceiling }, { (uint32_t)s->m, (uint32_t)s->m } };
    size_t t = 0;
    for (size_t found = 0; found < 2 && t < row->count; t++) {
        const lg_entry *entry = row->entries + t;
        if (entry->cost < ceiling && s->open[entry->facility]) {
            now->cost[found] = entry->cost;
            now->facility[found++] = entry->facility;
        }
    }
    s->loss[now->facility[0]] += now->cost[1] - now->cost[0];
    s->work += t;
}

static void
find_idlest(lg_swapper *s)
{
    const lg_rules *rules = s->rules;
    size_t *overall = s->idlest + rules->n_groups;
    for (size_t g = 0; g <= rules->n_groups; g++)
        s->idlest[g] = LG_NONE;
    for (size_t i = 0; i < s->m; i++) {
        if (!s->open[i])
            continue;
        const size_t g = rules->group[i];
        if (s->idlest[g] == LG_NONE || s->loss[i] < s->loss[s->idlest[g]])
            s->idlest[g] = i;
        if (lg_rules_may_lose(rules, g, s->count[g]) &&
            (*overall == LG_NONE || s->loss[i] < s->loss[*overall]))
            *overall = i;
    }
    s->work += s->m;
}

static void
flip(lg_swapper *s, size_t i)
{
    const size_t change = s->open[i] ? (size_t)-1 : 1;
    s->open[i] = !s->open[i];
    s->count[s->rules->group[i]] += change;
    s->total += change;
    for (size_t t = s->start[i]; t < s->start[i + 1]; t++)
        if (s->cells[t].cost <= s->served[s->cells[t].client].cost[1])
            serve(s, s->cells[t].client);
}

/* Sums `extra` for the candidate, and returns what opening it alone saves. */
static int64_t
weigh(lg_swapper *s, size_t candidate, size_t *n_touched)
{
    int64_t saved = -s->opening[candidate];
    for (size_t t = s->start[candidate]; t < s->start[candidate + 1]; t++) {
        const service *now = s->served + s->cells[t].client;
        int64_t cost = s->cells[t].cost;
        if (cost < now->cost[0]) {
            saved += now->cost[0] - cost;
            cost = now->cost[0];
        }
        if (cost < now->cost[1]) {
            if (!s->extra[now->facility[0]])
                s->touched[(*n_touched)++] = now->facility[0];
            s->extra[now->facility[0]] += now->cost[1] - cost;
        }
    }
    s->work += 2 * (s->start[candidate + 1] - s->start[candidate]) + 4;
    return saved;
}

/* Makes the best move that opens `candidate`, if it improves. */
static bool
try_opening(lg_swapper *s, size_t candidate)
{
    const lg_rules *rules = s->rules;
    const size_t g = rules->group[candidate];
    const bool may_grow = lg_rules_may_gain(rules, g, s->count[g]);
    const size_t idle[2] = { s->idlest[g], s->idlest[rules->n_groups] };
    size_t n_touched = 0, leaver = LG_NONE;
    const int64_t saved = weigh(s, candidate, &n_touched);
    int64_t least = may_grow && s->total < rules->most_total ? 0 : INT64_MAX;

    for (size_t t = 0; t < n_touched + 2; t++) {
        const size_t i = t < n_touched ? s->touched[t] : idle[t - n_touched];
        if (i == LG_NONE)
            continue;
        if (lg_rules_may_exchange(rules, s->count, rules->group[i], g) &&
            s->loss[i] - s->extra[i] < least) {
            least = s->loss[i] - s->extra[i];
            leaver = i;
        }
        s->extra[i] = 0;
    }
    if (least >= saved)
        return false;
    flip(s, candidate);
    if (leaver != LG_NONE)
        flip(s, leaver);
    return true;
}

static bool
try_closing(lg_swapper *s)
{
    const size_t i = s->idlest[s->rules->n_groups];
    if (i == LG_NONE || s->loss[i] >= 0 || s->total == s->rules->least_total)
        return false;
    flip(s, i);
    return true;
}

uint64_t
lg_swapper_descend(lg_swapper *s, bool *open, const lg_state *state,
                   size_t start, const lg_control *control)
{
    s->work = 0;
    s->open = open;
    s->total = lg_rules_tally(s->count, s->rules, open);
    for (size_t i = 0; i < s->m; i++) {
        s->state[i] = open[i] ? LG_FREE : state[i];
        s->loss[i] = -s->opening[i];
    }
    for (size_t j = 0; j < s->rows->count; j++) {
        const int64_t ceiling = ceiling_of(s, j);
        s->served[j] = (service){ .cost = { ceiling, ceiling } };
    }
    if (!make_columns(s))
        return s->work;
    for (size_t j = 0; j < s->rows->count; j++)
        serve(s, j);
    find_idlest(s);

    for (size_t i = start, quiet = 0; quiet < s->m; i = (i + 1) % s->m) {
        quiet++;
        if (try_closing(s) ||
            (!open[i] && s->state[i] != LG_FIXED_CLOSED && try_opening(s, i))) {
            find_idlest(s);
            quiet = lg_control_stopped(control) ? s->m : 0;
        }
    }
    return s->work;
}
