# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# The daemon with SICP, LG and NEC displays on ptys: on this module, and on one that lacks their framings.

# shellcheck source=tests/vm/daemon.sh
. /daemon.sh

readonly PROTOCOLS='philips-sicp lg nec'
readonly TOO_OLD='the loaded n_signage module is too old for this protocol'

# display NAME VERB MEMBER [ARGUMENT...]
display() {
    local path="/org/signage1/display/$1" verb="$2"
    shift 2
    busctl --user "$verb" org.signage1 "$path" org.signage1.Display "$@"
}

# start_daemon FRAMING names each display by its protocol's first word.
start_daemon() {
    local protocol
    for protocol in samsung-mdc $PROTOCOLS; do
        printf '[Display %s]\nProtocol=%s\nAddress=/tmp/%s\nId=1\nFraming=%s\nMaxAge=0\nTimeout=5s\n' \
            "${protocol%-*}" "$protocol" "$protocol" "$1"
    done >/tmp/signaged.conf
    signaged --session --config /tmp/signaged.conf 2>/tmp/daemon.log &
    daemon=$!
}

# works NAME FRAMING VOLUME
works() {
    eventually prints 's "online"' display "$1" get-property State &&
        prints "s \"$2\"" display "$1" get-property Framing &&
        display "$1" set-property Volume u "$3" &&
        prints "u $3" display "$1" get-property Volume
}

simulators=
for protocol in samsung-mdc $PROTOCOLS; do
    signage-sim --protocol "$protocol" --id 1 --pty "/tmp/$protocol" >/dev/null &
    simulators="$simulators $!"
    eventually test -e "/tmp/$protocol"
done

start_daemon auto
for protocol in $PROTOCOLS; do
    check "$protocol works through the kernel" works "${protocol%-*}" kernel 31
done
check "the daemon on this module stops cleanly" stops_cleanly "$daemon"

eventually rmmod n_signage
check "the old module loads" insmod /old-module.ko
start_daemon auto
check "the old module still frames MDC" works samsung kernel 32
for protocol in $PROTOCOLS; do
    check "$protocol works in userspace on the old module" works "${protocol%-*}" user 32
    check "the log says why, once, for $protocol" \
        prints 1 grep -c "/tmp/$protocol: framing in userspace, because $TOO_OLD" /tmp/daemon.log
done
check "the daemon on the old module stops cleanly" stops_cleanly "$daemon"

start_daemon kernel
for protocol in $PROTOCOLS; do
    check "Framing=kernel on the old module is an error for $protocol" \
        eventually says "cannot use Framing=kernel on /tmp/$protocol: $TOO_OLD" \
        display "${protocol%-*}" get-property Volume
done
check "the refused daemon stops cleanly" stops_cleanly "$daemon"

for simulator in $simulators; do
    kill "$simulator"
    wait "$simulator" || true
done
