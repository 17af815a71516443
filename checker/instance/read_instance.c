/* The instance, and which solutions are feasible.  Whatever could be read in
 * two ways is refused: nothing may be unknown, repeated or used undeclared. */
#include "checker/checker.h"

#define MAX_COUNT (NONE / 2)

static const char *const problems[] = { "k-median", "red-blue",   "fair-median",
                                        "ufl",      "k-facility", "k-center",
                                        NULL };
static const char *const move_lists[] = {
    "",          "open",       "close",           "open,close", "swap",
    "open,swap", "close,swap", "open,close,swap", NULL
};
static const char *const metrics[] = { "l2", "att", "l1", "linf", NULL };
static const char *const roundings[] = { "none", "floor", "nearest", "ceil",
                                         NULL };

static size_t
choose(Reader *r, const char *const *choices)
{
    const char *text = need_word(r);
    for (size_t n = 0; choices[n]; n++)
        if (!strcmp(text, choices[n]))
            return n;
    stop(MALFORMED, r->line, "unknown %s '%s'", r->keyword, text);
}

/* Whether the name was in the index, which it is afterwards. */
static bool
known(Index *index, const char *name)
{
    const size_t count = index->count;
    return index_add(index, name, strlen(name)) < count;
}

static void
declare(Index *index, const Reader *r, const char *name)
{
    if (strpbrk(name, "=,"))
        stop(MALFORMED, r->line, "'%s' cannot be a name", name);
    if (known(index, name))
        stop(MALFORMED, r->line, "'%s' is stated twice", name);
}

static size_t
find(Index *index, const Reader *r, const char *name)
{
    const size_t count = index->count;
    const size_t number = index_add(index, name, strlen(name));
    if (number == count)
        stop(MALFORMED, r->line, "'%s' has not been declared", name);
    return number;
}

size_t
find_facility(Instance *in, const Reader *r, const char *name)
{
    const size_t facility = in->sites[find(&in->site_names, r, name)].facility;
    if (facility == NONE)
        stop(MALFORMED, r->line, "'%s' is not a facility", name);
    return facility;
}

size_t
find_signed(Instance *in, const Reader *r, const char *text)
{
    if (*text != '+' && *text != '-')
        stop(MALFORMED, r->line, "'%s' should start with + or -", text);
    return find_facility(in, r, text + 1);
}

static void
read_attribute(Instance *in, const Reader *r, Site *site, char *key)
{
    char *value = strchr(key, '=');
    if (!value)
        stop(MALFORMED, r->line, "unexpected '%s'", key);
    *value++ = 0;
    if (!strcmp(key, "cost") && site->facility != NONE)
        parse_amount(in->facilities[site->facility].amount, r, value);
    else if (!strcmp(key, "group") && site->facility != NONE)
        in->facilities[site->facility].group = find(&in->group_names, r, value);
    else if (!strcmp(key, "weight") && site->client != NONE)
        parse_amount(in->clients[site->client].amount, r, value);
    else if (!strcmp(key, "at"))
        for (char *comma; value; value = comma) {
            comma = strchr(value, ',');
            if (comma)
                *comma++ = 0;
            mpq_ptr coordinate = APPEND(site->at, site->dimension);
            mpq_init(coordinate);
            parse_signed(coordinate, r, value);
        }
    else
        stop(MALFORMED, r->line, "a %s has no '%s'", r->keyword, key);
}

static size_t
add_member(Member **members, size_t *count, size_t site, unsigned amount)
{
    Member *member = APPEND(*members, *count);
    *member = (Member){ .site = site, .group = NONE };
    mpq_init(member->amount);
    mpq_set_ui(member->amount, amount, 1);
    return *count - 1;
}

static void
read_site(Instance *in, Reader *r)
{
    if (in->local || in->best)
        stop(MALFORMED, r->line, "sites must come before solutions");
    declare(&in->site_names, r, need_word(r));
    const size_t s = in->n_sites;
    Site *site = APPEND(in->sites, in->n_sites);
    site->facility = site->client = NONE;
    if (at(r, "facility") || at(r, "point"))
        site->facility = add_member(&in->facilities, &in->n_facilities, s, 0);
    if (at(r, "client") || at(r, "point"))
        site->client = add_member(&in->clients, &in->n_clients, s, 1);
    Index keys = { 0 };
    for (char *key; (key = word(r));) {
        read_attribute(in, r, site, key);
        declare(&keys, r, key);
    }
    index_clear(&keys);
}

