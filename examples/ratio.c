/* Builds the gap instance for uncapacitated facility location, verifies it and
 * prints its ratio, (3n - 2) / n.  An argument names a certificate to write.
 *
 *     cc ratio.c $(pkg-config --cflags --libs locgap) -o ratio */
#include <stdio.h>

#include <locgap.h>

/* A hub that costs 2(n - 1) is at distance 1 from n = 5 clients, and each of
 * them is at distance 1 from a free facility of its own. */
static locgap_status
build(locgap_instance *instance)
{
    locgap_status status = locgap_add_facility(instance, "hub", "8", NULL);
    for (char digit = '1'; digit <= '5' && !status; digit++) {
        const char client[] = { 'c', digit, 0 }, own[] = { 'f', digit, 0 };
        status = locgap_add_client(instance, client, NULL);
        if (!status)
            status = locgap_add_facility(instance, own, NULL, NULL);
        if (!status)
            status = locgap_add_edge(instance, client, "hub", "1");
        if (!status)
            status = locgap_add_edge(instance, client, own, "1");
    }
    if (!status)
        status = locgap_set(instance, "problem", "ufl");
    return status ? status : locgap_set(instance, "local", "hub");
}

int
main(int argc, char **argv)
{
    locgap_instance *instance = locgap_new();
    locgap_result *result = NULL;
    if (!instance)
        return 2;
    if (build(instance) ||
        locgap_verify(instance, 0, argc > 1 ? argv[1] : NULL, &result))
        fprintf(stderr, "%s\n", locgap_error(instance));
    const int proved = result && locgap_outcome(result) == LOCGAP_YES;
    if (proved)
        printf("a local optimum of cost %s and ratio %s\n",
               locgap_get(result, LOCGAP_COST),
               locgap_get(result, LOCGAP_RATIO));
    locgap_result_free(result);
    locgap_free(instance);
    return !proved;
}
