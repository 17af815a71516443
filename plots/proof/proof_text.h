/* The theorem about a family and its proof, for a reader. */
#pragma once

#include "gaps/prove/prove.h"

/* Writes a proved family as plain text, or as a whole LaTeX document.  The
 * caller checks the stream. */
LG_MUST_CHECK lg_status lg_proof_text_write(FILE *file,
                                            const lg_family_proof *proof,
                                            bool latex, lg_error *err);
