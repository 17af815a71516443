# Bash completion for locgap and locgap-check.  It asks the program itself for
# its commands, options and families.
# shellcheck shell=bash

# Completes $1 from the words on standard input.
_locgap_offer() {
    local word
    while read -r word; do
        [[ $word && $word == "$1"* ]] && COMPREPLY+=("$word")
    done
    return 0
}

# The choices of option $1, from the help on standard input: the first list in
# its entry of the form "a|b", or "a, b or c".
_locgap_choices() {
    awk -v option="$1" '
        /^  -/ { mine = $1 == option || $2 == option }
        /^$/ { mine = 0 }
        mine { $1 = $1; text = text " " $0 }
        END {
            if (!match(text, /[a-z0-9-]+(\|[a-z0-9-]+)+/) &&
                !match(text, /([a-z0-9-]+, )+[a-z0-9-]+ or [a-z0-9-]+/))
                exit
            text = substr(text, RSTART, RLENGTH)
            gsub(/\||, | or /, "\n", text)
            print text
        }'
}

# With no match, the shell completes file names.
_locgap() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local program=("${COMP_WORDS[0]}") help
    COMPREPLY=()
    [[ ${program[0]} != *-check && $COMP_CWORD -gt 1 ]] &&
        program+=("${COMP_WORDS[1]}")
    help=$("${program[@]}" --help 2>/dev/null) || return 0

    if [[ $word == -* ]]; then
        _locgap_offer "$word" < <(
            sed -n 's/^  \(-., \)\{0,1\}\(--[a-z0-9-]*\).*/\2/p' <<<"$help")
    elif [[ $COMP_CWORD -eq 1 ]]; then
        _locgap_offer "$word" < <(
            sed -n '/^Commands:/,/^$/s/^  \([a-z-]\{1,\}\).*/\1/p' <<<"$help")
    elif [[ $before == --* && $help != *"$before FILE"* ]]; then
        _locgap_offer "$word" < <(_locgap_choices "$before" <<<"$help")
    elif [[ $COMP_CWORD -eq 2 && ${help%%$'\n'*} == *FAMILY* ]]; then
        _locgap_offer "$word" < <("${program[0]}" generate 2>/dev/null |
            sed -n 's/^\([a-z-]\{1,\}\)  .*/\1/p')
        _locgap_offer "$word" < <(compgen -f -X '!*.lgf' -- "$word")
        compopt -o filenames 2>/dev/null || true
    fi
}

complete -o default -F _locgap locgap locgap-check
