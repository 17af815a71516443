/* Writes the theorem, and for each case its pieces and the tables of moves. */
#include "plots/proof/proof_text.h"

#include <string.h>

#include "base/escape.h"
#include "base/words.h"
#include "plots/proof/piece_text.h"
#include "plots/proof/setting_text.h"

#define print(w, ...) lg_manuscript_print(&(w)->manuscript, __VA_ARGS__)

/* A longer list of parts is summed up. */
enum { MOST_ROWS = 40 };

typedef struct {
    const lg_family_proof *proof;
    const lg_family_case *c;
    const char *names[LG_VARIABLES];
    lg_manuscript manuscript;
} writer;

static const char *
formula(writer *w, lg_fn f)
{
    return lg_manuscript_formula(&w->manuscript, f, NULL);
}

static const char *
name(writer *w, const char *text)
{
    return lg_manuscript_name(&w->manuscript, text);
}

static const char *
region_text(writer *w, const lg_region *region, const lg_region *known)
{
    const char *math =
        lg_region_text(&w->manuscript.printer, region, known, 0, LG_VARIABLES);

    return *math ? lg_manuscript_math(&w->manuscript, math) : "";
}

const char *
lg_proof_setting_text(lg_pool *pool, const lg_family_proof *proof)
{
    writer w = { .proof = proof };

    lg_manuscript_open(&w.manuscript, NULL, false, proof->names, NULL);
    const char *text =
        lg_escape_plain(pool, lg_setting_text(&w.manuscript, proof));
    pool->failed |= lg_manuscript_close(&w.manuscript) != LG_OK;
    return text;
}

static const char *
costs_text(writer *w, const lg_formula_range *r)
{
    const char *items[3], *text = "";
    size_t count = 0;

    if (r->known.cost)
        items[count++] =
            print(w, "%s costs %s", name(w, "local"), formula(w, r->of.cost));
    if (r->known.best)
        items[count++] =
            print(w, "%s costs %s", name(w, "best"), formula(w, r->of.best));
    /* A long ratio would only repeat the two. */
    if (r->known.ratio && strlen(formula(w, r->of.ratio)) < 100)
        items[count++] = print(w, "their ratio is %s", formula(w, r->of.ratio));
    for (size_t i = 0; i < count; i++)
        text = lg_manuscript_list(&w->manuscript, text, items[i], i, count);
    return text;
}

static void
write_theorem(writer *w)
{
    const lg_family_proof *proof = w->proof;
    const lg_formula_range *all = &proof->all;
    const lg_printer *printer = &w->manuscript.printer;
    const char *text = "In", *last = NULL;

    for (size_t v = 0; v < proof->n_free; v++) {
        last = lg_manuscript_math(&w->manuscript,
                                  lg_notation_name(printer, proof->names[v]));
        text = lg_manuscript_list(&w->manuscript, text, last, v, proof->n_free);
    }
    if (proof->n_free)
        text = print(w, "Let %s be %s with %s%s. In", text,
                     proof->n_free > 1 ? "integers" : "an integer",
                     region_text(w, all->region, NULL),
                     proof->holes ? ", for which the family has a member" : "");
    text =
        print(w,
              "%s the family %s, the solution %s is feasible, and %s is a "
              "local optimum of %s.",
              text, name(w, lg_member_text(&w->manuscript.pool, proof->member)),
              name(w, "best"), name(w, "local"),
              lg_setting_text(&w->manuscript, proof));
    if (!proof->n_ranges)
        text = print(w, "%s Moreover, %s.", text, costs_text(w, all));
    for (size_t i = 0; i < proof->n_ranges; i++)
        text = print(w, "%s For %s, %s.", text,
                     region_text(w, proof->ranges[i].region, all->region),
                     costs_text(w, &proof->ranges[i]));
    if (all->known.limit)
        text = print(
            w, "%s As %s grows, the ratio tends to %s.", text, last,
            all->of.limit
                ? lg_manuscript_math(&w->manuscript,
                                     lg_notation_mixed(printer, all->of.limit))
                : "infinity");
    lg_manuscript_paragraph(&w->manuscript, "Theorem", text);
}

static void
write_pieces(writer *w, const char *label)
{
    const lg_family_case *c = w->c;
    const bool whole = c->n_pieces == 1 && !c->pieces->copy.count;
    const char *text =
        print(w, "%s%s%s",
              whole ? "Sites and moves are listed up to symmetry."
                    : "The instance falls into separate pieces, and a move "
                      "changes the cost by the sum of its changes in them.",
              c->classes.n_intervals && c == w->proof->cases[0]
                  ? " A prime marks another value of an index."
                  : "",
              lg_case_rules_text(&w->manuscript, c));

    lg_manuscript_paragraph(&w->manuscript, label, text);
    for (size_t p = 0; p < c->n_pieces; p++) {
        lg_family_proof_name_counts(w->names, &w->manuscript.pool, w->proof, c,
                                    p);
        lg_manuscript_paragraph(&w->manuscript,
                                c->n_pieces > 1 ? print(w, "Piece %zu", p + 1)
                                                : NULL,
                                lg_piece_text(&w->manuscript, c, p));
    }
}

