#!/bin/sh
# Remakes the figures in this folder by running the commands in ../gallery.md.
# locgap must be on PATH, and LOCGAP_DATA must name the benchmark files.
set -eu
: "${LOCGAP_DATA:?must name the folder that holds orlib-pmed/}"
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

ln -s "$here/../../examples" "$scratch/examples"
cd "$scratch"
awk '/^```/ { inside = $0 == "```sh"; next } inside' "$here/../gallery.md" >commands
sh -eu commands >/dev/null
cp ./*.svg "$here"
