/* Builds a truncated instance: cuts each client's row of facilities short,
 * merges equal rows, and indexes them by facility. */
#include "solver/neighbourhood/truncated_instance.h"

#include "base/limits.h"

/* Balls are found a block at a time, on all threads if they are costly. */
enum { BLOCK = 256, BLOCK_LINKS = 1 << 22, THREADED_PAIRS = 1 << 20 };

typedef struct {
    lg_truncated_instance *truncated;
    lg_distance_query **queries;
    size_t start, row_bytes; /* the block's first client; the room for each */
    char *rows;
    lg_key *limits; /* by client of the block */
    mpz_ptr scratch;
    size_t n_links;
} builder;

static lg_truncated_row *
row_in_block(const builder *b, size_t place)
{
    return (lg_truncated_row *)(b->rows + place * b->row_bytes);
}

static void
find_row(void *context, size_t place, unsigned worker)
{
    const builder *b = context;
    const lg_costs *costs = &b->truncated->model->costs;
    const lg_ball ball =
        lg_query_ball(b->queries[worker], b->start + place, b->limits[place],
                      b->truncated->open, b->truncated->reach + costs->depth);
    lg_truncated_row *row = row_in_block(b, place);
    row->horizon = ball.horizon == b->limits[place] ? LG_FAR : ball.horizon;
    row->penalty = row->horizon == LG_FAR
                       ? lg_costs_penalty_of(costs, b->start + place)
                       : LG_NONE;
    row->count = (int64_t)ball.count;
    for (size_t n = 0; n < ball.count; n++)
        row->links[n] =
            (lg_link){ ball.near[n].key, (int64_t)ball.near[n].facility };
}

static lg_status
merge_row(builder *b, const lg_truncated_row *row, mpz_srcptr weight,
          lg_error *err)
{
    lg_truncated_instance *truncated = b->truncated;
    const size_t known = truncated->rows.count;
    const size_t r = lg_index_add(&truncated->rows, row, lg_row_bytes(row));
    LG_TRY_MEMORY(r != LG_NONE, err);
    if (truncated->costs.penalty_of)
        truncated->costs.penalty_of[r] = row->penalty;
    mpz_add(truncated->costs.weight + r, truncated->costs.weight + r, weight);
    if (!lg_mpz_get_i64(&truncated->costs.small_weight[r],
                        truncated->costs.weight + r))
        truncated->costs.small_weight[r] = -1;
    for (int64_t n = 0; r == known && n < row->count; n++, b->n_links++)
        truncated->first[row->links[n].to]++;
    if (b->n_links > LG_MAX_SCAN_LINKS / truncated->costs.depth)
        return lg_fail(err, LG_ELIMIT, "too many client-facility pairs matter");
    return LG_OK;
}

static lg_status
add_block(builder *b, size_t count, const lg_control *control, lg_error *err)
{
    const lg_costs *costs = &b->truncated->model->costs;
    mpz_srcptr weight = costs->weight + b->start;
    for (size_t place = 0, j = b->start; place < count; place++, j++)
        if (!mpz_sgn(weight + place))
            b->limits[place] = 0;
        else if (place && !mpz_cmp(weight + place, weight + place - 1) &&
                 lg_costs_penalty_of(costs, j) ==
                     lg_costs_penalty_of(costs, j - 1))
            b->limits[place] = b->limits[place - 1];
        else
            b->limits[place] = lg_costs_flat_from(
                costs, j, b->truncated->costs.cap, b->scratch);

    lg_parallel(control, count, find_row, b);
    for (size_t place = 0; place < count; place++)
        if (mpz_sgn(weight + place))
            LG_TRY(merge_row(b, row_in_block(b, place), weight + place, err));
    return LG_OK;
}

static lg_status
add_rows(builder *b, lg_pool *pool, const lg_control *control, lg_error *err)
{
    const lg_model *model = b->truncated->model;
    const size_t m = model->n_facilities, n = model->n_clients;
    const lg_control *workers = n > THREADED_PAIRS / m ? control : NULL;
    size_t block = BLOCK_LINKS / m < BLOCK ? BLOCK_LINKS / m : BLOCK;
    block = n < block ? n : block;
    b->row_bytes = sizeof(lg_truncated_row) + m * sizeof(lg_link);
    b->rows = lg_pool_alloc(pool, block, b->row_bytes);
    b->limits = LG_ARRAY(pool, lg_key, block);
    b->scratch = lg_pool_mpz(pool, 1);
    LG_TRY_MEMORY(!pool->failed, err);
    LG_TRY(lg_queries_new(&b->queries, model->metric, workers, err));

    for (; b->start < n; b->start += block) {
        LG_TRY(lg_control_check(control, err));
        lg_control_report(control, "nearest facilities", (double)b->start,
                          (double)n);
        LG_TRY(add_block(b, n - b->start < block ? n - b->start : block,
                         workers, err));
    }
    return LG_OK;
}

/* `first` comes with the columns' lengths. */
static lg_status
add_columns(lg_truncated_instance *truncated, size_t n_links, lg_error *err)
{
    truncated->columns = LG_ARRAY(&truncated->pool, lg_link, n_links);
    LG_TRY_MEMORY(truncated->columns, err);
    for (size_t i = 0; i < truncated->model->n_facilities; i++)
        truncated->first[i + 1] += truncated->first[i];
    for (size_t r = truncated->rows.count; r--;) {
        const lg_truncated_row *row = lg_truncated_row_at(truncated, r);
        for (int64_t n = 0; n < row->count; n++)
            truncated->columns[--truncated->first[row->links[n].to]] =
                (lg_link){ row->links[n].key, (int64_t)r };
    }
    return LG_OK;
}

lg_status
lg_truncated_build(lg_truncated_instance *truncated, const lg_model *model,
                   const bool *open, mpz_srcptr cap, const lg_control *control,
                   lg_error *err)
{
    *truncated =
        (lg_truncated_instance){ .model = model,
                                 .open = open,
                                 .reach = lg_moves_reach(&model->moves, open),
                                 .costs = model->costs };
    truncated->costs.cap = cap;
    truncated->costs.weight = lg_pool_mpz(&truncated->pool, model->n_clients);
    truncated->costs.small_weight =
        LG_ARRAY(&truncated->pool, int64_t, model->n_clients);
    if (model->costs.penalty_of)
        truncated->costs.penalty_of =
            LG_ARRAY(&truncated->pool, size_t, model->n_clients);
    truncated->first =
        LG_ARRAY(&truncated->pool, size_t, model->n_facilities + 1);
    LG_TRY_MEMORY(!truncated->pool.failed, err);

    LG_SCOPED(lg_pool) pool = { 0 };
    builder b = { .truncated = truncated };
    const lg_status status = add_rows(&b, &pool, control, err);
    lg_queries_free(b.queries);
    return status == LG_OK ? add_columns(truncated, b.n_links, err) : status;
}

void
lg_truncated_clear(lg_truncated_instance *truncated)
{
    lg_index_clear(&truncated->rows);
    lg_pool_clear(&truncated->pool);
}

lg_key
lg_truncated_key(const lg_truncated_instance *truncated, size_t row,
                 const bool *open, size_t skipped)
{
    const lg_truncated_row *links = lg_truncated_row_at(truncated, row);
    for (int64_t n = 0; n < links->count; n++)
        if (open[links->links[n].to] && !skipped--)
            return links->links[n].key;
    return links->horizon;
}
