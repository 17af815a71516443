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
    "Check a certificate from 'locgap verify' or 'locgap optimum', and print\n"
    "what it establishes.  CERTIFICATE may be - for standard input.\n"
    "This program shares no code with locgap, and trusts no hint.\n"
    "\nOptions:\n"
    "  --time-limit SECONDS  give up then, rounded up to a whole second\n"
    "  --help                show this help\n"
    "  --version             show the version\n"
    "\nExit status:\n"
    "  0  verified: every claim is true\n"
    "  1  rejected: a claim is false, or its proof fails\n"
    "  2  malformed or unreadable, or bad usage\n"
    "  3  unfinished: out of time or memory, or interrupted\n"
    "\nExample:\n"
    "  locgap generate red-blue p=1 l=10 -o gap.lg\n"
    "  locgap verify gap.lg --certificate gap.cert\n"
    "  locgap-check gap.cert\n";

static const char *source = "locgap-check";

/* The system takes the memory back. */
static _Noreturn void
finish(int status)
{
    if (fflush(stdout) || ferror(stdout)) {
        fputs("locgap-check: cannot write to standard output\n", stderr);
        status = MALFORMED;
    }
    _Exit(status);
}

void
stop(int status, size_t line, const char *format, ...)
{
    fprintf(stderr, line ? "%s:%zu: " : "%s: ", source, line);
    va_list arguments;
    va_start(arguments, format);
    gmp_vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    if (status != MALFORMED)
        puts(status == REJECTED ? "REJECTED" : "UNFINISHED");
    finish(status);
}

void
report(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gmp_vprintf(format, arguments);
    va_end(arguments);
    fflush(stdout);
}

static _Noreturn void
give_up(int signal_number)
{
    static const char text[] = "UNFINISHED\n";
    (void)signal_number;
    _Exit(write(STDOUT_FILENO, text, sizeof text - 1) < 0 ? MALFORMED
                                                          : UNFINISHED);
}

void *
resize(void *block, size_t count, size_t size)
{
    block =
        count < NONE / 2 / size ? realloc(block, count * size + !count) : NULL;
    if (!block) {
        fprintf(stderr, "%s: out of memory\n", source);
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

static void
limit_time(char *text)
{
    mpq_t seconds;
    mpq_init(seconds);
    parse_amount(seconds, &(Reader){ 0 }, text);
    mpz_ptr whole = mpq_numref(seconds);
    mpz_cdiv_q(whole, whole, mpq_denref(seconds));
    if (mpz_fits_sint_p(whole))
        alarm(mpz_sgn(whole) ? (unsigned)mpz_get_ui(whole) : 1);
}

int
main(int argc, char **argv)
{
    mp_set_memory_functions(allocate_limbs, resize_limbs, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGINT, give_up);
    signal(SIGALRM, give_up);
    const char *path = NULL;
    for (int n = 1; n < argc; n++)
        if (!strcmp(argv[n], "--help") || !strcmp(argv[n], "-h")) {
            fputs(help, stdout);
            finish(0);
        } else if (!strcmp(argv[n], "--version")) {
            puts("locgap-check " CHECKER_VERSION);
            finish(0);
        } else if (!strcmp(argv[n], "--time-limit") && n + 1 < argc) {
            limit_time(argv[++n]);
        } else if (!strncmp(argv[n], "--time-limit=", 13)) {
            limit_time(argv[n] + 13);
        } else if (path || (argv[n][0] == '-' && argv[n][1])) {
            stop(MALFORMED, 0, "unexpected '%s'; see --help", argv[n]);
        } else {
            path = argv[n];
        }
    if (!path)
        stop(MALFORMED, 0, "no certificate was named; see --help");
    size_t length;
    char *text = read_all(&length, path);
    check_certificate(text, length);
    puts("VERIFIED");
    finish(VERIFIED);
}
