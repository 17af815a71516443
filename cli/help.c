/* Help, written from the tables of commands and options. */
#include <string.h>

#include "cli/frame.h"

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
print_option(const cli_option *option)
{
    int used =
        printf("  %s--%s%s%s", strcmp(option->name, "output") ? "" : "-o, ",
               option->name, option->value ? " " : "",
               option->value ? option->value : "");
    if (used + 2 > OPTION_COLUMN) {
        putchar('\n');
        used = 0;
    }
    printf("%*s", OPTION_COLUMN - used, "");
    print_wrapped(option->help, OPTION_COLUMN);
}

void
cli_print_overview(void)
{
    puts("Usage: locgap COMMAND [OPTION]... [FILE]\n\n"
         "An exact lab for the theory of local search in facility location.\n\n"
         "Commands:");
    const cli_command *command;
    for (size_t c = 0; (command = cli_command_at(c)); c++) {
        printf("  %-12s", command->name);
        print_wrapped(command->summary, 14);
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
cli_print_help(const cli_command *command)
{
    const char *operands = command->operands ? command->operands : "";
    printf("Usage: locgap %s [OPTION]...%s%s\n\n", command->name,
           *operands ? " " : "", operands);
    print_wrapped(command->details ? command->details : command->summary, 0);

    puts("\nOptions:");
    const cli_option *option;
    for (size_t o = 0; (option = cli_option_at(command, o)); o++)
        print_option(option);
    print_option(&(cli_option){ "help", NULL, "show this help", false });

    puts("\nExamples:");
    for (const char *line = command->example; line && *line;) {
        const size_t length = strcspn(line, "\n");
        printf("  %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}
