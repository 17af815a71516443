/* The project's own short formulas, in HTML and in LaTeX.
 *
 * They have letters, digits, operators, <=, >= and ^ before one character, or
 * are "inf".  Results are as in escape.h. */
#pragma once

#include "base/pool.h"

const char *lg_math_html(lg_pool *pool, const char *math);
const char *lg_math_latex(lg_pool *pool, const char *math);
