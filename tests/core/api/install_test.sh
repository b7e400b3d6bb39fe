#!/usr/bin/env bash
# Installs the build, moves the installation, and uses it from another folder: both programs, and
# the documented example built against the CMake package.
set -euxo pipefail
readonly cmake=$1 build=$2
pdf=$(realpath "$(dirname "$0")/../io/sheets/files/quote.pdf")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$cmake" --install "$build" --prefix "$scratch/first" >/dev/null
mv first prefix
test -f prefix/share/applications/bidwright.desktop
test -f prefix/share/icons/hicolor/scalable/apps/bidwright.svg
test -f prefix/share/mime/packages/bidwright.xml

[[ $(prefix/bin/bidwright --version) == Bidwright* ]]
prefix/bin/bidwright-cli compete prefix/share/bidwright/samples/cycle-shop.bidwright --out results
test -s results/awards.csv
[[ $(ldd prefix/bin/bidwright-cli) != *Qt6Gui* ]]

# The helper that reads PDFs is found from the new place.
prefix/bin/bidwright-cli prepare "$pdf" --accept-unchecked --quantity 1 --supplier Acme

grep -qF -- '\-\-max\-winners' prefix/share/man/man1/bidwright-cli.1
test -f prefix/share/man/man1/bidwright.1
source prefix/share/bash-completion/completions/bidwright-cli
completed() {
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _bidwright "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}
[[ $(completed prefix/bin/bidwright-cli co) == compete ]]
[[ $(completed prefix/bin/bidwright-cli compete bids.csv --max-win) == --max-winners ]]
[[ $(completed prefix/bin/bidwright-cli compete bids.csv --separator s) == semicolon ]]
[[ $(completed prefix/bin/bidwright --ver) == --version ]]

readonly example=prefix/share/doc/bidwright/docs/example
"$cmake" -S $example -B example -DCMAKE_PREFIX_PATH="$scratch/prefix"
"$cmake" --build example
example/award $example/bids.csv | diff - <(
    cat <<'TEXT'
Bolts: 100 from Acme
Nuts: 200 from Borg
Washers: 50 from Acme
proved the best possible
Least cost: 41
TEXT
)
