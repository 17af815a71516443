/* Writes the textbook integer program in LP or MPS format.  Pairs at an
 * infinite distance and clients of weight 0 are left out.  For a radius the
 * objective is z, which is at least each client's distance.  The share u_j of a
 * client pays its penalty, and the share o_j is an outlier. */
#include "solver/optimum/export.h"

#include "base/limits.h"
#include "base/output.h"

typedef struct {
    FILE *file;
    const lg_model *model;
    const lg_rules *rules;
    const lg_control *control;
    lg_distance_query *query;
    bool radius;
    mpq_srcptr outliers;
    lg_value value;
    mpz_t scaled;
    mpf_t rounded;
    char text[48];
} writer;

static const char *
spell(writer *w, const mpq_t number)
{
    mpf_set_q(w->rounded, number);
    gmp_snprintf(w->text, sizeof w->text, "%.20Fg", w->rounded);
    return w->text;
}

/* The client's cost over a finite key; for a radius, the distance. */
static const char *
service_text(writer *w, size_t client, lg_key key)
{
    if (w->radius) {
        lg_metric_value(&w->value, w->model->metric, key);
    } else {
        lg_costs_service(w->scaled, &w->model->costs, client, key);
        lg_costs_unscale(w->value.q, &w->model->costs, w->scaled);
    }
    return spell(w, w->value.q);
}

static const char *
opening_text(writer *w, size_t facility)
{
    lg_costs_unscale(w->value.q, &w->model->costs,
                     w->model->costs.opening + facility);
    return w->radius ? "0" : spell(w, w->value.q);
}

static bool
is_penalised(const writer *w, size_t client)
{
    return lg_client_penalty(w->model->inst, client) != NULL;
}

static const char *
weight_text(writer *w, size_t client)
{
    return spell(w, w->model->inst->clients[client].weight);
}

static bool
matters(const writer *w, size_t client)
{
    return mpz_sgn(w->model->costs.weight + client) > 0;
}

/* Visits the clients that matter, until stopped. */
static void
for_clients(writer *w, void (*visit)(writer *, size_t, const lg_key *))
{
    for (size_t j = 0; j < w->model->n_clients; j++)
        if (matters(w, j) && !lg_control_stopped(w->control))
            visit(w, j, lg_query_row(w->query, j));
}

/* Counts are by group, and then in total. */
typedef struct {
    const char *name, *relation;
    char sense;
    size_t limit;
} count_row;

/* Sets the rows that limit count `g`, and returns how many there are. */
static size_t
count_rows(count_row rows[2], const writer *w, size_t g)
{
    const lg_rules *rules = w->rules;
    const bool total = g == rules->n_groups;
    const size_t least = lg_rules_range(rules, g).least;
    const size_t most = lg_rules_range(rules, g).most;
    /* A lone group is the total. */
    if (!total && (rules->n_groups == 1 || rules->size[g] == 0))
        return 0;
    rows[0] = least == most ? (count_row){ "count", "=", 'E', least }
                            : (count_row){ "least", ">=", 'G', least };
    rows[1] = (count_row){ "most", "<=", 'L', most };
    return least == most ? 1 : 2;
}

/* Readers differ on long lines and odd bytes, even in comments. */
static void
write_legend(const writer *w, char mark)
{
    fprintf(w->file, "%c %s; x_j_i assigns client j to facility i\n", mark,
            w->model->inst->problem->name);
    for (size_t i = 0; i < w->model->n_facilities; i++) {
        const char *name = lg_facility_name(w->model->inst, i);
        fprintf(w->file, "%c y_%zu opens ", mark, i + 1);
        for (size_t t = 0; name[t] && t < 50; t++)
            fputc(name[t] > ' ' && name[t] <= '~' ? name[t] : '?', w->file);
        fputc('\n', w->file);
    }
}

static void
lp_costs(writer *w, size_t j, const lg_key *keys)
{
    for (size_t i = 0; i < w->model->n_facilities; i++)
        if (keys[i] != LG_FAR)
            fprintf(w->file, " + %s x_%zu_%zu\n", service_text(w, j, keys[i]),
                    j + 1, i + 1);
    if (is_penalised(w, j))
        fprintf(w->file, " + %s u_%zu\n", service_text(w, j, LG_FAR), j + 1);
}

