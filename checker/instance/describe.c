/* Tells the reader which instance a certificate is about. */
#include "checker/instance/instance.h"

static const char *
list_text(mpq_srcptr list, size_t count)
{
    char *text = NULL;
    for (size_t n = 0; list && n < count; n++) {
        char *shorter = text;
        text = n ? format("%s,%Qd", shorter, list + n) : format("%Qd", list);
        release(shorter);
    }
    return text;
}

/* Adds what makes this another problem. */
static const char *
with(const char *text, bool present, const char *feature)
{
    return present ? format("%s %s %s", text,
                            strstr(text, " with ") ? "and" : "with", feature)
                   : text;
}

static const char *
with_variants(const char *text, const Instance *in)
{
    text = with(text, in->has_penalties, "penalties");
    text = with(text, in->outliers,
                in->outliers ? format("outliers of weight %Qd", in->outliers)
                             : "");
    return with(text, in->has_maxima, "maxima");
}

/* Opening costs are named where the problem usually has none. */
const char *
problem_of(const Instance *in)
{
    bool costly = false;
    for (size_t i = 0; i < in->n_facilities; i++)
        costly |= mpq_sgn(in->facilities[i].amount) && in->problem != UFL &&
                  in->problem != K_FACILITY;
    return with_variants(
        with(problem_names[in->problem], costly, "opening costs"), in);
}

void
describe_instance(const Instance *in)
{
    report("instance: %s, %zu facilities, %zu clients",
           with_variants(problem_names[in->problem], in), in->n_facilities,
           in->n_clients);
    if (in->problem != UFL)
        report(", k = %zu", in->k);
    report(", norm %zu", in->norm);
    if (in->geometry == POINTS)
        report(", metric %s", metric_names[in->metric]);
    if (in->metric == GREAT_CIRCLE)
        report(" in km (radius 6371)");
    if (in->period)
        report(" with the period %s", list_text(in->period, in->n_periods));
    if (in->precision == DOUBLE)
        report(" in double precision");
    if (in->round)
        report(" rounded (%s, %zu decimals)", rounding_names[in->round],
               in->digits);
    report("\nmoves: %s", move_lists[in->moves]);
    if (in->moves & MOVE_SWAP)
        report("%s of up to %zu%s", in->moves & MOVE_ANY ? "; swaps" : "",
               in->swaps, in->problem == RED_BLUE ? " of each colour" : "");
    if (in->swaps_total != NONE)
        report(", closing at most %zu in all", in->swaps_total);
    if (in->potential)
        report("; judged by the potential %s",
               list_text(in->potential, in->depth));
    if (in->problem == K_CENTER)
        report("; judged by the sum of powers, while costs are radii");
    if (mpq_cmp_ui(in->beta, 1, 1))
        report("; judged with opening costs times %Qd", in->beta);
    report("\n");
}

const char *
instance_as_json(const Instance *in)
{
    const bool points = in->geometry == POINTS;
    return format(
        "{\"problem\": \"%s\", \"facilities\": %zu, \"clients\": %zu, "
        "\"k\": %s, \"norm\": \"%zu\", \"moves\": \"%s\", \"swaps\": %zu, "
        "\"beta\": \"%Qd\", \"metric\": %s, \"precision\": %s, "
        "\"round\": %s, \"digits\": %s, \"period\": %s, \"swaps_total\": %s, "
        "\"penalties\": %s, \"outliers\": %s, \"potential\": %s, \"maxima\": "
        "%s}",
        problem_names[in->problem], in->n_facilities, in->n_clients,
        in->problem == UFL ? "null" : format("%zu", in->k), in->norm,
        move_lists[in->moves], in->swaps, in->beta,
        quoted(points ? metric_names[in->metric] : NULL),
        quoted(points ? precision_names[in->precision] : NULL),
        quoted(points ? rounding_names[in->round] : NULL),
        in->round ? format("%zu", in->digits) : "null",
        quoted(list_text(in->period, in->n_periods)),
        in->swaps_total != NONE ? format("%zu", in->swaps_total) : "null",
        in->has_penalties ? "true" : "false",
        quoted(list_text(in->outliers, 1)),
        quoted(list_text(in->potential, in->depth)),
        in->has_maxima ? "true" : "false");
}
