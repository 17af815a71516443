/* The command line of locgap-check, and all its input, output, signal handling
 * and memory allocation. */
#include <errno.h>
#include <signal.h>
#include <unistd.h>

#include "checker/checker.h"

#ifndef CHECKER_VERSION
#define CHECKER_VERSION "for format 1"
#endif

static const char help[] =
    "Usage: locgap-check [OPTION]... CERTIFICATE\n"
    "Check a certificate from 'locgap verify', 'optimum', 'prove' or 'bound',\n"
    "and print what it establishes.  CERTIFICATE may be - for standard input.\n"
    "This program shares no code with locgap, and trusts no hint.\n"
    "\nOptions:\n"
    "  --claim CLAIM         fail unless the certificate establishes CLAIM:\n"
    "                        locally-optimal, ratio, cost, optimum or gap,\n"
    "                        as in 'ratio > 1 + sqrt(2)'; or a linear one,\n"
    "                        as in 'F + C <= F* + 2*C*'.\n"
    "                        Only 'bound' bounds the gap from above, and at\n"
    "                        the size that the conclusion names.  For a\n"
    "                        family, CLAIM must hold in every member; the gap\n"
    "                        may also follow from the limit.  May be repeated\n"
    "  --json                print one JSON object\n"
    "  --time-limit SECONDS  give up then, rounded up to a whole second\n"
    "  --help                show this help\n"
    "  --version             show the version\n"
    "\nExit status:\n"
    "  0  verified: the certificate is true, and establishes each CLAIM\n"
    "  1  rejected: it is false or its proof fails; or a CLAIM is not\n"
    "     established\n"
    "  2  malformed or unreadable, or bad usage\n"
    "  3  unfinished: out of time or memory, too large, or interrupted\n"
    "\nExample:\n"
    "  locgap generate red-blue p=1 l=10 -o gap.lg\n"
    "  locgap verify gap.lg --certificate gap.cert\n"
    "  locgap-check gap.cert --claim locally-optimal --claim 'ratio > 6'\n"
    "  locgap prove red-blue --certificate family.cert\n"
    "  locgap-check family.cert --claim 'gap >= 5'\n"
    "  locgap bound --problem k-median --k 2 --target 2.42 --certificate "
    "2.cert\n"
    "  locgap-check 2.cert --claim 'gap <= 2.42'\n";

static const char *source; /* the certificate's name, once it is opened */
static bool json;
static Claims claims;
static Findings found;

/* What an unfinished run prints.  A signal handler cannot compose it. */
static const char *volatile last_words = "UNFINISHED\n";

static _Noreturn void
give_up(int signal_number)
{
    (void)signal_number;
    const char *text = last_words;
    _Exit(write(STDOUT_FILENO, text, strlen(text)) < 0 ? MALFORMED
                                                       : UNFINISHED);
}

static void
on_signals(void (*handler)(int))
{
    signal(SIGINT, handler);
    signal(SIGALRM, handler);
}

/* Nothing may interrupt the last text.  The system takes the memory back. */
static _Noreturn void
finish(int status, const char *text)
{
    on_signals(SIG_IGN);
    if (fputs(text, stdout) < 0 || fflush(stdout) || ferror(stdout)) {
        fputs("locgap-check: cannot write to standard output\n", stderr);
        status = MALFORMED;
    }
    _Exit(status);
}

static _Noreturn void
conclude(int outcome, const char *fault)
{
    static const char *const last_lines[] = {
        [VERIFIED] = "VERIFIED\n",
        [REJECTED] = "REJECTED\n",
        [MALFORMED] = "",
        [UNFINISHED] = "UNFINISHED\n",
        [NOT_ESTABLISHED] = "NOT ESTABLISHED\n",
    };
    const int status = outcome == NOT_ESTABLISHED ? REJECTED : outcome;
    const char *sentence = conclusion(&found, outcome);
    if (json)
        finish(status, outcome_as_json(&found, &claims, outcome, fault));
    if (sentence)
        finish(status,
               format("conclusion: %s\n%s", sentence, last_lines[outcome]));
    finish(status, last_lines[outcome]);
}

void
stop(int outcome, size_t line, const char *pattern, ...)
{
    char *cause;
    va_list arguments;
    va_start(arguments, pattern);
    gmp_vasprintf(&cause, pattern, arguments);
    va_end(arguments);
    const char *message = spelled(
        line ? format("%s:%zu: %s", source, line, cause)
             : format("%s: %s", source ? source : "locgap-check", cause));
    fprintf(stderr, "%s\n", message);
    conclude(outcome, fault_as_json(message, source, line));
}

