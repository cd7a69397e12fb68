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
check "sent frames are counted" counter_is FramesSent '[1-9][0-9]*'
check "received frames are counted" counter_is FramesReceived '[1-9][0-9]*'
for counter in BadChecksums UartErrors Overruns; do
    check "$counter is 0" counter_is $counter 0
done
check "the daemon stops cleanly" stops_cleanly $daemon
