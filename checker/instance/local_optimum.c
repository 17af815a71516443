/* Checks that no move improves the local solution, by searching each set of
 * facilities that affects the cost independently of the rest (a part).
 *
 * Facilities that share no client's list (rows.c) are in different parts.  Each
 * part yields its least change of cost for each signature (the numbers closed
 * and opened in each group), and moves.c adds these up. */
#include "checker/instance/instance.h"

typedef struct {
    size_t facility;
    mpz_t gain; /* as bound_gain, after the present closings */
} Candidate;

typedef struct {
    State now;
    size_t *signature; /* of the move being built */
    size_t *rank;      /* by facility: how many come before it in its class */
    mpz_t scratch;

    /* The part being searched. */
    size_t *closable, n_closable, n_openable;
    Candidate *openable;
    size_t *movable, *outside; /* flips to be had in it, and in other parts */
    size_t *quota;             /* by group: openings still to be made */
    Table table;
} Search;

static size_t *
quota_of(const Search *s, size_t position)
{
    return &s->quota[s->now.in->facilities[s->openable[position].facility]
                         .group];
}

/* False if no `left` candidates from `first` on can bring the change below
 * `least`: together they gain at most the sum of their gains. */
static bool
may_beat(Search *s, size_t first, size_t left, const mpz_t least)
{
    mpz_set(s->scratch, s->now.change);
    for (size_t n = first; left && n < s->n_openable; n++)
        if (*quota_of(s, n)) {
            mpz_sub(s->scratch, s->scratch, s->openable[n].gain);
            left--;
        }
    return !left && mpz_cmp(s->scratch, least) < 0;
}

static void
try_openings(Search *s, size_t first, size_t left, mpz_t least)
{
    if (!left && mpz_cmp(s->now.change, least) < 0) {
        mpz_srcptr change = exact_change(&s->now);
        if (mpz_cmp(change, least) < 0)
            mpz_set(least, change);
    }
    for (size_t n = first; left && n < s->n_openable; n++) {
        const size_t facility = s->openable[n].facility;
        if (!*quota_of(s, n) || !is_next(&s->now, facility))
            continue;
        if (!may_beat(s, n, left, least))
            return;
        --*quota_of(s, n);
        flip(&s->now, facility);
        try_openings(s, n + 1, left - 1, least);
        flip(&s->now, facility);
        ++*quota_of(s, n);
    }
}

/* Chooses how many to open in this group and the later ones. */
static void
try_quotas(Search *s, size_t group)
{
    const Moves *moves = &s->now.moves;
    const size_t slot = 2 * group + 1;
    if (group == s->now.in->n_groups) {
        if (may_fit(moves, s->signature, s->outside, group))
            try_openings(s, 0, s->signature[slot],
                         table_at(&s->table, moves, s->signature));
        return;
    }
    for (s->quota[group] = 0;; s->quota[group]++) {
        if (may_fit(moves, s->signature, s->outside, group))
            try_quotas(s, group + 1);
        if (s->quota[group] == s->movable[slot] ||
            !has_room(moves, s->signature, slot))
            break;
        count_flips(s->signature, moves, slot, 1);
    }
    count_flips(s->signature, moves, slot, -(long)s->quota[group]);
}

/* The members of a class gain alike, so this keeps them in order. */
static int
by_gain(const void *first, const void *second)
{
    const Candidate *a = first, *b = second;
    const int order = mpz_cmp(b->gain, a->gain);
    return order ? order : ORDER(a->facility, b->facility);
}

static void
try_closings(Search *s, size_t first)
{
    for (Candidate *c = s->openable; c < s->openable + s->n_openable; c++)
        bound_gain(c->gain, &s->now, c->facility);
    qsort(s->openable, s->n_openable, sizeof *s->openable, by_gain);
    try_quotas(s, 0);
    for (size_t n = first; n < s->n_closable; n++) {
        const size_t facility = s->closable[n],
                     slot = slot_of(s->now.in, facility);
        if (!is_next(&s->now, facility) ||
            !has_room(&s->now.moves, s->signature, slot))
            continue;
        count_flips(s->signature, &s->now.moves, slot, 1);
        flip(&s->now, facility);
        try_closings(s, n + 1);
        flip(&s->now, facility);
        count_flips(s->signature, &s->now.moves, slot, -1);
    }
}

/* Fills the table of the part that starts at `first`, and takes its facilities
 * out of `spare`.  No move reaches a rank of `limit` in a class. */
static void
search_part(Search *s, size_t first, const size_t *next, size_t *spare)
{
    const Moves *moves = &s->now.moves;
    memcpy(s->outside, moves->all, moves->width * sizeof *s->outside);
    memset(s->movable, 0, moves->width * sizeof *s->movable);
    s->n_closable = s->n_openable = 0;
    for (size_t i = first; i != NONE; i = next[i]) {
        count_flips(spare, moves, slot_of(s->now.in, i), -1);
        count_flips(s->outside, moves, slot_of(s->now.in, i), -1);
        if (s->rank[i] >= moves->limit)
            continue;
        count_flips(s->movable, moves, slot_of(s->now.in, i), 1);
        if (s->now.open[i])
            s->closable[s->n_closable++] = i;
        else
            s->openable[s->n_openable++].facility = i;
    }
    try_closings(s, 0);
}

