/* Random patterns to start annealing from, and the random changes that are its
 * steps. */
#include "gaps/hunt/pattern.h"

#include <string.h>

typedef struct {
    lg_pattern *pattern;
    const lg_facility_layout *layout;
    lg_random *random;
} editor;

static size_t
any_facility(const editor *edit, size_t side)
{
    return side * edit->layout->k +
           lg_random_below(edit->random, edit->layout->k);
}

static lg_pair *
any_client(const editor *edit)
{
    return edit->pattern->clients +
           lg_random_below(edit->random, edit->pattern->n_clients);
}

/* Adds the client, unless its pair has enough. */
static void
add(const editor *edit, lg_pair client)
{
    lg_pattern *pattern = edit->pattern;
    size_t room =
        edit->layout->curved && !lg_random_below(edit->random, 4) ? 2 : 1;
    for (size_t j = 0; room && j < pattern->n_clients; j++)
        room -= pattern->clients[j].facility[0] == client.facility[0] &&
                pattern->clients[j].facility[1] == client.facility[1];
    if (room && pattern->n_clients < LG_PATTERN_ROOM)
        pattern->clients[pattern->n_clients++] = client;
}

static lg_pair
take(lg_pattern *pattern, lg_pair *client)
{
    const lg_pair taken = *client;
    *client = pattern->clients[--pattern->n_clients];
    return taken;
}

static void
isolate(lg_pattern *pattern, size_t side, size_t facility)
{
    for (size_t j = pattern->n_clients; j--;)
        if (pattern->clients[j].facility[side] == facility)
            take(pattern, &pattern->clients[j]);
}

/* Gives a client to most facilities without one; an idle local facility is
 * rarely of use.  Partners are drawn through clients half of the time, which
 * favours stars. */
static void
give_clients(const editor *edit)
{
    const size_t k = edit->layout->k;
    const size_t start = lg_random_below(edit->random, 2 * k);
    for (size_t t = 0; t < 2 * k; t++) {
        const size_t facility = start + t - (start + t < 2 * k ? 0 : 2 * k);
        const size_t side = facility >= k;
        const bool dispensable =
            side == LG_HUNT_BEST || edit->layout->optional[side];
        if (lg_pattern_degree(edit->pattern, facility) ||
            (edit->pattern->n_clients &&
             !lg_random_below(edit->random, dispensable ? 2 : 16)))
            continue;
        lg_pair client = { .weight = 1 };
        if (edit->pattern->n_clients)
            client = *any_client(edit);
        if (!edit->pattern->n_clients || lg_random_below(edit->random, 2))
            client.facility[!side] = any_facility(edit, !side);
        client.facility[side] = facility;
        add(edit, client);
    }
}

static void
add_client(const editor *edit, size_t side)
{
    lg_pair client = *any_client(edit);
    client.facility[side] = any_facility(edit, side);
    client.weight /= (double)(1 + lg_random_below(edit->random, 3));
    add(edit, client);
}

static void
drop_client(const editor *edit, size_t side)
{
    (void)side;
    take(edit->pattern, any_client(edit));
}

static void
move_client(const editor *edit, size_t side)
{
    lg_pair client = take(edit->pattern, any_client(edit));
    client.facility[side] = any_facility(edit, side);
    add(edit, client);
}

static void
empty_facility(const editor *edit, size_t side)
{
    isolate(edit->pattern, side, any_facility(edit, side));
}

/* Most often one of the same group. */
static size_t
similar_facility(const editor *edit, size_t side, size_t facility)
{
    const size_t *group = edit->pattern->group;
    size_t other = any_facility(edit, side);
    for (unsigned tries = 0;
         tries < 3 && (other == facility || group[other] != group[facility]);
         tries++)
        other = any_facility(edit, side);
    return other;
}

/* Gives a facility copies of another's clients, which makes patterns
 * symmetric. */
