/* Names the sites of a piece by the indices of the file.  Different values of
 * one index are told apart by primes. */
#include "plots/proof/piece_text.h"

#include <string.h>

#define print(d, ...) lg_manuscript_print((d)->manuscript, __VA_ARGS__)

typedef struct {
    lg_manuscript *manuscript;
    const lg_classes *classes;
    const lg_family_piece *piece;
} describer;

static const char *
formula(const describer *d, lg_fn f)
{
    return lg_manuscript_formula(d->manuscript, f, NULL);
}

static bool
uses(const describer *d, size_t interval)
{
    for (size_t of = 0; of < d->piece->n_classes; of++) {
        const lg_tuple *tuple = &d->piece->classes[of].whole->variables;
        if (lg_tuple_uses(tuple, tuple->count, interval))
            return true;
    }
    return false;
}

/* Intervals that share an index are numbered. */
static const char *
index_math(const describer *d, size_t interval, size_t primes)
{
    const lg_interval *all = d->classes->intervals;
    const char *name =
        lg_notation_name(&d->manuscript->printer, all[interval].index);
    const bool tex = d->manuscript->latex;
    size_t number = 0, alike = 0;

    for (size_t i = 0; i < d->classes->n_intervals; i++) {
        alike += uses(d, i) && !strcmp(all[i].index, all[interval].index);
        number = i == interval ? alike : number;
    }
    if (alike > 1)
        name = print(d, tex ? "{%s}_{%zu}" : "%s.%zu", name, number);
    if (primes > 3)
        return print(d, tex ? "%s^{(%zu)}" : "%s(%zu)", name, primes);
    return print(d, "%s%.*s", name, (int)primes, "'''");
}

/* `variables` has the mathematics for each of them. */
static const char *
name_with(lg_manuscript *manuscript, const lg_class *named,
          const char *const *variables)
{
    const char *indices = "";

    for (size_t i = 0; i < named->n_indices; i++)
        indices = lg_manuscript_print(
            manuscript, "%s[%s]", indices,
            named->indices[i].value
                ? lg_notation_factored(&manuscript->printer,
                                       named->indices[i].value)
                : variables[named->indices[i].variable]);
    return lg_manuscript_print(
        manuscript, "%s%s", lg_manuscript_name(manuscript, named->stem),
        *indices ? lg_manuscript_math(manuscript, indices) : "");
}

const char *
lg_class_text(lg_manuscript *manuscript, const lg_class *named)
{
    return name_with(manuscript, named, (const char *[LG_MAX_INDICES]){ 0 });
}

/* `ranks` numbers the values of the class's variables within one copy. */
static void
name_variables(const char **names, const describer *d, size_t of,
               const size_t *ranks)
{
    const lg_piece_class *named = &d->piece->classes[of];
    const lg_tuple *copy = &d->piece->copy, *all = &named->whole->variables;

    for (size_t v = 0; v < all->count; v++) {
        const size_t place = named->origin[v], interval = all->interval[v];
        names[v] = index_math(
            d, interval,
            lg_tuple_uses(copy, lg_lesser(place, copy->count), interval) +
                (place < copy->count ? 0 : ranks[place - copy->count]));
    }
}

static const char *
site_text(const describer *d, size_t of, const size_t *ranks)
{
    const char *names[LG_MAX_INDICES] = { 0 };

    name_variables(names, d, of, ranks);
    return name_with(d->manuscript, d->piece->classes[of].whole, names);
}

/* The ranks of a tuple's values beside those of a `client`, which come first.
 */
static void
rank_values(size_t *ranks, const lg_tuple *tuple, const lg_match *match,
            const lg_tuple *client)
{
    for (size_t v = 0; v < tuple->count; v++) {
        const size_t interval = tuple->interval[v], own = match->at[v];
        ranks[v] =
            lg_tuple_uses(client, own ? own - 1 : client->count, interval);
        for (size_t u = 0; !own && u < v; u++)
            ranks[v] += !match->at[u] && tuple->interval[u] == interval;
    }
}

/* With its group and its opening cost if `in_full`. */
static const char *
member_text(const describer *d, size_t of, bool in_full)
{
    const lg_class *whole = d->piece->classes[of].whole;
    const char *names[LG_MAX_INDICES] = { 0 },
               *in_group[LG_MAX_INDICES] = { 0 };
    const char *note = "";
    size_t ranks[LG_MAX_INDICES] = { 0 };

    rank_values(ranks, &d->piece->classes[of].variables, &(lg_match){ 0 },
                &(lg_tuple){ 0 });
    name_variables(names, d, of, ranks);
    if (in_full && lg_groups_matter(d->classes->problem) &&
        whole->group.of != LG_NONE) {
        const lg_class *group = &d->classes->classes[whole->group.of];
        for (size_t v = 0; v < group->variables.count; v++)
            in_group[v] = names[whole->group.variable[v]];
        note = name_with(d->manuscript, group, in_group);
    }
    if (in_full && !lg_fn_is_zero(whole->cost))
        note = print(d, "%s%scost %s", note, *note ? ", " : "",
                     formula(d, whole->cost));
    return print(d, *note ? "%s (%s)" : "%s%s",
                 name_with(d->manuscript, whole, names), note);
}

