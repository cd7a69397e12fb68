# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What tools/demo and tests/run share. Source it from the top of the repository.

# What it takes to build the programs and to call them on a private bus; systemd has busctl.
BASE_PACKAGES=(
    gcc libc6-dev meson ninja-build pkgconf
    libc-ares-dev libinih-dev libjansson-dev libmosquitto-dev libnl-3-dev libnl-genl-3-dev libnl-route-3-dev libserialport-dev
    libssl-dev libsystemd-dev dbus-daemon openssl systemd
)

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

# Installs whatever is missing of the base packages and the named ones.
install_packages() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian; assuming that it has the equivalents of: ${BASE_PACKAGES[*]} $*" >&2
        return 0
    fi
    for package in "${BASE_PACKAGES[@]}" "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    "${apt[@]}" update || echo "The package lists could not be updated; trying those at hand" >&2
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
}

# unpack_package NAME DIRECTORY is for a package that would start a server if it were installed.
unpack_package() {
    [[ ! -d $2 ]] || return 0
    rm -rf "$2.new" && mkdir -p "$2.new" &&
        (cd "$2.new" && apt-get -qq download "$1" 2>/dev/null && dpkg-deb --extract ./*.deb . && rm ./*.deb) &&
        mv "$2.new" "$2" && return
    echo "The package $1 could not be fetched; try apt-get update" >&2
    return 1
}

# What the unpacked broker needs, and its clients.
# shellcheck disable=SC2034 # for those who source this
MOSQUITTO_PACKAGES=(libcjson1 libdlt2 libwrap0 mosquitto-clients)

# provide_mosquitto DIRECTORY puts the broker on the PATH.
provide_mosquitto() {
    PATH=$PATH:/usr/sbin:$1/usr/sbin:$1/usr/bin
    command -v mosquitto >/dev/null || unpack_package mosquitto "$1"
}

is_served() { [[ -n $(ss --no-header --listening --tcp "sport = $1") ]]; }

# Prints the first TCP port from this one on that nothing listens on.
free_port() {
    local port=$1
    while is_served "$port"; do
        port=$((port + 1))
    done
    echo "$port"
}

# The bridge, and what the unpacked cockpit-ws needs.
# shellcheck disable=SC2034 # for those who source this
COCKPIT_PACKAGES=(cockpit-bridge libgssapi-krb5-2)

# provide_cockpit DIRECTORY puts cockpit-ws on the PATH.
provide_cockpit() {
    PATH=$PATH:/usr/lib/cockpit:/usr/libexec:$1/usr/lib/cockpit
    command -v cockpit-ws >/dev/null || unpack_package cockpit-ws "$1"
}

# Prints the packages that install_node_modules needs, unless Node.js has come from elsewhere.
node_packages() { command -v npm >/dev/null || echo npm; }

# The tools that lint and test the web page.
install_node_modules() {
    cmp -s package-lock.json node_modules/.installed && return
    npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >/dev/null && cp package-lock.json node_modules/.installed
}

# build DIRECTORY [MESON OPTION...] [-- TARGET...] says nothing unless it fails.
build() {
    local directory=$1 output options=()
    shift
    while (($# > 0)) && [[ $1 != -- ]]; do
        options+=("$1")
        shift
    done
    [[ ! -e $directory/build.ninja ]] || options+=(--reconfigure)
    if ! output=$(meson setup "${options[@]}" "$directory" 2>&1 && ninja -C "$directory" "${@:2}" 2>&1); then
        grep -v '^\[[0-9]*/[0-9]*\] ' <<<"$output" >&2
        return 1
    fi
}
