# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# Paced lines under kernel framing: a scan of a port in use, and wide replies that outlast their timeout.
# The daemon sees nothing of such a reply until it is whole. On ttyS3, which two relays join to a simulator,
# it has the driver's count of bytes to go by; on a pty it has not even that.

# shellcheck source=tests/vm/daemon.sh
. /daemon.sh

# 5 s on the wire, where the command's timeout is 4 s.
patterns=$(seq -s '' 1000 1299)

# simulate NAME IDS
simulate() {
    signage-sim --protocol samsung-mdc --id "$2" --baud 2400 --pty "/tmp/$1" --log "/tmp/$1.log" \
        --set "DownloadedPatterns=$patterns" --set 1:Model=QM55R >/dev/null &
    helpers="$helpers $!"
}

read_patterns() {
    busctl --user get-property org.signage1 "/org/signage1/display/$1" org.signage1.Mdc.InternalTransfer \
        DownloadedPatterns >"/tmp/$1.answer" 2>&1
}

scan() {
    signagectl --session scan /dev/ttyS3 --ids 1-2 --timeout 5s >/tmp/findings
}

helpers=
simulate lobby 1,2
simulate pty 1
eventually test -e /tmp/lobby -a -e /tmp/pty
exec 3<>/dev/ttyS2 4<>/tmp/lobby
stty raw -echo clocal 2400 <&3
stty raw -echo <&4
cat <&3 >&4 &
helpers="$! $helpers"
cat <&4 >&3 &
helpers="$! $helpers"

cat >/tmp/slow.conf <<'END'
[Display lobby]
Protocol=samsung-mdc
Address=/dev/ttyS3
Id=2
Baud=2400
Framing=kernel
PollInterval=0
Timeout=4s

[Display pty]
Protocol=samsung-mdc
Address=/tmp/pty
Id=1
Baud=2400
Framing=kernel
PollInterval=0
Timeout=4s
END
signaged --session --config /tmp/slow.conf &
daemon=$!
check "the slow display comes online" eventually prints 's "online"' lobby get-property State

check "a port with kernel framing is scanned" scan
check "the scan finds the other display" prints '# Model: QM55R
[Display ttyS3-id1]
Protocol=samsung-mdc
Address=/dev/ttyS3
Id=1
Baud=2400' head -n 6 /tmp/findings
check "the scan knows the configured display" grep -q 'configured already' /tmp/findings
check "the kernel frames after the scan" prints 's "kernel"' lobby get-property Framing

read_patterns pty &
call=$!
read_patterns lobby
wait $call
for name in lobby pty; do
    check "$name: a slow wide reply arrives whole" prints "s \"$patterns\"" cat /tmp/$name.answer
    check "$name: it is asked for once" prints 1 grep -c ' rx AA D2 0. 00 01 21 ' /tmp/$name.log
done
check "nothing times out on the slow line" counter_is Timeouts 0
check "the daemon stops cleanly on slow lines" stops_cleanly $daemon
# shellcheck disable=SC2086 # a word for each process
kill $helpers
