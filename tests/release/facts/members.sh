# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Every member on the bus, from Introspect and Describe.

# call PATH INTERFACE METHOD [SIGNATURE ARGUMENT...] prints the reply as JSON. Both names are short.
call() { busctl --user --json=short --timeout="$PATIENCE" call org.signage1 "/org/signage1$1" "org.signage1.$2" "${@:3}"; }

manager() { call '' Manager "$@"; }

# list_interfaces LABEL PATH. Access is two facts, so that a property may gain the other.
list_interfaces() {
    busctl --user --xml-interface introspect org.signage1 "$2" | awk -v RS='<' -v label="$1" '
        function attribute(name) {
            return match($0, " " name "=\"[^\"]*") ? substr($0, RSTART + length(name) + 3, RLENGTH - length(name) - 3) : ""
        }
        function say(text) { print "bus", label, member, text }
        function finish() {
            if (kind == "method") say("method (" inputs ") -> (" outputs ")")
            if (kind == "signal") say("signal (" inputs ")")
            if (kind == "property" && emits != "false") say("changes " emits)
            kind = inputs = outputs = ""
        }
        $1 ~ /^(method|signal|property|\/interface>)$/ { finish() }
        $1 == "interface" { interface = attribute("name") }
        $1 ~ /^(method|signal|property)$/ { kind = $1; member = interface "." attribute("name"); emits = "true" }
        $1 == "property" {
            say("property " attribute("type"))
            if (attribute("access") ~ /read/) say("readable")
            if (attribute("access") ~ /write/) say("writable")
        }
        $1 == "annotation" && attribute("name") ~ /EmitsChangedSignal$/ { emits = attribute("value") }
        $1 == "arg" && attribute("direction") == "out" && kind == "method" { outputs = outputs attribute("type"); next }
        $1 == "arg" { inputs = inputs attribute("type") }'
}

# list_described PROTOCOL PATH
list_described() {
    call "$2" Display Describe | jq -r --arg protocol "$1" '
        def shape($at):
            (("Type", "Minimum", "Maximum", "Unit", "Format", "Privilege") as $key
                | select(has($key) and .[$key].data != "") | "\($at) \($key | ascii_downcase) \(.[$key].data)"),
            "\($at) access \(.Access.data // "" | scan("read|write"))",
            "\($at) choice \(.Choices.data[]?)",
            (.Fields.data[]? | shape("\($at).\(.Name.data)")),
            (("Arguments", "Results") as $list | .[$list].data // [] | to_entries[]
                | "\($at) \($list[:-1] | ascii_downcase) \(.key + 1) \(.value.Name.data)" as $place
                | .value | shape($place));
        .data[0][] | shape("member \($protocol) \(.Member.data)")'
}

list_members() {
    local protocol protocols path
    read -ra protocols < <(signage-sim --help | sed -nE 's/,//g; s/^ +--protocol NAME +//p')
    for protocol in "${protocols[@]}"; do
        printf '[Display %s]\nProtocol=%s\nAddress=%s\n' "$protocol" "$protocol" "$SITE/absent-$protocol"
    done >"$SITE/members.conf"
    start_daemon "$SITE/members.conf"
    list_interfaces manager /org/signage1
    list_interfaces group /org/signage1/group/all
    for protocol in "${protocols[@]}"; do
        path=$(manager GetDisplay s "$protocol" | jq -r '.data[0]')
        echo "bus $protocol path $path"
        list_interfaces "$protocol" "$path"
        list_described "$protocol" "${path#/org/signage1}"
    done
    stop_daemon
}
