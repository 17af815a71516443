/* The theorems that `reproduce` proves about whole families. */
#include "base/output.h"
#include "base/words.h"
#include "gaps/reproduce/cases.h"

/* Where there is a `last`, the parameter that is `given` takes each value from
 * `first` to that. */
static const struct series {
    const char *family, *given;
    unsigned first, last;
} plan[] = {
    { .family = "red-blue" },
    { "tower", "c", 3, 8 },
    { "chain", "l", 2, 8 },
    { .family = "k-median" },
    { .family = "ufl" },
    { .family = "k-facility" },
    { "scaled-ufl", .given = "beta=7/5" },
    { "total-chain", "l", 2, 5 },
    { .family = "outliers" },
};

static lg_status
add_theorem(lg_cases *cases, const struct series *row, unsigned value,
            lg_error *err)
{
    lg_family_theorem *theorem = &cases->theorems[cases->n_theorems++];
    lg_pool *pool = &cases->pool;
    const char *given = row->last
                            ? lg_pool_printf(pool, "%s=%u", row->given, value)
                            : lg_or_empty(row->given);

    lg_member_init(&theorem->member);
    LG_TRY_MEMORY(given, err);
    LG_TRY(lg_cases_family(&theorem->member.family, cases, row->family, err));
    LG_TRY(lg_member_read(&theorem->member, given, err));
    theorem->label = lg_member_text(pool, &theorem->member);
    theorem->stem = theorem->label ? lg_cases_stem(pool, theorem->label) : NULL;
    LG_TRY_MEMORY(theorem->stem, err);
    theorem->certificate =
        lg_pool_printf(pool, "certificates/%s.cert", theorem->stem);
    return pool->failed ? lg_fail_memory(err) : LG_OK;
}

lg_status
lg_cases_list_theorems(lg_cases *cases, bool quick, lg_error *err)
{
    size_t room = 0;

    for (size_t i = 0; i < LG_COUNT(plan); i++)
        room += plan[i].last - plan[i].first + 1;
    cases->theorems = LG_ARRAY(&cases->pool, lg_family_theorem, room);
    LG_TRY_MEMORY(cases->theorems, err);
    for (const struct series *row = plan; row < plan + LG_COUNT(plan); row++)
        for (unsigned value = row->first;
             value <= (quick ? row->first : row->last); value++)
            LG_TRY(add_theorem(cases, row, value, err));
    return LG_OK;
}

lg_status
lg_family_theorem_run(lg_family_theorem *theorem, const char *folder,
                      const char *checker, const lg_control *control,
                      lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    const char *path =
        lg_pool_printf(&pool, "%s/%s", folder, theorem->certificate);
    lg_output output;

    LG_TRY_MEMORY(path, err);
    LG_TRY(lg_family_prove(&theorem->proof, &theorem->member, control, err));
    if (theorem->proof.proved != LG_YES)
        return LG_OK;
    LG_TRY(lg_output_open(&output, path, err));
    LG_TRY(lg_output_close(
        &output, lg_family_certificate_write(output.file, &theorem->proof, err),
        err));
    return lg_cases_check(&theorem->check, theorem->certificate, folder,
                          checker, control, err);
}

lg_answer
lg_family_theorem_judge(const char **verdict, const lg_family_theorem *theorem)
{
    const lg_family_proof *proof = &theorem->proof;

    if (theorem->check == LG_CHECK_REJECTED)
        *verdict = "FAILED: certificate rejected";
    else if (proof->proved == LG_NO)
        *verdict = "FAILED: refuted";
    else if (proof->proved == LG_YES && (proof->ratio_as_stated != LG_YES ||
                                         proof->limit_as_stated != LG_YES))
        *verdict = "FAILED: not the formula's ratio";
    else {
        *verdict = proof->proved == LG_YES ? "proved" : "undecided";
        return proof->proved;
    }
    return LG_NO;
}
