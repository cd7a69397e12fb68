# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# A site of simulated displays, for tests/release/list and tests/release/pin. Stored state names ports and
# paths, so the site has a network, a /run and a bus of its own, where those are always free.

readonly SITE=/run/site
readonly PANEL_MAC=00:00:5e:00:53:07
readonly PATIENCE=60 # seconds

# enter_site BUILD_DIR ARGUMENT... runs the calling script again, inside the site.
enter_site() {
    if [[ ${IN_RELEASE_SITE-} != yes ]]; then
        IN_RELEASE_SITE=yes exec unshare --map-root-user --mount --net "$0" "$@"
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
    make_network
}

leave_site() {
    local status=$? started
    ((status == 0)) || tail -n 20 "$SITE"/{last-try,daemon.log} >&2 || true
    mapfile -t started < <(jobs -p)
    kill "${started[@]}" 2>/dev/null || true
    wait
}

# MAC addresses are learned only from a neighbour, so one panel stands behind a veth pair.
make_network() {
    ip link set lo up
    ip netns add panel
    ip link add lan0 type veth peer name panel0 netns panel
    ip address add 192.0.2.1/24 dev lan0
    ip link set lan0 up
    ip -n panel address add 192.0.2.7/24 dev panel0
    ip -n panel link set panel0 address "$PANEL_MAC" up
}

wait_until() {
    local deadline=$((SECONDS + ${patience:-$PATIENCE}))
    until "$@" >"$SITE/last-try" 2>&1; do
        if ((SECONDS > deadline)); then
            echo "This never came true: $*" >&2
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

# Made from a seed of zeros, so that a stored certificate needs no stored key.
print_panel_key() {
    { printf '\x30\x2e\x02\x01\x00\x30\x05\x06\x03\x2b\x65\x70\x04\x22\x04\x20' && head -c 32 /dev/zero; } |
        openssl pkey -inform DER
}

# simulate_stored_site RELEASE_DIR PIN plays what the release's configuration and state name, but for the
# neighbour. The PIN is that of the display "barred"; the daemon's is 1234.
simulate_stored_site() {
    echo 1234 >"$SITE/pin"
    { cat "$1/panel.crt" && print_panel_key; } >"$SITE/panel.pem"
    simulate chain --protocol samsung-mdc --pty "$SITE/chain" --id 1,2
    simulate added --protocol neovo-qm --listen 5000 --id 1-3
    simulate trusted --protocol samsung-mdc --listen 1601 --pin 1234 --certificate "$SITE/panel.pem"
    simulate replaced --protocol samsung-mdc --listen 1602 --pin 1234
    simulate barred --protocol samsung-mdc --listen 1603 --pin "$2" --certificate "$SITE/panel.pem"
}
