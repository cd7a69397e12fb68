# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# The module alone; see tests/vm/module.
test-module
