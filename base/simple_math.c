/* Sets a formula character by character. */
#include "base/simple_math.h"

#include <ctype.h>
#include <string.h>

#include "base/escape.h"
#include "base/words.h"

static bool
is_weak_order(const char *at)
{
    return (*at == '<' || *at == '>') && at[1] == '=';
}

const char *
lg_math_html(lg_pool *pool, const char *math)
{
    const char *text = "";

    if (!strcmp(math, "inf"))
        return "∞";
    for (bool raised = false; *math; math++) {
        const char one[] = { *math, '\0' };
        const char *set = is_weak_order(math) ? (*math++ == '<' ? "≤" : "≥")
                          : *math == '^'      ? "<sup>"
                          : *math == 'l'      ? "ℓ"
                          : *math == '-'      ? "−"
                                              : lg_escape_html(pool, one);
        text = lg_or_empty(lg_pool_printf(
            pool, isalpha((unsigned char)*one) ? "%s<i>%s</i>%s" : "%s%s%s",
            text, set, raised ? "</sup>" : ""));
        raised = *one == '^';
    }
    return lg_or_empty(
        lg_pool_printf(pool, "<span class=\"math\">%s</span>", text));
}

const char *
lg_math_latex(lg_pool *pool, const char *math)
{
    const char *text = "";

    if (!strcmp(math, "inf"))
        return "$\\infty$";
    for (; *math; math++) {
        const char one[] = { *math, '\0' };
        const char *set = is_weak_order(math)
                              ? (*math++ == '<' ? "\\le " : "\\ge ")
                          : *math == 'l' ? "\\ell "
                          : *math == ',' ? ",\\ "
                                         : one;
        text = lg_or_empty(lg_pool_printf(pool, "%s%s", text, set));
    }
    return lg_or_empty(lg_pool_printf(pool, "$%s$", text));
}
