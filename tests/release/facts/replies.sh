# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What a running site answers: keys of dictionaries and of JSON, metrics, error names and exit codes.

# Reads busctl's JSON. A key's type is that of its variant, or else JSON's.
reply_keys() {
    jq -r --arg at "reply $1 " '
        def keys_of($at):
            if type == "array" then .[] | keys_of($at)
            elif type == "object" then to_entries[] | .key as $key | .value
                | if type == "object" and has("data") then "\($at)\($key) \(.type)", (.data | keys_of("\($at)\($key)."))
                  else "\($at)\($key) \(type)", keys_of("\($at)\($key).") end
            else empty end;
        .data | keys_of($at)'
}

json_keys() {
    jq -r --arg at "json $1" '(path(..) as $path
        | "\($at) \($path | map(if type == "number" then "[]" else ".\(.)" end) | add // ".") \(getpath($path) | type)")'
}

# try CASE ARGUMENT... prints signagectl's exit code and the keys of its JSON.
try() {
    local code=0
    ctl --json "${@:2}" >"$SITE/answer" 2>/dev/null || code=$?
    echo "exit signagectl $1: $code"
    json_keys "$1:" <"$SITE/answer"
}

# error_name CASE DISPLAY INTERFACE.METHOD ARGUMENT...
error_name() {
    { dbus-send --session --print-reply --dest=org.signage1 "/org/signage1/display/$2" "${@:3}" 2>&1 || true; } |
        sed -nE "s/^Error ([^:]+):.*/error $1: \\1/p"
}

