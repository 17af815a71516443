/* Distances and costs, as whole numbers over a common denominator. */
#include "checker/instance/instance.h"

/* GMP aborts on a number too large for its type; this keeps far from that. */
#define MAX_BITS 10000000

static void
limit_size(const mpz_t number)
{
    if (mpz_sizeinbase(number, 2) > MAX_BITS)
        stop(UNFINISHED, 0, "a number has more than %d bits", MAX_BITS);
}

void
scale_up(mpz_t scaled, const mpq_t value, const mpz_t scale)
{
    mpz_mul(scaled, mpq_numref(value), scale);
    mpz_cdiv_q(scaled, scaled, mpq_denref(value));
}

/* The first pass takes the number's denominator into `unit`, and the second
 * multiplies the number by that. */
static void
clear_denominator(mpz_t unit, mpq_t number, int pass)
{
    if (pass == 0) {
        mpz_lcm(unit, unit, mpq_denref(number));
    } else {
        scale_up(mpq_numref(number), number, unit);
        mpz_set_ui(mpq_denref(number), 1);
    }
    limit_size(pass == 0 ? unit : mpq_numref(number));
}

/* Multiplies every length, or every coordinate and period, by the least `unit`
 * that makes them all whole. */
static void
clear_denominators(mpz_t unit, Instance *in)
{
    const bool points = in->geometry == POINTS;
    mpz_set_ui(unit, 1);
    for (int pass = 0; pass < 2; pass++) {
        for (Site *site = in->sites; site < in->sites + in->n_sites; site++)
            for (size_t n = points ? site->dimension : site->n_arcs; n--;)
                clear_denominator(
                    unit, points ? site->at + n : site->arcs[n].length, pass);
        for (size_t n = 0; n < in->n_periods; n++)
            clear_denominator(unit, in->period + n, pass);
    }
}

static bool
is_passage(const Site *site)
{
    return site->facility == NONE && site->n_arcs <= 2;
}

/* A way into a passage can only go on through its other edge, or back if it has
 * none.  So the arcs of other sites may lead there at once. */
static void
skip_passages(Instance *in)
{
    for (size_t s = 0; s < in->n_sites; s++)
        for (size_t a = 0; a < in->sites[s].n_arcs; a++) {
            struct arc *arc = &in->sites[s].arcs[a];
            const Site *via = &in->sites[arc->to];
            if (is_passage(&in->sites[s]) || !is_passage(via))
                continue;
            const struct arc *onward =
                &via->arcs[via->arcs[0].to == s ? via->n_arcs - 1 : 0];
            arc->to = onward->to;
            mpq_add(arc->length, arc->length, onward->length);
        }
}

void
walk_init(Walk *walk, Instance *in)
{
    *walk = (Walk){ .in = in,
                    .power = in->norm,
                    .length = integers(in->n_sites),
                    .heap = NEW(size_t, in->n_sites),
                    .place = NEW(size_t, in->n_sites),
                    .visit = NEW(size_t, in->n_sites) };
    mpz_inits(walk->unit, walk->scratch, NULL);
    clear_denominators(walk->unit, in);
    if (in->geometry == GRAPH)
        skip_passages(in);
    if (in->geometry == POINTS)
        ruler_init(&walk->ruler, walk);
}

static bool
nearer(const Walk *walk, size_t a, size_t b)
{
    return mpz_cmp(walk->length + a, walk->length + b) < 0;
}

static void
put(Walk *walk, size_t site, size_t place)
{
    walk->heap[place] = site;
    walk->place[site] = place;
}

/* Puts the site in the heap, or moves it up if this way to it is shorter. */
static void
offer(Walk *walk, size_t site, const mpz_t length)
{
    if (walk->visit[site] != walk->visits) {
        walk->visit[site] = walk->visits;
        walk->place[site] = walk->n_heap++;
    } else if (mpz_cmp(length, walk->length + site) >= 0) {
        return;
    }
    mpz_set(walk->length + site, length);
    size_t place = walk->place[site];
    for (; place && nearer(walk, site, walk->heap[(place - 1) / 2]);
         place = (place - 1) / 2)
        put(walk, walk->heap[(place - 1) / 2], place);
    put(walk, site, place);
}

static size_t
take_nearest(Walk *walk)
{
    const size_t *heap = walk->heap, count = --walk->n_heap;
    const size_t nearest = heap[0], site = heap[count];
    size_t place = 0;
    for (size_t child; (child = 2 * place + 1) < count; place = child) {
        child +=
            child + 1 < count && nearer(walk, heap[child + 1], heap[child]);
        if (!nearer(walk, heap[child], site))
            break;
        put(walk, heap[child], place);
    }
    put(walk, site, place);
    walk->place[nearest] = NONE;
    return nearest;
}

void
walk_start(Walk *walk, size_t client, const bool *wanted)
{
    const Instance *in = walk->in;
    const Site *from = &in->sites[in->clients[client].site];
    walk->visits++;
    walk->n_heap = 0;
    walk->last = NONE;
    if (in->geometry == GRAPH) {
        mpz_set_ui(walk->scratch, 0);
        offer(walk, in->clients[client].site, walk->scratch);
    }
    for (size_t a = 0; in->geometry == TABLE && a < from->n_arcs; a++)
        if (!INFINITE(from->arcs[a].length))
            offer(walk, from->arcs[a].to, mpq_numref(from->arcs[a].length));
    for (size_t i = 0; in->geometry == POINTS && i < in->n_facilities; i++) {
        const size_t site = in->facilities[i].site;
        if (wanted && !wanted[i])
            continue;
        measure(walk->length + site, &walk->ruler, in->clients[client].site,
                site);
        offer(walk, site, walk->length + site);
    }
}

