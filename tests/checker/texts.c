/* Checking, loading and altering the text of a certificate. */
#include "tests/checker/texts.h"

int
check(const char *certificate)
{
    return checker_run(certificate, strlen(certificate), 1000000000);
}

const char *
sample(const char *name)
{
    return test_read(
        test_source(text_of("tests/checker/samples/%s.cert", name)));
}

const char *
replaced(const char *text, const char *old, const char *with)
{
    const char *at = strstr(text, old);
    ck_assert_msg(at, "no '%s' in: %.1500s", old, text);
    return text_of("%.*s%s%s", (int)(at - text), text, with, at + strlen(old));
}