static mpq_ptr
add_arc(Site *from, size_t to)
{
    struct arc *arc = APPEND(from->arcs, from->n_arcs);
    arc->to = to;
    mpq_init(arc->length);
    return arc->length;
}

static void
read_length(Instance *in, Reader *r, size_t geometry)
{
    if (in->geometry && in->geometry != geometry)
        stop(MALFORMED, r->line, "edges and distances cannot be mixed");
    in->geometry = geometry;
    const size_t from = find(&in->site_names, r, need_word(r));
    const size_t to = find(&in->site_names, r, need_word(r));
    mpq_ptr length = add_arc(&in->sites[from], to);
    if (geometry == TABLE) {
        if (in->sites[from].client == NONE || in->sites[to].facility == NONE)
            stop(MALFORMED, r->line, "expected a client and a facility");
        parse_value(length, r, need_word(r));
    } else {
        parse_amount(length, r, need_word(r));
        if (from != to)
            mpq_set(add_arc(&in->sites[to], from), length);
    }
}

static void
read_group(Instance *in, Reader *r)
{
    declare(&in->group_names, r, need_word(r));
    char *count = word(r);
    APPEND(in->ranges, in->n_groups)->least =
        count ? parse_count(r, count, 0, MAX_COUNT) : NONE;
}

static bool *
read_solution(Instance *in, Reader *r)
{
    bool *open = NEW(bool, in->n_facilities);
    for (const char *name; (name = word(r));) {
        const size_t facility = find_facility(in, r, name);
        if (open[facility])
            stop(MALFORMED, r->line, "'%s' is stated twice", name);
        open[facility] = true;
    }
    return open;
}

static void
read_setting(Instance *in, Reader *r)
{
    declare(&in->stated, r, r->keyword);
    if (at(r, "problem"))
        in->problem = choose(r, problems);
    else if (at(r, "k"))
        in->k = parse_count(r, need_word(r), 1, MAX_COUNT);
    else if (at(r, "swaps"))
        in->swaps = parse_count(r, need_word(r), 1, MAX_COUNT);
    else if (at(r, "norm"))
        in->norm = parse_count(r, need_word(r), 1, 1000);
    else if (at(r, "moves"))
        in->moves = choose(r, move_lists);
    else if (at(r, "beta"))
        parse_amount(in->beta, r, need_word(r));
    else if (at(r, "metric"))
        in->metric = choose(r, metrics);
    else if (at(r, "round"))
        in->round = choose(r, roundings);
    else if (at(r, "digits"))
        in->digits = parse_count(r, need_word(r), 0, 100);
    else if (at(r, "local"))
        in->local = read_solution(in, r);
    else if (at(r, "best"))
        in->best = read_solution(in, r);
    else
        stop(MALFORMED, r->line, "unknown statement '%s'", r->keyword);
}

static void
require(bool condition, const char *fault)
{
    if (!condition)
        stop(MALFORMED, 0, "the instance %s", fault);
}

/* Facilities without a group, and all where groups play no part, form one more
 * group, which has no minimum. */
static void
settle_ranges(Instance *in)
{
    const bool budgets = in->problem == RED_BLUE;
    if (!budgets && in->problem != FAIR_MEDIAN)
        in->n_groups = 0;
    size_t sum = 0;
    for (size_t g = 0; g < in->n_groups; g++) {
        Range *range = &in->ranges[g];
        require(!budgets || range->least != NONE, "lacks a budget");
        range->least = range->least == NONE ? 0 : range->least;
        require(range->least <= in->n_facilities, "has too few facilities");
        range->most = budgets ? range->least : in->n_facilities;
        sum += range->least;
    }
    for (size_t i = 0; i < in->n_facilities; i++)
        if (in->facilities[i].group >= in->n_groups) {
            require(!budgets, "has a facility without a colour");
            in->facilities[i].group = in->n_groups;
        }
    require(!budgets || !in->k || in->k == sum, "has budgets that are not k");
    require(in->problem != UFL || !in->k, "states a k, which ufl has not");
    in->k = budgets ? sum : in->problem == UFL ? in->n_facilities : in->k;
    require(in->k, "does not state k");
    const bool exact = in->problem != UFL && in->problem != K_FACILITY;
    in->ranges = resize(in->ranges, in->n_groups + 2, sizeof *in->ranges);
    in->ranges[in->n_groups++] = (Range){ 0, in->n_facilities };
    in->ranges[in->n_groups] = (Range){ exact ? in->k : 1, in->k };
}

