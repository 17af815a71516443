#!/bin/sh
# Writes a man page for each program and each command from its --help, so that
# the two cannot differ.  Usage: pages.sh FOLDER LOCGAP LOCGAP_CHECK
set -eu
folder=$1 locgap=$2 checker=$3
version=$("$checker" --version)

# page NAME SUMMARY SEE_ALSO COMMAND...
page() {
    name=$1 summary=$2 see=$3
    shift 3
    text=$("$@" --help)
    printf '%s\n' "$text" |
        awk -v name="$name" -v summary="$summary" -v see="$see" \
            -v version="${version##* }" -f "$(dirname "$0")/roff.awk" \
            >"$folder/$name.1"
}

rm -rf "$folder"
mkdir -p "$folder"
page locgap "exact lab for local search in facility location" locgap-check \
    "$locgap"
page locgap-check "check a certificate of locgap independently" locgap "$checker"
# Each command with its summary, which may be wrapped, on one line.
"$locgap" --help |
    awk '/^Commands:/ { inside = 1; next }
         inside && /^$/ { print ""; exit }
         inside { printf "%s", (/^  [^ ]/ && seen++ ? "\n" : ""); $1 = $1
                  printf " %s", $0 }' |
    while read -r command words; do
        page "locgap-$command" "$words" locgap "$locgap" "$command"
    done
