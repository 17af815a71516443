/* A search on a few thousand points is so short that page faults can take a
 * third of it, most of all in a virtual machine.  Huge pages avoid them. */
#include <stdlib.h>
#include <sys/stat.h>

#include "cli/search.h"

#if defined __linux__ && defined __GLIBC__
#include <linux/mman.h>
#include <malloc.h>
#include <sys/mman.h>

/* A longer span would take in large arrays that are mostly left untouched. */
enum { PAGE = 2 << 20, SPAN = 5 * PAGE, WORTHWHILE_BYTES = 1 << 14 };

/* Grows the heap, marks it and gives it back to malloc, all but the stretch
 * before the first huge page.  If any step fails, pages stay small. */
void *
cli_search_warm_heap(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0 || file.st_size < WORTHWHILE_BYTES)
        return NULL;
    mallopt(M_MMAP_THRESHOLD, SPAN + PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * SPAN);
    char *block = malloc(SPAN);
    mallopt(M_MMAP_THRESHOLD, PAGE);
    if (!block)
        return NULL;
    const size_t before = PAGE - (uintptr_t)block % PAGE;
    posix_madvise(block + before, SPAN - PAGE, MADV_HUGEPAGE);
    char *kept = realloc(block, before);
    return kept ? kept : block;
}
#else
void *
cli_search_warm_heap(const char *path)
{
    (void)path;
    return NULL;
}
#endif