/* The intervals of the copy variables, or else the others. */
static const char *
ranges_text(const describer *d, bool of_copies)
{
    const lg_printer *printer = &d->manuscript->printer;
    const char *text = "", *below = d->manuscript->latex ? "\\le" : "<=";
    const lg_tuple *copy = &d->piece->copy;

    for (size_t i = 0; i < d->classes->n_intervals; i++) {
        const lg_interval *interval = &d->classes->intervals[i];
        const size_t count = lg_tuple_uses(copy, copy->count, i);
        if (!uses(d, i) || (count > 0) != of_copies)
            continue;
        const char *names = index_math(d, i, 0);
        for (size_t primes = 1; primes < count; primes++)
            names = print(d, "%s, %s", names, index_math(d, i, primes));
        lg_fn last = lg_fn_plus(lg_fn_add(interval->first, interval->size), -1);
        const char *range = print(
            d, "%s %s %s %s %s", lg_notation_brief(printer, interval->first),
            below, names, below, lg_notation_brief(printer, last));
        text = print(d, "%s%s%s", text, *text ? " and " : "",
                     lg_manuscript_math(d->manuscript, range));
    }
    return text;
}

static const char *
indices_text(const describer *d)
{
    const char *copies = ranges_text(d, true), *others = ranges_text(d, false);

    if (*copies)
        return print(d, "One copy for each %s%s%s. ", copies,
                     *others ? ", with " : "", others);
    return *others ? print(d, "Here %s. ", others) : "";
}

typedef enum { IN_LOCAL, NOT_IN_LOCAL, IN_BEST } selection;

static bool
is_selected(const describer *d, size_t of, selection which)
{
    const lg_class *whole = d->piece->classes[of].whole;

    return lg_piece_has_facility(d->piece, of) &&
           (which == IN_BEST ? whole->best
                             : whole->local == (which == IN_LOCAL));
}

static const char *
facilities_text(const describer *d, selection which)
{
    const char *text = "";
    size_t count = 0, number = 0;

    for (size_t of = 0; of < d->piece->n_classes; of++)
        count += is_selected(d, of, which);
    for (size_t of = 0; of < d->piece->n_classes; of++)
        if (is_selected(d, of, which))
            text = lg_manuscript_list(d->manuscript, text,
                                      member_text(d, of, which != IN_BEST),
                                      number++, count);
    return count
               ? print(d, "%s %s: %s. ",
                       which == NOT_IN_LOCAL ? "Not in" : "In",
                       lg_manuscript_name(d->manuscript,
                                          which == IN_BEST ? "best" : "local"),
                       text)
               : "";
}

static const char *
orbit_text(const describer *d, const lg_client_class *client, size_t near)
{
    const lg_orbit *orbit = &client->orbits[client->near[near]];
    size_t ranks[LG_MAX_INDICES] = { 0 };

    rank_values(ranks, &d->piece->classes[orbit->of].variables, &orbit->match,
                &d->piece->classes[client->of].variables);
    return site_text(d, orbit->of, ranks);
}

/* The end of the run of orbits at one distance that starts at `first`. */
static size_t
run_end(bool *exact, const lg_client_class *client, size_t first)
{
    lg_fn distance = client->orbits[client->near[first]].distance;

    for (*exact = true; first < client->n_near; first++) {
        const lg_orbit *orbit = &client->orbits[client->near[first]];
        if (orbit->distance != distance)
            break;
        *exact &= orbit->exact;
    }
    return first;
}

static bool
reaches_all(const describer *d, const lg_client_class *client)
{
    for (const lg_orbit *o = client->orbits;
         o < client->orbits + client->n_orbits; o++)
        if (o->size && !o->distance && lg_piece_has_facility(d->piece, o->of) &&
            !lg_fn_is_zero(o->size))
            return false;
    return true;
}

