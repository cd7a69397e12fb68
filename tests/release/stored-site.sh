# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The displays that a release's configuration and state name.

readonly PANEL_MAC=00:00:5e:00:53:07

# MAC addresses are learned only from a neighbour, so one panel stands behind a veth pair.
make_network() {
    ip netns add panel
    ip link add lan0 type veth peer name panel0 netns panel
    ip address add 192.0.2.1/24 dev lan0
    ip link set lan0 up
    ip -n panel address add 192.0.2.7/24 dev panel0
    ip -n panel link set panel0 address "$PANEL_MAC" up
}

# Made from a seed of zeros, so that a stored certificate needs no stored key.
print_panel_key() {
    { printf '\x30\x2e\x02\x01\x00\x30\x05\x06\x03\x2b\x65\x70\x04\x22\x04\x20' && head -c 32 /dev/zero; } |
        openssl pkey -inform DER
}

# simulate_stored_site RELEASE_DIR PIN plays all but the neighbour.
# The PIN is that of the display "barred"; the daemon's is 1234.
simulate_stored_site() {
    make_network
    echo 1234 >"$SITE/pin"
    { cat "$1/panel.crt" && print_panel_key; } >"$SITE/panel.pem"
    simulate chain --protocol samsung-mdc --pty "$SITE/chain" --id 1,2
    simulate added --protocol neovo-qm --listen 5000 --id 1-3
    simulate trusted --protocol samsung-mdc --listen 1601 --pin 1234 --certificate "$SITE/panel.pem"
    simulate replaced --protocol samsung-mdc --listen 1602 --pin 1234
    simulate barred --protocol samsung-mdc --listen 1603 --pin "$2" --certificate "$SITE/panel.pem"
}