static void
settle_geometry(Instance *in)
{
    if (!in->geometry) {
        in->geometry = GRAPH;
        for (size_t s = 0; s < in->n_sites; s++)
            if (in->sites[s].at)
                in->geometry = POINTS;
    }
    if (in->geometry == POINTS) {
        for (size_t s = 0; s < in->n_sites; s++)
            require(in->sites[s].dimension == in->sites[0].dimension,
                    "has points of different dimensions");
        if (in->metric == L2 && in->sites[0].dimension == 1)
            in->metric = L1; /* the same, with no root to take */
        require(known(&in->stated, "round"), "does not state its rounding");
        require(in->round || in->metric >= L1 ||
                    (in->norm % 2 == 0 && in->problem != K_CENTER),
                "has irrational costs");
    } else {
        require(!in->round && !known(&in->stated, "digits") &&
                    !known(&in->stated, "metric"),
                "has a metric or rounding, but no points");
    }
    size_t *seen = NEW(size_t, in->n_sites);
    for (size_t j = 0; in->geometry == TABLE && j < in->n_clients; j++) {
        const Site *site = &in->sites[in->clients[j].site];
        require(site->n_arcs == in->n_facilities,
                "lacks or repeats a distance");
        for (size_t a = 0; a < site->n_arcs; a++) {
            require(seen[site->arcs[a].to] != j + 1, "repeats a distance");
            seen[site->arcs[a].to] = j + 1;
        }
    }
}

void
read_instance(Instance *in, Reader *r)
{
    *in = (Instance){ .problem = NONE, .swaps = 1, .norm = 1 };
    mpq_init(in->beta);
    mpq_set_ui(in->beta, 1, 1);
    for (next_line(r); *r->keyword && !at(r, "claims"); next_line(r))
        if (at(r, "facility") || at(r, "client") || at(r, "point") ||
            at(r, "node"))
            read_site(in, r);
        else if (at(r, "edge") || at(r, "distance"))
            read_length(in, r, at(r, "edge") ? GRAPH : TABLE);
        else if (at(r, "group"))
            read_group(in, r);
        else
            read_setting(in, r);
    require(in->problem != NONE, "does not state its problem");
    require(in->problem != K_CENTER || known(&in->stated, "norm"),
            "does not state its norm");
    require(in->n_facilities && in->n_clients, "lacks facilities or clients");
    if (!in->moves)
        in->moves =
            MOVE_SWAP | (in->problem == UFL ? MOVE_OPEN | MOVE_CLOSE : 0);
    settle_ranges(in);
    settle_geometry(in);
}

void
describe_instance(const Instance *in)
{
    report("instance: %s, %zu facilities, %zu clients", problems[in->problem],
           in->n_facilities, in->n_clients);
    if (in->problem != UFL)
        report(", k = %zu", in->k);
    report(", norm %zu", in->norm);
    if (in->geometry == POINTS)
        report(", metric %s", metrics[in->metric]);
    if (in->round)
        report(" rounded (%s, %zu decimals)", roundings[in->round], in->digits);
    report("\nmoves: %s", move_lists[in->moves]);
    if (in->moves & MOVE_SWAP)
        report(" of up to %zu%s", in->swaps,
               in->problem == RED_BLUE ? " of each colour" : "");
    if (in->problem == K_CENTER)
        report("; judged by the sum of powers, while costs are radii");
    if (mpq_cmp_ui(in->beta, 1, 1))
        report("; judged with opening costs times %Qd", in->beta);
    report("\n");
}

size_t *
tally(const Instance *in, const bool *open)
{
    size_t *counts = NEW(size_t, in->n_groups + 1);
    for (size_t i = 0; i < in->n_facilities; i++) {
        counts[in->facilities[i].group] += open[i];
        counts[in->n_groups] += open[i];
    }
    return counts;
}

bool
within_ranges(const Instance *in, const size_t *counts)
{
    for (size_t g = 0; g <= in->n_groups; g++)
        if (counts[g] < in->ranges[g].least || counts[g] > in->ranges[g].most)
            return false;
    return true;
}
