/* The checker's utilities: growing arrays, a hash table, and parsing the
 * certificate's lines, words and numbers. */
#include "checker/checker.h"

void *
zeroed(size_t count, size_t size)
{
    return memset(resize(NULL, count, size), 0, count * size);
}

mpz_ptr
integers(size_t count)
{
    mpz_ptr array = zeroed(count, sizeof *array);
    for (size_t i = 0; i < count; i++)
        mpz_init(array + i);
    return array;
}

mpq_ptr
rationals(size_t count)
{
    mpq_ptr array = zeroed(count, sizeof *array);
    for (size_t i = 0; i < count; i++)
        mpq_init(array + i);
    return array;
}

void
release_rationals(mpq_ptr array, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpq_clear(array + i);
    release(array);
}

/* The room doubles whenever the count reaches a power of two. */
void *
grow(void *array, size_t count, size_t size)
{
    if ((count & (count - 1)) == 0)
        array = resize(array, count ? 2 * count : 1, size);
    memset((char *)array + count * size, 0, size);
    return array;
}

char *
format(const char *pattern, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, pattern);
    gmp_vasprintf(&text, pattern, arguments);
    va_end(arguments);
    return text;
}

/* The slot that holds the key's number plus 1, or the empty one that would. */
static size_t *
index_slot(const Index *index, const void *bytes, size_t length)
{
    unsigned long long hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (hash + ((const unsigned char *)bytes)[i]) * 0x9e3779b97f4a7c15U;
    for (hash >>= 32;; hash++) {
        size_t *slot = &index->slots[hash & (index->n_slots - 1)];
        if (!*slot || (index->keys[*slot - 1].length == length &&
                       !memcmp(index->keys[*slot - 1].bytes, bytes, length)))
            return slot;
    }
}

size_t
index_add(Index *index, const void *bytes, size_t length)
{
    if (2 * index->count >= index->n_slots) {
        release(index->slots);
        index->n_slots = index->count ? 4 * index->count : 2;
        index->slots = NEW(size_t, index->n_slots);
        for (size_t n = 0; n < index->count; n++)
            *index_slot(index, index->keys[n].bytes, index->keys[n].length) =
                n + 1;
    }
    size_t *slot = index_slot(index, bytes, length);
    if (!*slot) {
        void *copy = memcpy(resize(NULL, length, 1), bytes, length);
        *APPEND(index->keys, index->count) = (struct key){ copy, length };
        *slot = index->count;
    }
    return *slot - 1;
}

void
index_clear(Index *index)
{
    for (size_t n = 0; n < index->count; n++)
        release(index->keys[n].bytes);
    release(index->keys);
    release(index->slots);
}

/* Moves to the next statement; past the last, the keyword is "". */
void
next_line(Reader *r)
{
    const char *found = word(r);
    if (found)
        stop(MALFORMED, r->line, "unexpected '%s'", found);
    while (!found && *r->rest) {
        r->words = r->rest;
        char *end = r->words + strcspn(r->words, "\r\n");
        r->rest = end + (*end != 0) + (end[0] == '\r' && end[1] == '\n');
        *end = 0;
        r->words[strcspn(r->words, "#")] = 0;
        r->line++;
        r->indented = strspn(r->words, BLANKS);
        found = word(r);
    }
    r->keyword = found ? found : "";
}

bool
at(const Reader *r, const char *keyword)
{
    return !strcmp(r->keyword, keyword);
}

void
expect(const Reader *r, const char *keyword)
{
    if (!at(r, keyword))
        stop(MALFORMED, r->line, "expected '%s', not '%s'", keyword,
             r->keyword);
}

char *
word(Reader *r)
{
    char *start = r->words + strspn(r->words, BLANKS);
    r->words = start + strcspn(start, BLANKS);
    if (*r->words)
        *r->words++ = 0;
    return *start ? start : NULL;
}

char *
need_word(Reader *r)
{
    char *found = word(r);
    if (!found)
        stop(MALFORMED, r->line, "'%s' is incomplete", r->keyword);
    return found;
}

size_t
read_choice(Reader *r, const char *const *choices)
{
    const char *text = need_word(r);
    for (size_t n = 0; choices[n]; n++)
        if (!strcmp(text, choices[n]))
            return n;
    stop(MALFORMED, r->line, "unknown %s '%s'", r->keyword, text);
}

static void
limit_digits(const Reader *r, size_t digits)
{
    if (r->most_digits && digits > r->most_digits)
        stop(MALFORMED, r->line, "a number has more than %zu digits",
             r->most_digits);
}

/* An integer, a fraction or a decimal: -3, 7/2 or 0.25. */
void
parse_signed(mpq_t number, const Reader *r, char *text)
{
    char *start = text + (*text == '-'), *mark = start + strspn(start, DIGITS);
    const size_t after = *mark ? strspn(mark + 1, DIGITS) : 0;
    const bool decimal = *mark == '.';
    if (mark == start ||
        (*mark && (!(decimal || *mark == '/') || !after || mark[after + 1])))
        stop(MALFORMED, r->line, "'%s' is not a number", text);
    limit_digits(r, (size_t)(mark - start) + (decimal ? after : 0));
    limit_digits(r, after);
    if (decimal)
        memmove(mark, mark + 1, after + 1);
    if (mpq_set_str(number, text, 10) || !mpz_sgn(mpq_denref(number)))
        stop(MALFORMED, r->line, "'%s' divides by zero", text);
    if (decimal)
        mpz_ui_pow_ui(mpq_denref(number), 10, after);
    mpq_canonicalize(number);
}

void
parse_amount(mpq_t number, const Reader *r, char *text)
{
    if (*text == '-')
        stop(MALFORMED, r->line, "'%s' is negative", text);
    parse_signed(number, r, text);
}

void
parse_value(mpq_t value, const Reader *r, char *text)
{
    if (strcmp(text, "inf"))
        parse_amount(value, r, text);
    else
        mpq_set_si(value, -1, 1);
}

const char *
value_text(const mpq_t value)
{
    return INFINITE(value) ? "inf" : mpq_get_str(NULL, 10, value);
}

bool
is_less(const mpq_t a, const mpq_t b)
{
    return !INFINITE(a) && (INFINITE(b) || mpq_cmp(a, b) < 0);
}

size_t
parse_count(const Reader *r, char *text, size_t least, size_t most)
{
    const unsigned long long count = strtoull(text, NULL, 10);
    if (text[strspn(text, DIGITS)] || count < least || count > most)
        stop(MALFORMED, r->line, "'%s' is not a whole number from %zu to %zu",
             text, least, most);
    limit_digits(r, strlen(text));
    return (size_t)count;
}
