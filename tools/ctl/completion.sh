# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for signagectl, which works out the candidates and their order itself.

_signagectl() {
    local line=${COMP_LINE:0:COMP_POINT} words candidates candidate
    # Not COMP_WORDS, which is also split at = and :
    # shellcheck disable=SC2162 # a backslash quotes, as in Store\ 2
    read -a words <<<"$line"
    [[ $line != *[^\\][[:space:]] ]] || words+=("")
    mapfile -t candidates < <("${words[0]/#\~\//$HOME/}" complete -- "${words[@]:1}" 2>/dev/null)

    COMPREPLY=()
    if [[ ${candidates[0]-} == :files ]]; then
        compopt -o default 2>/dev/null
        return 0
    fi
    # What works comes first. Bash before 4.4 lacks the option, and sorts them.
    compopt -o nosort 2>/dev/null
    # The shell replaces only what follows the last = or : of the word.
    local breaks=${COMP_WORDBREAKS//[^=:]/} kept=
    [[ -z $breaks ]] || kept=${words[-1]%"${words[-1]##*["$breaks"]}"}
    for candidate in "${candidates[@]}"; do
        [[ $candidate != *= ]] || compopt -o nospace 2>/dev/null
        printf -v candidate %q "${candidate:${#kept}}"
        COMPREPLY+=("${candidate//\\,/,}")
    done
}

complete -F _signagectl signagectl
