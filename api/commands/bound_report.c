/* Prints the interval that bound or merge has proved, and saves its files. */
#include "api/commands/commands.h"

#include "base/escape.h"
#include "base/words.h"
#include "plots/proof/shape_text.h"

enum { PLACES = 6 };

const lg_option lg_bound_file_options[] = {
    { "certificate", "FILE", .writes = true,
      .help = "write the upper bound's certificate, for locgap-check" },
    { "proof", "FILE", .writes = true,
      .help = "write each shape's test swaps and inequalities for a reader: as "
              "LaTeX if FILE ends in .tex, and otherwise as text" },
    { 0 },
};

static const char *
decimal(lg_call *call, const lg_value *value)
{
    return value->infinite
               ? "inf"
               : lg_or_empty(lg_number_decimal(&call->pool, value->q, PLACES));
}

void
lg_bound_print_step(void *user, const lg_gap_bound *bound)
{
    lg_call *call = user;
    const size_t cells = lg_tree_leaves(&bound->tree);
    lg_print_field(call, "so far", "about %s to %s, with %zu cell%s",
                   decimal(call, &bound->gap.low),
                   decimal(call, &bound->gap.high), cells, lg_plural(cells));
    fflush(call->out);
}

static json_t *
bound_json(const lg_gap_bound *bound, const char *guess, const char *output)
{
    const bool holds_instance = bound->record && !output;
    return json_pack(
        "{so so sb so so so so ss so so so so so}", "upper_bound",
        lg_json_value(&bound->gap.high), "lower_bound",
        lg_json_value(&bound->gap.low), "exact",
        lg_enclosure_exact(&bound->gap) != NULL, "guess", lg_json_text(guess),
        "target", lg_json_number(bound->target), "proved",
        lg_json_answer(bound->target ? bound->verdict : LG_UNKNOWN), "size",
        lg_json_text(bound->size.text), "covers", bound->size.scope, "shapes",
        lg_json_count(bound->tree.n_shapes), "cells",
        lg_json_count(lg_tree_leaves(&bound->tree)), "shard_bound",
        lg_json_value(bound->n_shards ? &bound->own_upper : NULL), "output",
        lg_json_text(bound->record ? output : NULL), "instance",
        holds_instance ? lg_certified_json(bound->record) : json_null());
}

static const char *
pretty(lg_call *call, const lg_value *value)
{
    return lg_or_empty(lg_value_pretty(&call->pool, value));
}

static void
print_interval(lg_call *call, const lg_gap_bound *bound, const char *guess,
               const char *output)
{
    const lg_enclosure *gap = &bound->gap;
    const size_t cells = lg_tree_leaves(&bound->tree);
    const size_t shapes = bound->tree.n_shapes;
    lg_print_field(call, "size", "%s",
                   lg_or_empty(lg_escape_plain(&call->pool, bound->size.text)));
    lg_print_field(call, "covers", "%s", bound->size.scope);
    lg_print_field(call, "at least", "%s%s%s", pretty(call, &gap->low),
                   !bound->record ? ", as no instance was found"
                   : output       ? ", by the certified instance in "
                                  : ", by a certified instance; -o saves it",
                   bound->record ? lg_or_empty(output) : "");
    if (gap->high.infinite)
        lg_print_field(call, "at most", "inf%s",
                       gap->low.infinite ? "" : ", as some cell has no proof");
    else
        lg_print_field(call, "at most", "%s, by %zu cell%s in %zu shape%s",
                       pretty(call, &gap->high), cells, lg_plural(cells),
                       shapes, lg_plural(shapes));
    if (lg_enclosure_exact(gap))
        lg_print_field(call, "gap", "%s%s", gap->low.infinite ? "" : "exactly ",
                       gap->low.infinite ? "unbounded"
                                         : pretty(call, &gap->low));
    if (guess)
        lg_print_field(call, "guess", "%s, which is not proved", guess);
    if (bound->n_shards)
        lg_print_field(call, "shard", "%zu/%zu, whose own cells are at most %s",
                       bound->shard, bound->n_shards,
                       pretty(call, &bound->own_upper));
}

static lg_status
save_certificate(lg_call *call, const char *path, const lg_gap_bound *bound)
{
    lg_output output;
    if (bound->gap.high.infinite) {
        lg_call_note(call, "no finite bound is proved, so no certificate is "
                           "written");
        return LG_OK;
    }
    LG_TRY(lg_call_open(&output, call, path));
    return lg_output_close(
        &output, lg_bound_certificate_write(output.file, bound, call->err),
        call->err);
}

lg_status
lg_bound_save_proof(lg_call *call, const char *path, const lg_cell_tree *tree,
                    const lg_value *upper)
{
    /* The time limit is for the search, and may have passed. */
    const lg_control *control = upper ? NULL : &call->control;
    lg_output output;
    LG_TRY(lg_call_open(&output, call, path));
    return lg_output_close(
        &output,
        lg_shape_text_write(output.file, tree, upper,
                            lg_path_has_extension(path, ".tex"), control,
                            call->err),
        call->err);
}

lg_status
lg_bound_report(lg_call *call, const lg_gap_bound *bound, const char *output)
{
    const char *guess = lg_guess_number(&call->pool, &bound->gap);
    const char *certificate = lg_call_value(call, "certificate");
    const char *proof = lg_call_value(call, "proof");
    call->outcome = bound->verdict;
    if (call->wants_keys)
        LG_TRY(lg_call_reply(call, bound_json(bound, guess, output)));
    if (call->wants_text)
        print_interval(call, bound, guess, output);
    lg_call_explain(call, bound->undecided, true);
    if (call->wants_text && bound->target)
        lg_print_field(call, "verdict", "gap <= %Qd is %s", bound->target,
                       lg_outcome_name(bound->verdict));
    if (output && bound->record)
        LG_TRY(lg_call_save_instance(call, output, bound->record->inst, NULL,
                                     NULL));
    if (certificate)
        LG_TRY(save_certificate(call, certificate, bound));
    return proof ? lg_bound_save_proof(call, proof, &bound->tree,
                                       &bound->gap.high)
                 : LG_OK;
}
