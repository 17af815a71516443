/* A palette finds a rational by its limbs. */
#include "base/number_table.h"

#include <string.h>

void
lg_number_table_clear(lg_number_table *palette)
{
    for (size_t i = 0; i < palette->count; i++)
        mpq_clear(palette->values + i);
    lg_index_clear(&palette->index);
    lg_pool_clear(&palette->pool);
    *palette = (lg_number_table){ 0 };
}

size_t
lg_number_table_add(lg_number_table *palette, const mpq_t number)
{
    const size_t top = mpz_size(mpq_numref(number));
    const size_t bottom = mpz_size(mpq_denref(number));
    const size_t length = 1 + top + bottom, limb = sizeof(mp_limb_t);
    if (!LG_RESERVE(&palette->pool, palette->spelling, palette->spelling_room,
                    length) ||
        !LG_RESERVE(&palette->pool, palette->values, palette->room,
                    palette->count + 1))
        return LG_NONE;

    mp_limb_t *spelling = palette->spelling;
    spelling[0] = top;
    memcpy(spelling + 1, mpz_limbs_read(mpq_numref(number)), top * limb);
    memcpy(spelling + 1 + top, mpz_limbs_read(mpq_denref(number)),
           bottom * limb);

    const size_t position =
        lg_index_add(&palette->index, spelling, length * limb);
    if (position == palette->count) {
        mpq_init(palette->values + position);
        mpq_set(palette->values + position, number);
        palette->count++;
    }
    return position;
}