static size_t
root_of(size_t *parent, size_t i)
{
    while (parent[i] != i)
        i = parent[i] = parent[parent[i]];
    return i;
}

/* The root of a part is its first facility. */
static void
join(size_t *parent, size_t a, size_t b)
{
    a = root_of(parent, a);
    b = root_of(parent, b);
    parent[a > b ? a : b] = a > b ? b : a;
}

/* Links each part in increasing order through `next`; returns the parents. */
static size_t *
find_parts(size_t *next, const Search *s)
{
    const size_t m = s->now.in->n_facilities;
    size_t *parent = NEW(size_t, m), *last = NEW(size_t, m);
    for (size_t i = 0; i < m; i++) {
        parent[i] = i;
        if (s->now.previous[i] != NONE)
            join(parent, i, s->now.previous[i]);
        if (s->now.in->outliers) /* all share them */
            join(parent, i, 0);
    }
    for (size_t j = 0; j < s->now.in->n_clients; j++) {
        const Row *row = &s->now.matrix.rows[j];
        for (size_t n = 1; n + 1 < row->count; n++)
            join(parent, row->entries[0].facility, row->entries[n].facility);
    }
    for (size_t i = 0; i < m; i++) {
        const size_t root = root_of(parent, i);
        next[i] = NONE;
        if (root != i)
            next[last[root]] = i;
        last[root] = i;
    }
    return parent;
}

/* A member that fails the test is left on its own, which only costs time. */
static void
read_classes(Search *s, Reader *r)
{
    bool *listed = NEW(bool, s->now.in->n_facilities);
    for (; at(r, "class"); next_line(r)) {
        size_t last = NONE;
        for (const char *name; (name = word(r));) {
            const size_t i = find_facility(s->now.in, r, name);
            if (listed[i] || (last != NONE && i < last))
                stop(MALFORMED, r->line, "'%s' is repeated or out of order",
                     name);
            listed[i] = true;
            if (last != NONE && !interchangeable(&s->now.matrix, last, i))
                continue;
            s->now.previous[i] = last;
            s->rank[i] = last == NONE ? 0 : s->rank[last] + 1;
            last = i;
        }
    }
}

static void
search_init(Search *s, Instance *in, Costs *costs, const mpz_t cap)
{
    const size_t m = in->n_facilities, width = 2 * (in->n_groups + 1);
    *s = (Search){ .signature = NEW(size_t, width),
                   .rank = NEW(size_t, m),
                   .closable = NEW(size_t, m),
                   .openable = NEW(Candidate, m),
                   .movable = NEW(size_t, width),
                   .outside = NEW(size_t, width),
                   .quota = NEW(size_t, in->n_groups) };
    mpz_init(s->scratch);
    for (size_t i = 0; i < m; i++)
        mpz_init(s->openable[i].gain);
    state_init(&s->now, in, costs, cap);
}

/* True if no move of a plain kind changes the total by less than `goal`. */
static bool
check_parts(Search *s, const mpz_t goal)
{
    const Instance *in = s->now.in;
    const Moves *moves = &s->now.moves;
    const size_t bytes = moves->width * sizeof(size_t);
    size_t *spare = memcpy(zeroed(bytes, 1), moves->all, bytes);
    size_t *next = NEW(size_t, in->n_facilities);
    const size_t *parent = find_parts(next, s);

    /* Entries only fall from where they start, so they never overstate.  No
     * other part saves more than `start`, and with outliers there is none. */
    Table whole = { .initial = in->outliers ? goal : s->now.start };
    mpz_set_ui(table_at(&whole, moves, s->signature), 0);
    for (size_t i = 0; i < in->n_facilities; i++)
        if (parent[i] == i) {
            s->table = (Table){ .initial = whole.initial };
            search_part(s, i, next, spare);
            combine(&whole, &s->table, moves, spare, false);
        }
    for (size_t n = 0; n < whole.signatures.count; n++)
        if (is_legal(moves, whole.signatures.keys[n].bytes) &&
            mpz_cmp(whole.values + n, goal) < 0)
            return false;
    return true;
}

bool
check_local(Instance *in, Costs *costs, Reader *r, const mpq_t cost)
{
    mpz_t target;
    mpz_init_set_ui(target, 1);
    Costs covering;
    if (INFINITE(cost)) {
        costs_init_covering(&covering, costs->walk, cost); /* Lemma 4 */
        costs = &covering;
    } else {
        scale_up(target, cost, costs->scale);
    }
    Search s;
    search_init(&s, in, costs, target);
    read_classes(&s, r);
    mpz_sub(target, target, s.now.start);
    return check_parts(&s, target) && check_closings(&s.now, target);
}
