/* Splits facilities into parts that affect the cost independently (union-find),
 * and classes of interchangeable ones (hashing, then an exact test). */
#include "solver/neighbourhood/truncated_instance.h"

#include "base/random.h"

static size_t
find_root(size_t *parent, size_t i)
{
    while (parent[i] != i)
        i = parent[i] = parent[parent[i]];
    return i;
}

void
lg_find_parts(size_t *part, const lg_truncated_instance *truncated)
{
    const size_t m = truncated->model->n_facilities;
    for (size_t i = 0; i < m; i++)
        part[i] = i;
    for (size_t r = 0; r < truncated->rows.count; r++) {
        const lg_truncated_row *row = lg_truncated_row_at(truncated, r);
        for (int64_t n = 1; n < row->count; n++) {
            const size_t a = find_root(part, (size_t)row->links[n - 1].to);
            const size_t b = find_root(part, (size_t)row->links[n].to);
            part[a > b ? a : b] = a > b ? b : a;
        }
    }
    for (size_t i = 0; i < m; i++)
        part[i] = part[part[i]];
}

typedef struct {
    const lg_truncated_instance *truncated;
    uint64_t *row_hash;
    lg_truncated_row *image;
    lg_index buckets;
    size_t *latest;  /* by bucket: its newest leader */
    size_t *earlier; /* by leader: the one before it in its bucket */
    int64_t patience;
} sorter;

static bool
link_precedes(lg_link a, lg_link b)
{
    return a.key < b.key || (a.key == b.key && a.to < b.to);
}

/* Whether row `r`, with `a` and `b` exchanged, is a row of the same weight. */
static bool
has_image(sorter *s, size_t r, int64_t a, int64_t b)
{
    const lg_truncated_instance *truncated = s->truncated;
    const lg_truncated_row *row = lg_truncated_row_at(truncated, r);
    lg_truncated_row *image = s->image;
    *image = *row;
    for (int64_t n = 0; n < row->count; n++) {
        lg_link link = row->links[n];
        if (link.to == a || link.to == b)
            link.to = a + b - link.to;
        int64_t place = n;
        for (; place && link_precedes(link, image->links[place - 1]); place--)
            image->links[place] = image->links[place - 1];
        image->links[place] = link;
    }
    s->patience -= row->count;
    const size_t twin =
        lg_index_find(&truncated->rows, image, lg_row_bytes(image));
    return twin != LG_NONE && !mpz_cmp(truncated->costs.weight + twin,
                                       truncated->costs.weight + r);
}

static bool
interchangeable(sorter *s, size_t a, size_t b)
{
    const lg_truncated_instance *truncated = s->truncated;
    if (truncated->open[a] != truncated->open[b] ||
        truncated->model->rules.group[a] != truncated->model->rules.group[b] ||
        mpz_cmp(truncated->costs.opening + a, truncated->costs.opening + b))
        return false;

    /* Only a row that tells the two apart is changed by the exchange. */
    const lg_link *x = truncated->columns + truncated->first[a];
    const lg_link *y = truncated->columns + truncated->first[b];
    const lg_link *x_end = truncated->columns + truncated->first[a + 1];
    const lg_link *y_end = truncated->columns + truncated->first[b + 1];
    while (x < x_end || y < y_end) {
        const bool in_x = x < x_end && (y == y_end || x->to <= y->to);
        const bool in_y = y < y_end && (x == x_end || y->to <= x->to);
        const size_t r = (size_t)(in_x ? x : y)->to;
        if (!(in_x && in_y && x->key == y->key) &&
            !has_image(s, r, (int64_t)a, (int64_t)b))
            return false;
        x += in_x;
        y += in_y;
        s->patience--;
    }
    return true;
}

static uint64_t
hash_integer(mpz_srcptr number)
{
    return mpz_fdiv_ui(number, 4294967291U);
}

/* Hashes that no exchange within a class can alter. */

static uint64_t
hash_row(const lg_truncated_instance *truncated, size_t r)
{
    const lg_truncated_row *row = lg_truncated_row_at(truncated, r);
    uint64_t hash = lg_mix_pair((uint64_t)row->horizon + row->penalty + 1,
                                hash_integer(truncated->costs.weight + r));
    for (int64_t n = 0; n < row->count; n++)
        hash += lg_mix(2 * (uint64_t)row->links[n].key +
                       truncated->open[row->links[n].to] + 1);
    return hash;
}

static uint64_t
hash_column(const sorter *s, size_t i)
{
    const lg_truncated_instance *truncated = s->truncated;
    uint64_t hash =
        lg_mix_pair(2 * truncated->model->rules.group[i] + truncated->open[i],
                    hash_integer(truncated->costs.opening + i));
    for (size_t n = truncated->first[i]; n < truncated->first[i + 1]; n++)
        hash += lg_mix(s->row_hash[truncated->columns[n].to] +
                       (uint64_t)truncated->columns[n].key);
    return hash;
}

/* The leader of `i` among those with its hash, or LG_NONE without memory. */
static size_t
place_facility(sorter *s, size_t i, size_t part)
{
    enum { IMPATIENT_TRIES = 4 };
    const uint64_t key[2] = { part, hash_column(s, i) };
    const size_t known = s->buckets.count;
    const size_t bucket = lg_index_add(&s->buckets, key, sizeof key);
    if (bucket == LG_NONE)
        return LG_NONE;
    if (bucket == known)
        s->latest[bucket] = LG_NONE;

    size_t tries = 0;
    for (size_t leader = s->latest[bucket];
         leader != LG_NONE && (s->patience > 0 || tries++ < IMPATIENT_TRIES);
         leader = s->earlier[leader])
        if (interchangeable(s, leader, i))
            return leader;
    s->earlier[i] = s->latest[bucket];
    return s->latest[bucket] = i;
}

lg_status
lg_find_classes(size_t *leader, size_t *part,
                const lg_truncated_instance *truncated, lg_error *err)
{
    const size_t m = truncated->model->n_facilities;
    LG_SCOPED(lg_pool) pool = { 0 };
    sorter s = {
        .truncated = truncated,
        .row_hash = LG_ARRAY(&pool, uint64_t, truncated->rows.count),
        .image = lg_pool_alloc(&pool, 1,
                               sizeof(lg_truncated_row) + m * sizeof(lg_link)),
        .latest = LG_ARRAY(&pool, size_t, m),
        .earlier = LG_ARRAY(&pool, size_t, m),
        .patience = 100 * (int64_t)(truncated->first[m] + m),
    };
    bool failed = pool.failed;
    for (size_t r = 0; !failed && r < truncated->rows.count; r++)
        s.row_hash[r] = hash_row(truncated, r);
    for (size_t i = 0; !failed && i < m; i++) {
        const bool idle = truncated->first[i] == truncated->first[i + 1];
        leader[i] = place_facility(&s, i, idle ? LG_NONE : part[i]);
        failed = leader[i] == LG_NONE;
        if (idle)
            part[i] = leader[i];
    }
    lg_index_clear(&s.buckets);
    return failed ? lg_fail_memory(err) : LG_OK;
}
