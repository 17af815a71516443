/* The definitions, computed in the plainest way. */
#include "tests/support/support.h"

struct test_oracle {
    const lg_instance *inst;
    size_t m, n;
    mpq_ptr service; /* [client * m + facility]: weight * distance^norm */
    bool *reachable; /* likewise */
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

test_oracle *
oracle_new(const lg_instance *inst)
{
    const size_t m = inst->n_facilities, n = inst->n_clients;
    ck_assert(m <= 20 && inst->geometry != LG_COORDINATES);
    test_oracle *oracle = LG_ARRAY(&test_pool, test_oracle, 1);
    *oracle = (test_oracle){ inst, m, n, lg_pool_mpq(&test_pool, m * n),
                             LG_ARRAY(&test_pool, bool, m *n) };
    if (inst->geometry == LG_GRAPH)
        floyd_warshall(oracle);
    for (size_t pair = 0; pair < m * n; pair++) {
        mpq_ptr service = oracle->service + pair;
        mpq_srcptr weight = inst->clients[pair / m].weight;
        if (inst->table && inst->table[pair] != LG_ENTRY_INFINITE) {
            mpq_set(service, inst->numbers.values + inst->table[pair]);
            oracle->reachable[pair] = true;
        }
        lg_number_power(service, service, lg_instance_power(inst));
        mpq_mul(service, service, weight);
        oracle->reachable[pair] |= !mpq_sgn(weight);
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
            (id == LG_FAIR_MEDIAN && count != LG_NONE && open < count))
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

void
oracle_cost(lg_value *cost, const test_oracle *oracle, unsigned set)
{
    cost->infinite = false;
    mpq_set_ui(cost->q, 0, 1);
    for (size_t i = 0; i < oracle->m; i++)
        if (set >> i & 1)
            mpq_add(cost->q, cost->q, oracle->inst->facilities[i].cost);
    for (size_t j = 0; j < oracle->n; j++) {
        mpq_srcptr least = NULL;
        for (size_t i = 0, pair = j * oracle->m; i < oracle->m; i++, pair++)
            if (set >> i & 1 && oracle->reachable[pair] &&
                (!least || mpq_cmp(oracle->service + pair, least) < 0))
                least = oracle->service + pair;
        if (!least) {
            lg_value_set_infinite(cost);
            return;
        }
        mpq_add(cost->q, cost->q, least);
    }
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
        oracle_cost(&cost, oracle, set);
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
    oracle_cost(&cost, oracle, set);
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
