/* Writing the native format.  Certificates embed the result, so it is kept
 * canonical: one order of statements and one spelling of each number. */

#include "base/output.h"
#include "model/formats/formats.h"

static void
write_comment(FILE *file, const char *comment)
{
    while (comment && *comment) {
        fputs(*comment == '\n' ? "#" : "# ", file);
        for (; *comment && *comment != '\n'; comment++)
            fputc((unsigned char)*comment < ' ' ? ' ' : *comment, file);
        fputc('\n', file);
        comment += *comment == '\n';
    }
}

static void
write_number(FILE *file, const char *before, mpq_srcptr number)
{
    fputs(before, file);
    mpq_out_str(file, 10, number);
}

/* Coordinates were measured as decimals, and read best as such. */
static void
write_coordinate(FILE *file, const char *before, mpq_srcptr number)
{
    int places = 0;
    unsigned long unit = 1;
    const bool small = mpz_fits_ulong_p(mpq_denref(number));
    const unsigned long denominator = mpz_get_ui(mpq_denref(number));
    for (; small && places < 9 && unit % denominator; places++)
        unit *= 10;
    if (!places || unit % denominator) {
        write_number(file, before, number);
        return;
    }
    mpz_t whole;
    mpz_init(whole);
    const unsigned long rest =
        mpz_tdiv_q_ui(whole, mpq_numref(number), denominator);
    mpz_abs(whole, whole);
    gmp_fprintf(file, "%s%s%Zd.%0*lu", before, mpq_sgn(number) < 0 ? "-" : "",
                whole, places, rest * (unit / denominator));
    mpz_clear(whole);
}

static void
write_site(FILE *file, const lg_instance *inst, const lg_site *site)
{
    const bool serves = site->facility != LG_NONE;
    const bool served = site->client != LG_NONE;
    fprintf(file, "%s %s",
            serves ? (served ? "point" : "facility")
                   : (served ? "client" : "node"),
            site->name);
    if (serves) {
        const lg_facility *facility = &inst->facilities[site->facility];
        if (facility->group != LG_NONE)
            fprintf(file, " group=%s", inst->groups[facility->group].name);
        if (mpq_sgn(facility->cost))
            write_number(file, " cost=", facility->cost);
    }
    if (served && mpq_cmp_ui(inst->clients[site->client].weight, 1, 1))
        write_number(file, " weight=", inst->clients[site->client].weight);
    if (served && lg_client_penalty(inst, site->client) != inst->penalty)
        write_number(file, " penalty=", lg_client_penalty(inst, site->client));
    for (size_t d = 0; site->at && d < inst->dimension; d++)
        write_coordinate(file, d ? "," : " at=", site->at + d);
    fputc('\n', file);
}

static void
write_edges(FILE *file, const lg_instance *inst)
{
    for (size_t e = 0; e < inst->n_edges; e++) {
        const lg_edge *edge = &inst->edges[e];
        fprintf(file, "edge %s %s", inst->sites[edge->from].name,
                inst->sites[edge->to].name);
        write_number(file, " ", edge->length);
        fputc('\n', file);
    }
}

static void
write_table(FILE *file, const lg_instance *inst)
{
    const uint32_t *entry = inst->table;
    for (size_t j = 0; j < inst->n_clients && !ferror(file); j++)
        for (size_t i = 0; i < inst->n_facilities; i++, entry++) {
            fprintf(file, "distance %s %s", lg_client_name(inst, j),
                    lg_facility_name(inst, i));
            if (*entry == LG_ENTRY_INFINITE)
                fputs(" inf", file);
            else
                write_number(file, " ", inst->numbers.values + *entry);
            fputc('\n', file);
        }
}

static void
write_solution(FILE *file, const lg_instance *inst, const char *keyword,
               const bool *open)
{
    if (!open)
        return;
    fputs(keyword, file);
    for (size_t i = 0; i < inst->n_facilities; i++)
        if (open[i])
            fprintf(file, " %s", lg_facility_name(inst, i));
    fputc('\n', file);
}

lg_status
lg_instance_write(FILE *file, const lg_instance *inst, const bool *local,
                  const bool *best, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    fputs("locgap 1\n", file);
    write_comment(file, inst->comment);
    for (unsigned s = 0; s < LG_N_SETTINGS; s++) {
        const char *value = lg_instance_get(&pool, inst, s);
        if (value)
            fprintf(file, "%s %s\n", lg_setting_name(s), value);
    }
    const bool failed = pool.failed;
    LG_TRY_MEMORY(!failed, err);

    for (size_t g = 0; g < inst->n_groups; g++) {
        fprintf(file, "group %s", inst->groups[g].name);
        if (inst->groups[g].count != LG_NONE)
            fprintf(file, " %zu", inst->groups[g].count);
        if (inst->groups[g].most != LG_NONE)
            fprintf(file, "..%zu", inst->groups[g].most);
        fputc('\n', file);
    }
    for (size_t s = 0; s < inst->n_sites; s++)
        write_site(file, inst, &inst->sites[s]);
    if (inst->geometry == LG_TABLE)
        write_table(file, inst);
    else
        write_edges(file, inst);
    write_solution(file, inst, "local", local ? local : inst->local.open);
    write_solution(file, inst, "best", best ? best : inst->best.open);
    return LG_OK;
}

lg_status
lg_instance_save(const char *path, const lg_instance *inst, const bool *local,
                 const bool *best, lg_error *err)
{
    lg_output output;
    LG_TRY(lg_output_open(&output, path, err));
    return lg_output_close(
        &output, lg_instance_write(output.file, inst, local, best, err), err);
}
