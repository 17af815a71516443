/* The trees of a proof, and the steps that check one case. */
#include "checker/family/family.h"

enum { MAX_DEPTH = 1000, MAX_SIDES = 1000000 };

typedef struct {
    Reader *r;
    Symbol *scope;
    Leaf *leaf;
    void *context;
} Tree;

static void
skip_line(Reader *r)
{
    while (word(r))
        continue;
    next_line(r);
}

/* A tree whose region is empty needs no check. */
static void
skip_tree(Reader *r)
{
    for (size_t open = 1; open; skip_line(r)) {
        if (!at(r, "split"))
            expect(r, "leaf");
        open = at(r, "split") ? open + 1 : open - 1;
    }
}

/* From the line that names a method, whose `numbers` follow. */
static void
skip_method(Reader *r, const char *numbers)
{
    do
        skip_line(r);
    while (at(r, numbers));
    while (at(r, "piece")) {
        do
            skip_line(r);
        while (at(r, "count"));
        skip_tree(r);
    }
}

static void
expect_method(const Reader *r)
{
    if (!at(r, "prices"))
        expect(r, "combine");
}

static void
skip_leaf(Reader *r)
{
    if (at(r, "leaf") || at(r, "outside")) {
        next_line(r);
        return;
    }
    expect(r, "case");
    do
        skip_line(r);
    while (at(r, "cost") || at(r, "best") || at(r, "ratio"));
    expect_method(r);
    skip_method(r, "price");
    if (at(r, "open-close-any"))
        skip_method(r, "closing");
}

/* A polynomial with the sign of A - B, or NULL in an empty region. */
static Polynomial
read_split(const Tree *tree, const Region *region)
{
    Reader *r = tree->r;
    const Expression *a = parse_expression(tree->scope, r->line, need_word(r));
    if (strcmp(need_word(r), ">="))
        stop(MALFORMED, r->line, "a split reads 'split A >= B'");
    const Expression *b = parse_expression(tree->scope, r->line, need_word(r));
    next_line(r);
    if (!region)
        return NULL;
    const Quotient left = evaluate(region, a);
    return minus(left, evaluate(region, b)).top;
}

/* A copy that names the current line in messages. */
static const Region *
located(const Region *region, const Reader *r)
{
    if (!region)
        return NULL;
    Region *copy = PUSH(Region, 1);
    *copy = *region;
    copy->line = r->line;
    return copy;
}

static void
walk_from(const Tree *tree, const Region *region, size_t depth)
{
    const size_t height = stack_height();
    Reader *r = tree->r;
    check_size(depth, MAX_DEPTH, "levels in a tree");
    for (region = located(region, r); at(r, "split");
         region = located(region, r)) {
        Polynomial g = read_split(tree, region);
        Polynomial below =
            g ? strictly(poly_subtract(poly_integer(0), g)) : NULL;
        walk_from(tree, region_with(region, below), depth + 1);
        region = region_with(region, g);
    }
    if (at(r, "end"))
        stop(REJECTED, r->line, "the tree is not complete");
    if (region)
        tree->leaf(tree->context, r, region);
    else
        skip_leaf(r);
    pop_to(height);
}

void
walk_tree(Reader *r, Symbol *scope, const Region *region, Leaf *leaf,
          void *context)
{
    walk_from(&(Tree){ r, scope, leaf, context }, region, 0);
}

void
check_outside(const Family *family, Reader *r, const Region *region)
{
    if (in_range(family, region) != NO)
        reject(region, 0, "this region is not shown to lie outside the range");
    next_line(r);
}

static void
read_unread(Case *c, Reader *r)
{
    const char *text = word(r);
    if (text && strcmp(text, "without"))
        stop(MALFORMED, r->line, "unexpected '%s'", text);
    for (text = text ? need_word(r) : NULL; text; text = word(r)) {
        const long side = evaluate_constant(
            c->region, parse_expression(NULL, r->line, text), 1, MAX_SIDES);
        *EXTEND(c->unread, c->n_unread) = (size_t)side;
    }
    next_line(r);
}

void
open_case(Case *c, const Family *family, Reader *r, const Region *region)
{
    *c = (Case){ .family = family, .region = region };
    read_unread(c, r);
    if (in_range(family, region) != YES)
        reject(region, 0, "this case is not shown to lie within the range");
    find_classes(c);
    check_rules(c);
    if (c->dimension)
        tabulate_points(c);
    find_pieces(c);
    find_distances(c);
    find_costs(c);
}

static void
check_swaps(Case *c, Reader *r, Symbol *scope)
{
    const bool priced = at(r, "prices");
    next_line(r);
    if (priced)
        check_by_prices(c, r, scope);
    else
        check_by_combining(c);
}

void
check_moves(Case *c, Reader *r, Symbol *scope)
{
    expect_method(r);
    check_single_moves(c);
    if (c->has_swaps)
        check_swaps(c, r, scope);
    else
        skip_method(r, "price");
    if (c->has_any)
        check_open_close_any(c, r, scope);
    else if (at(r, "open-close-any"))
        skip_method(r, "closing");
}
