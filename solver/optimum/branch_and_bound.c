/* Grows the branch-and-bound tree in rounds, and gathers its proof. */
#include "solver/optimum/branch_and_bound.h"

#include <stdlib.h>
#include <string.h>

#include "base/batch.h"
#include "solver/optimum/node.h"

enum {
    WIDTH = 16,              /* provers in a round */
    LEAST_WORK = 30000000,   /* for each: some hundredths of a second */
    ROOMY = 20000000,        /* multipliers in waiting nodes, until we dive */
    LONGEST_PROOF = 50000000 /* multipliers; the search stops there */
};

typedef struct {
    lg_node **nodes;
    size_t count, room;
    lg_pool pool;
} heap;

typedef struct {
    lg_prover prover;
    lg_proof_tree proof_tree;
    heap waiting;
} task;

typedef struct {
    lg_tree_job *job;
    lg_cost_scaling scaling;
    lg_rows rows;
    mpz_ptr cutoff;
    int64_t goal;
    lg_linked_step *root;
    heap waiting;
    task tasks[WIDTH];
    size_t n_tasks, n_serials, n_rounds;
    uint64_t work;
} tree;

/* Takes over the node; a failure shows in the pool. */
static void
push(heap *onto, lg_node *node)
{
    if (node &&
        LG_RESERVE(&onto->pool, onto->nodes, onto->room, onto->count + 1)) {
        onto->nodes[onto->count++] = node;
    } else {
        onto->pool.failed = true;
        free(node);
    }
}

static void
discard(heap *all)
{
    while (all->count)
        free(all->nodes[--all->count]);
    lg_pool_clear(&all->pool);
    *all = (heap){ 0 };
}

/* The node becomes its own first child, and is visited first. */
static void
branch(task *t, lg_node *node, size_t facility)
{
    lg_prover *p = &t->prover;
    const lg_linked_step step = { LG_STEP_BRANCH, .facility = facility };
    lg_linked_step **second =
        lg_proof_tree_write(p->proof_tree, node, 0, &step);
    node->depth++;
    lg_node *closed = lg_node_new(p->model, node);
    if (closed) {
        closed->slot = second;
        closed->state[step.facility] = LG_FIXED_CLOSED;
    }
    node->state[step.facility] = LG_FIXED_OPEN;
    push(&t->waiting, closed);
    push(&t->waiting, node);
}

static void
explore(task *t, uint64_t budget)
{
    lg_prover *p = &t->prover;
    const size_t m = p->scaling->model->n_facilities;
    p->scope = t->waiting.nodes[0]->state;
    if (t->waiting.nodes[0]->depth == 0 && !lg_prover_halted(p))
        lg_node_start(p, t->waiting.nodes[0]);

    while (t->waiting.count && !t->waiting.pool.failed &&
           (p->work < budget || !p->nodes) && !lg_prover_halted(p)) {
        lg_node *node = t->waiting.nodes[t->waiting.count - 1];
        const size_t facility = lg_node_settle(p, node);
        const bool closed = facility == LG_NONE;
        if (!closed && p->nodes == 1) {
            p->scope = lg_pool_copy(&p->pool, node->state, m, 1);
            budget += 8 * p->work; /* starting up is not to dominate */
        }
        if (closed)
            free(t->waiting.nodes[--t->waiting.count]);
        else if (!lg_prover_halted(p))
            branch(t, t->waiting.nodes[--t->waiting.count], facility);
    }
    lg_benders_release(p);
}

