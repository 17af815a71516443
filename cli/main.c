/* The locgap program: turns its arguments into a request to the library, and
 * the result into an exit status. */
#include "cli/cli.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool
is_help(const char *word)
{
    return !strcmp(word, "--help") || !strcmp(word, "-h");
}

/* Whether the option stands among the `words`, before any "--".  One that ends
 * in "=" may have any value. */
static bool
mentions(char **words, const char *option)
{
    const size_t length = strlen(option);
    for (; *words && strcmp(*words, "--"); words++)
        if (!strncmp(*words, option, length + (option[length - 1] != '=')))
            return true;
    return false;
}

static bool
has_option(const char *command, const char *option)
{
    return locgap_describe(command, option, LOCGAP_SUMMARY) != NULL;
}

/* Takes the option at `words`, and returns how many words that took.  The
 * library judges its name and value. */
static size_t
take_option(locgap_request *request, const char *command, char **words)
{
    const char *name = strcmp(*words, "-o") ? *words : "output";
    char *equals = strchr(*words, '=');
    if ((*words)[1] == '-') {
        name = *words + 2;
        if (equals) {
            *equals = '\0';
            locgap_request_option(request, name, equals + 1);
            return 1;
        }
    }
    const bool valued = locgap_describe(command, name, LOCGAP_ARGUMENTS) &&
                        words[1] && strncmp(words[1], "--", 2);
    locgap_request_option(request, name, valued ? words[1] : NULL);
    return valued ? 2 : 1;
}

static void
take_words(locgap_request *request, const char *command, char **words)
{
    for (bool ended = false; *words;)
        if (ended || **words != '-' || !(*words)[1])
            locgap_request_operand(request, *words++);
        else if (strcmp(*words, "--"))
            words += take_option(request, command, words);
        else
            ended = *words++;
}

/* Names the checker that was built or installed with this program, if any. */
static void
offer_checker(locgap_request *request, const char *program)
{
    char self[PATH_MAX], beside[PATH_MAX + sizeof "/locgap-check"];
    if (!realpath("/proc/self/exe", self) &&
        !(strchr(program, '/') && realpath(program, self)))
        return;
    snprintf(beside, sizeof beside, "%.*s/locgap-check",
             (int)(strrchr(self, '/') - self), self);
    if (!access(beside, X_OK))
        locgap_request_option(request, "checker", beside);
}

static int
run(const char *program, const char *command, char **words)
{
    static const int exits[] = { [LOCGAP_UNKNOWN] = CLI_UNDECIDED,
                                 [LOCGAP_NO] = CLI_REFUTED,
                                 [LOCGAP_YES] = CLI_PROVED };
    cli_guard_process(mentions(words, "--json"));
    locgap_request *request = locgap_request_new(command);
    if (!request)
        cli_out_of_memory();
    if (has_option(command, "checker") && !mentions(words, "--checker") &&
        !mentions(words, "--checker="))
        offer_checker(request, program);
    take_words(request, command, words);
    locgap_request_stream(request, stdout);
    /* Only a command that can stop early should hold up Ctrl-C. */
    cli_watch(request, has_option(command, "time-limit"));

    locgap_result *result;
    const locgap_status status = locgap_run(request, &result);
    if (!result)
        cli_out_of_memory();
    cli_note(NULL, status ? locgap_request_error(request) : NULL);
    const int code = status && status != LOCGAP_ESTOPPED
                         ? CLI_ERROR
                         : exits[locgap_outcome(result)];
    locgap_result_free(result);
    return code;
}

int
main(int argc, char **argv)
{
    char **words = argv + (argc > 0);
    if (!*words) {
        cli_note(NULL, "a command is needed; 'locgap --help' lists them, and "
                       "'locgap reproduce' is a good start");
        return CLI_ERROR;
    }
    const bool help_first = is_help(*words) || !strcmp(*words, "help");
    const char *command = words[help_first];
    if (mentions(words, "--version"))
        printf("locgap %s\n", locgap_version());
    else if (!command)
        cli_print_overview();
    else if (has_option(command, NULL) &&
             (help_first || mentions(words, "--help") || mentions(words, "-h")))
        cli_print_help(command);
    else
        return run(*argv, command,
                   strcmp(command, "--json") ? words + 1 : words);

    if (!fflush(stdout) && !ferror(stdout))
        return CLI_PROVED;
    fprintf(stderr, "locgap: cannot write standard output: %s\n",
            strerror(errno));
    return CLI_ERROR;
}
