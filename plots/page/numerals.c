/* Typesets a rational briefly: as a fraction, a decimal or a power of ten if
 * that is exact and short, and otherwise rounded. */
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "plots/page/page.h"

/* A number whose denominator divides 10^places, without a fraction bar. */
static const char *
decimal(lg_page *page, const mpq_t number, unsigned long places)
{
    mpz_t digits, ten;
    mpz_init(digits);
    mpz_init_set_ui(ten, 10);
    mpz_ui_pow_ui(digits, 10, places);
    mpz_divexact(digits, digits, mpq_denref(number));
    mpz_mul(digits, digits, mpq_numref(number));
    const long exponent = (long)mpz_remove(digits, digits, ten) - (long)places;
    const char *powered = lg_page_printf(page, "%Zde%ld", digits, exponent);
    const char *plain =
        lg_number_decimal(&page->pool, number, (unsigned)places);
    mpz_clears(digits, ten, NULL);
    return plain && strlen(plain) <= strlen(powered) + 3 ? plain : powered;
}

/* "-3e30" becomes "−3×10³⁰". */
static const char *
typeset(lg_page *page, const char *numeral)
{
    static const char *const raised[] = { "⁰", "¹", "²", "³", "⁴",
                                          "⁵", "⁶", "⁷", "⁸", "⁹" };
    const char *sign = *numeral == '-' ? "−" : "";
    numeral += *numeral == '-';
    const char *e = strchr(numeral, 'e');
    if (!e)
        return lg_page_printf(page, "%s%s", sign, numeral);
    const int lead = strncmp(numeral, "1e", 2) ? (int)(e - numeral) : 0;
    const char *text = lg_page_printf(page, "%s%.*s%s10%s", sign, lead, numeral,
                                      lead ? "×" : "", e[1] == '-' ? "⁻" : "");
    for (e += strspn(e, "e+-0"); *e; e++)
        text = lg_page_printf(page, "%s%s", text, raised[*e - '0']);
    return text;
}

static const char *
exact(lg_page *page, const mpq_t number)
{
    const char *text = lg_page_printf(page, "%Qd", number);
    mpz_t rest, five;
    mpz_init_set_ui(five, 5);
    mpz_init(rest);
    const unsigned long fives = mpz_remove(rest, mpq_denref(number), five);
    const unsigned long twos = mpz_scan1(rest, 0);
    /* Short fractions are what the papers print. */
    if (strlen(text) > 5 && mpz_popcount(rest) == 1) {
        const char *other = decimal(page, number, twos > fives ? twos : fives);
        if (strlen(other) < strlen(text))
            text = other;
    }
    mpz_clears(rest, five, NULL);
    return typeset(page, text);
}

const char *
lg_page_brief(lg_page *page, mpq_srcptr number, size_t most)
{
    const char *text = exact(page, number);
    if (lg_utf8_width(text) <= most)
        return text;
    mpf_t near;
    mpf_init2(near, 64);
    mpf_set_q(near, number);
    text = lg_page_printf(page, "%.4Fg", near);
    /* Nobody wants 1.235e+04 for 12345. */
    if (strstr(text, "e+0") && strtol(strchr(text, 'e') + 1, NULL, 10) < 8)
        text = lg_page_printf(page, "%.0Ff", near);
    mpf_clear(near);
    return lg_page_printf(page, "≈%s", typeset(page, text));
}
