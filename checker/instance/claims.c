/* Reads, proves and reports each of a certificate's claims, in order. */
#include "checker/checker.h"

typedef struct {
    Reader r;
    Instance in;
    Walk walk;
    Costs plain, judged; /* the true costs, and those that judge a move */
    mpq_t cost, lower, upper, value, other;
    bool locally_optimal, bounded;
} Check;

static const char *
text_of(const mpq_t value)
{
    return INFINITE(value) ? "inf" : mpq_get_str(NULL, 10, value);
}

static bool
is_less(const mpq_t a, const mpq_t b)
{
    return !INFINITE(a) && (INFINITE(b) || mpq_cmp(a, b) < 0);
}

/* Claims are in lowest terms, so it is enough to compare the text. */
static void
confirm(const Check *c, const char *claimed, const mpq_t value,
        const char *what)
{
    if (strcmp(claimed, text_of(value)))
        stop(REJECTED, c->r.line, "%s is %s, not %s", what, text_of(value),
             claimed);
}

static void
objective(mpq_t value, Check *c, const bool *open, const char *name)
{
    if (!open)
        stop(MALFORMED, c->r.line, "the instance has no '%s' line", name);
    if (!within_ranges(&c->in, tally(&c->in, open)))
        stop(REJECTED, c->r.line, "'%s' is not feasible", name);
    if (c->in.problem == K_CENTER)
        largest_distance(value, &c->walk, open);
    else
        total_cost(value, &c->plain, open);
}

static void
check_cost(Check *c)
{
    objective(c->cost, c, c->in.local, "local");
    confirm(c, need_word(&c->r), c->cost, "the cost");
    report("established: 'local' is feasible and costs %s\n", text_of(c->cost));
    next_line(&c->r);
}

static void
check_move(Check *c)
{
    Instance *in = &c->in;
    Moves moves;
    moves_init(&moves, in);
    size_t *signature = NEW(size_t, moves.width);
    bool *after = NEW(bool, in->n_facilities);
    memcpy(after, in->local, in->n_facilities * sizeof *after);
    const char *claimed = need_word(&c->r);
    for (const char *text; (text = word(&c->r));) {
        const size_t i = find_signed(in, &c->r, text);
        if (after[i] != in->local[i] || after[i] == (*text == '+'))
            stop(REJECTED, c->r.line, "%s cannot be part of the move", text);
        after[i] = !after[i];
        count_flips(signature, &moves, slot_of(in, i), 1);
    }
    if (!is_legal(&moves, signature))
        stop(REJECTED, c->r.line, "the move is not legal");
    total_cost(c->value, &c->judged, in->local);
    total_cost(c->other, &c->judged, after);
    confirm(c, claimed, c->other, "the cost after the move");
    if (!is_less(c->other, c->value))
        stop(REJECTED, c->r.line, "the move does not improve");
    report("established: 'local' is NOT locally optimal: a move leads from %s "
           "to %s\n",
           text_of(c->value), claimed);
    next_line(&c->r);
}

/* The count is checked at once; the rest waits for the hints. */
static void
check_count(mpq_t count, Check *c)
{
    Moves moves;
    moves_init(&moves, &c->in);
    count_neighbours(mpq_numref(count), &moves);
    confirm(c, need_word(&c->r), count, "the number of neighbours");
    c->locally_optimal = true;
    next_line(&c->r);
}

/* The upper end is checked at once; the lower waits for the tree. */
static void
check_upper(Check *c)
{
    parse_value(c->lower, &c->r, need_word(&c->r));
    const char *upper = word(&c->r);
    objective(c->upper, c, c->in.best, "best");
    confirm(c, upper ? upper : text_of(c->lower), c->upper,
            "the cost of 'best'");
    c->bounded = true;
    next_line(&c->r);
}

/* 0/0 and inf/inf are 1.  The result never rises with `optimum`. */
static void
divide(mpq_t ratio, const mpq_t cost, const mpq_t optimum)
{
    if (mpq_equal(cost, optimum))
        mpq_set_ui(ratio, 1, 1);
    else if (INFINITE(cost) || !mpq_sgn(optimum))
        mpq_set_si(ratio, -1, 1);
    else if (INFINITE(optimum))
        mpq_set_ui(ratio, 0, 1);
    else
        mpq_div(ratio, cost, optimum);
}

