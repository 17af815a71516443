/* The page of `reproduce`: the theorems, and then a chapter for each family.
 * The claims are the papers'; every verdict is composed from the cases that
 * were run. */
#include "plots/report/reproduction_report.h"

#include <string.h>

#include "plots/report/document.h"
#include "plots/report/tables.h"

typedef struct {
    const char *paper, *citation; /* NULL continues the paper before */
    const char *family, *title, *claim, *remark;
} chapter;

static const chapter chapters[] = {
    { "Friggstad and Zhang",
      "Tight Analysis of a Multiple-Swap Heuristic for Budgeted Red-Blue "
      "Median. ICALP 2016.",
      "red-blue", "Red-blue median",
      "With $p$ swaps of each colour and $l >= 2p$, some local optimum costs "
      "at least $5 + 2/p - 10p/(l+1)$ times the optimum (Theorem 3).",
      "Local search for this problem is due to Hajiaghayi, Khandekar and "
      "Kortsarz (2012), who analysed single swaps. The formula is the quotient "
      "of the paper's two costs. Its upper bound (Theorem 1) has no explicit "
      "constant, so none is shown. At $p = 1$ one more swap must break the "
      "gadget." },
    { NULL, NULL, "tower", "More colours",
      "This family is in none of the papers. It extends the gadget to $c$ "
      "colours, and its ratio tends to $2c + 1 + 2/p$.",
      "The theorems above cover all sizes, and the table is a cross-check. "
      "Ratios above 8 with three colours bear on the paper's closing question, "
      "since 8 is Swamy's factor for matroid median." },
    { "Zhang, Yang, Liu, Xu, Rong and Feng",
      "Towards a Theoretical Understanding of Why Local Search Works for "
      "Clustering with Fair-Center Representation. AAAI 2024.",
      "chain", "Fair-median",
      "With $l$ groups and $p < l$ swaps, the locality gap is unbounded "
      "(Theorem 2).",
      "The paper's instance follows a lower bound of Krishnaswamy et al. "
      "(2011). "
      "The ratio is $m$, the number of clients at a location, under $l - 1$ "
      "swaps. One more swap must break the chain. The upper bound $4l + 5$ "
      "(Theorem 1) needs $(l+1)^2$ swaps, or $l(l+1)$ by the abstract of the "
      "journal version (2025)." },
    { "Gupta and Tangwongsan",
      "Simpler Analyses of Local Search Algorithms for Facility Location. "
      "arXiv 0809.2554.",
      "k-median", "k-median and k-UFL",
      "A local optimum under $p$ swaps costs at most $3 + 2/p$ times the "
      "optimum (Theorem 2.8, after Arya et al.). For k-UFL with open, close "
      "and swap the factor is 5 (Theorem 4.5, after Devanur et al.).",
      "The family approaches both bounds from below, so neither can be "
      "improved." },
    { NULL, NULL, "ufl", "Uncapacitated facility location",
      "A local optimum under open, close and swap costs at most 3 times the "
      "optimum (Theorem 4.3, after Arya et al. and Korupolu et al.).",
      "The ratio $(3n - 2)/n$ approaches the bound, whatever the swap size." },
    { NULL, NULL, "torus", "Higher norms",
      "Under the norm $e$, some local optimum for single swaps has $2e$ times "
      "the optimum's norm (Theorem 3.6).",
      "The paper's instance follows a lower bound of Kanungo et al. (2004). "
      "Costs are sums of powers, so the ratio is $(2e)^e$. The construction "
      "should hold at $e = 2$ and $e = 5/2$, but at $e = 21/10$ a swap must "
      "improve it; the theorem may still hold there through another instance. "
      "Fractional norms are decided by rigorous enclosures, and have no "
      "certificate." },
    { "Samei and Solis-Oba",
      "Analysis of a Local Search Algorithm for the k-Facility Location "
      "Problem. RAIRO-ITA 49, 2015.",
      "k-facility", "k-facility location",
      "If at most $q > p$ optimal facilities share a nearest local one, the "
      "gap under $p$ swaps is $5 - 2(p-1)/(q-1)$ (Theorem 3.9), and this is "
      "tight (Section 3.4).",
      "The bound is against the best solution of the same size, which here is "
      "the optimum. As $q$ grows the gap tends to 5, whatever the swap size." },
    { "Variants",
      "These families are built for locgap, after results in the work cited "
      "below. They are not copies of published instances.",
      "lattice", "k-means",
      "In $d$ dimensions and with $p$ swaps, some local optimum of k-means "
      "costs $(3 - p/d)^2$ times the optimum, which tends to 9.",
      "The lattice is after Kanungo et al. (2004). Its coordinates wrap "
      "around, so it has no boundary. One more swap must break it." },
    { NULL, NULL, "scaled-ufl", "Scaled opening costs",
      "If local search multiplies the opening costs by $beta$, some local "
      "optimum costs nearly $1 + 2/beta$ times the optimum.",
      "The scaling is that of Charikar and Guha (2005). The upper bound is the "
      "greater of this and $1 + beta$, so no scaling gives less than 1 plus "
      "the "
      "root of 2. A larger factor must break the hub." },
    { NULL, NULL, "total-chain", "A limit on swaps in total",
      "With $l$ colours and fewer than $l$ swaps in all, the locality gap of "
      "red-blue median is unbounded.",
      "Krishnaswamy et al. (2011) showed this for matroid median. The instance "
      "is the chain above. With $l$ swaps in all it must break." },
    { NULL, NULL, "outliers", "Outliers",
      "For k-median with outliers the locality gap is unbounded, whatever the "
      "swap size $p$.",
      "Friggstad et al. (2019) showed this. The family extends the pattern "
      "that locgap's hunt finds for three facilities. Its ratio is $m$, and "
      "one "
      "more swap must break it." },
};

