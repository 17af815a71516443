/* The mathematics that a figure can set: a small part of TeX's math mode, which
 * docs/figures.md lists.  The results are written anew from what was
 * understood, so no command in the text can reach TeX or gnuplot. */
#pragma once

#include "base/pool.h"

enum { LG_LONGEST_MATH = 400 };

typedef struct {
    const char *tex;      /* for math mode, with no package */
    const char *enhanced; /* for gnuplot's enhanced mode */
    const char *plain;    /* with _ and ^, where no markup may be used */
    double ems;           /* a generous estimate of the width */
} lg_math;

/* Returns NULL, or else a phrase that names what cannot be set.  The texts live
 * in `pool`, and are never NULL. */
const char *lg_math_read(lg_math *math, lg_pool *pool, const char *text);

/* The width of plain text, in units of the font size. */
double lg_plain_ems(const char *text);
