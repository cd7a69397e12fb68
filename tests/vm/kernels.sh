# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The kernels that the module supports. Sourced by machine.sh and lint-module.

# Prints the newest release with installed headers of each series, one a line.
kernel_releases() {
    local series headers
    for series in 6.1 6.12; do
        headers=$(compgen -G "/usr/src/linux-headers-$series.*-amd64" | grep -Ev -- '-(rt|cloud)-' |
            sort -V | tail -n 1)
        if [[ -z $headers ]]; then
            echo "no headers for Linux $series: install the packages in tests/vm/packages" >&2
            return 1
        fi
        echo "${headers#/usr/src/linux-headers-}"
    done
}

kernel_headers() { echo "/usr/src/linux-headers-$1"; }

# build_module RELEASE DIRECTORY [MAKE_ARGUMENT...]
build_module() {
    # Debian ships no vmlinux with its headers, so BTF would only be skipped with a notice.
    make -s -C "${BASH_SOURCE[0]%/*}/../../ldisc" KDIR="$(kernel_headers "$1")" BUILD_DIR="$2" \
        CONFIG_DEBUG_INFO_BTF_MODULES= "${@:3}"
}
