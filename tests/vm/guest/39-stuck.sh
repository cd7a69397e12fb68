# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# A USB adapter without modem lines that takes no bytes for as long as nobody opens its far end, ttyGS0.

# shellcheck source=tests/vm/daemon.sh
. /daemon.sh

POWER_ON='AA 11 01 01 01 14'

ctl() {
    signagectl --session "$@"
}

# configure FRAMING
configure() {
    cat >/tmp/stuck.conf <<END
[Display lobby]
Protocol=samsung-mdc
Address=/dev/ttyUSB0
Id=1
Framing=$1
PollInterval=0
Timeout=500ms

[Display menu]
Protocol=samsung-mdc
Address=/dev/ttyS1
Id=1
MaxAge=0
PollInterval=0
Timeout=5s
END
}

reconfigure() {
    configure "$1" && ctl reload >/dev/null
}

# The daemon itself and one thread for the adapter; the port, and libserialport's second look at it.
is_lean() {
    [ "$(find "/proc/$daemon/task" -mindepth 1 -maxdepth 1 | wc -l)" -le 2 ] &&
        [ "$(find "/proc/$daemon/fd" -type l -exec readlink {} \; | grep -c ttyUSB)" -le 2 ]
}

insmod /usb-common.ko
insmod /usbcore.ko authorized_default=0
insmod /usbserial.ko vendor=0x0525 product=0xa4a6
for driver in configfs udc-core dummy_hcd libcomposite u_serial usb_f_serial; do
    insmod /$driver.ko
done
insmod /g_serial.ko use_acm=0
# Before it is connected: once it is, opening the far end lets bytes through, and a cooked tty would eat some.
stty -F /dev/ttyGS0 raw -echo
eventually test -e /sys/bus/usb/devices/1-1/authorized
echo 1 >/sys/bus/usb/devices/1-1/authorized
check "the stuck adapter appears" eventually test -c /dev/ttyUSB0

configure kernel
signaged --session --config /tmp/stuck.conf &
daemon=$!
for framing in kernel user; do
    eventually reconfigure $framing
    check "$framing framing: the reason names the stuck adapter" \
        eventually says 'ttyUSB0 did not take the request' lobby get-property StateReason
    check "$framing framing: a power-on fails" says 'did not take the request' lobby set-property Power b true
    check "$framing framing: another line works" ctl set menu volume=30
done
for framing in kernel user kernel; do
    check "a stuck adapter is reloaded with $framing framing" reconfigure $framing
done
ctl scan /dev/ttyUSB0 --ids 1 --timeout 100ms >/dev/null 2>&1
check "reloads and a scan leave no thread or descriptor behind" eventually is_lean
check "the daemon stops cleanly on a stuck adapter" stops_cleanly $daemon

signaged --session --config /tmp/stuck.conf &
daemon=$!
eventually lobby get-property State
check "a last power-on fails" fails lobby set-property Power b true
signage-sim --protocol samsung-mdc --id 1 --pty /tmp/far --log /tmp/far.log >/dev/null &
simulator=$!
eventually test -e /tmp/far
exec 3<>/tmp/far 4<>/dev/ttyGS0
stty raw -echo <&3
cat <&3 >&4 &
replies=$!
cat <&4 >&3 &
requests=$!
check "a tty without modem lines works" eventually lobby set-property Volume u 30
check "its display receives the volume" grep -q ' rx AA 12 01 01 1E 32$' /tmp/far.log
check "no power-on that failed arrives later" fails grep " rx $POWER_ON\$" /tmp/far.log
check "the daemon stops cleanly on the freed adapter" stops_cleanly $daemon

kill $requests $replies $simulator
exec 3>&- 4>&-
eventually rmmod g_serial
for driver in usb_f_serial u_serial libcomposite dummy_hcd udc-core usbserial usbcore usb-common; do
    eventually rmmod $driver
done
