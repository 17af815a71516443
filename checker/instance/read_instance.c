/* The instance's statements.  Whatever could be read in two ways is refused:
 * nothing may be unknown, repeated or used undeclared. */
#include "checker/instance/instance.h"

static void
limit(const Reader *r, size_t count, size_t most, const char *things)
{
    if (count > most)
        stop(MALFORMED, r->line, "there are more than %zu %s", most, things);
}

static void
declare(Index *index, const Reader *r, const char *name)
{
    if (strpbrk(name, "=,"))
        stop(MALFORMED, r->line, "'%s' cannot be a name", name);
    const size_t count = index->count;
    if (index_add(index, name, strlen(name)) < count)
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

static mpq_ptr
read_amount(const Reader *r, char *text)
{
    mpq_ptr number = rationals(1);
    parse_amount(number, r, text);
    return number;
}

static mpq_ptr
read_amounts(size_t *count, Reader *r, size_t most)
{
    mpq_ptr numbers = NULL;
    for (char *list = need_word(r), *comma; list; list = comma) {
        comma = strchr(list, ',');
        if (comma)
            *comma++ = 0;
        mpq_ptr number = APPEND(numbers, *count);
        mpq_init(number);
        parse_amount(number, r, list);
        limit(r, *count, most, "numbers");
    }
    return numbers;
}

static void
read_position(Instance *in, const Reader *r, Site *site, char *list)
{
    for (char *comma; list; list = comma) {
        comma = strchr(list, ',');
        if (comma)
            *comma++ = 0;
        mpq_ptr coordinate = APPEND(site->at, site->dimension);
        mpq_init(coordinate);
        parse_signed(coordinate, r, list);
        limit(r, site->dimension, MAX_DIMENSION, "dimensions");
        limit(r, in->n_sites, MAX_COORDINATES / site->dimension,
              "sites with so many coordinates");
    }
    if (in->dimension && in->dimension != site->dimension)
        stop(MALFORMED, r->line, "the sites have different dimensions");
    in->dimension = site->dimension;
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
    else if (!strcmp(key, "penalty") && site->client != NONE)
        in->clients[site->client].penalty = read_amount(r, value);
    else if (!strcmp(key, "at"))
        read_position(in, r, site, value);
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
    limit(r, in->n_sites, MAX_SITES, "sites");
    site->facility = site->client = NONE;
    site->line = r->line;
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
        limit(r, ++in->n_edges, MAX_EDGES, "edges");
        parse_amount(length, r, need_word(r));
        if (from != to)
            mpq_set(add_arc(&in->sites[to], from), length);
    }
}

static void
read_group(Instance *in, Reader *r)
{
    declare(&in->group_names, r, need_word(r));
    char *count = word(r), *dots = count ? strstr(count, "..") : NULL;
    if (dots)
        *dots = 0;
    Range *range = APPEND(in->ranges, in->n_groups);
    range->least = count ? parse_count(r, count, 0, NONE / 2) : NONE;
    range->most =
        dots ? parse_count(r, dots + 2, range->least, NONE / 2) : NONE;
    in->has_maxima |= dots != NULL;
    limit(r, in->n_groups, MAX_GROUPS, "groups");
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
        in->problem = read_choice(r, problem_names);
    else if (at(r, "k"))
        in->k = parse_count(r, need_word(r), 1, MAX_SITES);
    else if (at(r, "swaps"))
        in->swaps = parse_count(r, need_word(r), 1, MAX_SITES);
    else if (at(r, "norm"))
        in->norm = parse_count(r, need_word(r), 1, MAX_NORM);
    else if (at(r, "moves"))
        in->moves = read_choice(r, move_lists);
    else if (at(r, "beta"))
        parse_amount(in->beta, r, need_word(r));
    else if (at(r, "swaps-total"))
        in->swaps_total = parse_count(r, need_word(r), 1, MAX_SITES);
    else if (at(r, "penalty"))
        in->penalty = read_amount(r, need_word(r));
    else if (at(r, "outliers"))
        in->outliers = read_amount(r, need_word(r));
    else if (at(r, "potential"))
        in->potential = read_amounts(&in->depth, r, MAX_DEPTH);
    else if (at(r, "period"))
        in->period = read_amounts(&in->n_periods, r, MAX_DIMENSION);
    else if (at(r, "metric"))
        in->metric = read_choice(r, metric_names);
    else if (at(r, "precision"))
        in->precision = read_choice(r, precision_names);
    else if (at(r, "round"))
        in->round = read_choice(r, rounding_names);
    else if (at(r, "digits"))
        in->digits = parse_count(r, need_word(r), 0, MAX_DECIMALS);
    else if (at(r, "local"))
        in->local = read_solution(in, r);
    else if (at(r, "best"))
        in->best = read_solution(in, r);
    else
        stop(MALFORMED, r->line, "unknown statement '%s'", r->keyword);
}

bool
is_stated(const Instance *in, const char *setting)
{
    for (size_t n = 0; n < in->stated.count; n++)
        if (in->stated.keys[n].length == strlen(setting) &&
            !memcmp(in->stated.keys[n].bytes, setting, strlen(setting)))
            return true;
    return false;
}

void
read_instance(Instance *in, Reader *r)
{
    *in = (Instance){
        .problem = NONE, .swaps = 1, .norm = 1, .swaps_total = NONE
    };
    mpq_init(in->beta);
    mpq_set_ui(in->beta, 1, 1);
    r->most_digits = MAX_DIGITS;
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
    r->most_digits = 0;
    settle_instance(in);
}
