/* Makes the sites and edges of a sketch, by carrying out each statement for the
 * indices that are kept. */
#include <string.h>

#include "base/words.h"
#include "gaps/sketch/sketcher.h"

enum { MOST_SITES = 400, MOST_EDGES = 4000, LONGEST_FORMULA = 300 };

typedef struct {
    lg_sketcher *s;
    const lg_sketch_statement *statement;
    size_t chosen[LG_SKETCH_DEPTH]; /* by loop, among the kept indices */
    lg_index sites, groups, kinds;
} builder;

static void
builder_clear(builder *b)
{
    lg_index_clear(&b->sites);
    lg_index_clear(&b->groups);
    lg_index_clear(&b->kinds);
}

static const lg_index_span *
span_of(const builder *b, size_t loop)
{
    return &b->s->spans[b->statement->loops[loop].span];
}

static const lg_kept_index *
index_of(const builder *b, size_t loop)
{
    return &span_of(b, loop)->kept[b->chosen[loop]];
}

static bool
guard_holds(const builder *b, const lg_sketch_guard *guard)
{
    const size_t ours = b->chosen[guard->left.loop];
    const lg_index_span *constant = &b->s->spans[guard->right.span];
    if (guard->right.loop == LG_NONE)
        return lg_relation_holds(guard->relation, (ours >= constant->to) -
                                                      (ours < constant->from));
    const size_t theirs = b->chosen[guard->right.loop];
    return lg_relation_holds(guard->relation,
                             (ours > theirs) - (ours < theirs) - guard->gap);
}

static bool
is_paired(const lg_sketch_statement *statement)
{
    for (size_t g = 0; g < statement->n_guards; g++)
        if (statement->guards[g].right.loop != LG_NONE)
            return true;
    return false;
}

/* Blames the statement's loops. */
static lg_status
refuse(const builder *b, const char *reason)
{
    lg_sketcher *s = b->s;
    const lg_sketch_statement *statement = b->statement;
    return lg_sketcher_refuse(
        s,
        statement->n_rounds  ? lg_fn_variable(s->ring, statement->rounds[0])
        : statement->n_loops ? statement->loops[0].last
                             : NULL,
        reason);
}

static lg_sketch_name
make_name(const builder *b, size_t which)
{
    lg_sketcher *s = b->s;
    const lg_indexed_name *source =
        lg_sketch_statement_name(b->statement, which);
    lg_sketch_name name = { .stem = lg_or_empty(
                                lg_pool_text(&s->sketch->pool, source->stem)),
                            .n_indices = source->n_indices };
    name.text = name.stem;
    for (size_t i = 0; i < name.n_indices; i++) {
        const lg_sketch_term *term = &b->statement->terms[which][i];
        lg_fn value = term->offset;
        if (term->loop != LG_NONE)
            value = lg_fn_add(value, lg_fn_sub(index_of(b, term->loop)->place,
                                               span_of(b, term->loop)->shift));
        name.indices[i] = lg_sketcher_text(s, LG_NOTATION_TEX, value);
        name.text = lg_or_empty(
            lg_pool_printf(&s->sketch->pool, "%s[%s]", name.text,
                           lg_sketcher_text(s, LG_NOTATION_CODE, value)));
    }
    return name;
}

/* Leaves `text` alone if `f` is NULL or `usual`. */
static lg_status
amount(const char **text, lg_sketcher *s, lg_fn f, long usual)
{
    if (!f || (usual >= 0 && f == lg_fn_integer(s->ring, usual)))
        return LG_OK;
    if (!(lg_fn_variables(f) & s->fractional) &&
        lg_shown_negative(s->region, f))
        return lg_fail_at(s->err, s->member->family->path, s->line,
                          "%.100s is negative",
                          lg_sketcher_text(s, LG_NOTATION_CODE, f));
    *text = lg_sketcher_text(s, LG_NOTATION_TEX, f);
    return strlen(*text) > LONGEST_FORMULA
               ? lg_sketcher_refuse(s, f, "a formula is too long")
               : LG_OK;
}