static void
lp_client(writer *w, size_t j, const lg_key *keys)
{
    const size_t m = w->model->n_facilities;
    size_t terms = 0;
    fprintf(w->file, " serve_%zu:\n", j + 1);
    for (size_t i = 0; i < m; i++)
        if (keys[i] != LG_FAR && ++terms)
            fprintf(w->file, " + x_%zu_%zu\n", j + 1, i + 1);
    if (is_penalised(w, j) && ++terms)
        fprintf(w->file, " + u_%zu\n", j + 1);
    if (w->outliers && ++terms)
        fprintf(w->file, " + o_%zu\n", j + 1);
    fputs(terms ? " = 1\n" : " 0 y_1 = 1\n", w->file);
    for (size_t i = 0; i < m; i++)
        if (keys[i] != LG_FAR)
            fprintf(w->file, " link_%zu_%zu: x_%zu_%zu - y_%zu <= 0\n", j + 1,
                    i + 1, j + 1, i + 1, i + 1);
    if (w->radius) {
        fprintf(w->file, " reach_%zu: - z\n", j + 1);
        lp_costs(w, j, keys);
        fputs(" <= 0\n", w->file);
    }
}

static void
lp_count(const writer *w, size_t g)
{
    const lg_rules *rules = w->rules;
    count_row rows[2];
    for (size_t t = 0; t < count_rows(rows, w, g); t++) {
        fprintf(w->file, " %s_%zu:\n", rows[t].name, g + 1);
        for (size_t i = 0; i < rules->n_facilities; i++)
            if (g == rules->n_groups || rules->group[i] == g)
                fprintf(w->file, " + y_%zu\n", i + 1);
        fprintf(w->file, " %s %zu\n", rows[t].relation, rows[t].limit);
    }
}

static void
lp_outliers(writer *w)
{
    fputs(" outliers:\n", w->file);
    for (size_t j = 0; j < w->model->n_clients; j++)
        fprintf(w->file, " + %s o_%zu\n", weight_text(w, j), j + 1);
    fprintf(w->file, " <= %s\n", spell(w, w->outliers));
}

/* A radius falls only if the whole of a client is dropped. */
static bool
drops_whole(const writer *w, size_t client)
{
    return w->radius && w->outliers && matters(w, client);
}

static void
write_lp(writer *w)
{
    write_legend(w, '\\');
    fputs("Minimize\n cost:\n", w->file);
    for (size_t i = 0; i < w->model->n_facilities; i++)
        fprintf(w->file, " + %s y_%zu\n", opening_text(w, i), i + 1);
    if (w->radius)
        fputs(" + z\n", w->file);
    else
        for_clients(w, lp_costs);
    fputs("Subject To\n", w->file);
    for_clients(w, lp_client);
    for (size_t g = 0; g <= w->rules->n_groups; g++)
        lp_count(w, g);
    if (w->outliers)
        lp_outliers(w);
    fputs("Binary\n", w->file);
    for (size_t j = 0; j < w->model->n_clients; j++)
        if (drops_whole(w, j))
            fprintf(w->file, " o_%zu\n", j + 1);
    for (size_t i = 0; i < w->model->n_facilities; i++)
        fprintf(w->file, " y_%zu\n", i + 1);
    fputs("End\n", w->file);
}

static void
mps_rows(writer *w, size_t j, const lg_key *keys)
{
    fprintf(w->file, " E serve_%zu\n", j + 1);
    for (size_t i = 0; i < w->model->n_facilities; i++)
        if (keys[i] != LG_FAR)
            fprintf(w->file, " L link_%zu_%zu\n", j + 1, i + 1);
    if (w->radius)
        fprintf(w->file, " L reach_%zu\n", j + 1);
}

static void
mps_assignments(writer *w, size_t j, const lg_key *keys)
{
    char row[32] = "cost";
    if (w->radius)
        snprintf(row, sizeof row, "reach_%zu", j + 1);
    for (size_t i = 0; i < w->model->n_facilities; i++)
        if (keys[i] != LG_FAR)
            fprintf(w->file,
                    " x_%zu_%zu %s %s\n x_%zu_%zu serve_%zu 1 link_%zu_%zu 1\n",
                    j + 1, i + 1, row, service_text(w, j, keys[i]), j + 1,
                    i + 1, j + 1, j + 1, i + 1);
    if (is_penalised(w, j))
        fprintf(w->file, " u_%zu cost %s serve_%zu 1\n", j + 1,
                service_text(w, j, LG_FAR), j + 1);
    if (w->outliers)
        fprintf(w->file, " o_%zu outliers %s serve_%zu 1\n", j + 1,
                weight_text(w, j), j + 1);
}

