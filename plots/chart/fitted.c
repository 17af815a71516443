/* Has a series fitted as `sweep` does, and typesets the result. */
#include "plots/chart/fitted.h"

#include <string.h>

#include "base/notation.h"
#include "gaps/sweep/fit.h"
#include "plots/page/formula.h"

static const char *
variable_tex(lg_page *page, const char *name)
{
    static const char word[] = "abcdefghijklmnopqrstuvwxyz0123456789_"
                               "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const lg_printer printer = { &page->pool, LG_NOTATION_TEX, NULL };
    if (!*name || name[strspn(name, word)])
        return "x";
    return lg_notation_name(&printer, name);
}

/* From a fit in x, such as (7*x^2 - 3)/(x + 1). */
static const char *
formula_tex(lg_page *page, const char *code, const char *variable)
{
    const char *tex = "";
    /* A numerator of one term needs no brackets. */
    const int length = (int)strcspn(code, " )");
    if (*code == '(' && code[length] == ')')
        code = lg_page_printf(page, "%.*s%s", length - 1, code + 1,
                              code + length + 1);
    for (; *code; code++) {
        const int digits =
            *code == '^' ? (int)strspn(code + 1, "0123456789") : 0;
        if (digits)
            tex = lg_page_printf(page, "%s^{%.*s}", tex, digits, code + 1);
        else if (*code == 'x')
            tex = lg_page_printf(page, "%s{%s}", tex, variable);
        else if (*code != '*')
            tex = lg_page_printf(page, "%s%c", tex, *code);
        code += digits;
    }
    return tex;
}

static void
typeset(lg_fitted *fitted, lg_page *page, const lg_fit *fit,
        const char *variable)
{
    const char *tex =
        formula_tex(page, fit->formula, variable_tex(page, variable));
    const char *limit = fit->limit;
    lg_math math;
    if (strstr(limit, "inf"))
        limit = *limit == '-' ? "-\\infty" : "\\infty";
    /* A constant is its own limit, and "m → ∞" would be misread. */
    if (strchr(fit->formula, 'x') && fit->formula[1])
        tex = lg_page_printf(page, "%s\\to%s", tex, limit);
    if (lg_math_read(&math, &page->pool, tex) ||
        (math.ems + 4) * page->small > page->width)
        lg_page_note(page, "A formula that fits is too long to show.");
    else
        fitted->text = lg_page_math(page, tex);
}

lg_status
lg_plot_fit(lg_fitted *fitted, lg_plot_data *source, const char *variable,
            const lg_datum *x, const lg_datum *y, const size_t *rows,
            size_t count)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    mpq_ptr xs = lg_pool_mpq(&pool, count + 1), ys = lg_pool_mpq(&pool, count);
    lg_fit fit;
    *fitted = (lg_fitted){ 0 };
    LG_TRY_MEMORY(xs && ys, source->err);
    for (size_t i = 0; i < count; i++) {
        lg_datum_get(xs + i, &x[rows[i]]);
        lg_datum_get(ys + i, &y[rows[i]]);
        if (i && mpq_cmp(xs + i - 1, xs + i) >= 0)
            return LG_OK;
    }
    LG_TRY(lg_fit_rational(&fit, &source->page->pool, xs, ys, count, "x",
                           source->err));
    if (!fit.formula)
        return LG_OK;
    typeset(fitted, source->page, &fit, variable);
    if (!lg_number_parse(xs + count, fit.limit))
        fitted->limit = (lg_datum){ LG_FINITE, mpq_sgn(xs + count),
                                    mpq_get_d(xs + count), fit.limit };
    return LG_OK;
}
