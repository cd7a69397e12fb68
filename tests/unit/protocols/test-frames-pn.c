/* SPDX-License-Identifier: MIT */
/* The example frames of the PN document. Their bytes and values come from it alone; see docs/errata.md. */
#include "tests/unit/protocols/frames.h"

static void setup(void) {
    frames_use("neovo-pn");
}

TestSuite(pn_frames, .init = setup);

Test(pn_frames, statuses) {
    expect_ack("Power", "21 01 00 00 04 01 00 00 25");
    expect_refusal("Power", DIRECTION_SET, "21 01 00 00 04 01 00 03 26", 3);
    expect_refusal("Power", DIRECTION_GET, "21 01 00 00 04 01 00 04 21", 4);
}

Test(pn_frames, identity_and_health) {
    expect_get("Platform", "A6 01 00 00 00 04 01 A2 01 01");
    expect_report("Platform", "21 01 00 00 06 01 A2 41 47 4E CD", "{Platform=AGN}");
    expect_get("Model", "A6 01 00 00 00 04 01 A1 00 03");
    expect_report("Model", "21 01 00 00 0A 01 A1 50 4E 2D 34 36 44 33 CC", "{Model=PN-46D3}");
    expect_get("OperatingHours", "A6 01 00 00 00 04 01 0F 02 AF");
    expect_report("OperatingHours", "21 01 00 00 05 01 0F 00 0A 21", "{OperatingHours=10}");
    expect_get("SerialNumber", "A6 01 00 00 00 03 01 15 B0");
    expect_report("SerialNumber", "21 01 00 00 13 01 15 50 44 51 36 35 41 42 31 32 33 34 35 36 37 38 39 53",
                  "{SerialNumber=PDQ65AB123456789}");
    expect_get("Temperature", "A6 01 00 00 00 03 01 2F 8A");
    expect_report("Temperature", "21 01 00 00 05 01 2F 27 00 2C", "{Temperature=39}");
}

Test(pn_frames, power_controls_and_input) {
    expect_setting("Power", "on", "A6 01 00 00 00 04 01 18 02 B8", NULL, "A6 01 00 00 00 03 01 19 BC",
                   "21 01 00 00 04 01 19 02 3E");
    expect_set("Power", "{Power=off}", NULL, "A6 01 00 00 00 04 01 18 01 BB");
    expect_setting("RemoteLock", "unlocked", "A6 01 00 00 00 04 01 1C 01 BF", NULL,
                   "A6 01 00 00 00 03 01 1D B8", "21 01 00 00 04 01 1D 01 39");
    expect_set("SendKey", "{Key=power}", NULL, "A6 01 00 00 00 04 01 FD A0 FF");
    expect_setting("Input", "hdmi1", "A6 01 00 00 00 07 01 AC 0D 00 00 00 00", NULL,
                   "A6 01 00 00 00 03 01 AD 08", "21 01 00 00 07 01 AD 0D 00 01 00 87");
    expect_setting("AutoSignalDetection", "on", "A6 01 00 00 00 04 01 AE 01 0D", NULL,
                   "A6 01 00 00 00 03 01 AF 0A", "21 01 00 00 04 01 AF 01 8B");
}

Test(pn_frames, picture) {
    expect_get("Contrast", "A6 01 00 00 00 03 01 33 96");
    expect_setting("ColorTemperature", "native", "A6 01 00 00 00 04 01 34 01 97", NULL,
                   "A6 01 00 00 00 03 01 35 90", "21 01 00 00 04 01 35 01 11");
    expect_get("RedGain", "A6 01 00 00 00 03 01 37 92");
    expect_report("RedGain", "21 01 00 00 09 01 37 80 80 80 80 80 80 1F",
                  "{RedGain=128, GreenGain=128, BlueGain=128}");
    expect_setting("Aspect", "full", "A6 01 00 00 00 04 01 3A 03 9B", NULL, "A6 01 00 00 00 03 01 3B 9E",
                   "21 01 00 00 04 01 3B 03 1D");
    expect_setting("Backlight", "90", "A6 01 00 00 00 04 01 30 5A C8", NULL, "A6 01 00 00 00 03 01 31 94",
                   "21 01 00 00 04 01 31 5A 4E");
    expect_setting("Brightness", "90", "A6 01 00 00 00 04 01 C0 5A 38", NULL, "A6 01 00 00 00 03 01 C1 64",
                   "21 01 00 00 04 01 C1 5A BE");
}