/* Dijkstra's step. */
static void
leave(Walk *walk, size_t site)
{
    const Site *from = &walk->in->sites[site];
    for (size_t a = 0; a < from->n_arcs; a++) {
        const struct arc *arc = &from->arcs[a];
        if (walk->visit[arc->to] == walk->visits &&
            walk->place[arc->to] == NONE)
            continue;
        mpz_add(walk->scratch, walk->length + site, mpq_numref(arc->length));
        offer(walk, arc->to, walk->scratch);
    }
}

size_t
walk_next(Walk *walk)
{
    do {
        if (walk->in->geometry == GRAPH && walk->last != NONE)
            leave(walk, walk->last);
        if (!walk->n_heap)
            return NONE;
        walk->last = take_nearest(walk);
    } while (walk->in->sites[walk->last].facility == NONE);
    return walk->in->sites[walk->last].facility;
}

/* Sets `common` so that weights, outliers and opening costs are whole.  They
 * stay so when a penalty, beta or the potential multiplies them. */
static void
find_common(mpz_t common, const Instance *in, bool judged)
{
    mpz_t factor;
    mpz_init_set_ui(factor, 1);
    mpz_set_ui(common, 1);
    for (size_t i = 0; i < in->n_facilities; i++)
        mpz_lcm(common, common, mpq_denref(in->facilities[i].amount));
    for (const Member *c = in->clients; c < in->clients + in->n_clients; c++) {
        mpz_lcm(common, common, mpq_denref(c->amount));
        if (c->penalty)
            mpz_lcm(factor, factor, mpq_denref(c->penalty));
        limit_size(factor);
    }
    if (in->outliers)
        mpz_lcm(common, common, mpq_denref(in->outliers));
    mpz_mul(common, common, factor);
    if (judged)
        mpz_mul(common, common, mpq_denref(in->beta));
    for (size_t t = 0; judged && t < in->depth; t++)
        mpz_mul(common, common, mpq_denref(in->potential + t));
    mpz_clear(factor);
}

void
costs_init(Costs *costs, Walk *walk, bool judged)
{
    const Instance *in = walk->in;
    const bool charged = in->outliers || in->problem == K_CENTER;
    *costs =
        (Costs){ .walk = walk,
                 .opening = integers(in->n_facilities),
                 .weight = integers(in->n_clients),
                 .outliers = in->outliers ? integers(1) : NULL,
                 .penalty = integers(in->n_clients),
                 .depth = judged && in->potential ? in->depth : 1,
                 .charges = NEW(struct charge, charged ? in->n_clients : 0) };
    mpz_t common, power;
    mpz_inits(costs->scale, common, power, NULL);
    mpq_init(costs->zero);
    find_common(common, in, judged);
    mpz_pow_ui(power, walk->unit, walk->power);
    mpz_mul(costs->scale, common, power);

    if (in->outliers)
        scale_up(costs->outliers, in->outliers, common);
    for (size_t j = 0; j < in->n_clients; j++) {
        scale_up(costs->weight + j, in->clients[j].amount, common);
        mpz_set_si(costs->penalty + j, -1);
        if (in->clients[j].penalty) {
            scale_up(costs->penalty + j, in->clients[j].penalty,
                     costs->weight + j);
            mpz_mul(costs->penalty + j, costs->penalty + j, power);
        }
        if (charged)
            mpq_init(costs->charges[j].rate);
    }
    for (size_t i = 0; i < in->n_facilities; i++) {
        scale_up(costs->opening + i, in->facilities[i].amount, costs->scale);
        if (judged)
            scale_up(costs->opening + i, in->beta, costs->opening + i);
    }
}

/* A client with a penalty is never left at infinity. */
void
costs_init_covering(Costs *costs, Walk *walk, const mpq_t radius)
{
    costs_init(costs, walk, false);
    costs->covering = true;
    costs->opening = integers(walk->in->n_facilities);
    mpz_set_ui(costs->scale, 1);
    for (size_t j = 0; j < walk->in->n_clients; j++)
        if (walk->in->clients[j].penalty)
            mpz_set_ui(costs->weight + j, 0);
    if (!INFINITE(radius)) {
        costs->reach = integers(1);
        scale_up(costs->reach, radius, walk->unit);
    }
}

void
costs_start(Costs *costs, size_t client, const bool *wanted)
{
    costs->client = client;
    walk_start(costs->walk, client, wanted);
}

size_t
costs_next(mpz_t cost, Costs *costs)
{
    const size_t facility = walk_next(costs->walk);
    if (facility == NONE)
        return NONE;
    mpz_srcptr length = costs->walk->length + costs->walk->last;
    if (costs->covering) {
        mpz_set_ui(cost, 0);
        return costs->reach && mpz_cmp(length, costs->reach) >= 0 ? NONE
                                                                  : facility;
    }
    mpz_srcptr penalty = costs->penalty + costs->client;
    mpz_pow_ui(cost, length, costs->walk->power);
    mpz_mul(cost, cost, costs->weight + costs->client);
    return mpz_sgn(penalty) >= 0 && mpz_cmp(cost, penalty) >= 0 ? NONE
                                                                : facility;
}

void
costs_beyond(mpz_t cost, const Costs *costs)
{
    mpz_set(cost, costs->penalty + costs->client);
}

void
row_append(Row *row, size_t facility, const mpz_t cost)
{
    struct entry *entry = APPEND(row->entries, row->count);
    entry->facility = facility;
    mpz_init_set(entry->cost, cost);
}

void
row_shorten(Row *row, size_t count)
{
    while (row->count > count)
        mpz_clear(row->entries[--row->count].cost);
}
