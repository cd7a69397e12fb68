/* SPDX-License-Identifier: MIT */
/* The example frames of the IFP document. Their bytes and values come from it alone; see docs/errata.md. */
#include "tests/unit/protocols/frames.h"

static void setup(void) {
    frames_use("neovo-ifp");
}

TestSuite(ifp_frames, .init = setup);

Test(ifp_frames, statuses_and_identity) {
    expect_ack("Power", "21 01 00 00 04 01 00 00 25");
    expect_refusal("Power", DIRECTION_SET, "21 01 00 00 04 01 00 03 26", 3);
    expect_refusal("Power", DIRECTION_GET, "21 01 00 00 04 01 00 04 21", 4);
    expect_get("Firmware", "A6 01 00 00 00 04 01 A2 00 00");
    expect_report("Firmware", "21 01 00 00 0F 01 A2 32 30 31 39 31 31 31 35 32 30 32 35 87",
                  "{Firmware='201911152025'}");
}

Test(ifp_frames, sound) {
    expect_setting("Treble", "1", "A6 01 00 00 00 04 01 7A 01 D9", "21 01 00 00 04 01 7A 00 5F",
                   "A6 01 00 00 00 03 01 7B DE", "21 01 00 00 04 01 7B 01 5F");
    expect_setting("Bass", "1", "A6 01 00 00 00 04 01 7C 01 DF", "21 01 00 00 04 01 7C 00 59",
                   "A6 01 00 00 00 03 01 7D D8", "21 01 00 00 04 01 7D 01 59");
    expect_setting("Balance", "50", "A6 01 00 00 00 04 01 7E 32 EE", "21 01 00 00 04 01 7E 00 5B",
                   "A6 01 00 00 00 03 01 7F DA", "21 01 00 00 04 01 7F 32 68");
    expect_setting("SoundMode", "custom", "A6 01 00 00 00 04 01 78 02 D8", "21 01 00 00 04 01 78 00 5D",
                   "A6 01 00 00 00 03 01 79 DC", "21 01 00 00 04 01 79 02 5E");
    expect_setting("Volume", "50", "A6 01 00 00 00 04 01 44 32 D4", "21 01 00 00 04 01 44 00 61",
                   "A6 01 00 00 00 03 01 45 E0", "21 01 00 00 04 01 45 32 52");
    expect_setting("Mute", "off", "A6 01 00 00 00 04 01 E0 00 42", "21 01 00 00 04 01 E0 00 C5",
                   "A6 01 00 00 00 03 01 E1 44", "21 01 00 00 04 01 E1 00 C4");
}

Test(ifp_frames, picture) {
    /* The example switches the backlight on. */
    expect_setting("Blank", "off", "A6 01 00 00 00 04 01 A8 01 0B", "21 01 00 00 04 01 A8 00 8D",
                   "A6 01 00 00 00 03 01 A9 0C", "21 01 00 00 04 01 A9 01 8D");
    expect_setting("Contrast", "50", "A6 01 00 00 00 04 01 6A 32 FA", "21 01 00 00 04 01 6A 00 4F",
                   "A6 01 00 00 00 03 01 6B CE", "21 01 00 00 04 01 6B 32 7C");
    expect_setting("Brightness", "50", "A6 01 00 00 00 04 01 68 32 F8", "21 01 00 00 04 01 68 00 4D",
                   "A6 01 00 00 00 03 01 69 CC", "21 01 00 00 04 01 69 32 7E");
    expect_setting("Aspect", "16:9", "A6 01 00 00 00 04 01 3A 06 9E", "21 01 00 00 04 01 3A 00 1F",
                   "A6 01 00 00 00 03 01 3B 9E", "21 01 00 00 04 01 3B 06 18");
    expect_setting("PictureMode", "standard", "A6 01 00 00 00 04 01 D0 00 72", "21 01 00 00 04 01 D0 00 F5",
                   "A6 01 00 00 00 03 01 D1 74", "21 01 00 00 04 01 D1 00 F4");
    expect_setting("Backlight", "50", "A6 01 00 00 00 04 01 30 32 A0", "21 01 00 00 04 01 30 00 15",
                   "A6 01 00 00 00 03 01 31 94", "21 01 00 00 04 01 31 32 26");
    expect_setting("ColorTemperature", "standard", "A6 01 00 00 00 04 01 34 04 92",
                   "21 01 00 00 04 01 34 00 11", "A6 01 00 00 00 03 01 35 90", "21 01 00 00 04 01 35 04 14");
}

Test(ifp_frames, power_controls_and_input) {
    expect_setting("Language", "english", "A6 01 00 00 00 04 01 C1 00 63", "21 01 00 00 04 01 C1 00 E4",
                   "A6 01 00 00 00 03 01 C0 65", "21 01 00 00 04 01 C0 00 E5");
    expect_setting("RemoteLock", "locked", "A6 01 00 00 00 04 01 1C 02 BC", "21 01 00 00 04 01 1C 00 39",
                   "A6 01 00 00 00 03 01 1D B8", "21 01 00 00 04 01 1D 02 3A");
    expect_setting("KeyLock", "locked", "A6 01 00 00 00 04 01 1A 02 BA", "21 01 00 00 04 01 1A 00 3F",
                   "A6 01 00 00 00 03 01 1B BE", "21 01 00 00 04 01 1B 02 3C");
    expect_setting("Input", "vga", "A6 01 00 00 00 07 01 AC 05 00 00 00 08", "21 01 00 00 04 01 AC 00 89",
                   "A6 01 00 00 00 03 01 AD 08", "21 01 00 00 07 01 AD 05 00 00 00 8E");
    expect_set("SendKey", "{Key=menu}", NULL, "A6 01 00 00 00 04 01 FD A1 FE");
    expect_ack("SendKey", "21 01 00 00 04 01 FD 00 D8");
    expect_set("Power", "{Power=off}", NULL, "A6 01 00 00 00 04 01 18 01 BB");
    expect_ack("Power", "21 01 00 00 04 01 18 00 3D");
    expect_get("Power", "A6 01 00 00 00 03 01 19 BC");
    expect_report("Power", "21 01 00 00 04 01 19 02 3E", "{Power=on}");
}