Test(pn_frames, wall) {
    expect_get("WallPosition", "A6 01 00 00 00 03 01 23 86");
    expect_report("WallPosition", "21 01 00 00 07 01 23 01 00 02 22 24",
                  "{WallFrameHorizontal=0, WallFrameVertical=0, WallPosition=2, WallColumns=4, WallRows=3}");
    expect_set("WallPosition",
               "{WallFrameHorizontal=0, WallFrameVertical=0, WallPosition=2, WallColumns=3, WallRows=2}",
               "01 11 01 01", "A6 01 00 00 00 07 01 22 01 00 02 12 92");
    expect_set_understood("WallPosition", "{WallFrameHorizontal=0, WallFrameVertical=2}",
                          "A6 01 00 00 00 07 01 22 01 02 00 00 80");
    expect_setting("WallEnabled", "on", "A6 01 00 00 00 04 01 C2 01 61", NULL, "A6 01 00 00 00 03 01 C3 66",
                   "21 01 00 00 04 01 C3 01 E7");
    /* The worked example of the size, 87, and the largest wall. */
    const struct command *wall = member_of("neovo-pn", "WallColumns")->command;
    expect_encodes(wall, "{WallColumns=12, WallRows=6}", "01 00 01 01", "01 00 01 57");
    expect_decodes(
        wall, "01 00 E1 E1",
        "{WallFrameHorizontal=0, WallFrameVertical=0, WallPosition=225, WallColumns=15, WallRows=15}");
}

Test(pn_frames, clock_and_schedule) {
    expect_get("Schedule1", "A6 01 00 00 00 04 01 5B 01 F8");
    expect_set("Schedule1",
               "{Schedule1={Enabled=off, Start=06:30, End=22:00, Input=displayport1, Days=[monday, tuesday, "
               "wednesday, thursday, friday, saturday, sunday], Weekly=on}}",
               NULL, "A6 01 00 00 00 0B 01 5A 10 06 1E 16 00 0A FF 00 1C");
    expect_get("Time", "A6 01 00 00 00 03 01 72 D7");
    expect_report("Time", "21 01 00 00 05 01 72 0B 1C 41", "{Time=11:28}");
    expect_set("Time", "{Time=00:00}", NULL, "A6 01 00 00 00 05 01 71 00 00 D2");
    expect_get("Date", "A6 01 00 00 00 03 01 6F CA");
    expect_report("Date", "21 01 00 00 06 01 6F 0E 0A 0A 46", "{Date=2014-10-10}");
    expect_set("Date", "{Date=2014-01-01}", NULL, "A6 01 00 00 00 06 01 6E 0E 01 01 C0");
}

Test(pn_frames, anti_burn_in) {
    expect_set("AntiBurnInInterval", "{AntiBurnInInterval=4h}", "01 02 01",
               "A6 01 00 00 00 06 01 E4 01 01 01 45");
    expect_get("AntiBurnInInterval", "A6 01 00 00 00 03 01 E5 40");
    expect_report("AntiBurnInInterval", "21 01 00 00 06 01 E5 01 01 01 C3", "{AntiBurnInInterval=4h}");
    expect_setting("AntiBurnIn", "on", "A6 01 00 00 00 04 01 B2 01 11", NULL, "A6 01 00 00 00 03 01 B1 14",
                   "21 01 00 00 04 01 B1 01 95");
}

Test(pn_frames, misprints_are_noise_until_corrected) {
    expect_noise("21 01 00 00 0A 01 33 50 00 32 14 32 00 09 6B");
    expect_report("Contrast", "21 01 00 00 0A 01 33 50 00 32 14 32 00 09 55",
                  "{Contrast=50, Sharpness=20, Saturation=50, Gamma=2.2}");
    expect_noise("A6 01 00 00 00 0A 01 32 37 00 37 37 37 00 09 A9");
    expect_set("Contrast", "{Contrast=55, Sharpness=55, Saturation=55, Gamma=2.2}", "37 00 00 00 00 00 00",
               "A6 01 00 00 00 0A 01 32 37 00 37 37 37 00 09 97");
    expect_noise("A6 01 00 00 00 06 01 36 F1 F2 F3 80 80 80 16");
    expect_set("RedGain", "{RedGain=241, GreenGain=242, BlueGain=243}", NULL,
               "A6 01 00 00 00 09 01 36 F1 F2 F3 80 80 80 E9");
    expect_noise("21 01 00 00 0B 01 5B 00 06 1E 16 00 0A FF 00 8B");
    expect_report("Schedule1", "21 01 00 00 0B 01 5B 00 06 1E 16 00 0A FF 00 8A",
                  "{Schedule1={Enabled=off, Start=06:30, End=22:00, Input=displayport1, Days=[monday, "
                  "tuesday, wednesday, thursday, friday, saturday, sunday], Weekly=on}}");
}
