# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# For guest scripts that run signaged: a bus that lasts as long as the script, and ways to call it.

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
export DBUS_SESSION_BUS_ADDRESS=unix:path=/tmp/bus
rm -f /tmp/bus
dbus-daemon --config-file=/tmp/bus.conf --nofork &
bus=$!
trap 'kill $bus; wait $bus' EXIT
eventually test -S /tmp/bus
