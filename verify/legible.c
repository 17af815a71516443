/* Spells out the characters that locgap-check would refuse. */
#include "verify/legible.h"

#include <string.h>

#include "base/limits.h"
#include "base/utf8.h"
#include "base/words.h"

/* The ranges of checker/characters.c, merged and in order. */
static const struct {
    uint32_t first, last;
} hidden[] = {
    { 0x0000, 0x0008 },   { 0x000B, 0x001F },           { 0x007F, 0x00A0 },
    { 0x00AD, 0x00AD },   { 0x034F, 0x034F },           { 0x0600, 0x0605 },
    { 0x061C, 0x061C },   { 0x06DD, 0x06DD },           { 0x070F, 0x070F },
    { 0x0890, 0x0891 },   { 0x08E2, 0x08E2 },           { 0x115F, 0x1160 },
    { 0x1680, 0x1680 },   { 0x17B4, 0x17B5 },           { 0x180B, 0x180F },
    { 0x2000, 0x200F },   { 0x2028, 0x202F },           { 0x205F, 0x206F },
    { 0x2800, 0x2800 },   { 0x3000, 0x3000 },           { 0x303F, 0x303F },
    { 0x3164, 0x3164 },   { 0xE000, 0xF8FF },           { 0xFDD0, 0xFDEF },
    { 0xFE00, 0xFE0F },   { 0xFEFF, 0xFEFF },           { 0xFFA0, 0xFFA0 },
    { 0xFFF0, 0xFFFC },   { 0x110BD, 0x110BD },         { 0x110CD, 0x110CD },
    { 0x13430, 0x1343F }, { 0x13441, 0x13442 },         { 0x16FE4, 0x16FE4 },
    { 0x1BCA0, 0x1BCA3 }, { 0x1D159, 0x1D159 },         { 0x1D173, 0x1D17A },
    { 0xE0000, 0xE0FFF }, { 0xF0000, LG_UTF8_INVALID },
};

static bool
is_hidden(uint32_t code, char next)
{
    (void)next;
    for (size_t n = 0; n < LG_COUNT(hidden) && code >= hidden[n].first; n++)
        if (code <= hidden[n].last)
            return true;
    return (code & 0xFFFE) == 0xFFFE;
}

/* Also what a reader would take for part of a number. */
static bool
is_unfit_for_a_name(uint32_t code, char next)
{
    return is_hidden(code, next) || code == 0x2212 ||
           (code >= 0xFF0D && code <= 0xFF19) ||
           (code >= 0x2010 && code <= 0x2013 && next >= '0' && next <= '9');
}

/* With '<' spelled as well, a spelling belongs to only one name. */
static bool
is_unfit_or_a_bracket(uint32_t code, char next)
{
    return code == '<' || is_unfit_for_a_name(code, next);
}

typedef bool character_test(uint32_t code, char next);

static bool
has_any(const char *text, character_test *test)
{
    for (uint32_t code; *text;) {
        text = lg_utf8_next(&code, text);
        if (test(code, *text))
            return true;
    }
    return false;
}

/* A failure shows in `pool`. */
static const char *
spell(lg_pool *pool, const char *text, character_test *test)
{
    if (!has_any(text, test))
        return text;
    char *spelled = LG_ARRAY(pool, char, 8 * strlen(text) + 1), *out = spelled;
    for (uint32_t code; spelled && *text;) {
        const char *next = lg_utf8_next(&code, text);
        if (code == LG_UTF8_INVALID)
            while (text < next)
                out += sprintf(out, "<0x%02X>", (unsigned char)*text++);
        else if (test(code, *next))
            out += sprintf(out, "<U+%04X>", (unsigned)code);
        else
            while (text < next)
                *out++ = *text++;
        text = next;
    }
    return spelled;
}

const char *
lg_text_legible(lg_pool *pool, const char *text)
{
    return lg_or_empty(spell(pool, text, is_hidden));
}

