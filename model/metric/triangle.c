/* Tests the triangle inequality.  A table extends to a metric exactly when no
 * entry exceeds a path of three others, since longer paths then shorten by
 * induction.  For each pair of facilities that is one pass over their columns:
 * no client's two distances may differ by more than the least sum of any
 * client's two.
 *
 * That takes a point's two roles for two sites.  They are one place in the
 * metric exactly when the point is at distance 0 from itself. */
#include "model/metric/triangle.h"

/* Stands for infinity.  Twice it fits a word, and it exceeds any three finite
 * keys if those are below `QUICK`. */
#define FAR (((int64_t)1 << 62) - 1)
#define QUICK ((int64_t)1 << 60)

enum { BLOCK_KEYS = 1 << 21 }; /* columns are compared in blocks this large */

typedef struct {
    const lg_metric *metric;
    lg_distance_query *query;
    lg_key *block, *other;
    mpz_ptr numbers; /* four of scratch */
    bool quick;
} tester;

LG_VECTORISED static bool
columns_agree(const lg_key *a, const lg_key *b, size_t n)
{
    int64_t least_sum = 2 * FAR, largest_gap = 0;
#pragma omp simd reduction(min : least_sum) reduction(max : largest_gap)
    for (size_t j = 0; j < n; j++) {
        const int64_t sum = a[j] + b[j];
        const int64_t gap = a[j] < b[j] ? b[j] - a[j] : a[j] - b[j];
        least_sum = sum < least_sum ? sum : least_sum;
        largest_gap = gap > largest_gap ? gap : largest_gap;
    }
    return largest_gap <= least_sum;
}

static void
add_magnitudes(mpz_t sum, tester *t, lg_key a, lg_key b)
{
    lg_metric_magnitude(sum, t->metric, a);
    lg_metric_magnitude(t->numbers + 3, t->metric, b);
    mpz_add(sum, sum, t->numbers + 3);
}

/* Looks in GMP for a violation between two facilities with these columns. */
static bool
find_violation(lg_triangle *found, tester *t, const size_t facility[2],
               const lg_key *const column[2])
{
    mpz_ptr link = t->numbers, way = link + 1, direct = link + 2;
    size_t via = LG_NONE;
    for (size_t j = 0; j < t->metric->n_clients; j++) {
        if (column[0][j] == FAR || column[1][j] == FAR)
            continue;
        add_magnitudes(way, t, column[0][j], column[1][j]);
        if (via == LG_NONE || mpz_cmp(way, link) < 0) {
            mpz_swap(link, way);
            via = j;
        }
    }
    for (size_t j = 0; via != LG_NONE && j < t->metric->n_clients; j++) {
        const bool far = column[1][j] > column[0][j];
        const lg_key longer = column[far][j], shorter = column[!far][j];
        if (longer == shorter)
            continue;
        lg_metric_magnitude(way, t->metric, shorter);
        mpz_add(way, way, link);
        if (longer != FAR)
            lg_metric_magnitude(direct, t->metric, longer);
        if (longer != FAR && mpz_cmp(direct, way) <= 0)
            continue;
        *found = (lg_triangle){
            .metric = LG_NO,
            .violation = LG_DETOUR,
            .client = j,
            .facility = facility[far],
            .via_client = via,
            .via_facility = facility[!far],
            .keys = { longer == FAR ? LG_FAR : longer, shorter,
                      column[!far][via], column[far][via] },
        };
        return true;
    }
    return false;
}

static void
load_column(lg_key *keys, tester *t, size_t facility)
{
    const lg_key *column = lg_query_column(t->query, facility);
    for (size_t j = 0; j < t->metric->n_clients; j++)
        keys[j] = column[j] == LG_FAR ? FAR : column[j];
}

static void
test_pairs(lg_triangle *result, tester *t, size_t width, double effort,
           const lg_control *control)
{
    enum { WIDE_STEP = 100 };
    const size_t m = t->metric->n_facilities, n = t->metric->n_clients;
    const double step = 4.0 * (double)n * (t->quick ? 1 : WIDE_STEP);
    for (size_t start = 0; start < m; start += width)
        for (size_t b = start; b < m; b++) {
            const size_t loaded = b - start < width ? b - start : width;
            lg_key *other = loaded < width ? t->block + loaded * n : t->other;
            load_column(other, t, b);
            for (size_t a = 0; a < loaded; a++) {
                const size_t facility[2] = { start + a, b };
                const lg_key *const column[2] = { t->block + a * n, other };
                if (!(t->quick && columns_agree(column[0], column[1], n)) &&
                    find_violation(result, t, facility, column))
                    return;
            }
            effort -= (double)loaded * step;
            if (b + 1 < m && (effort < 0 || lg_control_stopped(control))) {
                result->reason =
                    "the test was cut short, with no violation found";
                return;
            }
        }
    result->metric = LG_YES;
    result->reason = "no distance exceeds a path through the others";
}