/* Returns the site's kind. */
static size_t
place_in_runs(lg_sketch_site *site, builder *b)
{
    const lg_sketch_statement *statement = b->statement;
    size_t key[1 + LG_SKETCH_DEPTH] = { (size_t)(statement -
                                                 b->s->statements) };
    unsigned seen = 0;
    for (size_t r = 0; r < statement->n_rounds; r++)
        site->steps[site->n_steps++] =
            (lg_sketch_step){ b->s->symbols[statement->rounds[r]].run, false };
    for (size_t i = 0; i < site->name.n_indices; i++) {
        const size_t loop = statement->terms[0][i].loop;
        if (loop == LG_NONE || seen >> loop & 1)
            continue;
        const lg_kept_index *index = index_of(b, loop);
        seen |= 1U << loop;
        key[1 + loop] = b->chosen[loop] - index->last;
        if (index->run != LG_NONE)
            site->steps[site->n_steps++] =
                (lg_sketch_step){ index->run, index->last };
    }
    return lg_index_add(&b->kinds, key, sizeof key);
}

static lg_status
add_site(builder *b)
{
    lg_sketcher *s = b->s;
    lg_sketch *sketch = s->sketch;
    const lg_sketch_statement *statement = b->statement;
    lg_sketch_site site = { .name = make_name(b, 0),
                            .roles = statement->source->roles,
                            .group = LG_NONE,
                            .partial = is_paired(statement) };
    if (site.partial && site.roles & LG_FACILITY)
        return refuse(b, "whether a facility exists depends on two indices");
    if (sketch->n_sites == MOST_SITES)
        return refuse(b, "it has too many different parts");
    const size_t number =
        lg_index_add(&b->sites, site.name.text, strlen(site.name.text));
    site.kind = place_in_runs(&site, b);
    LG_TRY_MEMORY(number != LG_NONE && site.kind != LG_NONE, s->err);
    if (number < sketch->n_sites)
        return lg_fail_at(s->err, s->member->family->path, s->line,
                          "'%.80s' is declared twice", site.name.text);
    if (statement->source->second.stem) {
        const lg_sketch_name group = make_name(b, 1);
        site.group = lg_index_add(&b->groups, group.text, strlen(group.text));
        LG_TRY_MEMORY(site.group != LG_NONE, s->err);
        sketch->groups[site.group] = group;
        sketch->n_groups = b->groups.count;
    }
    LG_TRY(amount(&site.cost, s, statement->cost, 0));
    LG_TRY(amount(&site.weight, s, statement->weight, 1));
    LG_TRY(amount(&site.penalty, s, statement->penalty, -1));
    sketch->sites[sketch->n_sites++] = site;
    return LG_OK;
}

/* `roles` are those that the site must have. */
static lg_status
find_site(size_t *site, const builder *b, size_t which, unsigned roles)
{
    lg_sketcher *s = b->s;
    const char *name = make_name(b, which).text;
    *site = lg_index_find(&b->sites, name, strlen(name));
    if (*site == LG_NONE)
        return refuse(
            b, lg_or_empty(lg_pool_printf(
                   s->pool, "no declaration plainly gives '%.80s'", name)));
    if ((s->sketch->sites[*site].roles & roles) != roles)
        return lg_fail_at(s->err, s->member->family->path, s->line,
                          "'%.80s' is not a %s", name,
                          roles == LG_CLIENT ? "client" : "facility");
    return LG_OK;
}

static lg_status
add_edge(builder *b)
{
    lg_sketcher *s = b->s;
    lg_sketch *sketch = s->sketch;
    const bool entry = b->statement->source->kind == LG_LINE_DISTANCE;
    lg_sketch_edge edge = { .length = "\\infty" };
    LG_TRY(find_site(&edge.ends[0], b, 0, entry ? LG_CLIENT : 0));
    LG_TRY(find_site(&edge.ends[1], b, 1, entry ? LG_FACILITY : 0));
    LG_TRY(amount(&edge.length, s, b->statement->value, -1));
    if (sketch->n_edges && sketch->is_table != entry)
        return lg_fail_at(s->err, s->member->family->path, s->line,
                          "edges and distances cannot be mixed");
    sketch->is_table = entry;
    if (!entry && edge.ends[0] == edge.ends[1])
        return LG_OK;
    for (size_t e = 0; e < sketch->n_edges; e++)
        for (int turn = 0; turn < 2 - entry; turn++)
            if (sketch->edges[e].ends[turn] == edge.ends[0] &&
                sketch->edges[e].ends[!turn] == edge.ends[1] &&
                s->edge_origins[e].length == b->statement->value)
                return LG_OK;
    if (sketch->n_edges == MOST_EDGES)
        return refuse(b, "it has too many different parts");
    s->edge_origins[sketch->n_edges] =
        (lg_sketch_origin){ .length = b->statement->value,
                            .guarded = is_paired(b->statement) };
    sketch->edges[sketch->n_edges++] = edge;
    return LG_OK;
}

