/* Writing certificates; docs/certificates.md specifies them. */
#ifndef LG_VERIFY_CERTIFICATE_H
#define LG_VERIFY_CERTIFICATE_H

#include "verify/verdict.h"

/* Each writes to `path`, whole or not at all, just what has been proved.  The
 * optimum must have been solved with `keep_proof`. */

LG_MUST_CHECK lg_status lg_certificate_save_verdict(const char *path,
                                                    const lg_model *model,
                                                    const bool *open,
                                                    const lg_verdict *verdict,
                                                    lg_error *err);

LG_MUST_CHECK lg_status lg_certificate_save_optimum(const char *path,
                                                    const lg_model *model,
                                                    const lg_optimum *optimum,
                                                    lg_error *err);

#endif
