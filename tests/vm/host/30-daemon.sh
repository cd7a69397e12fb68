# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What the simulated display saw of guest/30-daemon.sh.
check "the display receives the volume frame" grep -q ' rx AA 12 01 01 1E 32$' simulator.log
check "the display acknowledges it" grep -q ' tx AA FF 01 03 41 12 1E 74$' simulator.log
check "the display receives the extension frame" grep -q ' rx AA EE 01 05 00 01 00 02 03 FA$' simulator.log
check "the display receives the largest D1 frame" grep -q ' rx AA D1 01 FF FF 90 01 01 02 00 ' simulator.log
check "the display receives the largest D2 frame" grep -q ' rx AA D2 01 FF FF 90 01 01 02 00 ' simulator.log
check "the D2 reply has a 16-bit length" grep -q ' tx AA FF 01 00 0A 41 D2 21 ' simulator.log
