#!/usr/bin/env bash
# The experiment command as whole processes: sharded under GNU parallel, killed, and refused.
set -euo pipefail
PATH=$1:$PATH
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
trap 'echo "Failed at line $LINENO." >&2' ERR
cd "$folder"
export HOME=$folder

readonly study=(tai50a gap-c-3x12 --method paper,classic --population 20,40 --iterations 60 --seeds 12)

# The named columns of a CSV file whose cells hold no commas.
columns() {
    awk -F, -v wanted="$2" 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; n = split(wanted, name); next }
        { for (i = 1; i <= n; i++) printf "%s%s", $at[name[i]], i < n ? "," : "\n" }' "$1"
}

same_as_whole() {
    local -r timeless=instance,variant,seed,status,objective,error,evaluations_done,command
    diff <(columns whole/runs.csv $timeless) <(columns "$1/runs.csv" $timeless)
    cmp whole/comparisons.csv "$1/comparisons.csv"
    cmp whole/charts/tai50a-60-convergence.svg "$1/charts/tai50a-60-convergence.svg"
}

# expect STATUS TEXT ARGUMENTS...
expect() {
    local status=0
    bidwright-cli experiment "${@:3}" >said 2>&1 || status=$?
    if ((status != $1)) || ! grep -qF -- "$2" said; then
        echo "Wanted status $1 and \"$2\" from ${*:3}, but got $status and:" >&2
        cat said >&2
        exit 1
    fi
}

expect 0 "96 of 96 runs finished" "${study[@]}" --out whole
test "$(wc -l <whole/runs.csv)" = 97

# A row's command repeats its run.
IFS=, read -r objective command < <(columns whole/runs.csv objective,command | tail -n 1)
eval "$command --json" | grep -E "\"objective\": $objective(\.0)?," >/dev/null

# Parts, from the saved definition.
parallel --will-cite bidwright-cli experiment --definition whole/experiment.json \
    --threads 1 --shard {}/5 --out parts ::: 1 2 4 5 >/dev/null
expect 1 "part 3 of 5 is missing" --merge parts
expect 0 "Part 3 of 5" "${study[@]}" --shard 3/5 --out parts
expect 0 "96 of 96 runs finished" --merge parts --out parts
same_as_whole parts

# A kill part of the way through.
bidwright-cli experiment "${study[@]}" --threads 1 --out killed >/dev/null &
until [[ -f killed/journal.jsonl ]] && (($(wc -l <killed/journal.jsonl) > 5)); do
    sleep 0.005
done
kill -KILL $! 2>/dev/null || true
wait $! 2>/dev/null || true
expect 0 "finished runs from" "${study[@]}" --out killed
same_as_whole killed
test "$(wc -l <killed/journal.jsonl)" = "$(wc -l <whole/journal.jsonl)"

expect 0 '"verdict": "holds"' --paper --seeds 2 --json --out paper
grep -q "p(n)" paper/figure3.svg
expect 0 "paper:freeze-crossover" --ablation --iterations 5 --seeds 2
expect 0 "= 96 runs" "${study[@]}" --dry-run

expect 2 "name an instance"
expect 2 "no-such-file" tai50a no-such-file --out refused
expect 2 "population must be" tai50a --population 20,1 --out refused
expect 2 "--paper fixes" --paper --iterations 5 --out refused
expect 2 "--shard needs --out" tai50a --shard 1/2
expect 2 "another experiment" tai50a --out whole
echo '{"seeds": 0}' >bad.json
expect 2 "error: bad.json: seeds must be" --definition bad.json
expect 2 "error: seeds must be" --definition whole/experiment.json --seeds 0
test ! -e refused