static lg_status
run_task(void *context, size_t number, unsigned worker, lg_error *err)
{
    tree *whole = context;
    task *t = whole->tasks + number;
    (void)worker;
    t->prover = (lg_prover){
        .scaling = &whole->scaling,
        .control = whole->job->control,
        .proof_tree = &t->proof_tree,
        .deciding = whole->job->deciding && !whole->job->model->costs.outliers,
        .random = { lg_mix_pair(whole->job->seed,
                                whole->n_rounds * WIDTH + number) },
    };
    LG_TRY(lg_prover_init(&t->prover, &whole->rows, whole->n_tasks,
                          whole->job->open, whole->cutoff, err));
    if (!t->waiting.pool.failed)
        explore(t, LEAST_WORK);
    return lg_prover_failed(&t->prover) || t->waiting.pool.failed
               ? lg_fail_memory(err)
               : LG_OK;
}

static void
collect(tree *whole, task *t)
{
    lg_prover *p = &t->prover;
    if (mpz_cmp(p->cutoff, whole->cutoff) < 0) {
        memcpy(whole->job->open, p->best,
               p->model->n_facilities * sizeof *p->best);
        mpz_set(whole->job->cost, p->cutoff);
        mpz_set(whole->cutoff, p->cutoff);
        whole->goal = p->goal;
    }
    lg_rows_adopt(&whole->rows, &p->rows);
    whole->job->nodes += p->nodes;
    whole->work += p->work;
    while (t->waiting.count) {
        lg_node *node = t->waiting.nodes[--t->waiting.count];
        node->serial = whole->n_serials++;
        push(&whole->waiting, node);
    }
}

static int
compare_age(const void *a, const void *b)
{
    const lg_node *x = *(lg_node *const *)a, *y = *(lg_node *const *)b;
    return (x->serial > y->serial) - (x->serial < y->serial);
}

/* The lowest bound comes last. */
static int
compare_promise(const void *a, const void *b)
{
    const lg_node *x = *(lg_node *const *)a, *y = *(lg_node *const *)b;
    return x->bound != y->bound ? (x->bound < y->bound ? 1 : -1)
                                : compare_age(a, b);
}

static lg_status
run_round(tree *whole, lg_error *err)
{
    heap *waiting = &whole->waiting;
    const lg_model *model = whole->job->model;
    const size_t size = model->n_clients + model->n_facilities / 8;
    qsort((void *)waiting->nodes, waiting->count, sizeof *waiting->nodes,
          waiting->count < ROOMY / size ? compare_promise : compare_age);
    /* Each prover may come to hold a copy of the rows. */
    const size_t width =
        LG_MOST_ENTRIES / (LG_MOST_ENTRIES - whole->rows.room + 1);
    whole->n_tasks = waiting->count < WIDTH ? waiting->count : WIDTH;
    if (whole->n_tasks > width + 1)
        whole->n_tasks = width + 1;
    for (size_t t = 0; t < whole->n_tasks; t++)
        push(&whole->tasks[t].waiting, waiting->nodes[--waiting->count]);
    const lg_status status = lg_batch_each(run_task, whole, whole->n_tasks,
                                           whole->job->control, err);
    whole->n_rounds++;

    for (task *t = whole->tasks; t < whole->tasks + whole->n_tasks; t++) {
        if (status == LG_OK)
            collect(whole, t);
        lg_prover_clear(&t->prover);
    }
    return waiting->pool.failed ? lg_fail_memory(err) : status;
}

static size_t
count_records(const tree *whole)
{
    size_t count = 0;
    for (size_t t = 0; t < WIDTH; t++)
        count += whole->tasks[t].proof_tree.n_records;
    return count;
}

/* The least bound of a waiting node, but at least 0 and at most the goal. */
static int64_t
least_bound(const tree *whole)
{
    int64_t least = whole->goal;
    for (size_t t = 0; t < whole->waiting.count; t++)
        if (whole->waiting.nodes[t]->bound < least)
            least = whole->waiting.nodes[t]->bound;
    return least > 0 ? least : 0;
}