# property_error CASE DISPLAY PROPERTY [VALUE]
property_error() {
    local method=Get
    (($# < 4)) || method=Set
    error_name "$1" "$2" "org.freedesktop.DBus.Properties.$method" string:org.signage1.Display "string:$3" ${4:+"variant:$4"}
}

start_busy_site() {
    simulate wall --protocol samsung-mdc --pty "$SITE/wall" --id 1,2 --fault refuse=Volume=13
    simulate faulty --protocol neovo-qm --listen 5101
    simulate noisy --protocol samsung-mdc --listen 5102 --fault only=Sharpness --fault corrupt
    simulate asleep --protocol samsung-mdc --listen 5103 --id 1,2 --set Power=off
    simulate locked --protocol samsung-mdc --listen 5104 --pin 1234
    simulate nameless --protocol neovo-qm --listen 5105 --set Model=X
    printf '[Display %s]\nProtocol=%s\nAddress=%s\nId=%s\nTimeout=%s\nFraming=user\nGap=1ms\nMaxAge=0\nPollInterval=1s\n' \
        left samsung-mdc "$SITE/wall" 1 5s right samsung-mdc "$SITE/wall" 2 5s \
        faulty neovo-qm 127.0.0.1:5101 1 5s noisy samsung-mdc 127.0.0.1:5102 0 1s \
        first samsung-mdc 127.0.0.1:5103 1 5s second samsung-mdc 127.0.0.1:5103 2 5s \
        locked samsung-mdc 127.0.0.1:5104 0 5s gone neovo-pd 127.0.0.1:5106 1 5s >"$SITE/busy.conf"
    printf '[Group wall]\nMembers=left right\n[Group staggered]\nMembers=first second\nStagger=1min\n' >>"$SITE/busy.conf"
    start_daemon "$SITE/busy.conf"
    wait_until shows left '.Model and .Temperature and .OperatingHours and .Faults and .Input and .Power'
    wait_until ctl get wall volume
    wait_until shows faulty '.State == "online"'
    wait_until shows noisy '.State == "online"'
    wait_until shows first '.State == "standby"'
    wait_until shows second '.State == "standby"'
    wait_until shows locked '.State == "offline"'
    wait_until shows gone '.State == "offline"'
}

# backup_of SETTING...
backup_of() { printf '%s\n' '[Backup]' Format=1 Protocol=samsung-mdc '[Settings]' "$@"; }

list_dictionaries() {
    local file
    read -ra file < <(backup_of Volume=13 Contrast=7 | od -An -v -tu1 -w4096)
    manager ListDisplays | jq '.data[0] |= map(select(.Name.data == "left"))' | reply_keys ListDisplays
    manager GetStatistics | jq '.data[0] |= { left }' | reply_keys Manager.GetStatistics
    call /display/left Display GetStatistics | reply_keys Display.GetStatistics
    call /display/left Display Describe | reply_keys Describe
    call /display/left Display DescribeMembers as 1 Volume | reply_keys DescribeMembers
    call /display/left Display Diff ay "${#file[@]}" "${file[@]}" | reply_keys Diff
    call /display/left Display Restore ayb "${#file[@]}" "${file[@]}" false | reply_keys Restore
    call /group/wall Group Read as 1 Volume | reply_keys Group.Read
    call /group/wall Group Apply 'a{sv}' 1 Volume u 13 | reply_keys Group.Apply
    manager Scan 'sa{sv}' "$SITE/wall" 3 Ids s 1 Baud u 9600 Protocols s samsung-mdc | reply_keys Scan
    manager Scan 'sa{sv}' 127.0.0.1 4 Port u 5105 Ids s 1 Timeout s 5s Protocols s neovo-qm | reply_keys Scan
    manager Scan 'sa{sv}' 127.0.0.1:5104 2 Ids s 1 Protocols s samsung-mdc | reply_keys Scan
}

list_commands() {
    backup_of Volume=13 Contrast=8 >"$SITE/backup"
    ctl --json list | jq 'map(select(.Name == "left"))' | json_keys list:
    try status status left
    try "status of a group" status wall
    try get get left volume mute input
    try "get of a group" get wall volume
    try set set left volume=20
    try "set that is refused" set left volume=13
    try "set out of range" set left volume=1000
    try "set of an unknown name" set nobody volume=20
    try "set while offline" set gone volume=20
    exit_code "signagectl status while offline" ctl status gone
    try describe describe left
    try "describe of a group" describe wall volume
    try call call left SendRaw 12
    try key key left menu
    try raw raw left 12
    try tile tile wall 2x1
    try add add extra neovo-pd 127.0.0.1:5107
    try remove remove extra
    try scan scan "$SITE/wall" --ids 1
    try "scan that finds nothing" scan 127.0.0.1:5106 --ids 1
    exit_code "signagectl backup" ctl backup left
    try diff diff left "$SITE/backup"
    try "restore that is refused" restore left "$SITE/backup"
    try reload reload
}

list_metrics() {
    ctl metrics left | awk '
        $2 == "TYPE" { print "metric", $3, "type", $4 }
        /^[a-z]/ {
            count = split($0, parts, /[{"]/)
            for (i = 2; i < count; i += 2) {
                gsub(/[,=]/, "", parts[i])
                print "metric", parts[1], "label", parts[i] (parts[i] ~ /^(state|kind)$/ ? "=" parts[i + 1] : "")
            }
        }'
}

list_errors() {
    property_error "a value out of range" left Volume uint32:1000
    property_error "an unknown property" left Nothing
    property_error "a set of what is read-only" left Model string:x
    property_error "an unknown display" nobody Volume
    error_name "an unknown method" left org.signage1.Display.Nothing
    error_name "an unknown interface" left org.signage1.Nothing.Nothing
    property_error "a refusal" left Volume uint32:13
    property_error "a get of what can only be set" gone Power
    property_error "a closed port" gone Volume
    property_error "standby" first Volume uint32:20
    property_error "secure mode without a PIN" locked Volume
    property_error "no good reply" noisy Sharpness
    tell faulty fault 1 only Volume
    tell faulty fault 1 status-to-get
    property_error "a reply without a value" faulty Volume

    call /group/staggered Group Apply 'a{sv}' 1 Power b true >"$SITE/staggered" &
    wait_until shows first .Power
    ctl set second power=off >/dev/null
    wait $!
    jq -r '"error a withdrawn turn: \(.data[0].second | split(":")[0])"' "$SITE/staggered"
}

has_event() { grep -q "\"Kind\":\"$1\"" "$SITE/events"; }

# Both listeners have seen all that the other functions did.
list_events() {
    local kind kinds=(watching changed unknown alert added removed sent received timeout drop)
    ctl set left pin=1234 >/dev/null
    tell wall alert 1 signal-loss
    wait_until has_event alert
    ctl set left power=off >/dev/null
    for kind in "${kinds[@]}"; do
        wait_until has_event "$kind"
    done
    for kind in Masked Receipt SkippedBytes; do
        wait_until grep -q "\"$kind\"" "$SITE/signals"
    done
    stop_daemon
    wait_until has_event stopped
    kill "$@"
    wait "$@" || true
    for kind in "${kinds[@]}" stopped; do
        jq -c --arg kind "$kind" 'select(.Kind == $kind and (.Member // "Volume") == "Volume") | del(.Receipt)' "$SITE/events" | json_keys "monitor $kind:"
    done
    for kind in Trace ScanFound; do
        jq --arg member "$kind" 'select(.member == $member) | .payload' "$SITE/signals" | reply_keys "$kind"
    done
}

list_replies() {
    local listeners=()
    start_busy_site
    busctl --user --json=short monitor --match "type='signal',interface='org.signage1.Manager'" \
        >"$SITE/signals" 2>"$SITE/signals.log" &
    listeners+=($!)
    wait_until test -s "$SITE/signals.log"
    signagectl --session --json monitor --wire >"$SITE/events" &
    listeners+=($!)
    wait_until has_event watching
    list_dictionaries
    list_metrics
    list_errors
    list_commands
    list_events "${listeners[@]}"
}
