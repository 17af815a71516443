/* A libFuzzer target for the checker; fuzz.sh builds and runs it. */
#include <stdint.h>

#include "tests/checker/host.h"

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    /* A few lines can ask for honest hours of work; the budget ends them. */
    checker_run((const char *)bytes, length, 4000000);
    return 0;
}
