# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# busctl, through signaged and n_signage, to the simulated display on ttyS1.

# shellcheck source=tests/vm/daemon.sh
. /daemon.sh

cat >/tmp/signaged.conf <<'END'
[Display lobby]
Protocol=samsung-mdc
Address=/dev/ttyS1
Id=1
MaxAge=0
Timeout=5s
END

signaged --session --config /tmp/signaged.conf &
daemon=$!

check "the display comes online" eventually prints 's "online"' lobby get-property State
check "the kernel frames" prints 's "kernel"' lobby get-property Framing
check "busctl sets the volume" lobby set-property Volume u 30
check "busctl reads the volume back" prints 'u 30' lobby get-property Volume

# send_zeros OPCODE SUB_COMMAND COUNT: after 1 1 2, which starts a valid request of either kind.
send_zeros() {
    # shellcheck disable=SC2046 # a word for each byte
    lobby call --timeout=200 SendRaw ay $(($3 + 5)) "$1" "$2" 1 1 2 $(yes 0 | head -n "$3") 2>&1 | cut -c 1-200
}

starts_with() {
    local expected="$1"
    shift
    "$@" | grep -q "^$expected"
}

check "an extension frame carries a command" prints 'ay 3 65 18 30' \
    busctl --user call org.signage1 /org/signage1/display/lobby org.signage1.Mdc.InternalExtension \
    SendToExtendedId ayuuay 0 2 3 1 18
check "a wide reply arrives" starts_with 'ay 10 65 210 33 69' lobby call SendRaw ay 2 210 33
check "the largest D1 request is taken" starts_with 'ay [0-9]* 65 209 144' send_zeros 209 144 65531
check "the largest D2 request is taken" starts_with 'ay [0-9]* 65 210 144' send_zeros 210 144 65531
check "one byte more is refused" starts_with '.*do not fit' send_zeros 209 144 65532
check "sent frames are counted" counter_is FramesSent '[1-9][0-9]*'
check "received frames are counted" counter_is FramesReceived '[1-9][0-9]*'
for counter in BadChecksums UartErrors Overruns; do
    check "$counter is 0" counter_is $counter 0
done
check "the daemon stops cleanly" stops_cleanly $daemon
