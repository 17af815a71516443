/* Writes the theorem, and for each case its pieces and the tables of moves. */
#include "plots/proof/proof_text.h"

#include <string.h>

#include "base/escape.h"
#include "base/words.h"
#include "plots/proof/piece_text.h"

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

static bool
is_one(lg_fn f)
{
    return lg_fn_is_zero(lg_fn_plus(f, -1));
}

/* A setting as one formula for all cases, or NULL. */
static lg_fn
common_setting(const lg_family_proof *proof, lg_setting setting)
{
    lg_fn value =
        proof->cases[proof->n_cases - 1]->classes.numbers[setting].value;

    for (size_t i = 0; value && i < proof->n_cases; i++) {
        const lg_family_case *c = proof->cases[i];
        if (!lg_shown_defined(c->region, value) ||
            lg_region_settle(c->region, value) !=
                c->classes.numbers[setting].value)
            value = NULL;
    }
    return value;
}

static const char *
moves_text(writer *w)
{
    const lg_classes *classes = &w->proof->cases[0]->classes;
    lg_fn size = common_setting(w->proof, LG_SET_SWAPS);
    const char *kinds[3], *text = "";
    size_t count = 0;

    if (classes->moves & LG_MOVE_OPEN)
        kinds[count++] = "single openings";
    if (classes->moves & LG_MOVE_CLOSE)
        kinds[count++] = "single closings";
    if (classes->moves & LG_MOVE_SWAP)
        kinds[count++] =
            !size ? "its swaps"
            : lg_groups_are_budgets(classes->problem)
                ? print(w, "swaps of up to %s of each colour", formula(w, size))
            : is_one(size)
                ? "single swaps"
                : print(w, "swaps of up to %s facilities", formula(w, size));
    for (size_t i = 0; i < count; i++)
        text = lg_manuscript_list(&w->manuscript, text, kinds[i], i, count);
    return text;
}

/* As in "ufl under single swaps".  What differs from case to case is left to
 * the file. */
static const char *
setting_text(writer *w)
{
    const lg_classes *first = &w->proof->cases[0]->classes;
    lg_fn beta = common_setting(w->proof, LG_SET_BETA);

    for (size_t i = 0; i < w->proof->n_cases; i++) {
        const lg_classes *other = &w->proof->cases[i]->classes;
        if (!beta || other->problem != first->problem ||
            other->norm != first->norm || other->moves != first->moves)
            return "the problem that the family gives each member";
    }
    return print(
        w, "%s%s under %s%s", first->problem->name,
        first->norm == 1 ? "" : print(w, " with the norm %lu", first->norm),
        moves_text(w),
        is_one(beta)
            ? ""
            : print(w, ", judged with the opening costs multiplied by %s",
                    formula(w, beta)));
}

const char *
lg_proof_setting_text(lg_pool *pool, const lg_family_proof *proof)
{
    writer w = { .proof = proof };

    lg_manuscript_open(&w.manuscript, NULL, false, proof->names, NULL);
    const char *text = lg_escape_plain(pool, setting_text(&w));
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
              name(w, "best"), name(w, "local"), setting_text(w));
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

/* What "change" means, if it is not simply that of the cost. */
static const char *
change_text(writer *w)
{
    const lg_classes *classes = &w->c->classes;
    lg_fn beta = classes->numbers[LG_SET_BETA].value;
    const char *text = "";

    if (!w->c->formulas.cost)
        return print(
            w,
            " Here %s costs infinity, so only a move that serves every "
            "client improves it. The change is that in the number of "
            "unserved clients, and may fall to %s.",
            name(w, "local"), formula(w, lg_fn_neg(w->c->margin)));
    if (classes->norm != 1)
        text = print(w,
                     " Moves are judged by the weighted sum of the distances "
                     "to the power %lu.",
                     classes->norm);
    if (!is_one(beta))
        text = print(
            w, "%s Moves are judged with the opening costs multiplied by %s.",
            text, formula(w, beta));
    return text;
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
              change_text(w));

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

/* Of many parts with prices, one is shown for each slack. */
static void
add_parts(writer *w, size_t piece, const lg_move_parts *parts, bool priced)
{
    lg_index slacks = { 0 };
    size_t unnamed = piece;

    for (size_t i = 0; i < parts->count; i++) {
        const lg_move_part *p = &parts->at[i];
        lg_fn slack = priced ? lg_case_listed_slack(w->c, p) : NULL;
        const size_t known = slacks.count;
        if (!priced || parts->count <= MOST_ROWS ||
            lg_index_add(&slacks, &slack, sizeof(lg_fn)) >= known)
            add_row(w, &unnamed, w->c->region,
                    lg_part_text(&w->manuscript, w->c,
                                 (struct lg_placed_part){ piece, p }),
                    p->change, slack);
    }
    lg_index_clear(&slacks);
}

