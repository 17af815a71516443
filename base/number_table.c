/* Stores each distinct rational once, and finds it again by its limbs. */
#include "base/number_table.h"

#include <string.h>

void
lg_number_table_clear(lg_number_table *table)
{
    for (size_t i = 0; i < table->count; i++)
        mpq_clear(table->values + i);
    lg_index_clear(&table->index);
    lg_pool_clear(&table->pool);
    *table = (lg_number_table){ 0 };
}

size_t
lg_number_table_add(lg_number_table *table, const mpq_t number)
{
    const size_t top = mpz_size(mpq_numref(number));
    const size_t bottom = mpz_size(mpq_denref(number));
    const size_t length = 1 + top + bottom, limb = sizeof(mp_limb_t);
    if (!LG_RESERVE(&table->pool, table->spelling, table->spelling_room,
                    length) ||
        !LG_RESERVE(&table->pool, table->values, table->room, table->count + 1))
        return LG_NONE;

    mp_limb_t *spelling = table->spelling;
    spelling[0] = top;
    memcpy(spelling + 1, mpz_limbs_read(mpq_numref(number)), top * limb);
    memcpy(spelling + 1 + top, mpz_limbs_read(mpq_denref(number)),
           bottom * limb);

    const size_t position =
        lg_index_add(&table->index, spelling, length * limb);
    if (position == table->count) {
        mpq_init(table->values + position);
        mpq_set(table->values + position, number);
        table->count++;
    }
    return position;
}