/* What the chapters credit, besides their own papers. */
static const char *const references[] = {
    "V. Arya, N. Garg, R. Khandekar, A. Meyerson, K. Munagala and V. Pandit. "
    "Local search heuristics for k-median and facility location problems. SIAM "
    "J. Comput. 33(3):544-562, 2004.",
    "M. Charikar and S. Guha. Improved combinatorial algorithms for facility "
    "location problems. SIAM J. Comput. 34(4):803-824, 2005.",
    "N. Devanur, N. Garg, R. Khandekar, V. Pandit, A. Saberi and V. Vazirani. "
    "Price of anarchy, locality gap, and a network service provider game. "
    "Workshop on Internet and Network Economics, 1046-1055, 2005.",
    "Z. Friggstad, K. Khodamoradi, M. Rezapour and M. R. Salavatipour. "
    "Approximation schemes for clustering with outliers. ACM Trans. Algorithms "
    "15(2):26, 2019.",
    "M. Hajiaghayi, R. Khandekar and G. Kortsarz. Local search algorithms for "
    "the red-blue median problem. Algorithmica 63(4):795-814, 2012.",
    "T. Kanungo, D. M. Mount, N. S. Netanyahu, C. D. Piatko, R. Silverman and "
    "A. Y. Wu. A local search approximation algorithm for k-means clustering. "
    "Comput. Geom. 28(2-3):89-112, 2004.",
    "M. R. Korupolu, C. G. Plaxton and R. Rajaraman. Analysis of a local "
    "search heuristic for facility location problems. J. Algorithms "
    "37(1):146-188, 2000.",
    "R. Krishnaswamy, A. Kumar, V. Nagarajan, Y. Sabharwal and B. Saha. The "
    "matroid median problem. SODA, 1117-1130, 2011.",
    "C. Swamy. Improved approximation algorithms for matroid and knapsack "
    "median problems and applications. APPROX, 403-418, 2014.",
    "Z. Zhang, J. Yang, L. Liu, X. Xu, G. Rong and Q. Feng. Towards a "
    "theoretical understanding of why local search works for clustering with "
    "fair-center representation. Information and Computation, 2025. doi "
    "10.1016/j.ic.2025.105343.",
};

enum { N_CHAPTERS = LG_COUNT(chapters) };

typedef struct {
    lg_document document;
    const lg_cases *cases;
    const lg_illustration *figures;
    size_t n_figures;
} page;

static void
add_figure(page *out, const char *stem, const char *suffix, const char *caption)
{
    const char *name =
        lg_pool_printf(&out->document.pool, "%s%s", stem, suffix);

    for (size_t i = 0; name && i < out->n_figures; i++)
        if (!strcmp(out->figures[i].name, name))
            lg_document_figure(&out->document, &out->figures[i], caption);
}

static void
add_verdict(page *out, const lg_family *family)
{
    const lg_score score = lg_cases_score(out->cases, family);

    lg_document_verdict(&out->document, score.outcome,
                        lg_summary_text(&out->document.pool, &score));
}

/* One row's commands show the way for all; a control has its own. */
static void
add_row_commands(page *out, const lg_family *family)
{
    lg_pool *pool = &out->document.pool;
    const char *lines = "";

    for (size_t i = 0; lines && i < out->cases->count; i++) {
        const lg_case *entry = &out->cases->cases[i];
        if (entry->member.family != family)
            continue;
        if (!*lines)
            lines =
                lg_pool_printf(pool,
                               "locgap generate %s -o %s\nlocgap verify %s "
                               "--certificate %s\nlocgap-check %s",
                               entry->label, entry->instance, entry->instance,
                               entry->certificate, entry->certificate);
        else if (entry->varied || !entry->prediction.known)
            lines =
                lg_pool_printf(pool, "%s\nlocgap generate %s | locgap verify -",
                               lines, entry->label);
    }
    lg_document_commands(&out->document, lines);
}

