/* Writes the certificate of a family; docs/family-certificates.md. */
#include <string.h>

#include "base/words.h"
#include "gaps/prove/prove.h"
#include "verify/legible.h"

enum { FORMAT_VERSION = 1 };

static bool
is_taken(const lg_family *family, const char *stem)
{
    const size_t length = strlen(stem);

    for (size_t i = 0; i < family->n_symbols; i++) {
        const char *name = family->symbols[i].name;
        if (!strncmp(name, stem, length) &&
            !name[length + strspn(name + length, "0123456789")])
            return true;
    }
    return false;
}

/* x if the count only closes facilities, y if it only opens some, or else z. */
static char
letter_of(const lg_family_piece *piece, const lg_toggle_count *count)
{
    size_t closing = 0;

    for (size_t i = 0; i < count->n_classes; i++)
        closing += piece->classes[count->classes[i]].whole->local;
    return "yzx"[(closing > 0) + (closing == count->n_classes)];
}

void
lg_family_proof_name_counts(const char *names[LG_VARIABLES], lg_pool *pool,
                            const lg_family_proof *proof,
                            const lg_family_case *c, size_t piece)
{
    const lg_family_piece *counted = &c->pieces[piece];

    memcpy(names, proof->names, sizeof proof->names);
    for (size_t i = 0; i < counted->n_counts; i++) {
        const char letter = letter_of(counted, &counted->counts[i]);
        const char *stem = lg_pool_printf(pool, "%c", letter);
        size_t number = 0, alike = 0;
        for (size_t j = 0; j < counted->n_counts; j++) {
            alike += letter_of(counted, &counted->counts[j]) == letter;
            number = j == i ? alike : number;
        }
        while (stem && is_taken(proof->member->family, stem))
            stem = lg_pool_printf(pool, "%s%c", stem, letter);
        names[LG_MAIN_VARIABLES + i] = lg_or_empty(
            alike > 1 ? lg_pool_printf(pool, "%s%zu", lg_or_empty(stem), number)
                      : stem);
    }
}

typedef struct {
    FILE *file;
    const lg_family_proof *proof;
    lg_printer code;
} writer;

static void
write_formula(const writer *w, const char *keyword, lg_fn f)
{
    fprintf(w->file, "%s %s\n", keyword, lg_formula_text(&w->code, f, false));
}

static const char *
name_of(const writer *w, const lg_family_case *c, const lg_class *named)
{
    return lg_text_legible(w->code.pool,
                           lg_class_name(&w->code, &c->classes, named, NULL));
}

static void write_case(const writer *w, const lg_family_case *c);

static void
write_tree(const writer *w, const lg_cut_tree *node, const char *leaf)
{
    if (node->proved) {
        write_case(w, node->proved);
    } else if (!node->cut) {
        fprintf(w->file, "%s\n", leaf);
    } else {
        const size_t v = lg_fn_last_variable(node->cut);
        lg_fn rest = lg_fn_coefficient(node->cut, v, 0);
        fprintf(w->file, "split %s >= %s\n",
                lg_notation_factored(&w->code, lg_fn_sub(node->cut, rest)),
                lg_notation_factored(&w->code, lg_fn_neg(rest)));
        write_tree(w, node->below, leaf);
        write_tree(w, node->above, leaf);
    }
}

static void
write_piece(writer w, const lg_family_case *c, size_t piece,
            const lg_cut_tree *tree)
{
    const lg_family_piece *counted = &c->pieces[piece];
    const char *names[LG_VARIABLES];

    lg_family_proof_name_counts(names, w.code.pool, w.proof, c, piece);
    w.code.names = names;
    fputs("piece\n", w.file);
    for (size_t i = 0; i < counted->n_counts; i++) {
        const lg_toggle_count *count = &counted->counts[i];
        fprintf(w.file, "count %s", names[LG_MAIN_VARIABLES + i]);
        for (size_t j = 0; j < count->n_classes; j++)
            fprintf(w.file, " %s",
                    name_of(&w, c, counted->classes[count->classes[j]].whole));
        fputc('\n', w.file);
    }
    write_tree(&w, tree, "leaf");
}

