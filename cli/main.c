/* locgap: finds the command, runs it and turns its outcome into an exit code.
 */
#include <errno.h>
#include <string.h>

#include "base/spelling.h"
#include "cli/frame.h"

static bool
asks_for_help(const char *word)
{
    return !strcmp(word, "--help") || !strcmp(word, "-h");
}

static lg_status
find_command(cli_call *call, const char *name)
{
    lg_spelling spelling = { .typed = name };
    for (size_t c = 0; (call->command = cli_command_at(c)); c++) {
        if (!strcmp(call->command->name, name))
            return LG_OK;
        lg_spelling_offer(&spelling, call->command->name);
    }
    lg_spelling_offer(&spelling, "--help");
    lg_spelling_offer(&spelling, "--version");
    return lg_fail(call->err, LG_EINPUT, "'%.80s' is not a command%s", name,
                   spelling.best ? lg_spelling_hint(&spelling)
                                 : "; 'locgap --help' lists them");
}

static lg_status
dispatch(cli_call *call, size_t count, char **words)
{
    if (!count)
        return lg_fail(call->err, LG_EINPUT,
                       "a command is needed; 'locgap --help' lists them, and "
                       "'locgap reproduce' is a good start");
    bool help = asks_for_help(words[0]) || !strcmp(words[0], "help");
    if (help && count == 1) {
        cli_print_overview();
        return LG_OK;
    }
    for (size_t w = 0; w < count && strcmp(words[w], "--"); w++) {
        if (!strcmp(words[w], "--version")) {
            puts(PACKAGE_STRING);
            return LG_OK;
        }
        if (w && asks_for_help(words[w]))
            help = true;
    }

    const bool named_second = asks_for_help(*words) || !strcmp(*words, "help");
    LG_TRY(find_command(call, words[named_second]));
    if (help) {
        cli_print_help(call->command);
        return LG_OK;
    }
    LG_TRY(cli_parse(call, count - 1, words + 1));
    LG_TRY(cli_start_control(call));
    return call->command->run(call);
}

int
main(int argc, char **argv)
{
    lg_error err = { 0 };
    cli_call call = { .program = argv[0], .outcome = LG_YES, .err = &err };
    cli_guard_process();
    lg_status status =
        dispatch(&call, argc > 1 ? (size_t)argc - 1 : 0, argv + 1);
    cli_clear_progress();

    if (status == LG_OK && call.pool.failed)
        status = lg_fail_memory(&err);
    if ((fflush(stdout) || ferror(stdout)) && status == LG_OK)
        status = lg_fail(&err, LG_ESYSTEM, "cannot write standard output: %s",
                         strerror(errno ? errno : EIO));
    lg_model_free(call.model);
    lg_instance_free(call.inst);
    lg_pool_clear(&call.pool);

    if (status != LG_OK) {
        cli_note("%s", err.message);
        return status == LG_ESTOPPED ? CLI_UNDECIDED : CLI_ERROR;
    }
    if (call.outcome == LG_UNKNOWN)
        return CLI_UNDECIDED;
    return call.outcome == LG_YES ? CLI_PROVED : CLI_REFUTED;
}
