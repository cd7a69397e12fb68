# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# An FTDI adapter that comes and goes. Its cable ends at ttyS5, which two relays join to a simulator, so
# that stopping one of them keeps a call in flight.

# shellcheck source=tests/vm/daemon.sh
. /daemon.sh

monitor() {
    printf '\n%s\n' "$1" >&3
}

plug() {
    monitor 'device_add usb-serial,id=ftdi,chardev=adapter'
    eventually test -c /dev/ttyUSB0
}

unplug() {
    monitor 'device_del ftdi'
    eventually test ! -e /dev/ttyUSB0
}

state_is() {
    eventually prints "s \"$1\"" lobby get-property State
}

# works WHEN VOLUME FRAME
works() {
    check "$1: the display comes online" state_is online
    check "$1: the kernel frames" prints 's "kernel"' lobby get-property Framing
    check "$1: busctl sets the volume" lobby set-property Volume u "$2"
    check "$1: the display receives it" grep -q " rx $3\$" /tmp/display.log
}

while read -r driver; do
    insmod "$driver"
done </etc/usb-drivers

signage-sim --protocol samsung-mdc --id 1 --pty /tmp/display --log /tmp/display.log >/dev/null &
simulator=$!
eventually test -e /tmp/display
exec 3<>/dev/ttyS4 4<>/dev/ttyS5 5<>/tmp/display
stty raw -echo <&3
stty raw -echo <&4
stty raw -echo <&5
cat <&3 >/dev/null &
drain=$!
cat <&4 >&5 &
requests=$!
cat <&5 >&4 &
replies=$!

cat >/tmp/usb.conf <<'END'
[Display lobby]
Protocol=samsung-mdc
Address=/dev/ttyUSB0
Id=1
Framing=kernel
MaxAge=0
PollInterval=0
Timeout=15s
END
signaged --session --config /tmp/usb.conf &
daemon=$!

check "absent at start: the display is offline" state_is offline
check "absent at start: the reason names the port" says 'ttyUSB0 does not exist' lobby get-property StateReason
check "the adapter is plugged in" plug
works "plugged in" 30 'AA 12 01 01 1E 32'

check "the adapter is pulled while idle" unplug
check "pulled while idle: the display is offline" state_is offline
check "pulled while idle: the reason names the port" says ttyUSB0 lobby get-property StateReason
check "the adapter comes back under its old name" plug
works "plugged in again" 31 'AA 12 01 01 1F 33'

# With no background read left, the next request is the call's.
check "the display is read" lobby call Refresh as 0
kill -STOP $replies
lobby set-property Volume u 32 2>/tmp/answer &
call=$!
check "a call is in flight" eventually grep -q ' rx AA 12 01 01 20 34$' /tmp/display.log
check "the adapter is pulled during the call" unplug
check "pulled during a call: the call fails" fails wait $call
check "pulled during a call: its error names the port" says ttyUSB0 cat /tmp/answer
check "pulled during a call: the display is offline" state_is offline
kill -CONT $replies
check "the adapter comes back once more" plug
works "plugged in a third time" 33 'AA 12 01 01 21 35'

check "the daemon stops cleanly on the adapter" stops_cleanly $daemon
kill $drain $requests $replies $simulator
