/* locgap generate */
#include "cli/input.h"
#include "gaps/families/family.h"

static lg_status
list_json(cli_call *call)
{
    json_t *list = json_array();
    const lg_family *family;

    for (size_t i = 0; (family = lg_family_at(i)); i++)
        if (json_array_append_new(
                list, json_pack("{ss ss ss ss ss ss ss}", "name", family->name,
                                "summary", family->summary, "source",
                                family->source, "range", family->range,
                                "example", family->example, "formula",
                                family->formula, "limit", family->limit))) {
            json_decref(list);
            return lg_fail_memory(call->err);
        }
    return cli_print_json(call, json_pack("{so}", "families", list));
}

static void
list_text(void)
{
    const lg_family *family;

    for (size_t i = 0; (family = lg_family_at(i)); i++)
        printf("%s%-12s%s\n%12sneeds %s, such as %s\n%12sthe ratio tends to "
               "%s\n",
               i ? "\n" : "", family->name, family->summary, "", family->range,
               family->example, "", family->limit);
}

static lg_status
build(cli_call *call, lg_member *member)
{
    lg_read_options options = { 0 };

    LG_TRY(cli_read_options(&options, call));
    LG_TRY(
        lg_member_parse(member, call->operands, call->n_operands, call->err));
    LG_TRY(lg_member_build(&call->inst, member, &options, call->err));
    if (call->inst->local_fault)
        cli_note("the family's local solution is left out: %s",
                 call->inst->local_fault);
    return LG_OK;
}

static lg_status
run(cli_call *call)
{
    const char *path = cli_text(call, "output");
    lg_member member;

    if (!call->n_operands && cli_flag(call, "json"))
        return list_json(call);
    if (!call->n_operands) {
        list_text();
        return LG_OK;
    }
    if (cli_flag(call, "json"))
        return lg_fail(call->err, LG_EINPUT,
                       "--json is for the list of families; an instance is "
                       "written in the native format");
    lg_member_init(&member);
    const lg_status status = build(call, &member);
    lg_member_clear(&member);
    LG_TRY(status);
    return lg_instance_save(path ? path : "-", call->inst, NULL, NULL,
                            call->err);
}

static const cli_option options[] = {
    { .name = "output",
      .value = "FILE",
      .help = "write here instead of to standard output" },
    { 0 },
};

const cli_command cli_command_generate = {
    .name = "generate",
    .operands = "[FAMILY NAME=VALUE...]",
    .most_operands = LG_NONE,
    .summary = "write an instance of a family, or list the families",
    .details = "The instance has the family's costly local optimum as `local` "
               "and its optimum as `best`.  Options such as --swaps replace "
               "the family's own settings.",
    .example = "locgap generate\n"
               "locgap generate red-blue p=1 l=10 -o gadget.lg\n"
               "locgap generate torus e=21/10 n=4",
    .options = { options, cli_setting_options, cli_json_options },
    .run = run,
};
