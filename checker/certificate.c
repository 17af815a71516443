/* The frame of a certificate, which is the same for an instance, a family and
 * a bound, and the words for their settings. */
#include "checker/bound/bound.h"
#include "checker/family/family.h"
#include "checker/instance/instance.h"

const char *const problem_names[] = { "k-median", "red-blue",   "fair-median",
                                      "ufl",      "k-facility", "k-center",
                                      NULL };
const char *const move_lists[] = {
    "",
    "open",
    "close",
    "open,close",
    "swap",
    "open,swap",
    "close,swap",
    "open,close,swap",
    "open-close-any",
    "open,open-close-any",
    "close,open-close-any",
    "open,close,open-close-any",
    "swap,open-close-any",
    "open,swap,open-close-any",
    "close,swap,open-close-any",
    "open,close,swap,open-close-any",
    NULL,
};
const char *const metric_names[] = { "l2",   "att",          "l1",
                                     "linf", "great-circle", NULL };
const char *const precision_names[] = { "exact", "double", NULL };
const char *const rounding_names[] = { "none", "floor", "nearest", "ceil",
                                       NULL };

void
read_version(Reader *r, const char *keyword)
{
    expect(r, keyword);
    const char *version = need_word(r);
    if (strcmp(version, "1"))
        stop(MALFORMED, r->line, "this checker reads version 1, not %s",
             version);
}

/* The instance or family is exactly what lies between line 1 and the first line
 * that begins with "claims", so that the plainest tools can extract it. */
void
expect_claims(const Reader *r)
{
    expect(r, "claims");
    if (r->indented)
        stop(MALFORMED, r->line, "'claims' must begin its line");
}

void
read_end(Reader *r)
{
    expect(r, "end");
    next_line(r);
    if (*r->keyword)
        stop(MALFORMED, r->line, "'%s' comes after the end", r->keyword);
}

static bool
is_cut_off(const char *text, size_t length)
{
    while (length && strchr(" \t\r\n", text[length - 1]))
        length--;
    return length < 4 || strncmp(text + length - 3, "end", 3) ||
           !strchr(" \t\r\n", text[length - 4]);
}

Purpose
open_certificate(Reader *r, char *text, size_t length)
{
    const size_t mark = strncmp(text, "\xef\xbb\xbf", 3) ? 0 : 3;
    check_characters(text + mark, length - mark);
    if (is_cut_off(text, length))
        stop(MALFORMED, 0,
             "no 'end' line: this is cut off, or is not a certificate");
    *r = (Reader){ .rest = text + mark, .words = text + length };
    next_line(r);
    const Purpose purpose = at(r, "locgap-family-certificate")  ? FOR_FAMILY
                            : at(r, "locgap-bound-certificate") ? FOR_BOUND
                                                                : FOR_INSTANCE;
    read_version(r,
                 purpose == FOR_INSTANCE ? "locgap-certificate" : r->keyword);
    if (r->line != 1)
        stop(MALFORMED, r->line, "'%s' must be on line 1", r->keyword);
    return purpose;
}

void
check_certificate(Findings *found, const Claims *asked, char *text,
                  size_t length)
{
    Reader r;
    const Purpose purpose = open_certificate(&r, text, length);
    if (purpose == FOR_FAMILY)
        check_family(found, asked, &r);
    else if (purpose == FOR_BOUND)
        check_gap_bound(found, &r);
    else
        check_instance(found, asked, &r);
}
