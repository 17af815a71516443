/* Turns a floating-point solution of homogeneous linear inequalities into an
 * exact one, for when rounding does not find small whole numbers. */
#pragma once

#include "base/control.h"
#include "base/number.h"

/* The cone x >= 0, rows * x >= 0, with whole coefficients. */
typedef struct {
    size_t n_rows, n_columns;
    double *rows;
} lg_cone;

/* Sets `exact` to coprime whole numbers, nearly proportional to `point`, that
 * meet with equality what `point` nearly does.  This is only a proposal. */
LG_MUST_CHECK lg_status lg_vertex_recover(mpq_ptr exact, const lg_cone *cone,
                                          const double *point,
                                          const lg_control *control,
                                          lg_error *err);