static lg_status
carry_out(builder *b, size_t loop)
{
    const lg_sketch_statement *statement = b->statement;
    const lg_line_kind kind = statement->source->kind;
    size_t site;
    LG_TRY(lg_sketcher_step(b->s));
    if (loop < statement->n_loops) {
        for (b->chosen[loop] = span_of(b, loop)->from;
             b->chosen[loop] < span_of(b, loop)->to; b->chosen[loop]++)
            LG_TRY(carry_out(b, loop + 1));
        return LG_OK;
    }
    for (size_t g = 0; g < statement->n_guards; g++)
        if (!guard_holds(b, &statement->guards[g]))
            return LG_OK;
    if (kind == LG_LINE_SITE)
        return add_site(b);
    if (kind == LG_LINE_EDGE || kind == LG_LINE_DISTANCE)
        return add_edge(b);
    LG_TRY(find_site(&site, b, 0, LG_FACILITY));
    *(kind == LG_LINE_LOCAL ? &b->s->sketch->sites[site].local
                            : &b->s->sketch->sites[site].best) = true;
    return LG_OK;
}

static lg_status
build(lg_sketcher *s)
{
    lg_sketch *sketch = s->sketch;
    LG_SCOPED(builder) b = { .s = s };
    sketch->sites = LG_ARRAY(&sketch->pool, lg_sketch_site, MOST_SITES);
    sketch->groups = LG_ARRAY(&sketch->pool, lg_sketch_name, MOST_SITES);
    sketch->edges = LG_ARRAY(&sketch->pool, lg_sketch_edge, MOST_EDGES);
    s->edge_origins = LG_ARRAY(s->pool, lg_sketch_origin, MOST_EDGES);
    LG_TRY(lg_sketcher_step(s));
    for (int sites = 1; sites >= 0; sites--)
        for (size_t i = 0; i < s->n_statements; i++) {
            b.statement = &s->statements[i];
            s->line = b.statement->source->line;
            if ((b.statement->source->kind == LG_LINE_SITE) == sites)
                LG_TRY(carry_out(&b, 0));
        }
    s->line = 0;
    return sketch->n_edges
               ? LG_OK
               : lg_sketcher_refuse(
                     s, NULL, "it has neither edges nor a table of distances");
}

static lg_status
attempt(lg_sketch *sketch, const lg_member *member, bool write_out,
        const lg_control *control, lg_error *err)
{
    LG_SCOPED(lg_pool) pool = { 0 };
    LG_OWNED(lg_ring) ring = lg_ring_new();
    lg_sketcher s = { .sketch = sketch,
                      .member = member,
                      .control = control,
                      .err = err,
                      .pool = &pool,
                      .ring = ring,
                      .write_out = write_out };
    lg_sketch_clear(sketch);
    *sketch = (lg_sketch){ 0 };
    sketch->title = lg_member_text(&sketch->pool, member);
    LG_TRY_MEMORY(ring && !sketch->pool.failed, err);
    LG_TRY(lg_sketcher_start(&s));
    LG_TRY(lg_sketcher_read_loops(&s));
    LG_TRY(lg_sketcher_find_runs(&s));
    LG_TRY(build(&s));
    LG_TRY(lg_sketcher_find_pieces(&s));
    sketch->letters = "";
    for (size_t v = 0; v < s.n_variables; v++)
        if (s.names[v] && !s.names[v][1])
            sketch->letters = lg_or_empty(lg_pool_printf(
                &sketch->pool, "%s%s", sketch->letters, s.names[v]));
    return lg_sketcher_step(&s);
}

lg_status
lg_sketch_family(lg_sketch *sketch, const lg_member *member,
                 const lg_control *control, lg_error *err)
{
    lg_error why = { 0 };
    const lg_status status = attempt(sketch, member, false, control, &why);
    /* A long loop that makes no run may still be written out. */
    if (status == LG_OK ||
        (status == LG_ELIMIT &&
         attempt(sketch, member, true, control, NULL) == LG_OK))
        return LG_OK;
    return lg_fail_as(err, status, &why);
}
