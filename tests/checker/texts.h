/* Certificates as texts, which live in `test_pool`. */
#pragma once

#include "base/random.h"
#include "checker/checker.h"
#include "tests/checker/host.h"
#include "tests/support/support.h"

#define ACCEPTED VERIFIED
#define text_of(...) lg_pool_printf(&test_pool, __VA_ARGS__)

/* The checker's exit status. */
int check(const char *certificate);
#define ck_status(certificate, status)                                         \
    ck_assert_msg(check(certificate) == (status), "%.500s\n%.3000s",           \
                  checker_log, certificate)

/* A certificate of tests/checker/samples. */
const char *sample(const char *name);
/* `text` with the first `old` replaced; there must be one. */
const char *replaced(const char *text, const char *old, const char *with);
