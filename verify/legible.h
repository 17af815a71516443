/* The form of an instance that a certificate holds.  locgap keeps characters in
 * names and comments that do not show, and locgap-check refuses those. */
#pragma once

#include "model/instance.h"

/* Sets `shown` to a borrowed copy of `inst`, fit only for writing, in which
 * each such character is spelled like <U+200C>, and a stray byte like <0xFF>.
 * Distinct names stay distinct, and if all of them show, none changes.
 *
 * Fails with LG_ELIMIT if a number is too long to be read back.  Free the copy
 * even after a failure.  Time: linear in the names and the numbers. */
LG_MUST_CHECK lg_status lg_instance_legible(lg_instance **shown,
                                            const lg_instance *inst,
                                            lg_error *err);

/* `text` with each such character spelled likewise.  If memory runs out, the
 * result is empty and `pool` says so. */
const char *lg_text_legible(lg_pool *pool, const char *text);