static void
write_pieces(const writer *w, const lg_family_case *c,
             const lg_moves_proof *moves)
{
    for (size_t piece = 0; piece < c->n_pieces; piece++)
        if (!moves->pieces[piece].listed)
            write_piece(*w, c, piece, moves->pieces[piece].tree);
}

static void
write_prices(const writer *w, const lg_family_case *c)
{
    const lg_classes *classes = &c->classes;

    for (size_t slot = 0; slot < classes->n_fixed; slot++)
        fprintf(w->file, "price %s %s\n",
                name_of(w, c, &classes->classes[classes->fixed[slot]]),
                lg_notation_factored(&w->code, c->prices[slot]));
    if (classes->has_others)
        write_formula(w, "price", c->prices[classes->n_fixed]);
    write_pieces(w, c, &c->swaps);
}

static void
write_closing_bounds(const writer *w, const lg_family_case *c)
{
    for (size_t piece = 0; piece < c->n_pieces; piece++) {
        lg_fn bound = c->any.pieces[piece].closing;
        const lg_piece_class *named = c->pieces[piece].classes;
        if (lg_fn_is_zero(bound))
            continue;
        while (!named->whole->local)
            named++;
        fprintf(w->file, "closing %s %s\n", name_of(w, c, named->whole),
                lg_notation_factored(&w->code, bound));
    }
    write_pieces(w, c, &c->any);
}

/* What the claims leave to a case, where the checker can evaluate it. */
static void
write_own(const writer *w, const lg_family_case *c, const char *keyword,
          bool claimed, lg_fn f)
{
    if (!claimed && (!f || lg_shown_defined(c->region, f)))
        write_formula(w, keyword, f);
}

static void
write_case(const writer *w, const lg_family_case *c)
{
    const lg_formula_range *all = &w->proof->all;
    const lg_classes *classes = &c->classes;

    fputs("case", w->file);
    for (size_t i = 0; i < classes->n_unread; i++)
        fprintf(w->file, "%s %zu", i ? "" : " without", classes->unread[i]);
    fputc('\n', w->file);
    write_own(w, c, "cost", all->known.cost, c->formulas.cost);
    write_own(w, c, "best", all->known.best, c->formulas.best);
    write_own(w, c, "ratio", all->known.ratio, c->formulas.ratio);
    fputs(c->prices ? "prices\n" : "combine\n", w->file);
    if (c->prices)
        write_prices(w, c);
    if (classes->moves & LG_MOVE_OPEN_CLOSE_ANY)
        fprintf(w->file, "open-close-any %s\n",
                c->bounded ? "bounds" : "combine");
    if (c->bounded)
        write_closing_bounds(w, c);
}

static void
write_claims(const writer *w)
{
    const lg_member *member = w->proof->member;
    const lg_formula_range *all = &w->proof->all;

    fputs("claims\n", w->file);
    for (size_t i = 0; i < member->family->n_parameters; i++)
        if (member->given[i])
            gmp_fprintf(w->file, "given %s %Qd\n",
                        member->family->parameters[i].name, member->values[i]);
    fputs("locally-optimal\n", w->file);
    if (all->known.cost)
        write_formula(w, "cost", all->of.cost);
    if (all->known.best)
        write_formula(w, "best", all->of.best);
    if (all->known.ratio)
        write_formula(w, "ratio", all->of.ratio);
    if (all->known.limit)
        fprintf(w->file, "limit %s\n",
                lg_formula_text(&w->code, all->of.limit, true));
}

lg_status
lg_family_certificate_write(FILE *file, const lg_family_proof *proof,
                            lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    const writer w = { file, proof, { &pool, LG_NOTATION_CODE, proof->names } };

    fprintf(file, "locgap-family-certificate %d\n%s\n", FORMAT_VERSION,
            lg_text_legible(&pool, proof->member->family->text));
    write_claims(&w);
    fputs("\nproof\n", file);
    write_tree(&w, proof->tree, "outside");
    fputs("end\n", file);
    LG_TRY_MEMORY(!pool.failed, err);
    if (lg_ring_fault(proof->ring))
        return lg_fail(err, LG_ELIMIT, "%s", lg_ring_fault(proof->ring));
    return LG_OK;
}
