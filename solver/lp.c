/* The only user of GLPK.
 *
 * GLPK prints and aborts on any error, so every call that can fail runs under
 * `guarded`, which silences it and catches the error by a long jump. */
#include "solver/lp.h"

#include <glpk.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>

#include "base/pool.h"

/* An interrupt is noticed after at most this many pivots. */
enum { SLICE = 5000 };

/* Mirrors GLPK's own environment, of which each thread has one. */
static _Thread_local struct {
    size_t programs;
    unsigned long era; /* how often an error has destroyed it */
    bool ours;         /* not started by the application */
} environment;

/* A GLPK built without thread-local storage has one environment in all.  A
 * thread then holds this lock for as long as it has a program. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

static void
set_programs(size_t count)
{
    if (!count != !environment.programs && !glp_config("TLS"))
        (count ? pthread_mutex_lock : pthread_mutex_unlock)(&turn);
    environment.programs = count;
}

struct lg_lp {
    glp_prob *problem;
    unsigned long era;
    bool maximise, broken;
    size_t rows, columns, pivots;
    /* A vector in GLPK's form, from 1, and where each index stands in it. */
    int length, *index, *place;
    double *value;
    size_t index_room, place_room, value_room;
    lg_pool pool;
};

/* The arguments and result of one guarded call. */
typedef struct {
    int at, result;
    double cost, low, high;
    const glp_smcp *simplex;
} request;

typedef void action(lg_lp *lp, request *asked);

bool
lg_lp_broken(const lg_lp *lp)
{
    return lp->broken || lp->era != environment.era;
}

static int
swallow(void *unused, const char *text)
{
    (void)unused;
    (void)text;
    return 1;
}

static void
escape(void *target)
{
    longjmp(*(jmp_buf *)target, 1);
}

static void
guarded(lg_lp *lp, action *act, request *asked)
{
    jmp_buf target;
    if (lg_lp_broken(lp))
        return;
    if (setjmp(target)) {
        glp_free_env();
        environment.era++;
        set_programs(0);
        return;
    }
    glp_term_hook(swallow, NULL);
    glp_error_hook(escape, (void *)&target);
    act(lp, asked);
    glp_error_hook(NULL, NULL);
    glp_term_hook(NULL, NULL);
}

/* Breaks the program unless `valid`; returns whether it still works. */
static bool
require(lg_lp *lp, bool valid)
{
    lp->broken |= !valid;
    return !lg_lp_broken(lp);
}

static void
create(lg_lp *lp, request *asked)
{
    (void)asked;
    lp->problem = glp_create_prob();
    glp_set_obj_dir(lp->problem, lp->maximise ? GLP_MAX : GLP_MIN);
}

lg_lp *
lg_lp_new(bool maximise)
{
    lg_lp *lp = calloc(1, sizeof *lp);
    set_programs(environment.programs + 1);
    const int started = lp ? glp_init_env() : 2;
    if (started > 1) {
        set_programs(environment.programs - 1);
        free(lp);
        return NULL;
    }
    if (environment.programs == 1)
        environment.ours = started == 0;
    lp->era = environment.era;
    lp->maximise = maximise;
    guarded(lp, create, NULL);
    return lp;
}

void
lg_lp_free(lg_lp *lp)
{
    if (!lp)
        return;
    if (lp->era == environment.era) {
        glp_delete_prob(lp->problem);
        if (environment.programs == 1 && environment.ours)
            glp_free_env();
        set_programs(environment.programs - 1);
    }
    lg_pool_clear(&lp->pool);
    free(lp);
}

size_t
lg_lp_rows(const lg_lp *lp)
{
    return lp->rows;
}

size_t
lg_lp_pivots(const lg_lp *lp)
{
    return lp->pivots;
}

/* Empties the vector, and makes room for indices below `range`. */
static bool
start_vector(lg_lp *lp, size_t range)
{
    size_t zeroed = lp->place_room;
    const bool room =
        range < INT_MAX &&
        LG_RESERVE(&lp->pool, lp->index, lp->index_room, range + 1) &&
        LG_RESERVE(&lp->pool, lp->value, lp->value_room, range + 1) &&
        LG_RESERVE(&lp->pool, lp->place, lp->place_room, range + 1);
    while (zeroed < lp->place_room)
        lp->place[zeroed++] = 0;
    lp->length = 0;
    return require(lp, room);
}

