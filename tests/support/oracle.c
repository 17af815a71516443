/* The definitions, computed in the plainest way. */
#include "tests/support/support.h"

struct test_oracle {
    const lg_instance *inst;
    size_t m, n;
    mpq_ptr
        service; /* [client * m + facility]: distance^norm, or the penalty */
    bool *reachable; /* likewise */
    mpq_ptr scratch; /* two for each client, */
    bool *served;    /* and one */
};

static void
shorten(mpq_t distance, bool *known, const mpq_t length)
{
    if (!*known || mpq_cmp(length, distance) < 0)
        mpq_set(distance, length);
    *known = true;
}

static void
floyd_warshall(test_oracle *oracle)
{
    const lg_instance *inst = oracle->inst;
    const size_t n = inst->n_sites;
    mpq_ptr d = lg_pool_mpq(&test_pool, n * n + 1), sum = d + n * n;
    bool *known = LG_ARRAY(&test_pool, bool, n *n);
    for (size_t a = 0; a < n; a++)
        known[a * n + a] = true;
    for (size_t e = 0; e < inst->n_edges; e++) {
        const size_t a = inst->edges[e].from, b = inst->edges[e].to;
        shorten(d + a * n + b, known + a * n + b, inst->edges[e].length);
        shorten(d + b * n + a, known + b * n + a, inst->edges[e].length);
    }
    for (size_t via = 0; via < n; via++)
        for (size_t a = 0; a < n; a++)
            for (size_t b = 0; b < n; b++)
                if (known[a * n + via] && known[via * n + b]) {
                    mpq_add(sum, d + a * n + via, d + via * n + b);
                    shorten(d + a * n + b, known + a * n + b, sum);
                }
    for (size_t j = 0; j < oracle->n; j++)
        for (size_t i = 0; i < oracle->m; i++) {
            const size_t pair =
                inst->clients[j].site * n + inst->facilities[i].site;
            mpq_set(oracle->service + j * oracle->m + i, d + pair);
            oracle->reachable[j * oracle->m + i] = known[pair];
        }
}

/* The least of the differences between a's coordinate and b's images. */
static void
find_gap(mpq_t gap, const lg_instance *inst, size_t a, size_t b, size_t axis)
{
    mpq_ptr other = lg_pool_mpq(&test_pool, 1);
    mpq_sub(gap, inst->sites[a].at + axis, inst->sites[b].at + axis);
    mpq_abs(gap, gap);
    while (inst->period) {
        mpq_sub(other, gap, inst->period + axis);
        mpq_abs(other, other);
        if (mpq_cmp(other, gap) >= 0)
            return;
        mpq_set(gap, other);
    }
}

/* A Euclidean distance is left squared. */
static void
measure_points(test_oracle *oracle)
{
    const lg_instance *inst = oracle->inst;
    mpq_ptr gap = lg_pool_mpq(&test_pool, 1);
    for (size_t pair = 0; pair < oracle->m * oracle->n; pair++)
        for (size_t axis = 0; axis < inst->dimension; axis++) {
            mpq_ptr distance = oracle->service + pair;
            find_gap(gap, inst, inst->clients[pair / oracle->m].site,
                     inst->facilities[pair % oracle->m].site, axis);
            if (lg_instance_takes_roots(inst))
                mpq_mul(gap, gap, gap);
            if (inst->formula != LG_LINF)
                mpq_add(distance, distance, gap);
            else if (mpq_cmp(gap, distance) > 0)
                mpq_set(distance, gap);
            oracle->reachable[pair] = true;
        }
}

test_oracle *
oracle_new(const lg_instance *inst)
{
    const size_t m = inst->n_facilities, n = inst->n_clients;
    const bool points = inst->geometry == LG_COORDINATES;
    const unsigned long degree =
        points && lg_instance_takes_roots(inst) ? 2 : 1;
    ck_assert(m <= 20 && (!points || inst->rounding == LG_UNROUNDED));
    test_oracle *oracle = LG_ARRAY(&test_pool, test_oracle, 1);
    *oracle = (test_oracle){ inst,
                             m,
                             n,
                             lg_pool_mpq(&test_pool, m * n),
                             LG_ARRAY(&test_pool, bool, (m * n)),
                             lg_pool_mpq(&test_pool, 2 * n),
                             LG_ARRAY(&test_pool, bool, n) };
    if (inst->geometry == LG_GRAPH)
        floyd_warshall(oracle);
    if (points)
        measure_points(oracle);
    for (size_t pair = 0; pair < m * n; pair++) {
        mpq_ptr service = oracle->service + pair;
        mpq_srcptr penalty = lg_client_penalty(inst, pair / m);
        if (inst->table && inst->table[pair] != LG_ENTRY_INFINITE) {
            mpq_set(service, inst->numbers.values + inst->table[pair]);
            oracle->reachable[pair] = true;
        }
        lg_number_power(service, service, lg_instance_power(inst) / degree);
        if (penalty)
            shorten(service, &oracle->reachable[pair], penalty);
    }
    return oracle;
}

