/* The statements of the native format in a family file.  They stand as their
 * author wrote them, so the spelling is as free as locgap allows. */
#include "checker/family/syntax.h"

/* No name has '=' or ',', so the blanks beside them go. */
void
close_up(char *words)
{
    char *out = words;
    for (const char *in = words; *in;) {
        const size_t blanks = strspn(in, BLANKS);
        if (!blanks || !(strchr("=,", in[blanks]) || out == words ||
                         strchr("=,", out[-1])))
            *out++ = *in;
        in += blanks ? blanks : 1;
    }
    *out = 0;
}

/* Cuts off the first item of a list with commas.  NULL follows the last. */
static char *
next_item(char **list)
{
    char *item = *list;
    *list = strchr(item, ',');
    if (*list)
        *(*list)++ = 0;
    return item;
}

void
parse_name(Name *name, Symbol *scope, size_t line, const char *text)
{
    const size_t length = strcspn(text, "[]=,");
    name->stem = memcpy(PUSH(char, length + 1), text, length);
    for (const char *in = text + length; *in || !length; in++) {
        const size_t inside = *in == '[' ? strcspn(++in, "]") : 0;
        if (!length || !inside || !in[inside] || name->count == MAX_INDICES)
            stop(MALFORMED, line, "'%s' cannot be a name", text);
        const Expression *index = parse_index(
            scope, line, memcpy(PUSH(char, inside + 1), in, inside));
        if (name->of_group && lone_symbol(index))
            lone_symbol(index)->in_group_name = true;
        name->indices[name->count++] = index;
        in += inside;
    }
}

static size_t
choose(const Reader *r, const char *text, const char *const *choices)
{
    for (size_t n = 0; choices[n]; n++)
        if (is_keyword(text, choices[n]))
            return n;
    stop(MALFORMED, r->line, "unknown %s '%s'", r->keyword, text);
}

/* Each word is a list. */
static unsigned
read_moves(Reader *r)
{
    static const char *const kinds[] = { "open", "close", "swap",
                                         "open-close-any", NULL };
    unsigned moves = 0;
    for (char *list = need_word(r); list; list = word(r))
        while (list) {
            const char *kind = next_item(&list);
            if (*kind || !moves)
                moves |= 1U << choose(r, kind, kinds);
        }
    return moves;
}

/* Blanks part the numbers as commas do. */
static void
read_numbers(NumberList *list, Reader *r, Symbol *scope)
{
    close_up(r->words);
    for (char *rest = need_word(r); rest; rest = word(r))
        while (rest) {
            const char *item = next_item(&rest);
            char *shorter = list->written;
            list->written =
                shorter ? format("%s,%s", shorter, item) : format("%s", item);
            release(shorter);
            *EXTEND(list->items, list->count) =
                parse_expression(scope, r->line, item);
        }
}

bool
read_setting_line(Family *family, Reader *r, Symbol *scope)
{
    static const char *const numbers[N_NUMBERS] = { "k",       "swaps",
                                                    "norm",    "beta",
                                                    "digits",  "swaps-total",
                                                    "penalty", "outliers" };
    for (size_t n = 0; n < N_NUMBERS; n++)
        if (at(r, numbers[n])) {
            family->written[n] = need_word(r);
            family->numbers[n] =
                parse_expression(scope, r->line, family->written[n]);
            return true;
        }
    if (at(r, "problem")) {
        const char *name = need_word(r);
        family->k_means = is_keyword(name, "k-means");
        family->problem =
            family->k_means ? K_MEDIAN : choose(r, name, problem_names);
    } else if (at(r, "moves")) {
        close_up(r->words);
        family->moves = read_moves(r);
    } else if (at(r, "potential")) {
        read_numbers(&family->potential, r, scope);
    } else if (at(r, "period")) {
        read_numbers(&family->period, r, scope);
    } else if (at(r, "metric")) {
        family->metric = metric_names[choose(r, need_word(r), metric_names)];
    } else if (at(r, "round")) {
        family->rounding =
            rounding_names[choose(r, need_word(r), rounding_names)];
    } else if (at(r, "precision")) { /* It bears only on rounding. */
        choose(r, need_word(r), precision_names);
    } else {
        return false;
    }
    return true;
}