static void
start_table(writer *w, const char *second, bool with_slack)
{
    lg_table *table = &w->manuscript.table;

    lg_table_column(table, "piece");
    lg_table_column(table, second);
    lg_table_column(table, "change, at least");
    if (with_slack)
        lg_table_column(table, "slack");
}

/* A piece's number stands only in its first row. */
static void
add_row(writer *w, size_t *piece, const lg_region *region, const char *what,
        lg_fn change, lg_fn slack)
{
    lg_table *table = &w->manuscript.table;

    lg_table_text(table, *piece == LG_NONE || w->c->n_pieces == 1
                             ? ""
                             : print(w, "%zu", *piece + 1));
    *piece = LG_NONE;
    lg_table_text(table, what);
    lg_table_text(table, lg_manuscript_formula(&w->manuscript, change, region));
    if (table->n_columns > 3)
        lg_table_text(table,
                      lg_manuscript_formula(&w->manuscript, slack, region));
}

static void
add_leaves(writer *w, size_t *piece, const lg_cut_tree *node,
           const lg_region *root)
{
    if (node->cut) {
        add_leaves(w, piece, node->below, root);
        add_leaves(w, piece, node->above, root);
    } else if (!node->region->empty) {
        const char *range = region_text(w, node->region, root);
        add_row(w, piece, node->region, *range ? range : "always", node->change,
                node->slack);
    }
}

/* Of many parts with a slack, one is shown for each slack.  The closing bounds
 * give none to a part that only opens. */
static void
add_parts(writer *w, const lg_moves_proof *moves, size_t piece, bool with_slack)
{
    const lg_move_parts *parts = &moves->pieces[piece].parts;
    const bool bounded = with_slack && moves->kind == LG_KIND_ANY;
    lg_index slacks = { 0 };
    size_t unnamed = piece;

    for (size_t i = 0; i < parts->count; i++) {
        const struct lg_placed_part placed = { piece, &parts->at[i] };
        const lg_move_part *p = placed.part;
        if (bounded && !lg_signature_total(w->c, p->signature, false))
            continue;
        lg_fn slack = bounded      ? lg_case_bound_slack(w->c, placed)
                      : with_slack ? lg_case_listed_slack(w->c, p)
                                   : NULL;
        const size_t known = slacks.count;
        if (!with_slack || parts->count <= MOST_ROWS ||
            lg_index_add(&slacks, &slack, sizeof(lg_fn)) >= known)
            add_row(w, &unnamed, w->c->region,
                    lg_part_text(&w->manuscript, w->c, placed), p->change,
                    slack);
    }
    lg_index_clear(&slacks);
}

static void
write_parts(writer *w, const lg_moves_proof *moves, const char *heading,
            bool with_slack)
{
    start_table(w, heading, with_slack);
    for (size_t p = 0; p < w->c->n_pieces; p++) {
        const lg_piece_proof *proof = &moves->pieces[p];
        size_t unnamed = p;
        lg_family_proof_name_counts(w->names, &w->manuscript.pool, w->proof,
                                    w->c, p);
        if (proof->listed)
            add_parts(w, moves, p, with_slack);
        else
            add_leaves(w, &unnamed, proof->tree, proof->tree->region);
    }
    lg_manuscript_end_table(&w->manuscript);
}

typedef struct {
    size_t parts, most;                 /* the latter in one piece */
    const char *omission, *confinement; /* sentences, or empty */
} census;

static bool
omits_parts(const lg_family_case *c, size_t piece)
{
    return c->singles.pieces[piece].parts.only_least ||
           c->swaps.pieces[piece].parts.only_least ||
           c->any.pieces[piece].parts.only_least ||
           c->any.pieces[piece].openings.only_least;
}

static census
count_parts(const lg_family_case *c, const lg_moves_proof *moves)
{
    census n = { .omission = "", .confinement = "" };

    for (size_t p = 0; p < c->n_pieces; p++) {
        const size_t count = moves->pieces[p].parts.count;
        n.parts += count;
        n.most = count > n.most ? count : n.most;
        if (omits_parts(c, p))
            n.omission = " Of those that close and open as many in each group, "
                         "only the cheapest are shown.";
    }
    for (size_t i = 0; c->n_pieces > 1 && i < c->n_pieces * c->classes.n_fixed;
         i++)
        if (c->pieces[i % c->n_pieces].confined[i / c->n_pieces])
            n.confinement =
                " A group that lies in one piece must stay feasible there.";
    return n;
}