static const char *
client_text(const describer *d, const lg_client_class *client)
{
    const lg_class *whole = d->piece->classes[client->of].whole;
    const char *text = print(d, "Client %s", member_text(d, client->of, false));
    const char *note = "";

    if (!lg_fn_is_zero(lg_fn_plus(whole->weight, -1)))
        note = print(d, "weight %s", formula(d, whole->weight));
    if (whole->penalty)
        note = print(d, "%s%spenalty %s", note, *note ? " and " : "",
                     formula(d, whole->penalty));
    if (*note)
        text = print(d, "%s, of %s,", text, note);
    if (!client->n_near)
        return print(d, "%s reaches no facility. ", text);
    for (size_t first = 0, past; first < client->n_near; first = past) {
        const char *sites = "the rest";
        bool exact;
        past = run_end(&exact, client, first);
        if (!first || past < client->n_near || past - first < 4 ||
            !reaches_all(d, client))
            for (size_t i = first; i < past; i++)
                sites = lg_manuscript_list(d->manuscript, sites,
                                           orbit_text(d, client, i), i - first,
                                           past - first);
        text = print(d, "%s%s %s%s%s from %s", text,
                     !first                  ? " is"
                     : past < client->n_near ? ","
                                             : ", and",
                     first                 ? ""
                     : d->classes->squared ? "at squared distance "
                                           : "at distance ",
                     exact ? "" : "at least ",
                     formula(d, client->orbits[client->near[first]].distance),
                     sites);
    }
    return print(d, "%s. ", text);
}

static const char *
count_text(const describer *d, size_t number)
{
    const lg_toggle_count *count = &d->piece->counts[number];
    const char *text = "";
    const char *name = lg_notation_name(
        &d->manuscript->printer,
        d->manuscript->printer.names[LG_MAIN_VARIABLES + number]);
    size_t sharing = 0;

    for (size_t i = 0; i < d->piece->n_counts; i++)
        sharing += d->piece->counts[i].interval == count->interval;
    const bool simple = count->interval != LG_NONE && sharing == 1;
    for (size_t i = 0; i < count->n_classes; i++) {
        const size_t of = count->classes[i];
        const char *verb =
            d->piece->classes[of].whole->local ? "closes" : "opens";
        const char *site = member_text(d, of, count->n_classes == 1);
        if (simple)
            return print(d, "%s %s of the %s", verb,
                         lg_manuscript_math(d->manuscript, name), site);
        text = lg_manuscript_list(d->manuscript, text,
                                  print(d, "%s %s", verb, site), i,
                                  count->n_classes);
    }
    if (count->interval == LG_NONE)
        return print(
            d, "%s if %s", text,
            lg_manuscript_math(d->manuscript, print(d, "%s = 1", name)));
    return print(d, "at %s indices only %s",
                 lg_manuscript_math(d->manuscript, name), text);
}

const char *
lg_piece_text(lg_manuscript *manuscript, const lg_family_case *c, size_t piece)
{
    const describer d = { manuscript, &c->classes, &c->pieces[piece] };
    const bool any = c->bounded && !c->any.pieces[piece].listed;
    const bool counted = any || (c->prices && !c->swaps.pieces[piece].listed);
    const char *text = indices_text(&d);

    if (!counted)
        text = print(&d, "%s%s%s", text, facilities_text(&d, IN_LOCAL),
                     facilities_text(&d, NOT_IN_LOCAL));
    for (size_t j = 0; j < d.piece->n_clients; j++)
        text = print(&d, "%s%s", text, client_text(&d, &d.piece->clients[j]));
    for (size_t i = 0; counted && i < d.piece->n_counts; i++)
        text = print(&d, "%s%s %s%s", text,
                     !i                          ? (any ? "A move" : "A swap")
                     : i + 1 < d.piece->n_counts ? ","
                                                 : ", and",
                     count_text(&d, i), i + 1 < d.piece->n_counts ? "" : ". ");
    return print(&d, "%s%s", text, facilities_text(&d, IN_BEST));
}

static const char *
toggles_text(const describer *d, const lg_move_part *part, bool closing)
{
    const char *text = "";

    for (size_t t = 0; t < part->n_toggles; t++) {
        const lg_toggle *toggle = &part->toggles[t];
        size_t ranks[LG_MAX_INDICES];
        if (d->piece->classes[toggle->of].whole->local != closing)
            continue;
        for (size_t v = 0; v < LG_MAX_INDICES; v++)
            ranks[v] = toggle->cell[v];
        text = print(d, "%s%s %s", text,
                     *text     ? ","
                     : closing ? "close"
                               : "open",
                     site_text(d, toggle->of, ranks));
    }
    return text;
}

const char *
lg_part_text(lg_manuscript *manuscript, const lg_family_case *c,
             struct lg_placed_part placed)
{
    const describer d = { manuscript, &c->classes, &c->pieces[placed.piece] };
    const char *closed = toggles_text(&d, placed.part, true);
    const char *opened = toggles_text(&d, placed.part, false);

    return print(&d, "%s%s%s", closed, *closed && *opened ? "; " : "", opened);
}
