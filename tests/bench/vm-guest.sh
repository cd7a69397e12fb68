# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# The guest's half of tests/bench/vm. The daemon polls ttyS1 without a pause and nobody calls it meanwhile,
# so whatever wakes it comes from the line. For each round this prints
#   # sample FRAMING REPLIES WAKE_UPS CPU_NANOSECONDS

# shellcheck source=tests/vm/daemon.sh
. /daemon.sh

readonly ROUNDS=5 ROUND_SECONDS=5
# tests/bench/vm checks this in the simulator's log.
readonly POLL_BYTES=5

# Prints the bytes sent on ttyS1, and the daemon's voluntary context switches and CPU time.
snapshot() {
    awk '$1 == "1:" { sent = substr($5, 4) }
        $1 == "voluntary_ctxt_switches:" { sleeps = $2 }
        FILENAME ~ /schedstat/ { cpu = $1 }
        END { print sent, sleeps, cpu }' /proc/tty/driver/serial "/proc/$daemon/status" "/proc/$daemon/schedstat"
}

# With no timeout, each request is sent because the one before it was answered.
sample() {
    local before after
    before=$(snapshot)
    sleep $ROUND_SECONDS
    after=$(snapshot)
    # shellcheck disable=SC2086 # a word for each number
    set -- "$1" $before $after
    echo "# sample $1 $((($5 - $2) / POLL_BYTES)) $(($6 - $3)) $(($7 - $4))"
}

# measure FRAMING VOLUME
measure() {
    cat >/tmp/signaged.conf <<END
[Display lobby]
Protocol=samsung-mdc
Address=/dev/ttyS1
Id=1
Framing=$1
PollInterval=1ms
MaxAge=0
END
    signaged --session --config /tmp/signaged.conf &
    daemon=$!
    check "$1: the display comes online" eventually prints 's "online"' lobby get-property State
    check "$1: that framing is in use" prints "s \"$1\"" lobby get-property Framing
    check "$1: the volume is set" lobby set-property Volume u "$2"
    check "$1: everything is read once" lobby call Refresh as 0
    sample "$1"
    check "$1: the volume reads back" prints "u $2" lobby get-property Volume
    check "$1: the line is noisy" counter_is SkippedBytes '[1-9][0-9]*'
    check "$1: every request is answered" counter_is Timeouts 0
    check "$1: none is refused" counter_is Refusals 0
    check "$1: the daemon stops cleanly" stops_cleanly $daemon
}

for round in $(seq $ROUNDS); do
    measure kernel $((round * 2))
    measure user $((round * 2 + 1))
done
