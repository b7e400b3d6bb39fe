# Completion for bidwright and bidwright-cli. The words come from their --help, so none is missed.
_bidwright() {
    local -r program=${1/#\~/$HOME} word=$2 previous=$3
    local -a command=()
    local words
    if [[ $program == *-cli ]] && ((COMP_CWORD > 1)); then
        command=("${COMP_WORDS[1]}")
    fi
    local -r help=$("$program" "${command[@]}" --help 2>/dev/null)
    if [[ $word == -* ]]; then
        words=$(sed -nE 's/^ {1,10}(-[a-z], *)?(--[a-z][a-z0-9-]*).*/\2/p' <<<"$help")
    elif [[ $program == *-cli ]] && ((COMP_CWORD == 1)); then
        words=$(sed -nE '/^subcommands:/I,/^$/s/^  ([a-z]+) .*/\1/p' <<<"$help")
    elif [[ $previous =~ ^--[a-z-]+$ ]]; then
        words=$(sed -nE "s/^ +$previous ([a-z-]+(\|[a-z-]+)+).*/\1/p" <<<"$help" | tr '|' ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$word")
}
complete -o default -F _bidwright bidwright bidwright-cli
