/* The theorem about a family and its proof, for a reader. */
#pragma once

#include "gaps/prove/prove.h"

/* The problem and the moves of a proof that has cases, in plain words.  If
 * memory runs out, the result is empty and `pool` says so. */
const char *lg_proof_setting_text(lg_pool *pool, const lg_family_proof *proof);

/* Writes a proved family as plain text, or as a whole LaTeX document.  The
 * caller checks the stream. */
LG_MUST_CHECK lg_status lg_proof_text_write(FILE *file,
                                            const lg_family_proof *proof,
                                            bool latex, lg_error *err);