static bool
names_are_fit(const lg_instance *inst)
{
    for (size_t s = 0; s < inst->n_sites; s++)
        if (has_any(inst->sites[s].name, is_unfit_for_a_name))
            return false;
    for (size_t g = 0; g < inst->n_groups; g++)
        if (has_any(inst->groups[g].name, is_unfit_for_a_name))
            return false;
    return true;
}

static void
spell_names(lg_instance *copy)
{
    lg_pool *pool = &copy->pool;
    lg_site *sites =
        lg_pool_copy(pool, copy->sites, copy->n_sites, sizeof *sites);
    if (!sites)
        return;
    copy->sites = sites;
    for (size_t s = 0; s < copy->n_sites; s++)
        sites[s].name = spell(pool, sites[s].name, is_unfit_or_a_bracket);
    for (size_t g = 0; g < copy->n_groups; g++)
        copy->groups[g].name =
            spell(pool, copy->groups[g].name, is_unfit_or_a_bracket);
}

static bool
is_below(const mpq_t number, const mpz_t limit)
{
    return mpz_cmpabs(mpq_numref(number), limit) < 0 &&
           mpz_cmp(mpq_denref(number), limit) < 0;
}

/* `list` may be NULL. */
static bool
all_below(mpq_srcptr list, size_t count, const mpz_t limit)
{
    for (size_t n = 0; list && n < count; n++)
        if (!is_below(list + n, limit))
            return false;
    return true;
}

/* A coordinate that is not whole may be written with up to nine decimals. */
static bool
numbers_are_short(const lg_instance *inst)
{
    mpz_t limit, with_decimals;
    mpz_inits(limit, with_decimals, NULL);
    mpz_ui_pow_ui(limit, 10, LG_MAX_DIGITS);
    mpz_ui_pow_ui(with_decimals, 10, LG_MAX_DIGITS - 9);
    bool fit = is_below(inst->beta, limit) &&
               all_below(inst->penalty, 1, limit) &&
               all_below(inst->outliers, 1, limit) &&
               all_below(inst->potential, inst->potential_depth, limit) &&
               all_below(inst->period, inst->n_periods, limit) &&
               all_below(inst->numbers.values, inst->numbers.count, limit);
    for (size_t i = 0; i < inst->n_facilities; i++)
        fit &= is_below(inst->facilities[i].cost, limit);
    for (size_t j = 0; j < inst->n_clients; j++)
        fit &= is_below(inst->clients[j].weight, limit) &&
               all_below(lg_client_penalty(inst, j), 1, limit);
    for (size_t e = 0; e < inst->n_edges; e++)
        fit &= is_below(inst->edges[e].length, limit);
    for (size_t s = 0; s < inst->n_sites; s++)
        for (size_t d = 0; inst->sites[s].at && d < inst->dimension; d++) {
            mpq_srcptr at = inst->sites[s].at + d;
            const bool decimal = mpz_cmp_ui(mpq_denref(at), 1) > 0 &&
                                 mpz_cmp_ui(mpq_denref(at), 1000000000) <= 0;
            fit &= is_below(at, decimal ? with_decimals : limit);
        }
    mpz_clears(limit, with_decimals, NULL);
    return fit;
}

lg_status
lg_instance_legible(lg_instance **shown, const lg_instance *inst, lg_error *err)
{
    LG_TRY(lg_instance_borrow(shown, inst, err));
    if (!numbers_are_short(inst))
        return lg_fail(err, LG_ELIMIT,
                       "a certificate cannot hold an instance with a number of "
                       "more than %d digits",
                       LG_MAX_DIGITS);
    lg_instance *copy = *shown;
    if (copy->comment)
        copy->comment = lg_text_legible(&copy->pool, copy->comment);
    if (!names_are_fit(inst))
        spell_names(copy);
    return copy->pool.failed ? lg_fail_memory(err) : LG_OK;
}
