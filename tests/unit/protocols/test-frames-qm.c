/* SPDX-License-Identifier: MIT */
/* The example frames of the QM document. Their bytes and values come from it alone; see docs/errata.md. */
#include "tests/unit/protocols/frames.h"

static void setup(void) {
    frames_use("neovo-qm");
}

TestSuite(qm_frames, .init = setup);

Test(qm_frames, status_and_identity) {
    expect_ack("Power", "21 01 00 00 04 01 00 00 25");
    expect_get("Platform", "A6 01 00 00 00 04 01 A2 01 01");
    expect_get("Model", "A6 01 00 00 00 04 01 A1 00 03");
    expect_report("Model", "21 01 00 00 0A 01 A1 51 4D 2D 34 33 30 32 BE", "{Model=QM-4302}");
    expect_get("Temperature", "A6 01 00 00 00 03 01 2F 8A");
    expect_report("Temperature", "21 01 00 00 05 01 2F 23 00 28", "{Temperature=35}");
}

Test(qm_frames, power_controls_and_input) {
    expect_get("Power", "A6 01 00 00 00 03 01 19 BC");
    expect_report("Power", "21 01 00 00 04 01 19 02 3E", "{Power=on}");
    expect_set("Power", "{Power=off}", NULL, "A6 01 00 00 00 04 01 18 01 BB");
    expect_setting("RemoteLock", "unlocked", "A6 01 00 00 00 04 01 1C 01 BF", NULL,
                   "A6 01 00 00 00 03 01 1D B8", "21 01 00 00 04 01 1D 01 39");
    expect_get("KeyLock", "A6 01 00 00 00 03 01 1B BE");
    expect_report("KeyLock", "21 01 00 00 04 01 1B 02 3C", "{KeyLock=locked}");
    expect_set("KeyLock", "{KeyLock=unlocked}", NULL, "A6 01 00 00 00 04 01 1A 01 B9");
    expect_setting("Input", "hdmi1", "A6 01 00 00 00 07 01 AC 0D 00 00 00 00", NULL,
                   "A6 01 00 00 00 03 01 AD 08", "21 01 00 00 07 01 AD 0D 00 01 00 87");
    expect_get("Language", "A6 01 00 00 00 03 01 C0 65");
    expect_report("Language", "21 01 00 00 04 01 C0 02 E7", "{Language=chinese-simplified}");
    expect_set("Language", "{Language=english}", NULL, "A6 01 00 00 00 04 01 C1 00 63");
}

Test(qm_frames, picture) {
    expect_get("Brightness", "A6 01 00 00 00 03 01 33 96");
    expect_report(
        "Brightness", "21 01 00 00 0A 01 33 37 37 37 37 37 37 03 1B",
        "{Brightness=55, Saturation=55, Contrast=55, Sharpness=55, Tint=55, BlackLevel=55, Gamma=mode3}");
    expect_set(
        "Brightness",
        "{Brightness=80, Saturation=50, Contrast=50, Sharpness=10, Tint=50, BlackLevel=50, Gamma=mode3}",
        NULL, "A6 01 00 00 00 0A 01 32 50 32 32 0A 32 32 03 C7");
    expect_setting("ColorTemperature", "cool", "A6 01 00 00 00 04 01 34 03 95", NULL,
                   "A6 01 00 00 00 03 01 35 90", "21 01 00 00 04 01 35 03 13");
    expect_get("Aspect", "A6 01 00 00 00 03 01 3B 9E");
    expect_report("Aspect", "21 01 00 00 04 01 3B 00 1E", "{Aspect=normal}");
    expect_set("Aspect", "{Aspect=16:9}", NULL, "A6 01 00 00 00 04 01 3A 06 9E");
    expect_set("AutoAdjust", "{}", NULL, "A6 01 00 00 00 05 01 70 40 00 93");
    expect_get("AntiBurnIn", "A6 01 00 00 00 03 01 B1 14");
    expect_report("AntiBurnIn", "21 01 00 00 04 01 B1 00 94", "{AntiBurnIn=off}");
    expect_set("AntiBurnIn", "{AntiBurnIn=on}", NULL, "A6 01 00 00 00 04 01 B2 01 11");
}

Test(qm_frames, sound) {
    expect_get("Volume", "A6 01 00 00 00 03 01 45 E0");
    expect_report("Volume", "21 01 00 00 05 01 45 1F 1F 61", "{Volume=31, AudioOutVolume=31}");
    expect_set("Volume", "{Volume=31, AudioOutVolume=31}", NULL, "A6 01 00 00 00 05 01 44 1F 1F E7");
    expect_get("Treble", "A6 01 00 00 00 03 01 43 E6");
    expect_report("Treble", "21 01 00 00 05 01 43 05 10 72", "{Treble=5, Bass=16}");
    expect_set("Treble", "{Treble=5, Bass=16}", NULL, "A6 01 00 00 00 05 01 42 05 10 F4");
}

Test(qm_frames, schedule) {
    expect_setting("Schedule1",
                   "{Enabled=on, Start=06:30, End=22:00, Input=hdmi1, Days=[monday, tuesday, wednesday, "
                   "thursday, friday, saturday, sunday], Weekly=on}",
                   "A6 01 00 00 00 0B 01 5A 11 06 1E 16 00 0D FE 00 1B", NULL,
                   "A6 01 00 00 00 04 01 5B 01 F8", "21 01 00 00 0B 01 5B 01 06 1E 16 00 0D FE 00 8D");
}