static bool
load_vector(lg_lp *lp, const lg_lp_vector *entries, size_t range)
{
    if (!start_vector(lp, range))
        return false;
    for (size_t t = 0; entries && t < entries->count; t++) {
        const size_t at = entries->index[t];
        if (!require(lp, at < range))
            return false;
        if (!lp->place[at]) {
            lp->place[at] = ++lp->length;
            lp->index[lp->length] = (int)at + 1;
            lp->value[lp->length] = 0;
        }
        lp->value[lp->place[at]] += entries->value[t];
    }
    for (int t = 1; t <= lp->length; t++) {
        lp->place[lp->index[t] - 1] = 0;
        require(lp, isfinite(lp->value[t]));
    }
    return !lg_lp_broken(lp);
}

static int
bound_type(const request *asked)
{
    if (isinf(asked->low))
        return isinf(asked->high) ? GLP_FR : GLP_UP;
    if (isinf(asked->high))
        return GLP_LO;
    return asked->low == asked->high ? GLP_FX : GLP_DB;
}

static void
bound_row(lg_lp *lp, request *asked)
{
    glp_set_row_bnds(lp->problem, asked->at, bound_type(asked), asked->low,
                     asked->high);
}

static void
bound_column(lg_lp *lp, request *asked)
{
    glp_set_col_bnds(lp->problem, asked->at, bound_type(asked), asked->low,
                     asked->high);
}

static void
bound(lg_lp *lp, action *act, size_t at, size_t range, double low, double high)
{
    if (require(lp, at < range && low <= high && low < INFINITY &&
                        high > -INFINITY))
        guarded(lp, act,
                &(request){ .at = (int)at + 1, .low = low, .high = high });
}

void
lg_lp_bound_row(lg_lp *lp, size_t row, double low, double high)
{
    bound(lp, bound_row, row, lp->rows, low, high);
}

void
lg_lp_bound_column(lg_lp *lp, size_t column, double low, double high)
{
    bound(lp, bound_column, column, lp->columns, low, high);
}

static void
set_cost(lg_lp *lp, request *asked)
{
    glp_set_obj_coef(lp->problem, asked->at, asked->cost);
}

void
lg_lp_set_cost(lg_lp *lp, size_t column, double cost)
{
    if (require(lp, column < lp->columns && isfinite(cost)))
        guarded(lp, set_cost,
                &(request){ .at = (int)column + 1, .cost = cost });
}

static void
set_row(lg_lp *lp, request *asked)
{
    glp_set_mat_row(lp->problem, asked->at, lp->length, lp->index, lp->value);
}

void
lg_lp_set_row(lg_lp *lp, size_t row, const lg_lp_vector *entries)
{
    if (require(lp, row < lp->rows) && load_vector(lp, entries, lp->columns))
        guarded(lp, set_row, &(request){ .at = (int)row + 1 });
}

static void
set_column(lg_lp *lp, request *asked)
{
    glp_set_mat_col(lp->problem, asked->at, lp->length, lp->index, lp->value);
}

void
lg_lp_set_column(lg_lp *lp, size_t column, const lg_lp_vector *entries)
{
    if (require(lp, column < lp->columns) && load_vector(lp, entries, lp->rows))
        guarded(lp, set_column, &(request){ .at = (int)column + 1 });
}

static void
append_row(lg_lp *lp, request *asked)
{
    (void)asked;
    glp_add_rows(lp->problem, 1);
}

size_t
lg_lp_add_row(lg_lp *lp, double low, double high, const lg_lp_vector *entries)
{
    const size_t row = lp->rows++;
    guarded(lp, append_row, NULL);
    lg_lp_bound_row(lp, row, low, high);
    lg_lp_set_row(lp, row, entries);
    return row;
}

static void
append_column(lg_lp *lp, request *asked)
{
    (void)asked;
    glp_add_cols(lp->problem, 1);
}

size_t
lg_lp_add_column(lg_lp *lp, double cost, double low, double high,
                 const lg_lp_vector *entries)
{
    const size_t column = lp->columns++;
    guarded(lp, append_column, NULL);
    lg_lp_set_cost(lp, column, cost);
    lg_lp_bound_column(lp, column, low, high);
    lg_lp_set_column(lp, column, entries);
    return column;
}

static void
delete_rows(lg_lp *lp, request *asked)
{
    (void)asked;
    glp_del_rows(lp->problem, lp->length, lp->index);
}

void
lg_lp_delete_rows(lg_lp *lp, const bool *doomed)
{
    if (!start_vector(lp, lp->rows))
        return;
    for (size_t row = 0; row < lp->rows; row++)
        if (doomed[row])
            lp->index[++lp->length] = (int)row + 1;
    lp->rows -= (size_t)lp->length;
    if (lp->length)
        guarded(lp, delete_rows, NULL);
}