typedef struct {
    size_t singles, swaps, most;        /* the last in one piece */
    const char *omission, *confinement; /* sentences, or empty */
} census;

static census
count_parts(const lg_family_case *c)
{
    census n = { .omission = "", .confinement = "" };

    for (const lg_piece_proof *p = c->proofs; p < c->proofs + c->n_pieces;
         p++) {
        n.singles += p->singles.count;
        n.swaps += p->swaps.count;
        n.most = p->swaps.count > n.most ? p->swaps.count : n.most;
        if (p->swaps.only_least || p->singles.only_least)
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
write_singles(writer *w, const census *n)
{
    if (!(w->c->classes.moves & (LG_MOVE_OPEN | LG_MOVE_CLOSE)))
        return;
    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        n->singles
            ? print(w, "These are the moves of one facility.%s", n->omission)
            : "No move of one facility is legal.");
    if (!n->singles)
        return;
    start_table(w, "move", false);
    for (size_t p = 0; p < w->c->n_pieces; p++)
        add_parts(w, p, &w->c->proofs[p].singles, false);
    lg_manuscript_end_table(&w->manuscript);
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

    return print(w, "A swap closes as many%s as it opens, at most %s, %s.",
                 budgets ? " of each colour" : "",
                 formula(w, lg_case_swap_size(w->c)),
                 budgets || !classes->n_fixed
                     ? "so its charges add up to 0"
                     : "and only a group with the highest price can lose "
                       "facilities, so its charges add up to at least 0");
}

static void
write_prices(writer *w, const census *n)
{
    const lg_family_case *c = w->c;

    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        print(w,
              "Give %s. In each piece, charge a swap the price of what it "
              "closes, "
              "less that of what it opens. %s So it is enough that the slack, "
              "which is the change less the charge, is never negative.%s%s%s",
              prices_text(w), balance_text(w), n->confinement, n->omission,
              n->most > MOST_ROWS ? " One part is shown for each slack." : ""));
    start_table(w, "swap", true);
    for (size_t p = 0; p < c->n_pieces; p++) {
        const lg_piece_proof *proof = &c->proofs[p];
        size_t unnamed = p;
        lg_family_proof_name_counts(w->names, &w->manuscript.pool, w->proof, c,
                                    p);
        if (proof->listed)
            add_parts(w, p, &proof->swaps, true);
        else
            add_leaves(w, &unnamed, proof->tree, proof->tree->region);
    }
    lg_manuscript_end_table(&w->manuscript);
}

static void
write_least(writer *w, const char *start)
{
    const lg_family_case *c = w->c;
    size_t unnamed = LG_NONE;

    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        print(w, "%s %s", start,
              c->n_least
                  ? "shows that each is at least as costly as one of these."
                  : "shows that none has a finite cost."));
    if (!c->n_least)
        return;
    start_table(w, "swap", false);
    for (const lg_family_move *m = c->least; m < c->least + c->n_least; m++) {
        const char *text = "";
        for (size_t i = 0; i < m->count; i++)
            text = print(w, m->count > 1 ? "%s%s(%s)" : "%s%s%s", text,
                         i ? " and " : "",
                         lg_part_text(&w->manuscript, c, m->at[i]));
        add_row(w, &unnamed, c->region, text, m->change, NULL);
    }
    lg_manuscript_end_table(&w->manuscript);
}

static void
write_combinations(writer *w, const census *n)
{
    const lg_family_case *c = w->c;
    const bool alone = c->n_pieces == 1 && c->pieces->alone;

    if (!n->swaps) {
        lg_manuscript_paragraph(&w->manuscript, NULL, "No swap is legal.");
        return;
    }
    if (n->swaps > MOST_ROWS) {
        write_least(w, "There are too many kinds of swap to print. Going "
                       "through them by computer");
        return;
    }
    lg_manuscript_paragraph(
        &w->manuscript, NULL,
        print(w, "These are the %s.%s%s",
              alone ? "swaps"
                    : "parts that a swap can have in one copy of a piece",
              n->confinement, n->omission));
    start_table(w, alone ? "swap" : "part", false);
    for (size_t p = 0; p < c->n_pieces; p++)
        add_parts(w, p, &c->proofs[p].swaps, false);
    lg_manuscript_end_table(&w->manuscript);
    if (!alone)
        write_least(w, "Combining parts in different copies into legal swaps");
}

static void
write_case(writer *w, const char *label)
{
    const census n = count_parts(w->c);

    write_pieces(w, label);
    write_singles(w, &n);
    if (w->c->prices)
        write_prices(w, &n);
    else if (w->c->classes.moves & LG_MOVE_SWAP)
        write_combinations(w, &n);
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