static void
mps_facility(writer *w, size_t i)
{
    const lg_key *keys = lg_query_column(w->query, i);
    const size_t counts[] = { w->rules->group[i], w->rules->n_groups };
    fprintf(w->file, " y_%zu cost %s\n", i + 1, opening_text(w, i));
    count_row rows[2];
    for (size_t c = 0; c < 2; c++)
        for (size_t t = 0; t < count_rows(rows, w, counts[c]); t++)
            fprintf(w->file, " y_%zu %s_%zu 1\n", i + 1, rows[t].name,
                    counts[c] + 1);
    for (size_t j = 0; j < w->model->n_clients; j++)
        if (matters(w, j) && keys[j] != LG_FAR)
            fprintf(w->file, " y_%zu link_%zu_%zu -1\n", i + 1, j + 1, i + 1);
}

static void
write_mps(writer *w)
{
    const size_t m = w->model->n_facilities, n = w->model->n_clients;
    write_legend(w, '*');
    fputs("NAME locgap FREE\nROWS\n N cost\n", w->file);
    for_clients(w, mps_rows);
    if (w->outliers)
        fputs(" L outliers\n", w->file);
    count_row rows[2];
    for (size_t g = 0; g <= w->rules->n_groups; g++)
        for (size_t t = 0; t < count_rows(rows, w, g); t++)
            fprintf(w->file, " %c %s_%zu\n", rows[t].sense, rows[t].name,
                    g + 1);

    fputs("COLUMNS\n", w->file);
    for (size_t i = 0; i < m && !lg_control_stopped(w->control); i++)
        mps_facility(w, i);
    for_clients(w, mps_assignments);
    if (w->radius)
        fputs(" z cost 1\n", w->file);
    for (size_t j = 0; w->radius && j < n; j++)
        if (matters(w, j))
            fprintf(w->file, " z reach_%zu -1\n", j + 1);

    fputs("RHS\n", w->file);
    for (size_t j = 0; j < n; j++)
        if (matters(w, j))
            fprintf(w->file, " rhs serve_%zu 1\n", j + 1);
    for (size_t g = 0; g <= w->rules->n_groups; g++)
        for (size_t t = 0; t < count_rows(rows, w, g); t++)
            fprintf(w->file, " rhs %s_%zu %zu\n", rows[t].name, g + 1,
                    rows[t].limit);
    if (w->outliers)
        fprintf(w->file, " rhs outliers %s\n", spell(w, w->outliers));
    fputs("BOUNDS\n", w->file);
    for (size_t j = 0; j < n; j++)
        if (drops_whole(w, j))
            fprintf(w->file, " BV bound o_%zu\n", j + 1);
    for (size_t i = 0; i < m; i++)
        fprintf(w->file, " BV bound y_%zu\n", i + 1);
    fputs("ENDATA\n", w->file);
}

lg_status
lg_export_save(const char *path, const lg_model *model, lg_export_format format,
               const lg_control *control, lg_error *err)
{
    if (model->n_clients > LG_MAX_TABLE / model->n_facilities)
        return lg_fail(err, LG_ELIMIT,
                       "the textbook model of %zu clients and %zu facilities "
                       "has more than %d variables",
                       model->n_clients, model->n_facilities, LG_MAX_TABLE);
    writer w = { .model = model, .rules = &model->rules, .control = control };
    lg_output output;
    w.radius = lg_objective_is_radius(model->inst->problem);
    w.outliers = model->inst->outliers;
    LG_OWNED(lg_distance_query) query = NULL;
    LG_TRY(lg_query_new(&query, model->metric, err));
    LG_TRY(lg_output_open(&output, path, err));
    w.query = query;
    w.file = output.file;
    lg_value_init(&w.value);
    mpz_init(w.scaled);
    mpf_init2(w.rounded, 128);
    (format == LG_EXPORT_MPS ? write_mps : write_lp)(&w);
    mpf_clear(w.rounded);
    mpz_clear(w.scaled);
    lg_value_clear(&w.value);
    return lg_output_close(&output, lg_control_check(control, err), err);
}