/* Waiting nodes become leaves, of a proof of the bound that they all reach. */
static lg_status
conclude(tree *whole, lg_error *err)
{
    lg_tree_job *job = whole->job;
    lg_proof_tree *proof_tree = &whole->tasks[0].proof_tree;
    const int64_t least = least_bound(whole);
    if (least == whole->goal)
        mpz_set(job->bound, whole->cutoff);
    else
        lg_scaling_bound(job->bound, &whole->scaling, least);
    if (!job->proof)
        return LG_OK;
    if (least == 0 && (whole->waiting.count || whole->goal == 0))
        return lg_proof_tree_publish(job->proof, job->pool, &whole->scaling,
                                     &(lg_linked_step){ .kind = LG_STEP_LEAF },
                                     1, err);
    for (size_t t = 0; t < whole->waiting.count; t++) {
        lg_node *node = whole->waiting.nodes[t];
        lg_proof_tree_write(
            proof_tree, node, job->model->n_clients,
            &(lg_linked_step){ LG_STEP_LEAF, .coarse = node->lambda });
    }
    LG_TRY_MEMORY(!proof_tree->pool.failed, err);
    return lg_proof_tree_publish(job->proof, job->pool, &whole->scaling,
                                 whole->root, count_records(whole), err);
}

static bool
may_go_on(tree *whole)
{
    lg_tree_job *job = whole->job;
    const size_t longest =
        job->longest_proof ? job->longest_proof : LONGEST_PROOF;
    job->undecided = lg_control_why(job->control);
    if (!job->undecided &&
        count_records(whole) >= longest / job->model->n_clients)
        job->undecided =
            "the certificate of the optimum reached its size "
            "limit; a run without --certificate or --report goes on";
    return !job->undecided;
}

/* Grows a tree at one fineness.  Sets `again` if a finer one is called for. */
static lg_status
grow(bool *again, tree *whole, lg_error *err)
{
    lg_scaling_fit(&whole->scaling, whole->cutoff);
    whole->goal = lg_scaling_goal(&whole->scaling, whole->cutoff);
    for (size_t t = 0; t < WIDTH; t++)
        whole->tasks[t].proof_tree =
            (lg_proof_tree){ .kept = whole->job->proof };
    LG_TRY(lg_rows_init(&whole->rows, &whole->scaling, err));
    push(&whole->waiting, lg_node_new(whole->job->model, NULL));
    LG_TRY_MEMORY(whole->waiting.count, err);
    whole->waiting.nodes[0]->slot = &whole->root;

    while (whole->waiting.count && whole->goal > 0 && may_go_on(whole)) {
        *again = lg_prover_outgrown(&whole->scaling, whole->goal);
        if (*again)
            return LG_OK;
        lg_control_report(whole->job->control, "proving the optimum",
                          (double)whole->job->nodes, 0);
        LG_TRY(run_round(whole, err));
    }
    return conclude(whole, err);
}

static void
clear_tree(tree *whole)
{
    for (size_t t = 0; t < WIDTH; t++) {
        discard(&whole->tasks[t].waiting);
        lg_pool_clear(&whole->tasks[t].proof_tree.pool);
    }
    discard(&whole->waiting);
    lg_rows_clear(&whole->rows);
}

static lg_status
set_cutoff(tree *whole, lg_error *err)
{
    lg_tree_job *job = whole->job;
    LG_LOCAL(lg_price, price);
    LG_TRY(lg_model_price(&price, job->model, job->open, err));
    mpz_set(job->cost, price.scaled);
    mpz_set(whole->cutoff, job->deciding && mpz_sgn(job->cost) > 0
                               ? whole->scaling.step
                               : job->cost);
    return LG_OK;
}

lg_status
lg_tree_solve(lg_tree_job *job, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    tree whole = { .job = job, .cutoff = lg_pool_mpz(&pool, 1) };
    LG_TRY(
        lg_scaling_init(&whole.scaling, &pool, job->model, job->control, err));
    LG_TRY(set_cutoff(&whole, err));
    for (bool again = true; again;) {
        again = false;
        const lg_status status = grow(&again, &whole, err);
        clear_tree(&whole);
        LG_TRY(status);
    }
    return LG_OK;
}
