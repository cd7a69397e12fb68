# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# A site of simulated displays, for test scripts. It has a network, a /run and a bus of its own, so any port and
# path is free.

readonly SITE=/run/site
readonly PATIENCE=60 # seconds

# enter_site BUILD_DIR ARGUMENT... runs the calling script again, inside the site.
enter_site() {
    if [[ ${IN_TEST_SITE-} != yes ]]; then
        IN_TEST_SITE=yes exec unshare --map-root-user --mount --net "$0" "$@"
    fi
    local build
    build=$(realpath "$1")
    export PATH=$build/dbusd:$build/tools/ctl:$build/tools/sim:$PATH:/usr/sbin:/sbin LC_ALL=C.UTF-8
    export STATE_DIRECTORY=$SITE/state DBUS_SESSION_BUS_ADDRESS=unix:path=$SITE/bus
    ls "$build"/{dbusd/signaged,tools/ctl/signagectl,tools/sim/signage-sim} >/dev/null
    mount -t tmpfs none /run
    mkdir "$SITE"
    trap leave_site EXIT
    trap 'exit 130' INT TERM HUP
    dbus-daemon --session --address "$DBUS_SESSION_BUS_ADDRESS" 2>"$SITE/bus.log" &
    wait_until test -S "$SITE/bus"
    ip link set lo up
}

leave_site() {
    local status=$? started
    ((status == 0)) || tail -n 20 "$SITE/daemon.log" >&2 || true
    mapfile -t started < <(jobs -p)
    kill "${started[@]}" 2>/dev/null || true
    wait
}

wait_until() {
    local deadline=$((SECONDS + ${patience:-$PATIENCE}))
    until "$@" >"$SITE/last-try" 2>&1; do
        if ((SECONDS > deadline)); then
            echo "This never came true: $*" >&2
            tail -n 20 "$SITE/last-try" >&2
            return 1
        fi
        sleep 0.1
    done
}

# simulate NAME OPTION... starts a simulator that logs to $SITE/NAME.log. That of "panel" is the neighbour.
simulate() {
    local name=$1 place=()
    [[ $name != panel ]] || place=(nsenter --net=/run/netns/panel)
    mkfifo "$SITE/$name.in"
    "${place[@]}" signage-sim "${@:2}" --log "$SITE/$name.log" --control <>"$SITE/$name.in" >"$SITE/$name.out" &
    wait_until test -s "$SITE/$name.out"
}

# tell NAME COMMAND... gives a simulator a command, and waits until it has obeyed.
tell() {
    local before
    before=$(grep -c '^ok' "$SITE/$1.out" || true)
    echo "${*:2}" >"$SITE/$1.in"
    wait_until awk -v before="$before" '/^ok/ { count++ } END { exit count <= before }' "$SITE/$1.out"
}

# start_daemon CONFIGURATION
start_daemon() {
    signaged --session --config "$1" 2>>"$SITE/daemon.log" &
    daemon=$!
    wait_until ctl list
}

stop_daemon() {
    kill "$daemon"
    wait "$daemon"
}

ctl() { signagectl --session "$@"; }

# shows DISPLAY CONDITION tests the display's entry in the list with a jq expression.
shows() { ctl --json list | jq -e --arg name "$1" ".[] | select(.Name == \$name) | $2"; }