/* JSON cannot be printed as it comes, so it is kept ready for a stop. */
static void
keep_last_words(void)
{
    if (json)
        last_words = outcome_as_json(&found, &claims, UNFINISHED, NULL);
}

void
report(const char *pattern, ...)
{
    keep_last_words();
    va_list arguments;
    va_start(arguments, pattern);
    if (!json)
        gmp_vprintf(pattern, arguments);
    va_end(arguments);
    fflush(stdout);
}

void *
resize(void *block, size_t count, size_t size)
{
    block =
        count < NONE / 2 / size ? realloc(block, count * size + !count) : NULL;
    if (!block) {
        fputs("locgap-check: out of memory\n", stderr);
        give_up(0);
    }
    return block;
}

void
release(void *block)
{
    free(block);
}

static void *
allocate_limbs(size_t size)
{
    return resize(NULL, size, 1);
}

static void *
resize_limbs(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return resize(block, size, 1);
}

static char *
read_all(size_t *length, const char *path)
{
    FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
    source = file == stdin ? "standard input" : path;
    char *text = NULL;
    *length = 0;
    for (size_t room = 1 << 16; file && !ferror(file); room *= 2) {
        text = resize(text, room + 1, 1);
        *length += fread(text + *length, 1, room - *length, file);
        text[*length] = 0;
        /* A zero byte is refused later, so an endless device need not end. */
        if (feof(file) || (!ferror(file) && strlen(text) < *length))
            return text;
    }
    stop(MALFORMED, 0, "%s", strerror(errno));
}

/* In whole seconds; 0 is no limit. */
static unsigned
parse_time_limit(char *text)
{
    mpq_t seconds;
    mpq_init(seconds);
    parse_amount(seconds, &(Reader){ 0 }, text);
    mpz_ptr whole = mpq_numref(seconds);
    mpz_cdiv_q(whole, whole, mpq_denref(seconds));
    if (!mpz_fits_sint_p(whole))
        return 0;
    return mpz_sgn(whole) ? (unsigned)mpz_get_ui(whole) : 1;
}

/* The value in "NAME=VALUE", or in "NAME" "VALUE" after stepping to it; NULL
 * for another option. */
static char *
value_of(char ***argument, const char *name)
{
    char *text = **argument;
    if (!strcmp(text, name)) {
        if (!*++*argument)
            stop(MALFORMED, 0, "%s needs a value; see --help", name);
        return **argument;
    }
    const size_t length = strlen(name);
    return !strncmp(text, name, length) && text[length] == '='
               ? text + length + 1
               : NULL;
}

/* Returns the certificate's path. */
static const char *
read_arguments(unsigned *seconds, char **arguments)
{
    const char *path = NULL;
    for (char **a = arguments; *a; a++) /* it governs every message */
        json = json || !strcmp(*a, "--json");
    for (char **a = arguments, *value; *a; a++)
        if (!strcmp(*a, "--help") || !strcmp(*a, "-h"))
            finish(0, help);
        else if (!strcmp(*a, "--version"))
            finish(0, "locgap-check " CHECKER_VERSION "\n");
        else if ((value = value_of(&a, "--time-limit")))
            *seconds = parse_time_limit(value);
        else if ((value = value_of(&a, "--claim")))
            parse_claim(APPEND(claims.list, claims.count), value);
        else if (!path && (**a != '-' || !strcmp(*a, "-")))
            path = *a;
        else if (strcmp(*a, "--json"))
            stop(MALFORMED, 0, "unexpected '%s'; see --help", *a);
    if (!path)
        stop(MALFORMED, 0, "no certificate was named; see --help");
    return path;
}

int
main(int argc, char **argv)
{
    mp_set_memory_functions(allocate_limbs, resize_limbs, NULL);
    signal(SIGPIPE, SIG_IGN);
    unsigned seconds = 0;
    const char *path = read_arguments(&seconds, argv + (argc > 0));
    keep_last_words();
    on_signals(give_up);
    alarm(seconds);

    size_t length;
    char *text = read_all(&length, path);
    check_certificate(&found, &claims, text, length);
    int outcome = VERIFIED;
    for (size_t n = 0; n < claims.count; n++) {
        const Claim *claim = &claims.list[n];
        if (establishes(&found, claim)) {
            report("claim '%s': established\n", claim->text);
        } else {
            report("claim '%s': NOT established; %s\n", claim->text,
                   finding(&found, claim->subject));
            outcome = NOT_ESTABLISHED;
        }
    }
    conclude(outcome, NULL);
}