/* Looks among a table's points for one that is away from itself, or two whose
 * distance depends on the direction.  The latter would also show as a detour,
 * but less plainly, and only if the effort lasts. */
static bool
find_odd_points(lg_triangle *found, const lg_metric *metric)
{
    const lg_instance *inst = metric->inst;
    const size_t m = metric->n_facilities;
    for (size_t i = 0; i < m; i++) {
        const size_t client = inst->sites[inst->facilities[i].site].client;
        /* From the point itself back to the first facility. */
        for (size_t other = i + 1; client != LG_NONE && other-- > 0;) {
            const size_t j = inst->sites[inst->facilities[other].site].client;
            if (j == LG_NONE)
                continue;
            const lg_key out = metric->table[j * m + i];
            const lg_key back =
                other == i ? 0 : metric->table[client * m + other];
            if (out == back)
                continue;
            *found = (lg_triangle){
                .metric = LG_NO,
                .violation = other == i ? LG_SELF_DISTANCE : LG_ASYMMETRY,
                .client = j,
                .facility = i,
                .keys = { out, back },
            };
            return true;
        }
    }
    return false;
}

/* Why the instance is a metric by construction, or NULL. */
static const char *
construction(const lg_instance *inst)
{
    if (inst->geometry == LG_GRAPH)
        return "distances are shortest paths";
    /* Doubles may round a long side up past a whole number, and not its parts.
     */
    if (inst->geometry == LG_TABLE || inst->in_doubles)
        return NULL;
    if (inst->rounding == LG_CEIL)
        return "rounding up keeps the triangle inequality";
    if (inst->rounding != LG_UNROUNDED)
        return NULL;
    return inst->period ? "distances are shortest paths on a torus"
                        : "distances come from a norm";
}

lg_status
lg_triangle_test(lg_triangle *result, const lg_metric *metric, double effort,
                 const lg_control *control, lg_error *err)
{
    *result = (lg_triangle){ .reason = construction(metric->inst) };
    if (result->reason) {
        result->metric = LG_YES;
        return LG_OK;
    }
    if (metric->inst->geometry == LG_TABLE && find_odd_points(result, metric))
        return LG_OK;

    const size_t n = metric->n_clients;
    size_t width = BLOCK_KEYS / n + 1;
    if (width > metric->n_facilities)
        width = metric->n_facilities;
    LG_SCOPED(lg_pool) pool = { 0 };
    tester t = { .metric = metric,
                 .block = LG_ARRAY(&pool, lg_key, width * n),
                 .other = LG_ARRAY(&pool, lg_key, n),
                 .numbers = lg_pool_mpz(&pool, 4),
                 .quick = !metric->magnitudes && metric->largest < QUICK };
    LG_TRY_MEMORY(!pool.failed, err);
    LG_TRY(lg_query_new(&t.query, metric, err));
    test_pairs(result, &t, width, effort, control);
    lg_query_free(t.query);
    return LG_OK;
}

const char *
lg_triangle_text(lg_pool *pool, const lg_triangle *result,
                 const lg_metric *metric)
{
    if (result->metric != LG_NO)
        return result->reason;

    const char *texts[4];
    LG_LOCAL(lg_value, value);
    for (size_t leg = 0; leg < 4; leg++) {
        lg_metric_value(&value, metric, result->keys[leg]);
        texts[leg] = lg_value_text(pool, &value);
    }
    if (pool->failed)
        return NULL;

    const lg_instance *inst = metric->inst;
    const char *client = lg_client_name(inst, result->client);
    const char *facility = lg_facility_name(inst, result->facility);
    if (result->violation == LG_SELF_DISTANCE)
        return lg_pool_printf(pool, "point %s is at distance %s from itself",
                              client, texts[0]);
    if (result->violation == LG_ASYMMETRY)
        return lg_pool_printf(pool,
                              "point %s is %s from point %s, but %s is %s "
                              "from %s",
                              client, texts[0], facility, facility, texts[1],
                              client);
    return lg_pool_printf(pool,
                          "client %s is %s from facility %s, but %s + %s + %s "
                          "by way of facility %s and client %s",
                          client, texts[0], facility, texts[1], texts[2],
                          texts[3],
                          lg_facility_name(inst, result->via_facility),
                          lg_client_name(inst, result->via_client));
}