static void
forget_basis(lg_lp *lp, request *asked)
{
    (void)asked;
    glp_std_basis(lp->problem);
}

static void
equilibrate(lg_lp *lp, request *asked)
{
    (void)asked;
    glp_scale_prob(lp->problem, GLP_SF_GM | GLP_SF_EQ | GLP_SF_2N);
}

static void
simplex(lg_lp *lp, request *asked)
{
    glp_set_it_cnt(lp->problem, 0);
    asked->result = glp_simplex(lp->problem, asked->simplex);
    lp->pivots += (size_t)glp_get_it_cnt(lp->problem);
}

static int
milliseconds_left(const lg_control *control)
{
    if (!control || control->deadline == 0)
        return INT_MAX;
    return (int)fmax(1, fmin(1e3 * (control->deadline - lg_clock()), 1e9));
}

/* Runs one slice.  A return code of 0 from GLPK does not mean optimal. */
static lg_lp_result
run(lg_lp *lp, glp_smcp *settings)
{
    request asked = { .simplex = settings };
    guarded(lp, simplex, &asked);
    if (lg_lp_broken(lp))
        return LG_LP_FAILED;
    if (asked.result == GLP_EOBJLL || asked.result == GLP_EOBJUL)
        return LG_LP_CUT_OFF;
    if (asked.result == GLP_EITLIM || asked.result == GLP_ETMLIM)
        return LG_LP_UNFINISHED;
    if (asked.result != 0)
        return LG_LP_FAILED;
    switch (glp_get_status(lp->problem)) {
    case GLP_OPT:
        return LG_LP_OPTIMAL;
    case GLP_NOFEAS:
        return LG_LP_INFEASIBLE;
    case GLP_UNBND:
        return LG_LP_UNBOUNDED;
    default:
        /* The dual simplex cannot tell unbounded from infeasible. */
        if (settings->meth == GLP_PRIMAL)
            return LG_LP_FAILED;
        settings->meth = GLP_PRIMAL;
        return run(lp, settings);
    }
}

lg_lp_result
lg_lp_solve(lg_lp *lp, const lg_lp_options *options, const lg_control *control)
{
    const lg_lp_options given = options ? *options : (lg_lp_options){ 0 };
    size_t left =
        given.pivots ? given.pivots : 10000 + 50 * (lp->rows + lp->columns);
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = given.dual ? GLP_DUALP : GLP_PRIMAL;
    settings.r_test = given.dual ? GLP_RT_FLIP : GLP_RT_HAR;
    if (given.cutoff && isfinite(*given.cutoff))
        *(lp->maximise ? &settings.obj_ll : &settings.obj_ul) = *given.cutoff;
    if (given.scale && lp->rows && lp->columns)
        guarded(lp, equilibrate, NULL);

    for (bool cold = false; left && !lg_control_stopped(control);) {
        const size_t slice = left < SLICE ? left : SLICE;
        settings.it_lim = (int)slice;
        settings.tm_lim = milliseconds_left(control);
        const lg_lp_result result = run(lp, &settings);
        if (result == LG_LP_UNFINISHED) {
            left -= slice;
        } else if (result == LG_LP_FAILED && !cold) {
            /* Changes may have left the basis singular. */
            guarded(lp, forget_basis, NULL);
            cold = true;
        } else {
            return result;
        }
    }
    return lg_lp_broken(lp) ? LG_LP_FAILED : LG_LP_UNFINISHED;
}

double
lg_lp_objective(const lg_lp *lp)
{
    return lg_lp_broken(lp) ? 0 : glp_get_obj_val(lp->problem);
}

static double
read_at(const lg_lp *lp, double (*get)(glp_prob *, int), size_t at,
        size_t range)
{
    return lg_lp_broken(lp) || at >= range ? 0 : get(lp->problem, (int)at + 1);
}

double
lg_lp_value(const lg_lp *lp, size_t column)
{
    return read_at(lp, glp_get_col_prim, column, lp->columns);
}

double
lg_lp_activity(const lg_lp *lp, size_t row)
{
    return read_at(lp, glp_get_row_prim, row, lp->rows);
}

double
lg_lp_dual(const lg_lp *lp, size_t row)
{
    return read_at(lp, glp_get_row_dual, row, lp->rows);
}

bool
lg_lp_slack(const lg_lp *lp, size_t row)
{
    return !lg_lp_broken(lp) && row < lp->rows &&
           glp_get_row_stat(lp->problem, (int)row + 1) == GLP_BS;
}
