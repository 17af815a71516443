/* What `locgap search` has found, for the files that show it. */
#ifndef CLI_SEARCH_H
#define CLI_SEARCH_H

#include "cli/cli.h"
#include "solver/optimum/optimum.h"
#include "verify/search_guarantee.h"

typedef struct {
    lg_search_options options;
    lg_search search;
    lg_triangle triangle;
    lg_search_guarantee guarantee;
    bool has_optimum;
    lg_optimum optimum;
    lg_value ratio; /* once the optimum is proved */
} cli_search;

/* The words of --start and --improve, in the order of their types. */
extern const char *const cli_search_starts[], *const cli_search_improves[];

LG_MUST_CHECK lg_status cli_search_save_files(cli_call *call,
                                              const cli_search *found);

LG_MUST_CHECK lg_status cli_search_report(cli_call *call,
                                          const cli_search *found);

/* Asks for huge pages if the file at `path` is large enough to gain from them.
 * The caller frees the result once the work is done. */
void *cli_search_warm_heap(const char *path);

#endif
