# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The progress of tests/run. A terminal gets one line that is rewritten, and a log a line every 30 s.

readonly PROGRESS_INTERVAL=30
progress_due=$PROGRESS_INTERVAL

has_terminal() { [[ -t 1 && ${TERM:-dumb} != dumb ]]; }

clear_progress() { ! has_terminal || printf '\r\e[K'; }

# show_progress COMMAND... shows what the command prints, if it is time to.
show_progress() {
    local clock
    printf -v clock '[%d:%02d]' $((SECONDS / 60)) $((SECONDS % 60))
    if has_terminal; then
        # Wrapping is off meanwhile, so that a narrow terminal cuts the line.
        printf '\r\e[K\e[?7l%s %s\e[?7h' "$clock" "$("$@")"
    elif ((SECONDS >= progress_due)); then
        echo "$clock $("$@")"
        progress_due=$((SECONDS + PROGRESS_INTERVAL))
    fi
}

# describe_stages LOG_DIR STAGE... Suites that have ended are in files of their own until their stage ends,
# and tests/criterion-cases marks those that still run.
describe_stages() {
    local directory=$1 stage parts=() waiting=() text
    for stage in "${@:2}"; do
        if [[ -e $directory/$stage.waiting ]]; then
            waiting+=("$stage")
            continue
        fi
        parts+=("$(cat "$directory/$stage.log" "$directory/$stage"/*.cases 2>/dev/null | awk -v stage="$stage" '
            /^not ok - [^ ]+ did not finish;/ { suites = suites " " $4; next }
            /^ok / { good++ }
            /^not ok / { bad++ }
            END {
                gsub(/ test-/, " ", suites)
                printf "%s: %s%s%s", stage, good + bad ? good + 0 " ok" : "running", bad ? ", " bad " not ok" : "",
                    suites ? " (now" suites ")" : ""
            }')")
    done
    ((${#waiting[@]} == 0)) || parts+=("waiting: ${waiting[*]}")
    printf -v text '%s; ' "${parts[@]}"
    echo "${text%; }"
}
