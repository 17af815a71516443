/* Opens and saves a command's output files, and refuses paths that clash with
 * the input, with each other, or with --json on standard output. */
#include "api/call.h"

lg_status
lg_call_check_files(lg_call *call)
{
    const struct lg_choice *all = call->choices.at;
    const char *input = lg_call_input(call);
    for (size_t c = 0; c < call->choices.count; c++) {
        const char *name = all[c].option->name, *path = all[c].value;
        if (!all[c].option->writes)
            continue;
        const bool standard = lg_path_is_standard(path);
        /* An instance may be brought up to date in place. */
        const char *dot = strrchr(path, '.');
        const bool in_place =
            !strcmp(name, "output") && dot && !strcmp(dot, ".lg");
        call->piped |= standard;
        if (standard && lg_call_has(call, "json"))
            return lg_refuse(
                call, "--json and --%s - both need standard output", name);
        if (!standard && !in_place && input && lg_path_same_file(path, input))
            return lg_refuse(call, "--%s would overwrite the input, %s", name,
                             path);
        for (size_t other = 0; other < c; other++)
            if (all[other].option->writes &&
                lg_path_same_file(path, all[other].value))
                return lg_refuse(call, "--%s and --%s both name %s",
                                 all[other].option->name, name, path);
    }
    return LG_OK;
}

lg_status
lg_call_open(lg_output *output, const lg_call *call, const char *path)
{
    /* What was printed must not wait for a long file, or be lost with it. */
    fflush(call->out);
    LG_TRY(lg_output_open(output, path, call->err));
    if (lg_path_is_standard(path))
        output->file = call->out;
    return LG_OK;
}

lg_status
lg_call_save_instance(const lg_call *call, const char *path,
                      const lg_instance *inst, const bool *local,
                      const bool *best)
{
    lg_output output;
    LG_TRY(lg_call_open(&output, call, path ? path : "-"));
    return lg_output_close(
        &output, lg_instance_write(output.file, inst, local, best, call->err),
        call->err);
}

lg_status
lg_call_save_table(const lg_call *call, const char *path, const lg_table *table,
                   lg_table_style style)
{
    lg_output output;
    LG_TRY(lg_call_open(&output, call, path));
    return lg_output_close(&output,
                           lg_table_write(output.file, table, style, call->err),
                           call->err);
}