static void
check_ratio(mpq_t low, mpq_t high, Check *c)
{
    const char *first = need_word(&c->r), *second = word(&c->r);
    divide(low, c->cost, c->upper);
    divide(high, c->cost, c->lower);
    confirm(c, first, low, "the cost over that of 'best'");
    confirm(c, second ? second : first, high, "the cost over the lower bound");
    next_line(&c->r);
}

static void
report_range(const char *what, const mpq_t low, const mpq_t high)
{
    if (mpq_equal(low, high))
        report("established: %s is %s\n", what, text_of(low));
    else
        report("established: %s lies between %s and %s\n", what, text_of(low),
               text_of(high));
}

static void
expect(const Reader *r, const char *keyword)
{
    if (!at(r, keyword))
        stop(MALFORMED, r->line, "expected '%s', not '%s'", keyword,
             r->keyword);
}

static void
read_version(Reader *r, const char *keyword)
{
    next_line(r);
    expect(r, keyword);
    const char *version = need_word(r);
    if (strcmp(version, "1"))
        stop(MALFORMED, r->line, "this checker reads version 1, not %s",
             version);
}

/* Refuses characters that other programs take for the end of a line, behind
 * which a comment could hide a statement, and a file that was cut off. */
static void
check_text(const char *text, size_t length)
{
    bool plain = true;
    for (size_t n = 0; n < length && plain; n++)
        plain = (unsigned char)text[n] >= ' ' ||
                (text[n] && strchr("\t\r\n", text[n]));
    if (!plain || strstr(text, "\xc2\x85") || strstr(text, "\xe2\x80\xa8") ||
        strstr(text, "\xe2\x80\xa9"))
        stop(MALFORMED, 0, "this is not plain text in UTF-8");
    while (length && strchr(" \t\r\n", text[length - 1]))
        length--;
    if (length < 4 || strncmp(text + length - 3, "end", 3) ||
        !strchr(" \t\r\n", text[length - 4]))
        stop(MALFORMED, 0,
             "no 'end' line: this is cut off, or is not a certificate");
}

void
check_certificate(char *text, size_t length)
{
    check_text(text, length);
    Check *c = NEW(Check, 1);
    Reader *r = &c->r;
    mpq_t neighbours, low, high;
    mpq_inits(c->cost, c->lower, c->upper, c->value, c->other, neighbours, low,
              high, NULL);
    r->rest = text + (strncmp(text, "\xef\xbb\xbf", 3) ? 0 : 3);
    r->words = text + length;
    read_version(r, "locgap-certificate");
    read_version(r, "locgap");
    read_instance(&c->in, r);
    expect(r, "claims");
    next_line(r);
    describe_instance(&c->in);
    walk_init(&c->walk, &c->in);
    costs_init(&c->plain, &c->walk, NULL);
    costs_init(&c->judged, &c->walk, c->in.beta);

    const bool priced = at(r, "cost");
    if (priced)
        check_cost(c);
    else
        expect(r, "optimum");
    if (at(r, "locally-optimal"))
        check_count(neighbours, c);
    else if (at(r, "improving-move"))
        check_move(c);
    if (at(r, "optimum"))
        check_upper(c);
    const bool has_ratio = priced && c->bounded && at(r, "ratio");
    if (has_ratio)
        check_ratio(low, high, c);
    expect(r, "proof");
    next_line(r);

    if (c->locally_optimal) {
        total_cost(c->value, &c->judged, c->in.local);
        if (!check_local(&c->in, &c->judged, r, c->value))
            stop(REJECTED, 0, "'local' has a cheaper neighbour");
        report("established: 'local' is locally optimal: none of its %Qd "
               "neighbours is cheaper\n",
               neighbours);
    }
    if (c->bounded) {
        check_bound(&c->in, &c->walk, r, c->lower);
        report("established: 'best' is feasible and costs %s\n",
               text_of(c->upper));
        report_range("the optimum", c->lower, c->upper);
    }
    if (has_ratio)
        report_range("the ratio", low, high);
    expect(r, "end");
    next_line(r);
    if (*r->keyword)
        stop(MALFORMED, r->line, "'%s' comes after the end", r->keyword);
}