static void
make_twin(const editor *edit, size_t side, size_t twin)
{
    lg_pattern *pattern = edit->pattern;
    const size_t model = similar_facility(edit, side, twin);
    isolate(pattern, side, twin);
    for (size_t j = pattern->n_clients; j--;) {
        lg_pair client = pattern->clients[j];
        if (client.facility[side] != model)
            continue;
        client.facility[side] = twin;
        add(edit, client);
    }
}

static void
copy_facility(const editor *edit, size_t side)
{
    make_twin(edit, side, any_facility(edit, side));
}

/* Two facilities of one group with a client to themselves take no part in any
 * move that matters, so the rest is a pattern for a smaller k. */
static void
set_aside(const editor *edit, size_t local, size_t best)
{
    isolate(edit->pattern, LG_HUNT_LOCAL, local);
    isolate(edit->pattern, LG_HUNT_BEST, best);
    add(edit, (lg_pair){ { local, best, local }, .weight = 1 });
}

/* Turns a pair that was set aside, or failing that any pair, into twins of
 * other facilities. */
static void
grow(const editor *edit, size_t side)
{
    lg_pair pair = *any_client(edit);
    for (size_t tries = edit->pattern->n_clients;
         tries && lg_pattern_degree(edit->pattern, pair.facility[0]) +
                          lg_pattern_degree(edit->pattern, pair.facility[1]) >
                      2;
         tries--)
        pair = *any_client(edit);
    make_twin(edit, side, pair.facility[side]);
    make_twin(edit, !side, pair.facility[!side]);
}

/* Joins a facility to all on the other side. */
static void
join_to_all(const editor *edit, size_t side)
{
    const size_t k = edit->layout->k;
    lg_pair client = { .weight = 0.25 };
    client.facility[side] = any_facility(edit, side);
    for (size_t t = 0; t < k; t++) {
        client.facility[!side] = !side * k + t;
        if (lg_pattern_degree(edit->pattern, client.facility[!side]))
            add(edit, client);
    }
}

/* Two facilities trade clients, and so in effect groups. */
static void
exchange_facilities(const editor *edit, size_t side)
{
    const size_t one = any_facility(edit, side);
    const size_t other = any_facility(edit, side);
    if (edit->pattern->group[one] == edit->pattern->group[other]) {
        move_client(edit, side);
        return;
    }
    for (size_t j = 0; j < edit->pattern->n_clients; j++) {
        size_t *facility = &edit->pattern->clients[j].facility[side];
        if (*facility == one || *facility == other)
            *facility = one + other - *facility;
    }
}

static void
equalise_weights(const editor *edit, size_t side)
{
    (void)side;
    for (size_t j = 0; j < edit->pattern->n_clients; j++)
        edit->pattern->clients[j].weight = 1;
}

/* Scales the weights at one facility. */
static void
scale_weights(const editor *edit, size_t side)
{
    const size_t facility = any_client(edit)->facility[side];
    const double factor = lg_random_factor(edit->random, 3);
    for (size_t j = 0; j < edit->pattern->n_clients; j++)
        if (edit->pattern->clients[j].facility[side] == facility)
            edit->pattern->clients[j].weight *= factor;
}

/* Puts the facility in a random group, or else the next that has room on its
 * side.  The later facilities of that side count only if they are `placed`. */
static void
choose_group(const editor *edit, size_t facility, bool placed)
{
    const lg_instance *inst = edit->layout->inst;
    const size_t k = edit->layout->k, first = facility - facility % k;
    size_t *group = edit->pattern->group;
    size_t counts[LG_HUNT_MOST_K] = { 0 };
    for (size_t i = first; i < (placed ? first + k : facility); i++)
        counts[group[i]] += i != facility;
    size_t g = lg_random_below(edit->random, inst->n_groups);
    while (counts[g] >= inst->groups[g].most)
        g = g + 1 < inst->n_groups ? g + 1 : 0;
    group[facility] = g;
}

static void
regroup_spare(const editor *edit, size_t side)
{
    const lg_facility_layout *layout = edit->layout;
    choose_group(edit,
                 (side + 1) * layout->k - 1 -
                     lg_random_below(edit->random, layout->n_spare),
                 true);
}