static size_t
size_of(unsigned set)
{
    return (size_t)__builtin_popcount(set);
}

static unsigned
members(const test_oracle *oracle, size_t group)
{
    unsigned set = 0;
    for (size_t i = 0; i < oracle->m; i++)
        if (oracle->inst->facilities[i].group == group)
            set |= 1U << i;
    return set;
}

bool
oracle_feasible(const test_oracle *oracle, unsigned set)
{
    const lg_instance *inst = oracle->inst;
    const lg_problem_id id = inst->problem->id;
    for (size_t g = 0; g < inst->n_groups; g++) {
        const size_t open = size_of(set & members(oracle, g));
        const size_t count = inst->groups[g].count;
        if ((id == LG_RED_BLUE && open != count) ||
            (id == LG_FAIR_MEDIAN && count != LG_NONE && open < count) ||
            open > inst->groups[g].most)
            return false;
    }
    if (id == LG_UFL || !set)
        return set != 0;
    return id == LG_K_FACILITY ? size_of(set) <= inst->k
                               : size_of(set) == inst->k;
}

bool
oracle_adjacent(const test_oracle *oracle, unsigned from, unsigned to)
{
    const lg_instance *inst = oracle->inst;
    const size_t closed = size_of(from & ~to), opened = size_of(to & ~from);
    if (from == to || !oracle_feasible(oracle, to))
        return false;
    if (inst->swaps_total && closed > inst->swaps_total)
        return false;
    if (opened == 1 && inst->moves & LG_MOVE_OPEN_CLOSE_ANY)
        return true;
    if (closed + opened == 1)
        return inst->moves & (opened ? LG_MOVE_OPEN : LG_MOVE_CLOSE);
    if (closed != opened || !(inst->moves & LG_MOVE_SWAP))
        return false;
    if (inst->problem->id != LG_RED_BLUE)
        return closed <= inst->swaps;
    for (size_t g = 0; g < inst->n_groups; g++)
        if (size_of(from & ~to & members(oracle, g)) > inst->swaps)
            return false;
    return true;
}

/* Takes the client's nearest facility out of `set`; NULL if it reaches none. */
static mpq_srcptr
take_nearest(unsigned *set, const test_oracle *oracle, size_t client)
{
    mpq_srcptr least = NULL;
    unsigned nearest = 0;
    for (size_t i = 0, pair = client * oracle->m; i < oracle->m; i++, pair++)
        if (*set >> i & 1 && oracle->reachable[pair] &&
            (!least || mpq_cmp(oracle->service + pair, least) < 0)) {
            least = oracle->service + pair;
            nearest = 1U << i;
        }
    *set &= ~nearest;
    return least;
}

/* What a unit of the client's weight pays; false if that is infinite. */
static bool
find_rate(mpq_t rate, const test_oracle *oracle, size_t client, unsigned set,
          bool judged)
{
    const lg_instance *inst = oracle->inst;
    mpq_srcptr first = take_nearest(&set, oracle, client);
    if (!first)
        return false;
    mpq_t term;
    mpq_init(term);
    mpq_set(rate, first);
    for (size_t t = 1; judged && t < inst->potential_depth; t++) {
        mpq_srcptr next = take_nearest(&set, oracle, client);
        mpq_mul(term, inst->potential, first);
        if (next && mpq_cmp(next, term) < 0)
            mpq_set(term, next);
        mpq_mul(term, term, inst->potential + t);
        mpq_add(rate, rate, term);
    }
    mpq_clear(term);
    return true;
}

/* Takes the outliers off the `paying` weights, the dearest client first. */
static void
drop_outliers(mpq_ptr paying, const test_oracle *oracle, mpq_srcptr rates,
              const bool *served)
{
    mpq_t left;
    mpq_init(left);
    if (oracle->inst->outliers)
        mpq_set(left, oracle->inst->outliers);
    while (mpq_sgn(left)) {
        size_t worst = LG_NONE;
        for (size_t j = 0; j < oracle->n; j++)
            if (mpq_sgn(paying + j) &&
                (worst == LG_NONE || !served[j] ||
                 (served[worst] && mpq_cmp(rates + j, rates + worst) > 0)))
                worst = j;
        if (worst == LG_NONE)
            break;
        if (mpq_cmp(paying + worst, left) > 0) {
            mpq_sub(paying + worst, paying + worst, left);
            break;
        }
        mpq_sub(left, left, paying + worst);
        mpq_set_ui(paying + worst, 0, 1);
    }
    mpq_clear(left);
}

