/* A libFuzzer target for the checker; fuzz.sh builds and runs it. */
#include <stdint.h>

#include "checker/checker.h"
#include "tests/checker/host.h"

/* A claim about the gap takes the checker through all that it can do. */
static void
check_with_a_claim(char *text, size_t length, void *context)
{
    (void)context;
    Findings found = { 0 };
    Claim claim;
    const Claims claims = { 1, &claim };
    parse_claim(&claim, "gap > 1");
    quoted(spelled(text));
    check_certificate(&found, &claims, text, length);
    outcome_as_json(&found, &claims, VERIFIED, NULL);
}

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    /* A few lines can ask for honest hours of work; the budget ends them.  It
     * counts all that is allocated, and polynomials take more. */
    const bool family = length > 7 && bytes[7] == 'f';
    checker_host(check_with_a_claim, NULL, (const char *)bytes, length,
                 family ? 20000000 : 4000000);
    return 0;
}