static void
draw_lengths(const editor *edit, lg_pair *client)
{
    for (size_t end = 0; end < LG_COUNT(client->length); end++)
        client->length[end] =
            (end == LG_HUNT_BEST ? 0.5 : 1) * lg_random_factor(edit->random, 4);
    client->facility[LG_HUNT_SECOND] = any_facility(edit, LG_HUNT_LOCAL);
    client->length[LG_HUNT_SECOND] += client->length[LG_HUNT_LOCAL];
    client->penalty = 2 * lg_random_factor(edit->random, 4);
    client->measured = true;
}

/* A climb keeps near its start, so some changes are to the start alone. */
static void
shake(const editor *edit)
{
    lg_pattern *pattern = edit->pattern;
    if (!lg_random_below(edit->random, 3))
        any_client(edit)->measured = false;
    if (!lg_random_below(edit->random, 4))
        pattern->outliers *= lg_random_factor(edit->random, 1);
    for (size_t j = 0; j < pattern->n_clients; j++)
        if (!pattern->clients[j].measured)
            draw_lengths(edit, &pattern->clients[j]);
}

/* The last is only for layouts with spare facilities. */
static void (*const changes[])(const editor *, size_t side) = {
    add_client,
    drop_client,
    move_client,
    empty_facility,
    copy_facility,
    exchange_facilities,
    equalise_weights,
    join_to_all,
    scale_weights,
    grow,
    grow,
    regroup_spare,
};

/* Joins two random sets of facilities completely. */
static void
add_grid(const editor *edit)
{
    const size_t k = edit->layout->k;
    size_t order[2][LG_HUNT_MOST_K], count[2];
    for (size_t side = 0; side < 2; side++) {
        for (size_t t = 0; t < k; t++)
            order[side][t] = side * k + t;
        lg_random_shuffle(edit->random, order[side], k);
    }
    count[0] = 1 + lg_random_below(edit->random, k);
    count[1] = 1 + lg_random_below(edit->random, k < 4 ? k : 4);
    for (size_t t = 0; t < count[0] * count[1]; t++)
        add(edit, (lg_pair){ { order[0][t % count[0]], order[1][t / count[0]] },
                             .weight = 1 });
}

void
lg_pattern_draw(lg_pattern *pattern, const lg_facility_layout *layout,
                lg_random *random)
{
    const editor edit = { pattern, layout, random };
    pattern->ratio = 0;
    pattern->n_clients = 0;
    memset(pattern->opening, 0, sizeof pattern->opening);
    for (size_t i = 0; i < 2 * layout->k; i++)
        if (i % layout->k + layout->n_spare < layout->k)
            pattern->group[i] = layout->inst->facilities[i].group;
        else
            choose_group(&edit, i, false);
    for (size_t grids = lg_random_below(random, 3); grids--;)
        add_grid(&edit);
    give_clients(&edit);
    for (size_t extra = lg_random_below(random, layout->k + 1); extra--;)
        add_client(&edit, lg_random_below(random, 2));
    for (size_t aside = lg_random_below(random, layout->k); aside > 2;
         aside--) {
        const size_t local = any_facility(&edit, LG_HUNT_LOCAL);
        set_aside(&edit, local, layout->k + local);
    }
    if (layout->inst->outliers)
        pattern->outliers =
            (0.05 + 0.5 * lg_random_unit(random)) * (double)pattern->n_clients;
}

void
lg_pattern_mutate(lg_pattern *pattern, const lg_facility_layout *layout,
                  lg_random *random)
{
    const editor edit = { pattern, layout, random };
    const size_t count = LG_COUNT(changes) - !layout->n_spare;
    pattern->ratio = 0;
    do {
        const size_t side = lg_random_below(random, 2);
        changes[lg_random_below(random, count)](&edit, side);
    } while (pattern->n_clients && lg_random_below(random, 2));
    give_clients(&edit);
    if (layout->curved)
        shake(&edit);
}
