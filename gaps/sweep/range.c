/* Reads a range such as l=2..20:3, lists its values and spells it canonically.
 * It is counted before it is listed, so a huge one is refused at no cost. */
#include "gaps/sweep/range.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

/* Keeps a list of the most values within a few megabytes. */
enum { MOST_BITS = 256 };
enum { FIRST, LAST, STEP, SPAN, NUMBERS };

typedef struct {
    mpq_ptr numbers;
    size_t count;
} item;

size_t
lg_range_name_length(const char *text)
{
    return strspn(text, LETTERS) ? strspn(text, LETTERS "0123456789") : 0;
}

/* Ends `text` at `mark`, and returns what follows, or NULL if it is absent. */
static char *
cut(char *text, const char *mark)
{
    char *at = text ? strstr(text, mark) : NULL;

    if (!at)
        return NULL;
    *at = '\0';
    return at + strlen(mark);
}

static lg_status
parse_item(item *result, char *first, const char *word, lg_error *err)
{
    char *last = cut(first, ".."), *step = cut(last, ":");
    const char *parts[] = { first, last ? last : first, step ? step : "1" };
    mpq_ptr numbers = result->numbers, span = numbers + SPAN;

    for (size_t i = FIRST; i <= STEP; i++) {
        /* In 2...5 the end would be read as one half. */
        const char *fault = i == LAST && last && *last == '.'
                                ? "follows too many dots"
                                : lg_number_parse(numbers + i, parts[i]);
        if (!fault && mpz_sizeinbase(mpq_numref(numbers + i), 2) +
                              mpz_sizeinbase(mpq_denref(numbers + i), 2) >
                          MOST_BITS)
            fault = "has too many digits for a sweep";
        if (fault)
            return lg_fail(err, LG_EINPUT,
                           "in '%.200s', '%.80s' %s; write a range as 2..20, "
                           "2..20:3 or 2,4,8",
                           word, parts[i], fault);
    }
    mpq_sub(span, numbers + LAST, numbers + FIRST);
    if (mpq_sgn(span) < 0 || mpq_sgn(numbers + STEP) <= 0)
        return lg_fail(
            err, LG_EINPUT,
            "'%.200s' is empty: a range runs upward, by a positive step", word);
    mpq_div(span, span, numbers + STEP);
    result->count = LG_MAX_SWEEP + 1;
    if (mpq_cmp_ui(span, LG_MAX_SWEEP, 1) < 0)
        result->count = 1 + (size_t)mpq_get_d(span);
    return LG_OK;
}

static int
compare(const void *a, const void *b)
{
    return mpq_cmp(a, b);
}

static void
list_values(lg_range *range, const item *items, size_t n_items)
{
    mpq_ptr next = range->values;
    size_t kept = 0;

    for (const item *it = items; it < items + n_items; it++)
        for (size_t i = 0; i < it->count; i++, next++)
            if (i)
                mpq_add(next, next - 1, it->numbers + STEP);
            else
                mpq_set(next, it->numbers + FIRST);
    qsort(range->values, range->count, sizeof *range->values, compare);
    for (size_t i = 0; i < range->count; i++)
        if (!kept || !mpq_equal(range->values + i, range->values + kept - 1))
            mpq_swap(range->values + kept++, range->values + i);
    range->count = kept;
}

/* How many values from `from` on are evenly spaced; `step` is the space. */
static size_t
run_length(mpq_ptr step, const lg_range *range, size_t from)
{
    size_t end = from + 1;

    for (mpq_ptr gap = step + 1; end < range->count; end++) {
        mpq_sub(gap, range->values + end, range->values + end - 1);
        if (end > from + 1 && !mpq_equal(gap, step))
            break;
        mpq_set(step, gap);
    }
    return end - from;
}

static const char *
spell(lg_pool *pool, const lg_range *range)
{
    mpq_ptr step = lg_pool_mpq(pool, 2);
    char *text = NULL, piece[4 * MOST_BITS];
    size_t length = 0, room = 0;

    for (size_t i = 0, run; step && i < range->count; i += run) {
        run = run_length(step, range, i);
        run = run < 3 ? 1 : run;
        const char *format = run == 1                 ? "%c%Qd"
                             : mpq_cmp_ui(step, 1, 1) ? "%c%Qd..%Qd:%Qd"
                                                      : "%c%Qd..%Qd";
        gmp_snprintf(piece, sizeof piece, format, i ? ',' : '=',
                     range->values + i, range->values + i + run - 1, step);
        if (!LG_RESERVE(pool, text, room, length + sizeof piece) || !text)
            return NULL;
        length = (size_t)(stpcpy(text + length, piece) - text);
    }
    return text ? lg_pool_printf(pool, "%s%s", range->name, text) : NULL;
}

lg_status
lg_range_parse(lg_range *range, lg_pool *pool, const char *word, lg_error *err)
{
    const size_t name_length = lg_range_name_length(word);
    char *name = lg_pool_text(pool, word);
    item *items = LG_ARRAY(pool, item, strlen(word));
    size_t n_items = 0;

    LG_TRY_MEMORY(name && items, err);
    if (!name_length || word[name_length] != '=')
        return lg_fail(err, LG_EINPUT,
                       "'%.200s' is not NAME=RANGE, such as l=2..20", word);
    *range = (lg_range){ .name = name };
    for (char *text = cut(name, "="), *rest; text; text = rest) {
        item *next = &items[n_items++];
        rest = cut(text, ",");
        next->numbers = lg_pool_mpq(pool, NUMBERS);
        LG_TRY_MEMORY(next->numbers, err);
        LG_TRY(parse_item(next, text, word, err));
        range->count += next->count;
        if (range->count > LG_MAX_SWEEP)
            return lg_fail(err, LG_ELIMIT,
                           "'%.200s' is too long: the limit is %d points", word,
                           LG_MAX_SWEEP);
    }
    range->values = lg_pool_mpq(pool, range->count);
    LG_TRY_MEMORY(range->values, err);
    list_values(range, items, n_items);
    range->text = spell(pool, range);
    return range->text ? LG_OK : lg_fail_memory(err);
}
