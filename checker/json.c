/* The outcome of a run as one JSON object. */
#include "checker/checker.h"

static const char *const answers[] = {
    [UNKNOWN] = "null", [YES] = "true", [NO] = "false"
};

/* Valid whatever the bytes, and with no control character left raw. */
const char *
quoted(const char *text)
{
    if (!text)
        return "null";
    char *result = NEW(char, 6 * strlen(text) + 1), *out = result;
    while (*text) {
        const long code = next_character(&text);
        if (code == '"' || code == '\\')
            out += sprintf(out, "\\%c", (char)code);
        else if (code >= ' ' && code <= '~')
            *out++ = (char)code;
        else if (code < 0x10000)
            out += sprintf(out, "\\u%04lx", code == NOT_UTF8 ? 0xFFFD : code);
        else
            out += sprintf(out, "\\u%04lx\\u%04lx", 0xD7C0 + (code >> 10),
                           0xDC00 + (code & 0x3FF));
    }
    return format("\"%s\"", result);
}

static const char *
value_as_json(mpq_srcptr value)
{
    return quoted(value ? value_text(value) : NULL);
}

const char *
fault_as_json(const char *message, const char *file, size_t line)
{
    return format("{\"message\": %s, \"file\": %s, \"line\": %s}",
                  quoted(message), quoted(file),
                  line ? format("%zu", line) : "null");
}

/* The quantity where it is known exactly, and then its interval. */
static const char *
quantity_as_json(const char *name, const Bounds *known)
{
    if (!known->low)
        return format("\"%s\": null, \"%s_interval\": null", name, name);
    const bool exact = mpq_equal(known->low, known->high);
    return format("\"%s\": %s, \"%s_interval\": {\"low\": %s, \"high\": %s}",
                  name, value_as_json(exact ? known->low : NULL), name,
                  value_as_json(known->low), value_as_json(known->high));
}

static const char *
claims_as_json(const Findings *found, const Claims *claims, int valid)
{
    const char *list = "";
    for (size_t n = 0; n < claims->count; n++) {
        const Claim *c = &claims->list[n];
        list =
            format("%s%s{\"claim\": %s, \"established\": %s, \"finding\": %s}",
                   list, n ? ", " : "", quoted(c->text),
                   answers[valid == YES && !establishes(found, c) ? NO : valid],
                   quoted(valid == YES ? finding(found, c->subject) : NULL));
    }
    return list;
}

const char *
outcome_as_json(const Findings *found, const Claims *claims, int outcome,
                const char *fault)
{
    static const char *const verdicts[] = {
        [VERIFIED] = "verified",
        [REJECTED] = "rejected",
        [UNFINISHED] = "unfinished",
        [NOT_ESTABLISHED] = "not established",
    };
    if (outcome == MALFORMED)
        return format("{\"error\": %s}\n", fault);
    const int valid = outcome == UNFINISHED ? UNKNOWN
                      : outcome == REJECTED ? NO
                                            : YES;
    const char *text = format(
        "{\n  \"verdict\": \"%s\",\n  \"valid\": %s,\n  \"conclusion\": %s,\n"
        "  \"reason\": %s,\n  \"instance\": %s,\n  \"family\": %s,\n"
        "  \"size\": %s,\n  \"locally_optimal\": %s,\n  \"neighbours\": %s,\n",
        verdicts[outcome], answers[valid], quoted(conclusion(found, outcome)),
        fault ? fault : "null", found->instance ? found->instance : "null",
        found->family ? found->family : "null",
        found->size ? found->size : "null", answers[found->locally_optimal],
        value_as_json(found->neighbours));
    for (size_t q = 0; q < N_QUANTITIES; q++)
        text = format("%s  %s,\n", text,
                      quantity_as_json(subjects[q], &found->of[q]));
    return format("%s  \"claims\": [%s]\n}\n", text,
                  claims_as_json(found, claims, valid));
}
