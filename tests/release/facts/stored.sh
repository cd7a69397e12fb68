# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What becomes of a release's configuration file and state directory. An entry is judged by its effect.

# seen FACT COMMAND... prints the fact once the command succeeds.
seen() { if patience=${EFFECT_PATIENCE-} wait_until "${@:2}"; then echo "stored $1"; fi; }

has_settled() { shows "$1" '.State != "connecting"'; }

list_stored() {
    local release=$2 name
    cp -r "$release/state" "$STATE_DIRECTORY"
    chmod -R go= "$STATE_DIRECTORY"
    # "barred" would now take the PIN, "replaced" has another certificate, and the neighbour's port is closed.
    simulate_stored_site "$release" 1234
    simulate panel --protocol samsung-mdc --listen 192.0.2.7:1 --wake-on-lan 0.0.0.0:9 --mac "$PANEL_MAC"
    signaged --session --check --config "$release/signaged.conf" >/dev/null 2>"$SITE/warnings"
    [[ -s $SITE/warnings ]] || echo "stored files pass the check without a warning"
    start_daemon "$release/signaged.conf"

    ctl --json list | jq -r '.[] | "stored display \(.Name | tojson) \(.Protocol) \(.Address) id \(.Id)"'
    manager GetLines | jq -r '.data[0] | to_entries[] | "stored display \(.key | tojson) line \(.value)"'
    ctl --json status entrance | jq -r '"stored group entrance \(map(.Name) | tojson)"'
    seen "configuration holds a choice" grep -q 'set 1 Input=hdmi2' "$SITE/chain.log"
    seen "configuration holds a percentage" grep -q 'set 1 Volume=41' "$SITE/chain.log"
    seen "configuration sets the clock" grep -q 'set 1 Clock' "$SITE/chain.log"
    if shows kitchen true >/dev/null; then
        seen "added display holds its volume" grep -q 'set 1 Volume=23' "$SITE/added.log"
    fi
    for name in trusted replaced barred; do
        wait_until has_settled "$name"
        ctl --json list | jq -r --arg name "$name" '.[] | select(.Name == $name) | "stored secure \(.Name) is \(.State)"'
        grep -q ' pin ' "$SITE/$name.log" || echo "stored secure $name is sent no PIN"
    done
    seen "MAC address wakes the neighbour" grep -q wake-on-lan "$SITE/panel.log"
    stop_daemon
    rm -r "$STATE_DIRECTORY"
}
