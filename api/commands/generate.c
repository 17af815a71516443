/* locgap generate: writes an instance of a family, or lists the families. */
#include "api/commands/commands.h"

static lg_status
list_json(lg_call *call)
{
    json_t *list = json_array();
    const lg_family *family;

    for (size_t i = 0; (family = lg_family_at(i)); i++)
        list = lg_json_append(
            list,
            json_pack("{ss ss ss ss ss ss ss}", "name", family->name, "summary",
                      family->summary, "source", family->source, "range",
                      family->range, "example", family->example, "formula",
                      family->formula, "limit", family->limit));
    return lg_call_reply(call, json_pack("{so}", "families", list));
}

static void
list_text(const lg_call *call)
{
    const lg_family *family;

    for (size_t i = 0; (family = lg_family_at(i)); i++)
        lg_print(
            call,
            "%s%-12s%s\n%12sneeds %s, such as %s\n%12sthe ratio tends to %s\n",
            i ? "\n" : "", family->name, family->summary, "", family->range,
            family->example, "", family->limit);
}

static lg_status
build(lg_call *call, lg_member *member)
{
    lg_read_options options = { 0 };

    LG_TRY(lg_choices_for_reading(&options, &call->pool, &call->choices,
                                  call->err));
    LG_TRY(
        lg_member_parse(member, call->operands, call->n_operands, call->err));
    LG_TRY(lg_member_build(&call->inst, member, &options, call->err));
    if (call->inst->local_fault)
        lg_call_note(call, "the family's local solution is left out: %s",
                     call->inst->local_fault);
    return LG_OK;
}

static lg_status
run(lg_call *call)
{
    const char *path = lg_call_value(call, "output");
    LG_LOCAL(lg_member, member);

    if (!call->n_operands && call->wants_text)
        list_text(call);
    if (!call->n_operands)
        return list_json(call);
    if (lg_call_has(call, "json"))
        return lg_refuse(call,
                         "--json is for the list of families; an instance is "
                         "written in the native format");
    const lg_status status = build(call, &member);
    LG_TRY(status);
    return lg_call_save_instance(call, path, call->inst, NULL, NULL);
}

static const lg_option options[] = {
    { "output", "FILE", .help = "write here instead of to standard output" },
    { 0 },
};

const lg_command lg_command_generate = {
    .name = "generate",
    .operands = "[FAMILY NAME=VALUE...]",
    .takes = LG_TAKES_ANY,
    .summary = "write an instance of a family, or list the families",
    .details = "The instance has the family's costly local optimum as `local` "
               "and its optimum as `best`.  Options such as --swaps replace "
               "the family's own settings.",
    .example = "locgap generate\n"
               "locgap generate red-blue p=1 l=10 -o gadget.lg\n"
               "locgap generate torus e=21/10 n=4",
    .options = { options, lg_setting_options, lg_json_options },
    .run = run,
};
