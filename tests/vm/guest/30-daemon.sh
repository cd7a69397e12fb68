# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# busctl, through signaged and n_signage, to the simulated display on ttyS1.

cat >/tmp/bus.conf <<'END'
<busconfig>
  <type>session</type>
  <listen>unix:path=/tmp/bus</listen>
  <policy context="default">
    <allow send_destination="*"/>
    <allow receive_sender="*"/>
    <allow own="*"/>
  </policy>
</busconfig>
END
cat >/tmp/signaged.conf <<'END'
[Display lobby]
Protocol=samsung-mdc
Address=/dev/ttyS1
Id=1
MaxAge=0
Timeout=5s
END

# lobby VERB MEMBER [ARGUMENT...]
lobby() {
    local verb="$1"
    shift
    busctl --user "$verb" org.signage1 /org/signage1/display/lobby org.signage1.Display "$@"
}

# counter_is KEY PATTERN
counter_is() {
    lobby call GetStatistics | grep -Eq "\"$1\" $2( |\$)"
}

stops_cleanly() {
    kill "$1" && wait "$1"
}

export DBUS_SESSION_BUS_ADDRESS=unix:path=/tmp/bus
dbus-daemon --config-file=/tmp/bus.conf --nofork &
bus=$!
eventually test -S /tmp/bus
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
kill $bus
