/* Help, written from the library's table of commands and options. */
#include "cli/cli.h"

#include <string.h>

enum { WIDTH = 79, OPTION_COLUMN = 26 };

/* Prints `text` from `column`, indenting further lines to it. */
static void
print_wrapped(const char *text, size_t column)
{
    for (size_t at = column; *text;) {
        const size_t length = strcspn(text, " \n");
        if (at > column && at + 1 + length > WIDTH) {
            printf("\n%*s", (int)column, "");
            at = column;
        }
        at +=
            (size_t)printf("%s%.*s", at > column ? " " : "", (int)length, text);
        text += length;
        if (*text == '\n' && text[1]) {
            printf("\n%*s", text[1] == '\n' ? 0 : (int)column, "");
            at = column;
        }
        text += *text != '\0';
    }
    putchar('\n');
}

static void
print_option(const char *name, const char *value, const char *help)
{
    int used = printf("  %s--%s%s%s", strcmp(name, "output") ? "" : "-o, ",
                      name, value ? " " : "", value ? value : "");
    if (used + 2 > OPTION_COLUMN) {
        putchar('\n');
        used = 0;
    }
    printf("%*s", OPTION_COLUMN - used, "");
    print_wrapped(help, OPTION_COLUMN);
}

void
cli_print_overview(void)
{
    puts("Usage: locgap COMMAND [OPTION]... [FILE]\n\n"
         "An exact lab for the theory of local search in facility location.\n\n"
         "Commands:");
    const char *command;
    for (size_t c = 0; (command = locgap_command(c)); c++) {
        printf("  %-12s", command);
        print_wrapped(locgap_describe(command, NULL, LOCGAP_SUMMARY), 14);
    }
    puts("\nOptions:\n"
         "  --help      show this; after a command, show its options\n"
         "  --version   show the version\n\n"
         "Exit status:\n"
         "  0  done, and everything asked was proved\n"
         "  1  refuted\n"
         "  2  bad usage, bad input or a system error\n"
         "  3  undecided: a limit or an interrupt came first\n\n"
         "Examples:\n"
         "  locgap reproduce\n"
         "  locgap generate red-blue p=1 l=10 | locgap verify -");
}

void
cli_print_help(const char *command)
{
    const char *operands = locgap_describe(command, NULL, LOCGAP_ARGUMENTS);
    printf("Usage: locgap %s [OPTION]...%s%s\n\n", command,
           *operands ? " " : "", operands);
    print_wrapped(locgap_describe(command, NULL, LOCGAP_DETAILS), 0);

    puts("\nOptions:");
    const char *option;
    for (size_t o = 0; (option = locgap_option(command, o)); o++)
        print_option(option, locgap_describe(command, option, LOCGAP_ARGUMENTS),
                     locgap_describe(command, option, LOCGAP_SUMMARY));
    print_option("help", NULL, "show this help");

    puts("\nExamples:");
    for (const char *line = locgap_describe(command, NULL, LOCGAP_EXAMPLE);
         *line;) {
        const size_t length = strcspn(line, "\n");
        printf("  %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}
