/* The textbook integer program, for other solvers: y_i opens facility i, and
 * x_j_i assigns client j to it.  Both count from 1, in the instance's order. */
#pragma once

#include "model/model.h"

/* CPLEX's LP format, and free MPS. */
typedef enum { LG_EXPORT_LP, LG_EXPORT_MPS } lg_export_format;

/* Writes `path` whole or not at all, with costs rounded to 20 significant
 * digits.  May be stopped. */
LG_MUST_CHECK lg_status lg_export_save(const char *path, const lg_model *model,
                                       lg_export_format format,
                                       const lg_control *control,
                                       lg_error *err);
