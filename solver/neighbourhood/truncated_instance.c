/* Cutting rows short, merging them, and reading them by columns. */
#include "solver/neighbourhood/truncated_instance.h"

#include "base/limits.h"

/* Balls are found a block at a time, on all threads if they are costly. */
enum { BLOCK = 256, BLOCK_LINKS = 1 << 22, THREADED_PAIRS = 1 << 20 };

typedef struct {
    lg_view *view;
    lg_cursor **cursors;
    size_t start, row_bytes; /* the block's first client; the room for each */
    char *rows;
    lg_key *limits; /* by client of the block */
    mpz_ptr scratch;
    size_t n_links;
} builder;

/* The least key from which the client's cost, cut off, no longer grows. */
static lg_key
flat_from(const lg_view *view, size_t client, mpz_ptr scratch)
{
    const lg_costs *costs = &view->model->costs;
    if (costs->covering)
        return costs->reach;
    lg_key low = 0, high = costs->metric->largest + 1;
    while (low < high) {
        const lg_key middle = low + (high - low) / 2;
        lg_costs_service(scratch, costs, client, middle);
        if (mpz_cmp(scratch, view->cap) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static lg_row *
row_in_block(const builder *b, size_t place)
{
    return (lg_row *)(b->rows + place * b->row_bytes);
}

static void
find_row(void *context, size_t place, unsigned worker)
{
    const builder *b = context;
    const lg_ball ball =
        lg_cursor_ball(b->cursors[worker], b->start + place, b->limits[place],
                       b->view->open, b->view->reach + 1);
    lg_row *row = row_in_block(b, place);
    row->horizon = ball.horizon == b->limits[place] ? LG_FAR : ball.horizon;
    row->count = (int64_t)ball.count;
    for (size_t n = 0; n < ball.count; n++)
        row->links[n] =
            (lg_link){ ball.near[n].key, (int64_t)ball.near[n].facility };
}

static lg_status
merge_row(builder *b, const lg_row *row, mpz_srcptr weight, lg_error *err)
{
    lg_view *view = b->view;
    const size_t known = view->rows.count;
    const size_t r = lg_index_add(&view->rows, row, lg_row_bytes(row));
    if (r == LG_NONE)
        return lg_fail_memory(err);
    mpz_add(view->costs.weight + r, view->costs.weight + r, weight);
    if (!lg_mpz_get_i64(&view->costs.small_weight[r], view->costs.weight + r))
        view->costs.small_weight[r] = -1;
    for (int64_t n = 0; r == known && n < row->count; n++, b->n_links++)
        view->first[row->links[n].to]++;
    if (b->n_links > LG_MAX_SCAN_LINKS)
        return lg_fail(err, LG_ELIMIT, "too many client-facility pairs matter");
    return LG_OK;
}

static lg_status
add_block(builder *b, size_t count, const lg_control *control, lg_error *err)
{
    mpz_srcptr weight = b->view->model->costs.weight + b->start;
    for (size_t place = 0; place < count; place++)
        if (!mpz_sgn(weight + place))
            b->limits[place] = 0;
        else if (place && !mpz_cmp(weight + place, weight + place - 1))
            b->limits[place] = b->limits[place - 1];
        else
            b->limits[place] = flat_from(b->view, b->start + place, b->scratch);
    lg_parallel(control, count, find_row, b);
    for (size_t place = 0; place < count; place++)
        if (mpz_sgn(weight + place))
            LG_TRY(merge_row(b, row_in_block(b, place), weight + place, err));
    return LG_OK;
}

static lg_status
add_rows(builder *b, lg_pool *pool, const lg_control *control, lg_error *err)
{
    const lg_model *model = b->view->model;
    const size_t m = model->n_facilities, n = model->n_clients;
    const lg_control *workers = n > THREADED_PAIRS / m ? control : NULL;
    size_t block = BLOCK_LINKS / m < BLOCK ? BLOCK_LINKS / m : BLOCK;
    block = n < block ? n : block;
    b->row_bytes = sizeof(lg_row) + m * sizeof(lg_link);
    b->rows = lg_pool_alloc(pool, block, b->row_bytes);
    b->limits = LG_ARRAY(pool, lg_key, block);
    b->scratch = lg_pool_mpz(pool, 1);
    if (pool->failed)
        return lg_fail_memory(err);
    LG_TRY(lg_cursors_new(&b->cursors, model->metric, workers, err));

    for (; b->start < n; b->start += block) {
        if (lg_control_stopped(control))
            return lg_fail_stopped(err);
        lg_control_report(control, "nearest facilities", (double)b->start,
                          (double)n);
        LG_TRY(add_block(b, n - b->start < block ? n - b->start : block,
                         workers, err));
    }
    return LG_OK;
}

/* `first` comes with the columns' lengths. */
static lg_status
add_columns(lg_view *view, size_t n_links, lg_error *err)
{
    view->columns = LG_ARRAY(&view->pool, lg_link, n_links);
    if (!view->columns)
        return lg_fail_memory(err);
    for (size_t i = 0; i < view->model->n_facilities; i++)
        view->first[i + 1] += view->first[i];
    for (size_t r = view->rows.count; r--;) {
        const lg_row *row = lg_view_row(view, r);
        for (int64_t n = 0; n < row->count; n++)
            view->columns[--view->first[row->links[n].to]] =
                (lg_link){ row->links[n].key, (int64_t)r };
    }
    return LG_OK;
}

lg_status
lg_view_build(lg_view *view, const lg_model *model, const bool *open,
              mpz_srcptr cap, const lg_control *control, lg_error *err)
{
    *view = (lg_view){ .model = model,
                       .open = open,
                       .reach = lg_rules_reach(&model->rules, open),
                       .cap = cap,
                       .costs = model->costs };
    view->costs.weight = lg_pool_mpz(&view->pool, model->n_clients);
    view->costs.small_weight = LG_ARRAY(&view->pool, int64_t, model->n_clients);
    view->first = LG_ARRAY(&view->pool, size_t, model->n_facilities + 1);
    if (view->pool.failed)
        return lg_fail_memory(err);

    lg_pool pool = { 0 };
    builder b = { .view = view };
    const lg_status status = add_rows(&b, &pool, control, err);
    lg_cursors_free(b.cursors);
    lg_pool_clear(&pool);
    return status == LG_OK ? add_columns(view, b.n_links, err) : status;
}

void
lg_view_clear(lg_view *view)
{
    lg_index_clear(&view->rows);
    lg_pool_clear(&view->pool);
}

lg_key
lg_view_key(const lg_view *view, size_t row, const bool *open)
{
    const lg_row *links = lg_view_row(view, row);
    for (int64_t n = 0; n < links->count; n++)
        if (open[links->links[n].to])
            return links->links[n].key;
    return links->horizon;
}

void
lg_view_service(mpz_t cost, const lg_view *view, size_t row, lg_key key)
{
    if (!lg_costs_service(cost, &view->costs, row, key) ||
        mpz_cmp(cost, view->cap) > 0)
        mpz_set(cost, view->cap);
}

mpz_srcptr
lg_view_opening(const lg_view *view, size_t facility)
{
    mpz_srcptr cost = view->costs.opening + facility;
    return mpz_cmp(cost, view->cap) < 0 ? cost : view->cap;
}