static void
read_attribute(Statement *s, const Reader *r, Symbol *scope, char *key)
{
    char *value = strchr(key, '=');
    if (!value)
        stop(MALFORMED, r->line, "unexpected '%s'", key);
    *value++ = 0;
    if (is_keyword(key, "cost") && s->roles & FACILITY && !s->value)
        s->value = parse_expression(scope, r->line, value);
    else if (is_keyword(key, "weight") && s->roles & CLIENT && !s->other)
        s->other = parse_expression(scope, r->line, value);
    else if (is_keyword(key, "penalty") && s->roles & CLIENT && !s->penalty)
        s->penalty = parse_expression(scope, r->line, value);
    else if (is_keyword(key, "group") && s->roles & FACILITY &&
             !s->names[1].stem)
        parse_name(&s->names[1], scope, r->line, value);
    else if (is_keyword(key, "at") && !s->dimension)
        while (value)
            *EXTEND(s->coordinates, s->dimension) =
                parse_expression(scope, r->line, next_item(&value));
    else
        stop(MALFORMED, r->line, "a %s has no '%s', or has it twice",
             r->keyword, key);
}

static void
read_site(Statement *s, Reader *r, Symbol *scope)
{
    parse_name(&s->names[0], scope, r->line, need_word(r));
    s->names[1].of_group = true;
    for (char *key; (key = word(r));)
        read_attribute(s, r, scope, key);
}

static void
read_group(Statement *s, Reader *r, Symbol *scope)
{
    s->names[0].of_group = true;
    parse_name(&s->names[0], scope, r->line, need_word(r));
    char *count = word(r), *dots = count ? strstr(count, "..") : NULL;
    if (dots) {
        *dots = 0;
        s->other = parse_expression(scope, r->line, dots + 2);
    }
    s->value = count ? parse_expression(scope, r->line, count) : NULL;
}

static void
read_pair(Statement *s, Reader *r, Symbol *scope)
{
    parse_name(&s->names[0], scope, r->line, need_word(r));
    parse_name(&s->names[1], scope, r->line, need_word(r));
    const char *length = need_word(r);
    if (s->kind == IS_EDGE || !is_infinity(length))
        s->value = parse_expression(scope, r->line, length);
}

static void
read_solution(Statement *s, Reader *r, Symbol *scope)
{
    for (char *comma = r->words; (comma = strchr(comma, ','));)
        *comma = ' ';
    parse_name(&s->names[0], scope, r->line, need_word(r));
    for (const char *name; (name = word(r)); s = s->next) {
        s->next = PUSH(Statement, 1);
        *s->next = (Statement){ .kind = s->kind, .line = s->line };
        parse_name(&s->next->names[0], scope, r->line, name);
    }
}

Statement *
read_native_line(Reader *r, Symbol *scope)
{
    static const struct {
        const char *keyword;
        int kind;
        unsigned roles;
        void (*read)(Statement *, Reader *, Symbol *);
    } forms[] = {
        { "facility", IS_SITE, FACILITY, read_site },
        { "client", IS_SITE, CLIENT, read_site },
        { "point", IS_SITE, FACILITY | CLIENT, read_site },
        { "node", IS_SITE, 0, read_site },
        { "group", IS_GROUP, 0, read_group },
        { "edge", IS_EDGE, 0, read_pair },
        { "distance", IS_DISTANCE, 0, read_pair },
        { "local", IS_LOCAL, 0, read_solution },
        { "best", IS_BEST, 0, read_solution },
    };
    for (size_t n = 0; n < COUNT(forms); n++)
        if (at(r, forms[n].keyword)) {
            Statement *s = PUSH(Statement, 1);
            *s = (Statement){ .kind = forms[n].kind,
                              .roles = forms[n].roles,
                              .line = r->line };
            close_up(r->words);
            forms[n].read(s, r, scope);
            return s;
        }
    return NULL;
}
