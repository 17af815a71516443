/* Lists every neighbour of a hunt's local solution, as a set of bits. */
#include "gaps/hunt/float_instance.h"

/* Words in the list: 160 MB. */
#define MOST_WORDS 20000000

typedef struct {
    lg_neighbour_list *list;
    size_t n_facilities;
} lister;

static bool
append(void *user, const bool *neighbour, const lg_move *move)
{
    (void)move;
    const lister *into = user;
    uint64_t *set = into->list->bits + into->list->count++ * into->list->words;
    for (size_t i = 0; i < into->n_facilities; i++)
        set[i / 64] |= (uint64_t)neighbour[i] << (i % 64);
    return true;
}

lg_status
lg_neighbour_list_init(lg_neighbour_list *list, lg_pool *pool,
                       const lg_instance *inst, const lg_rules *rules,
                       lg_error *err)
{
    const lg_moves moves = lg_moves_of(inst, rules);
    const bool *local = inst->local.open;
    const size_t m = inst->n_facilities;
    *list = (lg_neighbour_list){ .words = (m + 63) / 64 };
    mpz_ptr count = lg_pool_mpz(pool, 1);
    LG_TRY_MEMORY(count, err);
    LG_TRY(lg_moves_count(count, &moves, local, err));
    if (mpz_cmp_ui(count, MOST_WORDS / list->words) > 0)
        return lg_fail(err, LG_ELIMIT,
                       "there are %.3g neighbours, and a hunt of this size can "
                       "hold %zu; try a smaller k or swap size",
                       mpz_get_d(count), MOST_WORDS / list->words);
    list->bits = LG_ARRAY(pool, uint64_t, mpz_get_ui(count) * list->words);
    LG_TRY_MEMORY(list->bits, err);
    return lg_moves_walk(&moves, local, append, &(lister){ list, m }, err);
}
