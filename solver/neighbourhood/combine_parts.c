/* The dynamic programme across parts. */
#include "solver/neighbourhood/combine_parts.h"

#include "base/limits.h"

void
lg_pieces_clear(lg_pieces *table)
{
    for (size_t d = 0; d < table->shapes.count; d++)
        mpz_clear(table->items[d].change);
    lg_index_clear(&table->shapes);
    lg_pool_clear(&table->pool);
    *table = (lg_pieces){ 0 };
}

lg_status
lg_pieces_find(lg_piece **piece, lg_pieces *table, const lg_frame *frame,
               const lg_counts *shape, lg_error *err)
{
    enum { OVERHEAD = 20 }; /* what a piece takes beside its shape, in counts */
    const size_t known = table->shapes.count;
    if (known * (frame->n_groups + OVERHEAD) > LG_MAX_SCAN_COUNTS)
        return lg_fail(err, LG_ELIMIT, "moves come in too many shapes");
    if (!LG_RESERVE(&table->pool, table->items, table->room, known + 1))
        return lg_fail_memory(err);
    const size_t d = lg_index_add(&table->shapes, shape, lg_shape_bytes(frame));
    if (d == LG_NONE)
        return lg_fail_memory(err);
    *piece = &table->items[d];
    if (d == known) {
        **piece = (lg_piece){ .filled = false };
        mpz_init((*piece)->change);
    }
    return LG_OK;
}

typedef struct {
    lg_pieces sums;
    const lg_frame *frame;
    const lg_counts *supply;
    lg_counts *shape;
    mpz_ptr change;
} combiner;

/* Offers the sum of piece `d` of `part` with each of `table`. */
static lg_status
add_piece(combiner *k, const lg_pieces *table, const lg_pieces *part, size_t d,
          lg_error *err)
{
    const lg_piece *added = &part->items[d];
    for (size_t b = 0; b < table->shapes.count; b++) {
        lg_shape_add(k->shape, k->frame, lg_index_key(&table->shapes, b),
                     lg_index_key(&part->shapes, d));
        if (!lg_shape_viable(k->frame, k->shape, k->supply))
            continue;
        lg_shape_reduce(k->shape, k->frame, k->supply);
        lg_piece *sum;
        LG_TRY(lg_pieces_find(&sum, &k->sums, k->frame, k->shape, err));
        mpz_add(k->change, table->items[b].change, added->change);
        if (sum->filled && mpz_cmp(k->change, sum->change) >= 0)
            continue;
        mpz_swap(sum->change, k->change);
        sum->filled = true;
        sum->slots = added->slots;
        sum->n_slots = added->n_slots;
        sum->rest = table->items[b].rest;
    }
    return LG_OK;
}

static lg_status
combine(combiner *k, lg_pool *chains, const lg_pieces *table,
        const lg_pieces *part, const lg_control *control, lg_error *err)
{
    k->shape = LG_ARRAY(&k->sums.pool, lg_counts, k->frame->n_groups + 1);
    k->change = lg_pool_mpz(&k->sums.pool, 1);
    if (k->sums.pool.failed)
        return lg_fail_memory(err);
    for (size_t d = 0; d < part->shapes.count; d++) {
        if (lg_control_stopped(control))
            return lg_fail_stopped(err);
        if (part->items[d].filled)
            LG_TRY(add_piece(k, table, part, d, err));
    }
    for (size_t d = 0; d < k->sums.shapes.count; d++) {
        lg_piece *sum = &k->sums.items[d];
        const lg_chain chain = { sum->n_slots, sum->slots, sum->rest };
        if (chain.count)
            sum->rest = lg_pool_copy(chains, &chain, 1, sizeof chain);
        sum->n_slots = 0;
    }
    return chains->failed ? lg_fail_memory(err) : LG_OK;
}

lg_status
lg_pieces_combine(lg_pieces *table, lg_pool *chains, const lg_pieces *part,
                  const lg_frame *frame, const lg_counts *supply,
                  const lg_control *control, lg_error *err)
{
    combiner k = { .frame = frame, .supply = supply };
    const lg_status status = combine(&k, chains, table, part, control, err);
    lg_pieces_clear(table);
    *table = k.sums;
    return status;
}
