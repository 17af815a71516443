/* Plots the slack of a replayed proof's inequalities: a panel for each proof,
 * and a bar for each step, summed over the swaps or parts to which the step is
 * applied. */
#include "plots/chart/plot_data.h"

enum { MOST_BARS = 24 };

typedef struct {
    size_t row; /* its first */
    size_t cases, failures, infinite;
    mpq_ptr sum, deficit; /* of the finite slacks, and of the negative ones */
} step;

typedef struct {
    lg_chart *chart;
    lg_plot_data *source;
    size_t *proof, n_steps;
    step *steps;
} table;

static lg_status
sum_steps(table *t)
{
    lg_plot_data *source = t->source;
    lg_pool *pool = &source->page->pool;
    const size_t n = source->cells.n_rows;
    const size_t column = lg_cells_column(&source->cells, "step");
    lg_datum *slacks;
    LG_TRY(lg_plot_data_numbers(&slacks, source, "slack"));
    const char **keys = LG_ARRAY(pool, const char *, n);
    for (size_t r = 1; keys && r < n; r++)
        keys[r] = lg_page_printf(source->page, "%zu %s", t->proof[r],
                                 source->cells.rows[r].cells[column]);
    size_t *number;
    t->n_steps = lg_plot_data_group(&number, source, keys);
    t->steps = LG_ARRAY(pool, step, t->n_steps);
    mpq_ptr sums = lg_pool_mpq(pool, 2 * t->n_steps + 1), slack = sums;
    LG_TRY_MEMORY(!pool->failed, source->err);

    for (size_t r = 1; r < n; r++) {
        step *s = &t->steps[number[r]];
        if (s->cases++ == 0)
            *s = (step){
                r, 1, 0, 0, sums + 2 * number[r] + 1, sums + 2 * number[r] + 2
            };
        lg_datum_get(slack, &slacks[r]);
        mpq_add(s->sum, s->sum, slack);
        if (slacks[r].sign < 0)
            mpq_add(s->deficit, s->deficit, slack);
        s->failures += slacks[r].sign < 0;
        s->infinite += slacks[r].kind != LG_FINITE;
    }
    return LG_OK;
}

/* A step that fails anywhere shows its deficit, which a sum could hide. */
static void
add_step(const table *t, lg_panel *panel, lg_curve *const curves[2],
         const step *s)
{
    lg_page *page = t->chart->page;
    const mpq_srcptr amount = s->failures ? s->deficit : s->sum;
    const char *name = lg_plot_data_name(
        t->source, s->row, lg_cells_column(&t->source->cells, "step"));
    const char *value = lg_page_brief(page, amount, 9);
    if (s->cases > 1)
        name = lg_page_printf(page, "%s ×%zu", name, s->cases);
    if (s->failures && mpq_sgn(amount) == 0)
        value = "−∞";
    else if (!s->failures && s->infinite)
        value = s->infinite == s->cases ? "∞"
                                        : lg_page_printf(page, "%s + ∞", value);
    lg_chart_bar(t->chart, panel, curves[s->failures > 0],
                 (lg_category){ name, value },
                 (lg_sample){ mpq_get_d(amount), 0, 0,
                              lg_page_printf(page, "%Qd", amount) });
}

/* Failures come first, then the most slack. */
static bool
outranks(const step *a, const step *b)
{
    if (!a->failures != !b->failures)
        return a->failures;
    const int sign = mpq_cmp(a->sum, b->sum);
    return sign ? sign > 0 : a->row < b->row;
}

static void
add_proof(const table *t, size_t proof)
{
    lg_chart *chart = t->chart;
    lg_panel *panel = lg_chart_panel(chart, NULL, "slack", NULL);
    lg_curve *curves[2];
    curves[0] = lg_chart_area(chart, panel, "slack", LG_AS_BARS, LG_BLUE);
    curves[1] = lg_chart_area(chart, panel, "deficit", LG_AS_BARS, LG_RED);
    size_t left_out = 0;
    for (const step *s = t->steps; s < t->steps + t->n_steps; s++) {
        if (t->proof[s->row] != proof)
            continue;
        panel->title = lg_plot_data_name(
            t->source, s->row, lg_cells_column(&t->source->cells, "proof"));
        size_t rank = 0;
        for (size_t i = 0; i < t->n_steps && rank < MOST_BARS; i++)
            rank +=
                t->proof[t->steps[i].row] == proof && outranks(&t->steps[i], s);
        if (rank < MOST_BARS)
            add_step(t, panel, curves, s);
        left_out += rank >= MOST_BARS;
        if (s->cases > 1)
            lg_page_note(
                chart->page,
                "A step used ×" LG_VARIABLE(
                    "n") " shows the sum of its " LG_VARIABLE("n") " slacks.");
    }
    lg_chart_key(chart, curves[1], "the step fails, by this much");
    if (left_out)
        lg_page_note(chart->page, "%s has %zu more steps, with less slack.",
                     panel->title, left_out);
}

lg_status
lg_plot_slack(lg_chart *chart, lg_plot_data *source)
{
    table t = { .chart = chart, .source = source };
    const size_t count = lg_plot_data_group_by(&t.proof, source, "proof");
    LG_TRY_MEMORY(count != 0, source->err);
    LG_TRY(sum_steps(&t));
    chart->side_by_side = chart->page->width >= 64 * chart->page->small;
    for (size_t proof = 0; proof < count && proof <= LG_MOST_PANELS; proof++)
        add_proof(&t, proof);
    return LG_OK;
}
