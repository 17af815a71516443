/* The values of a family file's names while one member is worked out. */
#pragma once

#include "gaps/families/family.h"

/* Starts as { 0 }.  Errors name the file and `line`, which callers keep up to
 * date; lg_scope_locate adds the values. */
typedef struct {
    const lg_member *member;
    mpq_ptr values; /* by symbol */
    size_t line;
    size_t n_loops, indices[LG_MAX_NESTING]; /* the symbols of open loops */
    mpq_ptr stack; /* one number for each level of an expression */
    uint64_t work; /* spent on long numbers, in steps */
    lg_error *err;
    lg_pool pool;
} lg_scope;

static inline void
lg_scope_clear(lg_scope *scope)
{
    lg_pool_clear(&scope->pool);
}

#define lg_scope_fail(scope, code, ...)                                        \
    lg_fail_in((scope)->err, code, (scope)->member->family->path,              \
               (scope)->line, __VA_ARGS__)

/* Gives the parameters and the outermost abbreviations their values, up to the
 * first bound or `require` that is not met.  `unmet` is that line, or NULL. */
LG_MUST_CHECK lg_status lg_scope_open(lg_scope *scope,
                                      const lg_family_line **unmet,
                                      const lg_member *member, lg_error *err);

/* The same, where values outside the range are an error.  Either function
 * locates its own errors. */
LG_MUST_CHECK lg_status lg_scope_open_member(lg_scope *scope,
                                             const lg_member *member,
                                             lg_error *err);

/* `value` lasts until the next evaluation. */
LG_MUST_CHECK lg_status lg_scope_evaluate(mpq_srcptr *value, lg_scope *scope,
                                          const lg_expression *expression);

/* Raises `base` to a whole `exponent`, within the limit on size. */
LG_MUST_CHECK lg_status lg_scope_power(mpq_t power, lg_scope *scope,
                                       const mpq_t base, const mpz_t exponent);

/* Carries out a `let`. */
LG_MUST_CHECK lg_status lg_scope_let(lg_scope *scope,
                                     const lg_family_line *line);

/* Whether the condition of an `if` or a `require` holds. */
LG_MUST_CHECK lg_status lg_scope_test(bool *holds, lg_scope *scope,
                                      const lg_family_line *line);

/* Opens a loop, with its index at the first value.  `rounds` is cut off just
 * above LG_MAX_MEMBER_STEPS.  A loop stays open after a failure inside it. */
LG_MUST_CHECK lg_status lg_scope_enter(size_t *rounds, lg_scope *scope,
                                       const lg_family_line *loop);

/* Adds 1 to the index of the innermost loop. */
static inline void
lg_scope_advance(lg_scope *scope)
{
    mpz_ptr index =
        mpq_numref(scope->values + scope->indices[scope->n_loops - 1]);
    mpz_add_ui(index, index, 1);
}

static inline void
lg_scope_leave(lg_scope *scope)
{
    scope->n_loops--;
}

/* Returns `status`.  If that is a fault of the input, adds the values of the
 * parameters and of the open loops' indices to the error. */
lg_status lg_scope_locate(const lg_scope *scope, lg_status status);

/* An error about `word`, which goes on to say what the family needs. */
lg_status lg_family_refuse(const lg_family *family, const char *word,
                           const char *fault, lg_error *err);

static inline bool
lg_is_whole(const mpq_t number)
{
    return mpz_cmp_ui(mpq_denref(number), 1) == 0;
}