static void
add_chapter(page *out, const chapter *text, const lg_family *family)
{
    const char *name = family->name;
    const char *size = family->parameters[family->n_parameters - 1].name;
    lg_document *document = &out->document;
    lg_pool *pool = &document->pool;
    lg_table table = { 0 };

    if (text->paper) {
        lg_document_heading(document, 1, NULL, text->paper);
        lg_document_text(document, NULL, text->citation);
    }
    lg_document_heading(document, 2, name, text->title);
    lg_document_prose(document, "Claim", text->claim);
    lg_document_prose(document, NULL, text->remark);
    add_verdict(out, family);
    add_figure(
        out, name, "-gadget",
        lg_pool_printf(pool, "The instance %s %s.", name, family->example));
    lg_document_commands(document,
                         lg_pool_printf(pool,
                                        "locgap generate %s %s | locgap draw - "
                                        "--names none -o figures/%s-gadget.svg",
                                        name, family->example, name));
    lg_summary_shown(&table, out->cases, family);
    lg_document_table(document, &table);
    add_row_commands(out, family);
    add_figure(out, name, "",
               lg_pool_printf(pool, "The measured ratio of %s as %s grows.",
                              name, size));
    lg_document_commands(
        document,
        lg_pool_printf(
            pool,
            "locgap plot tables/%s.csv --x %s --width %d -o figures/%s.svg",
            name, size, LG_PLOT_WIDTH, name));
}

/* The theorems that are spelled out, with the local search that each is for. */
static const struct {
    const char *label, *setting;
} statements[] = {
    { "red-blue", "red-blue median with $p$ swaps of each colour" },
    { "k-median", "k-median with $p$ swaps" },
    { "ufl", "uncapacitated facility location with open, close and swap" },
    { "k-facility", "k-facility location with $p$ swaps" },
};

static void
add_theorem(page *out, const lg_family_theorem *theorem, const char *setting)
{
    const lg_family_proof *proof = &theorem->proof;
    lg_pool *pool = &out->document.pool;
    const lg_printer plain = { pool, LG_NOTATION_PLAIN, proof->names };
    const char *verdict;

    if (lg_family_theorem_judge(&verdict, theorem) != LG_YES ||
        !proof->all.known.ratio || !proof->all.known.limit)
        return;
    lg_document_prose(
        &out->document, lg_pool_printf(pool, "Theorem (%s)", theorem->label),
        lg_pool_printf(
            pool,
            "In %s, for all $%s$, some local optimum costs $%s$ times as much "
            "as "
            "a feasible solution. "
            "So the locality gap is at least $%s$.",
            setting,
            lg_region_text(&plain, proof->all.region, NULL, 0, proof->n_free),
            lg_formula_text(&plain, proof->all.of.ratio, false),
            lg_formula_text(&plain, proof->all.of.limit, true)));
}

static void
add_theorems(page *out, const lg_family *tower)
{
    lg_document *document = &out->document;
    lg_table table = { 0 };

    lg_document_heading(document, 1, "theorems", "Theorems");
    for (size_t i = 0; i < out->cases->n_theorems; i++)
        for (size_t j = 0; j < LG_COUNT(statements); j++)
            if (!strcmp(statements[j].label, out->cases->theorems[i].label))
                add_theorem(out, &out->cases->theorems[i],
                            statements[j].setting);
    if (lg_cases_score(out->cases, tower).outcome == LG_YES)
        lg_document_prose(
            document, "Theorem (tower)",
            "In red-blue median with $c >= 2$ colours and $p$ swaps of each, "
            "the "
            "locality gap is at least $2c + 1 + 2/p$. locgap's manual proves "
            "this "
            "for every $c$, and this run for those in the table. From four "
            "colours "
            "on, the gap exceeds Swamy's factor 8 at every swap size, which "
            "bears "
            "on "
            "Friggstad and Zhang's closing question. The bound $2c + 1$ "
            "carries "
            "over "
            "to fair-median with $c$ groups, so the factor $4c + 5$ of Zhang "
            "et "
            "al. "
            "is best possible to within a factor that tends to 2.");
    lg_summary_theorems(&table, out->cases);
    lg_document_table(document, &table);
    lg_document_text(
        document, NULL,
        "Each row is proved from the family's file for all sizes at once, and "
        "its ratio is shown to be the stated formula. The proofs are in "
        "proofs/, "
        "as text and as LaTeX. The torus and the lattice are not symmetric in "
        "the sense of the "
        "method, so they have single sizes only.");
    lg_document_commands(
        document, "locgap prove ufl --proof proofs/ufl.tex --certificate "
                  "certificates/ufl.cert\nlocgap-check certificates/ufl.cert");
    add_verdict(out, NULL);
    add_figure(out, "red-blue", "-general", "The family red-blue.");
    add_figure(out, "tower", "-general", "The family tower.");
    lg_document_commands(
        document, "locgap draw red-blue -o figures/red-blue-general.svg\n"
                  "locgap draw tower -o figures/tower-general.svg");
}

