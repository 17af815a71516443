#!/bin/sh
# Runs one test program for `make check`.  Automake's own driver would count the
# program as one test; this counts each test in it, and shows the skipped ones.
set -eu
while [ "$1" != -- ]; do
    case $1 in
    --test-name) name=$2 ;;
    --log-file) log=$2 ;;
    --trs-file) results=$2 ;;
    esac
    shift 2
done
shift

status=0
"$@" >"$log" 2>&1 || status=$?

awk -v name="$name" -v status="$status" -v results="$results" '
    function record(result, count) {
        while (count-- > 0)
            print ":test-result: " result >results
    }
    /^SKIP: / {
        skipped++
        if (!cases[$0]++)
            skips[++n_skips] = $0
    }
    /^TOTAL: / { ended = 1; run = $2; failed = $4 }
    END {
        failed += 0
        skipped += 0
        passed = run - failed - skipped
        if (passed < 0)
            passed = 0
        # A program can also go wrong before or after its tests.
        broken = !ended || (status != 0 && !failed)
        result = broken ? "ERROR" : failed ? "FAIL" : passed ? "PASS" : "SKIP"
        record("PASS", passed)
        record("FAIL", failed)
        record("SKIP", skipped)
        record("ERROR", broken)
        again = broken || failed ? "yes" : "no"
        print ":global-test-result: " result >results
        print ":recheck: " again "\n:copy-in-global-log: " again >results

        printf "%s: %s: %d passed, %d failed, %d skipped%s\n", result, name,
            passed, failed, skipped,
            broken ? "; it ended early or badly, with status " status : ""
        for (i = 1; i <= n_skips; i++)
            printf "SKIP: %s: %s%s\n", name, substr(skips[i], 7),
                (cases[skips[i]] > 1 ? " [" cases[skips[i]] " cases]" : "")
    }' "$log"
