/* locgap generate: writes an instance of a family, or lists the families. */
#include "api/commands/commands.h"

static lg_status
list_family(lg_call *call, json_t **list, size_t index)
{
    LG_OWNED(lg_family) family = NULL;

    LG_TRY(lg_family_open(&family, lg_family_built_in(index), call->err));
    *list = lg_json_append(
        *list, json_pack("{ss ss ss ss ss ss ss}", "name", family->name,
                         "summary", family->summary, "source", family->source,
                         "range", family->range, "example", family->example,
                         "formula", family->formula, "limit", family->limit));
    if (call->wants_text)
        lg_print(
            call,
            "%s%-12s%s\n%12sneeds %s, such as %s\n%12sthe ratio tends to %s\n",
            index ? "\n" : "", family->name, family->summary, "", family->range,
            family->example, "", family->limit);
    return LG_OK;
}

static lg_status
list_families(lg_call *call)
{
    json_t *list = json_array();
    lg_status status = LG_OK;

    for (size_t i = 0; status == LG_OK && lg_family_built_in(i); i++)
        status = list_family(call, &list, i);
    if (status == LG_OK)
        return lg_call_reply(call, json_pack("{so}", "families", list));
    json_decref(list);
    return status;
}

static lg_status
write_member(lg_call *call, const lg_family *family, const char *path)
{
    lg_read_options options = { 0 };
    LG_LOCAL(lg_member, member);

    member.family = family;
    LG_TRY(lg_choices_for_reading(&options, &call->pool, &call->choices,
                                  call->err));
    LG_TRY(lg_member_assign(&member, call->operands + 1, call->n_operands - 1,
                            call->err));
    LG_TRY(lg_member_build(&call->inst, &member, &options, call->err));
    lg_call_note_warnings(call);
    if (call->inst->local_fault)
        lg_call_note(call, "the family's local solution is left out: %s",
                     call->inst->local_fault);
    return lg_call_save_instance(call, path, call->inst, NULL, NULL);
}

static lg_status
write_file(lg_call *call, const lg_family *family, const char *path)
{
    lg_output output;
    bool more = call->n_operands > 1;

    for (const lg_option *option = lg_setting_options; option->name; option++)
        more = more || lg_call_has(call, option->name);
    if (more)
        return lg_refuse(call, "--file prints the whole family as it is "
                               "written, and takes no values or settings");
    LG_TRY(lg_call_open(&output, call, path ? path : "-"));
    fputs(family->text, output.file);
    return lg_output_close(&output, LG_OK, call->err);
}

static lg_status
run(lg_call *call)
{
    const char *path = lg_call_value(call, "output");
    LG_OWNED(lg_family) family = NULL;

    if (!call->n_operands && lg_call_has(call, "file"))
        return lg_refuse(call, "--file needs a family, as in 'locgap generate "
                               "red-blue --file'");
    if (!call->n_operands)
        return list_families(call);
    if (lg_call_has(call, "json"))
        return lg_refuse(call,
                         "--json is for the list of families; an instance is "
                         "written in the native format");
    LG_TRY(lg_call_open_family(&family, call));
    return lg_call_has(call, "file") ? write_file(call, family, path)
                                     : write_member(call, family, path);
}

static const lg_option options[] = {
    { "output", "FILE", .help = "write here instead of to standard output" },
    { "file", .help = "write the family's own file, to copy and change" },
    { 0 },
};

const lg_command lg_command_generate = {
    .name = "generate",
    .operands = "[FAMILY NAME=VALUE...]",
    .takes = LG_TAKES_ANY,
    .summary = "write an instance of a family, or list the families",
    .details =
        "FAMILY is the name of a built-in family, or a family file (.lgf).  "
        "The instance has the family's costly local optimum as `local` "
        "and its optimum as `best`.  Options such as --swaps replace "
        "the family's own settings.",
    .example = "locgap generate\n"
               "locgap generate red-blue p=1 l=10 -o gadget.lg\n"
               "locgap generate torus e=21/10 n=4\n"
               "locgap generate ufl --file -o mine.lgf\n"
               "locgap generate mine.lgf n=5",
    .options = { options, lg_setting_options, lg_json_options },
    .run = run,
};
