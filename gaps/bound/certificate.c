/* Writes the tree of cells as docs/bound-certificates.md specifies. */
#include "gaps/bound/bound.h"
#include "model/moves.h"

static void
write_claim(FILE *file, const lg_gap_bound *bound)
{
    const lg_bound_size *size = &bound->size;
    const lg_instance *inst = size->inst;
    fprintf(file, "locgap-bound-certificate 1\nproblem %s\nk %zu\n",
            inst->problem->name, size->k);
    for (size_t g = 0; g < inst->n_groups; g++) {
        fprintf(file, "%s %zu", g ? "" : "groups", size->least[g]);
        if (size->most[g] != LG_NONE)
            fprintf(file, "..%zu", size->most[g]);
        fputs(g + 1 < inst->n_groups ? "" : "\n", file);
    }
    fprintf(file, "swaps %zu\nmoves %s\n", inst->swaps,
            lg_moves_text(inst->moves));
    if (size->priced)
        gmp_fprintf(file, "beta %Qd\n", inst->beta);
    if (inst->swaps_total)
        fprintf(file, "swaps-total %zu\n", inst->swaps_total);
    if (size->penalised)
        fputs("penalty any\n", file);
    gmp_fprintf(file, "claims\ngap-at-most %Qd\n", bound->gap.high.q);
}

static void
write_split(FILE *file, const lg_cell *cell, lg_comparison split, mpq_t number)
{
    lg_quotient(number, split.above, split.below);
    gmp_fprintf(file, "split %s %Qd %s\n",
                lg_cell_pair(cell, split.lesser).text, number,
                lg_cell_pair(cell, split.greater).text);
}

static void
write_leaf(FILE *file, const lg_cell *cell, const lg_test_moves *tests,
           mpq_t number)
{
    fputs("cell", file);
    for (size_t t = 0; t < tests->count; t++) {
        lg_test_weight(number, tests, t);
        gmp_fprintf(
            file, " %s=%Qd",
            lg_cell_points(cell, tests->moves[t].open ^ cell->local).text,
            number);
    }
    fputc('\n', file);
}

lg_status
lg_bound_certificate_write(FILE *file, const lg_gap_bound *bound, lg_error *err)
{
    const lg_cell_tree *tree = &bound->tree;
    LG_LOCAL(lg_value, number);
    write_claim(file, bound);
    for (size_t s = 0; s < tree->n_shapes; s++) {
        LG_SCOPED(lg_cell) cell;
        lg_tree_cell(&cell, tree, s);
        LG_TRY_MEMORY(!cell.pool.failed, err);
        fprintf(file, "shape %s\n", cell.shape.text);
        for (size_t n = s; n != LG_NONE; n = lg_tree_next(tree, n)) {
            const lg_cell_node *node = &tree->nodes[n];
            if (node->sides)
                write_split(file, &cell, tree->nodes[node->sides].comparison,
                            number.q);
            else
                write_leaf(file, &cell, &node->tests, number.q);
        }
    }
    fputs("end\n", file);
    return LG_OK;
}