static void
add_overview(page *out, const lg_family *const *families, bool quick)
{
    lg_document *document = &out->document;
    lg_table table = { 0 };

    lg_document_heading(document, 1, "sizes", "Single sizes, as a cross-check");
    lg_document_text(
        document, NULL,
        "Each instance below was built, scanned exactly for an improving move "
        "and solved to proved optimality. Ratios and bounds come from the "
        "verifier; only the formula and the limit come from the constructions. "
        "The papers' "
        "instances are reconstructions from the papers' cost formulas, "
        "captions and case analyses, not copies of their figures.");
    lg_table_columns(&table, "family,limit,instances,as expected");
    for (size_t i = 0; i < N_CHAPTERS; i++) {
        const lg_score score = lg_cases_score(out->cases, families[i]);
        lg_table_link(&table, families[i]->name,
                      lg_pool_printf(&table.pool, "#%s", families[i]->name));
        lg_table_text(&table, families[i]->limit);
        lg_table_count(&table, score.count);
        lg_table_answer(&table, score.outcome);
    }
    lg_document_table(document, &table);
    lg_document_text(document, NULL,
                     "All rows are in results.csv. Commands are to be run in "
                     "the report's folder; this one remakes everything.");
    lg_document_commands(document, quick ? "locgap reproduce --quick -o ."
                                         : "locgap reproduce -o .");
}

static void
add_bounds(page *out, const lg_reproduction *result)
{
    lg_document *document = &out->document;
    lg_table table = { 0 };

    lg_document_heading(document, 1, "bounds", "Bounds against the swap size");
    lg_document_prose(
        document, NULL,
        "The points are instances that were certified in this run. A line is "
        "a written proof: a lower bound is the limit of a family, and an upper "
        "bound is a theorem. A lower bound carries over to smaller swaps, to "
        "more colours or groups, and from colours to groups. Those from "
        "locgap's manual have not been refereed.");
    lg_document_prose(
        document, NULL,
        "For k-facility the moves are swaps alone, the comparison is with the "
        "best solution of the same size, and both bounds are limits as $q$ "
        "grows. With colours, $p$ swaps of each are allowed; in fair-median, "
        "which has five groups here, $p$ in all. The bound ZY-J is $4l + 5$ "
        "for $l$ groups or colours and $p >= l(l+1)$, and is taken from the "
        "abstract of the journal version of Zhang et al.");
    add_figure(out, "bounds", "",
               "The locality gap against the swap size. Lines are proved "
               "bounds, and circles the largest ratios certified in this run. "
               "The gap lies in the shaded range, and is known exactly where "
               "the lower and the upper bound meet.");
    lg_document_commands(
        document,
        lg_pool_printf(
            &document->pool,
            "locgap plot tables/bounds.csv --width %d -o figures/bounds.svg",
            LG_BOUNDS_WIDTH));
    lg_document_text(
        document, NULL,
        "The table has the swap sizes with a certified instance, and those at "
        "which a bound sets in; tables/bounds.csv has all. A blank upper bound "
        "means that no explicit one is proved in the work cited. SS, FZ, ZY "
        "and GT stand for the four papers above.");
    lg_summary_bounds_shown(&table, result);
    lg_document_table(document, &table);
}

static void
add_references(lg_document *document)
{
    lg_document_heading(document, 1, NULL, "Other work cited");
    for (size_t i = 0; i < LG_COUNT(references); i++)
        lg_document_text(document, NULL, references[i]);
}

lg_status
lg_papers_write(const lg_reproduction *reproduction,
                const lg_illustration *figures, size_t n_figures, lg_error *err)
{
    page out = { .cases = &reproduction->cases,
                 .figures = figures,
                 .n_figures = n_figures };
    const lg_family *families[N_CHAPTERS], *tower;

    for (size_t i = 0; i < N_CHAPTERS; i++)
        LG_TRY(
            lg_cases_family(&families[i], out.cases, chapters[i].family, err));
    LG_TRY(lg_cases_family(&tower, out.cases, "tower", err));
    LG_TRY(lg_document_open(&out.document, reproduction->folder,
                            "Locality gaps in facility location, reproduced",
                            err));
    add_theorems(&out, tower);
    add_overview(&out, families, reproduction->quick);
    for (size_t i = 0; i < N_CHAPTERS; i++)
        add_chapter(&out, &chapters[i], families[i]);
    add_bounds(&out, reproduction);
    add_references(&out.document);
    return lg_document_close(&out.document);
}