static void
write_singles(writer *w)
{
    const census n = count_parts(w->c, &w->c->singles);

    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        n.parts ? print(w, "These are the moves of one facility.%s", n.omission)
                : "No move of one facility is legal.");
    if (n.parts)
        write_parts(w, &w->c->singles, "move", false);
}

static const char *
prices_text(writer *w)
{
    const lg_classes *classes = &w->c->classes;
    const size_t count = classes->n_fixed + classes->has_others;
    const char *text = "";

    for (size_t slot = 0; slot < count; slot++) {
        const char *whom =
            slot < classes->n_fixed
                ? lg_class_text(&w->manuscript,
                                &classes->classes[classes->fixed[slot]])
            : slot ? "every other facility"
                   : "every facility";
        text = lg_manuscript_list(
            &w->manuscript, text,
            print(w, "%s the price %s", whom, formula(w, w->c->prices[slot])),
            slot, count);
    }
    return text;
}

static const char *
balance_text(writer *w)
{
    const lg_classes *classes = &w->c->classes;
    const bool budgets = lg_groups_are_budgets(classes->problem);
    lg_fn total = budgets ? lg_case_swaps_total(w->c) : NULL;

    return print(
        w, "A swap closes as many%s as it opens, at most %s%s, %s.",
        budgets ? " of each colour" : "", formula(w, lg_case_swap_size(w->c)),
        total ? print(w, " of each and %s in all", formula(w, total)) : "",
        budgets || !classes->n_fixed ? "so its charges add up to 0"
        : classes->variants & LG_MAXIMA
            ? "and no group that can lose facilities is cheaper than "
              "one that can gain them, so its charges add up to at "
              "least 0"
            : "and only a group with the highest price can lose "
              "facilities, so its charges add up to at least 0");
}

static const char *
shortening_text(writer *w, const census *n)
{
    return print(w, "%s%s", n->omission,
                 n->most > MOST_ROWS ? " One part is shown for each slack."
                                     : "");
}

static void
write_prices(writer *w)
{
    const census n = count_parts(w->c, &w->c->swaps);

    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        print(w,
              "Give %s. In each piece, charge a swap the price of what it "
              "closes, less that of what it opens. %s So it is enough that the "
              "slack, which is the change less the charge, is never "
              "negative.%s%s",
              prices_text(w), balance_text(w), n.confinement,
              shortening_text(w, &n)));
    write_parts(w, &w->c->swaps, "swap", true);
}

static void
write_bounds_table(writer *w)
{
    lg_table *table = &w->manuscript.table;

    lg_table_columns(table, "piece,if it only closes,if it opens");
    for (size_t p = 0; p < w->c->n_pieces; p++) {
        const lg_piece_proof *proof = &w->c->any.pieces[p];
        lg_table_text(table, w->c->n_pieces > 1 ? print(w, "%zu", p + 1) : "");
        lg_table_text(table, formula(w, proof->closing));
        lg_table_text(table, formula(w, proof->opening));
    }
    lg_manuscript_end_table(&w->manuscript);
}

static void
write_openings(writer *w)
{
    const lg_family_case *c = w->c;
    lg_fn k = c->classes.numbers[LG_SET_K].value;
    size_t count = 0;

    for (size_t p = 0; p < c->n_pieces; p++)
        count += c->any.pieces[p].openings.count;
    if (!count)
        return;
    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        k && lg_shown_at_most(c->region, k, c->classes.n_local)
            ? "No more facilities may be open, so a part that only opens needs "
              "another copy to close one. It meets its bound once that of "
              "any such copy, if positive, is added to its change."
            : "The parts that only open meet their bounds too.");
    start_table(w, "part", false);
    for (size_t p = 0; p < c->n_pieces; p++) {
        const lg_move_parts *parts = &c->any.pieces[p].openings;
        for (size_t i = 0, unnamed = p; i < parts->count; i++)
            add_row(w, &unnamed, c->region,
                    lg_part_text(&w->manuscript, c,
                                 (struct lg_placed_part){ p, &parts->at[i] }),
                    parts->at[i].change, NULL);
    }
    lg_manuscript_end_table(&w->manuscript);
}

