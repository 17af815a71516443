#include "plots/proof/proof_text.h"
lg_status
lg_proof_text_write(FILE *file, const lg_family_proof *proof, bool latex,
                    lg_error *err)
{
    (void)file;
    (void)proof;
    (void)latex;
    return lg_fail(err, LG_EINPUT, "not yet");
}
