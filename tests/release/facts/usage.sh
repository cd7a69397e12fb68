# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What the programs take without a bus: verbs, flags, faults and configuration keys.

# list_flags COMMAND... prints those flags of its help that it does not call unknown.
list_flags() {
    local flag value answer
    "$@" --help | grep -E '^ +-' | sed -E 's/^ +//; s/  .*//; s/^(-.), (--[a-z-]+)(.*)/\1\3\n\2\3/; s/, -/\n-/g' |
        while read -r flag value _; do
            [[ $value != [a-z]* ]] || value=
            answer=$("$@" "$flag" ${value:+1} --help 2>&1 >/dev/null || true)
            [[ $answer =~ (unknown|unrecognized|invalid)\ option ]] || echo "flag $* $flag${value:+ VALUE}"
        done
}

list_verbs() {
    local verb
    for verb in $(signagectl complete -- ''); do
        signagectl "$verb" --help >/dev/null
        echo "verb $verb"
        list_flags signagectl "$verb"
    done
}

# Those that take a time, a member or a number are listed with a "=".
list_faults() {
    signage-sim --help | sed -n '/^Faults/,$p' | sed -nE 's/^  ([a-z][a-z-]+=?).*/fault \1/p'
}

# try_setting SECTION SETTING [OTHER SETTING...]
try_setting() {
    local -A display=([Protocol]=samsung-mdc [Address]=127.0.0.1) group=([Members]=one)
    local -n section=$1
    local setting key
    for setting in "${@:2}"; do
        # shellcheck disable=SC2034 # it names one of the two above
        section[${setting%%=*}]=${setting#*=}
    done
    {
        echo '[Display one]'
        for key in "${!display[@]}"; do echo "$key=${display[$key]}"; done
        echo '[Group some]'
        for key in "${!group[@]}"; do echo "$key=${group[$key]}"; done
    } >"$SITE/try.conf"
    if signaged --session --check --config "$SITE/try.conf" >/dev/null 2>&1; then echo "configuration $*"; fi
}

list_settings() {
    local setting digest
    digest=$(printf 'ab%.0s' {1..32})
    for setting in Protocol={samsung-mdc,neovo-{pn,qm,ifp,pd}} Id={0,010,0x10,253,255} \
        Address={/dev/serial/by-id/absent,lobby.example,lobby.example:65535,'[2001:db8::7]:1'} \
        Baud={1200,2400,4800,9600,19200,38400,57600,115200,230400} Framing={auto,user} Timeout={1ms,1.5,18s} \
        Gap={0,10s} {PollInterval,MaxAge}={0,1440min} Mac={00:00:5e:00:53:01,00-00-5E-00-53-01,0000.5e00.5301,00005e005301} \
        PinFile=/pin Keep.{Power=on,Input=hdmi1,Volume=40%,DaylightSaving=Mode=off} SyncClock={yes,no}; do
        try_setting display "$setting"
    done
    try_setting display Framing=kernel Address=/dev/serial/by-id/absent
    for setting in PinFormat={bare,wrapped} Fingerprint="$digest"; do
        try_setting display "$setting" PinFile=/pin
    done
    for setting in Protocol=neovo-{pn,qm,ifp,pd}; do
        try_setting display Id=255 "$setting"
    done
    for setting in Members={ONE,'"one"'} Stagger={0,1min}; do
        try_setting group "$setting"
    done
}

# exit_code CASE COMMAND...
exit_code() {
    local code=0
    "${@:2}" >/dev/null 2>&1 || code=$?
    echo "exit $1: $code"
}

list_usage() {
    local program
    for program in signaged signagectl signage-sim; do
        list_flags "$program"
        exit_code "$program --help" "$program" --help
        exit_code "$program --version" "$program" --version
        exit_code "$program with an unknown flag" "$program" --no-such-flag
    done
    exit_code "signaged -h" signaged -h
    list_verbs
    list_faults
    list_settings
    echo nonsense >"$SITE/bad.conf"
    exit_code "signaged --check of a good file" signaged --session --check --config "$2/signaged.conf"
    exit_code "signaged --check of a bad file" signaged --session --check --config "$SITE/bad.conf"
    exit_code "signage-sim that cannot listen" signage-sim --protocol neovo-pd --pty "$SITE/absent/link"
    exit_code "signagectl without a daemon" ctl list
    sed -nE 's/.*<action id="([^"]+)".*/polkit action \1/p' "$1/policy/org.signage1.policy"
}