static void
write_closing_bounds(writer *w)
{
    const census n = count_parts(w->c, &w->c->any);

    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        "A move that opens one facility and closes others opens in one copy of "
        "a piece, and only closes elsewhere. Bound the change of a part from "
        "below as follows, so that the one that opens makes up for all that "
        "the other copies can gain.");
    write_bounds_table(w);
    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        print(w,
              "The slack of a part is its change less its bound. It is not "
              "negative in any part that closes something.%s",
              shortening_text(w, &n)));
    write_parts(w, &w->c->any, "part", true);
    write_openings(w);
}

/* One of these moves, and several. */
static const char *
kind_text(const lg_moves_proof *moves, bool plural)
{
    if (moves->kind == LG_KIND_SWAP)
        return plural ? "swaps" : "swap";
    return plural ? "moves that open one facility"
                  : "move that opens one facility";
}

static const char *
heading_of(const lg_moves_proof *moves)
{
    return moves->kind == LG_KIND_SWAP ? "swap" : "move";
}

static void
write_least(writer *w, const lg_moves_proof *moves, const char *start)
{
    const lg_family_move *end = moves->least + moves->n_least;
    size_t unnamed = LG_NONE;

    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        print(w, "%s %s", start,
              moves->n_least
                  ? "shows that each is at least as costly as one of these."
                  : "shows that none has a finite cost."));
    if (!moves->n_least)
        return;
    start_table(w, heading_of(moves), false);
    for (const lg_family_move *m = moves->least; m < end; m++) {
        const char *text = "";
        for (size_t i = 0; i < m->count; i++)
            text = print(w, m->count > 1 ? "%s%s(%s)" : "%s%s%s", text,
                         i ? " and " : "",
                         lg_part_text(&w->manuscript, w->c, m->at[i]));
        add_row(w, &unnamed, w->c->region, text, m->change, NULL);
    }
    lg_manuscript_end_table(&w->manuscript);
}

static void
write_combinations(writer *w, const lg_moves_proof *moves)
{
    const census n = count_parts(w->c, moves);
    const bool alone = w->c->n_pieces == 1 && w->c->pieces->alone;
    const char *one = kind_text(moves, false), *many = kind_text(moves, true);

    if (!n.parts) {
        lg_manuscript_paragraph(&w->manuscript, NULL,
                                print(w, "No %s is legal.", one));
        return;
    }
    if (n.parts > MOST_ROWS) {
        write_least(w, moves,
                    print(w,
                          "There are too many kinds of %s to print. Going "
                          "through them by computer",
                          one));
        return;
    }
    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        print(w, "These are the %s.%s%s",
              alone
                  ? many
                  : print(w, "parts that a %s can have in one copy of a piece",
                          one),
              n.confinement, n.omission));
    write_parts(w, moves, alone ? heading_of(moves) : "part", false);
    if (!alone)
        write_least(w, moves,
                    print(w,
                          "Combining parts in different copies into legal %s",
                          many));
}

static void
write_case(writer *w, const char *label)
{
    const lg_family_case *c = w->c;

    write_pieces(w, label);
    if (c->classes.moves & (LG_MOVE_OPEN | LG_MOVE_CLOSE))
        write_singles(w);
    if (c->prices)
        write_prices(w);
    else if (c->classes.moves & LG_MOVE_SWAP)
        write_combinations(w, &c->swaps);
    if (c->bounded)
        write_closing_bounds(w);
    else if (c->classes.moves & LG_MOVE_OPEN_CLOSE_ANY)
        write_combinations(w, &c->any);
    memcpy(w->names, w->proof->names, sizeof w->names);
}

lg_status
lg_proof_text_write(FILE *file, const lg_family_proof *proof, bool latex,
                    lg_error *err)
{
    writer w = { .proof = proof };

    memcpy(w.names, proof->names, sizeof w.names);
    lg_manuscript_open(&w.manuscript, file, latex, w.names, err);
    write_theorem(&w);
    if (proof->n_cases > 1)
        lg_manuscript_paragraph(
            &w.manuscript, "Proof",
            print(&w, "There are %zu cases.", proof->n_cases));
    for (size_t i = 0; i < proof->n_cases; i++) {
        w.c = proof->cases[i];
        write_case(
            &w, proof->n_cases == 1
                    ? "Proof"
                    : print(&w, "Case %s",
                            region_text(&w, w.c->region, proof->all.region)));
    }
    lg_manuscript_paragraph(&w.manuscript, NULL,
                            print(&w,
                                  "So no move improves. The two costs follow "
                                  "from the numbers above.%s",
                                  latex ? "\\hfill$\\Box$" : ""));
    LG_TRY(lg_manuscript_close(&w.manuscript));
    if (lg_ring_fault(proof->ring))
        return lg_fail(err, LG_ELIMIT, "%s", lg_ring_fault(proof->ring));
    return LG_OK;
}
