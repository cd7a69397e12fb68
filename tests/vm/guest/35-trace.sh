# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# signagectl monitor --wire under kernel framing. The display on ttyS3 is this script, on ttyS2.
# That way round, because QEMU reads what goes to ttyS2 as telnet, where FF is special.

# shellcheck source=tests/vm/daemon.sh
. /daemon.sh

cat >/tmp/signaged.conf <<'END'
[Display lobby]
Protocol=samsung-mdc
Address=/dev/ttyS1
Id=1
Framing=kernel
Timeout=5s

[Display noisy]
Protocol=samsung-mdc
Address=/dev/ttyS3
Framing=kernel
END

shows() {
    eventually grep -qF "$1" /tmp/trace && return
    sed 's/^/# /' /tmp/trace
    return 1
}

# Generic netlink sockets of processes. The daemon keeps one only for the announcements; others are brief.
sockets() {
    awk '$2 == 16 && $3 != 0' /proc/net/netlink | wc -l
}

stty -F /dev/ttyS2 raw -echo clocal 9600
exec 3<>/dev/ttyS2
signaged --session --config /tmp/signaged.conf &
daemon=$!
check "the traced display comes online" eventually prints 's "online"' lobby get-property State

signagectl --session monitor --wire >/tmp/trace &
monitor=$!
check "the trace starts" shows watching
check "the daemon listens for drops" eventually prints 1 sockets
lobby set-property Volume u 29
check "the trace has the whole request" shows 'lobby sent     set Volume=29  [AA 12 01 01 1D 31]'
check "the trace has the whole reply" shows 'lobby received ack  [AA FF 01 03 41 12 1D 73]'
printf '\252\377\000\003\101\022\036\164' >&3
check "the trace has the kernel's bad checksum" shows 'noisy drop     bad checksums: 1'
printf '\252\377\000\003\101' >&3
check "the trace has the kernel's stall" shows 'stalled frames: 1'
check "the monitor stops cleanly" stops_cleanly $monitor
check "the daemon stops listening for drops" eventually prints 0 sockets
check "the traced daemon stops cleanly" stops_cleanly $daemon
