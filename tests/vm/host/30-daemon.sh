# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What the simulated display saw of guest/30-daemon.sh.
check "the display receives the volume frame" grep -q ' rx AA 12 01 01 1E 32$' simulator.log
check "the display acknowledges it" grep -q ' tx AA FF 01 03 41 12 1E 74$' simulator.log