static void
add_up(lg_value *cost, const test_oracle *oracle, unsigned set, bool judged)
{
    const lg_instance *inst = oracle->inst;
    const bool radius = !judged && inst->problem->id == LG_K_CENTER;
    mpq_ptr rates = oracle->scratch, paying = rates + oracle->n;
    cost->infinite = false;
    mpq_set_ui(cost->q, 0, 1);
    for (size_t i = 0; i < oracle->m; i++)
        if (set >> i & 1)
            mpq_add(cost->q, cost->q, inst->facilities[i].cost);
    if (judged)
        mpq_mul(cost->q, cost->q, inst->beta);
    for (size_t j = 0; j < oracle->n; j++) {
        oracle->served[j] = find_rate(rates + j, oracle, j, set, judged);
        mpq_set(paying + j, inst->clients[j].weight);
    }
    drop_outliers(paying, oracle, rates, oracle->served);
    for (size_t j = 0; j < oracle->n && !cost->infinite; j++) {
        if (!mpq_sgn(paying + j))
            continue;
        mpq_mul(paying + j, paying + j, rates + j);
        if (!oracle->served[j])
            lg_value_set_infinite(cost);
        else if (!radius)
            mpq_add(cost->q, cost->q, paying + j);
        else if (mpq_cmp(rates + j, cost->q) > 0)
            mpq_set(cost->q, rates + j);
    }
    if (radius) {
        mpz_root(mpq_numref(cost->q), mpq_numref(cost->q),
                 lg_instance_power(inst));
        mpz_root(mpq_denref(cost->q), mpq_denref(cost->q),
                 lg_instance_power(inst));
    }
}

void
oracle_cost(lg_value *cost, const test_oracle *oracle, unsigned set)
{
    add_up(cost, oracle, set, false);
}

void
oracle_judged(lg_value *cost, const test_oracle *oracle, unsigned set)
{
    add_up(cost, oracle, set, true);
}

/* The first cheapest among the neighbours of `from`, or among all feasible
 * sets if that is 0.  Sets `count` to how many there are. */
static unsigned
cheapest_set(lg_value *least, unsigned *count, const test_oracle *oracle,
             unsigned from)
{
    lg_value cost;
    lg_value_init(&cost);
    lg_value_set_infinite(least);
    unsigned best = 0;
    *count = 0;
    for (unsigned set = 1; set < 1U << oracle->m; set++) {
        if (from ? !oracle_adjacent(oracle, from, set)
                 : !oracle_feasible(oracle, set))
            continue;
        add_up(&cost, oracle, set, from != 0);
        if (!(*count)++ || lg_value_cmp(&cost, least) < 0) {
            lg_value_set(least, &cost);
            best = set;
        }
    }
    lg_value_clear(&cost);
    return best;
}

unsigned
oracle_optimum(lg_value *cost, const test_oracle *oracle)
{
    unsigned count;
    return cheapest_set(cost, &count, oracle, 0);
}

unsigned
oracle_neighbours(lg_value *cheapest, const test_oracle *oracle, unsigned set)
{
    unsigned count;
    cheapest_set(cheapest, &count, oracle, set);
    return count;
}

/* The best neighbour if it is cheaper, and otherwise `set`. */
static unsigned
improve(const test_oracle *oracle, unsigned set)
{
    lg_value cost, least;
    lg_value_init(&cost);
    lg_value_init(&least);
    unsigned count;
    const unsigned best = cheapest_set(&least, &count, oracle, set);
    oracle_judged(&cost, oracle, set);
    const bool better = lg_value_cmp(&least, &cost) < 0;
    lg_value_clear(&cost);
    lg_value_clear(&least);
    return better ? best : set;
}

bool
oracle_locally_optimal(const test_oracle *oracle, unsigned set)
{
    return improve(oracle, set) == set;
}

unsigned
oracle_descend(const test_oracle *oracle, unsigned set)
{
    for (unsigned next; (next = improve(oracle, set)) != set;)
        set = next;
    return set;
}

unsigned
test_mask(const lg_instance *inst, const bool *open)
{
    unsigned set = 0;
    for (size_t i = 0; i < inst->n_facilities; i++)
        set |= (unsigned)open[i] << i;
    return set;
}

bool *
test_flags(const lg_instance *inst, unsigned set)
{
    bool *open = LG_ARRAY(&test_pool, bool, inst->n_facilities);
    for (size_t i = 0; i < inst->n_facilities; i++)
        open[i] = set >> i & 1;
    return open;
}
