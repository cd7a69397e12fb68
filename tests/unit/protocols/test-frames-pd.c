/* SPDX-License-Identifier: MIT */
/* The example frames of the PD document. Their bytes and values come from it alone; see docs/errata.md. */
#include "tests/unit/protocols/frames.h"

static void setup(void) {
    frames_use("neovo-pd");
}

TestSuite(pd_frames, .init = setup);

Test(pd_frames, acknowledgements_refusals_and_alerts) {
    expect_ack("Brightness", "25 07 01 00 2B 20 32 0D");
    expect_refusal("Brightness", DIRECTION_SET, "25 07 01 00 2D 20 01 0D", 1);
    expect_refusal("Brightness", DIRECTION_SET, "25 07 01 00 2D 20 02 0D", 2);
    expect_refusal("Brightness", DIRECTION_SET, "25 07 01 00 2D 20 03 0D", 3);
    expect_refusal("Brightness", DIRECTION_SET, "25 07 01 00 2D 20 04 0D", 4);
    expect_refusal("Brightness", DIRECTION_GET, "25 07 01 00 2D 20 01 0D", 1);
    expect_alert("25 07 01 00 66 37 01 0D", "signal-loss");
    expect_alert("25 07 01 00 66 37 02 0D", "overheat");
}

Test(pd_frames, codes_that_only_illustrate_the_format) {
    expect_raw("67 A9 00", "A8 07 01 00 67 A9 00 0D", "25 07 01 00 72 A9 01 0D", "01");
    expect_raw("73 29 90 85 77", "A8 09 01 00 73 29 90 85 77 0D", "25 06 01 00 2B 29 0D", "");
    /* Printed with the code 20. */
    expect_raw("73 29 90 85 77", "A8 09 01 00 73 29 90 85 77 0D", "25 09 01 00 2B 29 90 85 77 0D",
               "90 85 77");
}

Test(pd_frames, identity) {
    expect_get("Model", "A8 06 01 00 67 A1 0D");
    expect_report("Model", "25 0C 01 00 72 A1 50 44 34 33 30 32 0D", "{Model=PD4302}");
    expect_report("Model", "25 0C 01 00 72 A1 50 44 35 35 30 32 0D", "{Model=PD5502}");
    expect_report("Firmware", "25 0B 01 00 72 A6 56 30 2E 30 31 0D", "{Firmware=V0.01}");
}

Test(pd_frames, power) {
    expect_set("Power", "{Power=on}", NULL, "A8 07 01 00 73 5D 01 0D");
    expect_ack("Power", "25 06 01 00 2B 5D 0D");
    expect_setting("Blank", "on", "A8 07 01 00 73 69 01 0D", "25 06 01 00 2B 69 0D", "A8 06 01 00 67 69 0D",
                   "25 07 01 00 72 69 01 0D");
    expect_report("Blank", "25 07 01 00 72 69 00 0D", "{Blank=off}");
    expect_setting("PowerLed", "on", "A8 07 01 00 73 67 01 0D", "25 06 01 00 2B 67 0D",
                   "A8 06 01 00 67 67 0D", "25 07 01 00 72 67 01 0D");
    expect_report("PowerLed", "25 07 01 00 72 67 00 0D", "{PowerLed=off}");
    expect_setting("StandbyMode", "normal", "A8 07 01 00 73 59 01 0D", "25 06 01 00 2B 59 0D",
                   "A8 06 01 00 67 59 0D", "25 07 01 00 72 59 01 0D");
    expect_report("StandbyMode", "25 07 01 00 72 59 00 0D", "{StandbyMode='off'}");
    expect_report("StandbyMode", "25 07 01 00 72 59 02 0D", "{StandbyMode=eco}");
}

Test(pd_frames, sources) {
    expect_setting("Input", "hdmi1", "A8 07 01 00 73 5F 06 0D", "25 06 01 00 2B 5F 0D",
                   "A8 06 01 00 67 5F 0D", "25 07 01 00 72 5F 06 0D");
    expect_report("Input", "25 07 01 00 72 5F 09 0D", "{Input=hdmi2}");
    expect_report("Input", "25 07 01 00 72 5F 07 0D", "{Input=displayport1}");
    expect_report("Input", "25 07 01 00 72 5F 08 0D", "{Input=usb-c}");
    expect_report("Input", "25 07 01 00 72 5F 04 0D", "{Input=vga}");
    expect_report("Input", "25 07 01 00 72 5F 0B 0D", "{Input=sdm}");
    /* The get and its reports are printed with the code 9B. */
    expect_setting("SourceSwitching", "auto", "A8 07 01 00 73 5B 01 0D", "25 06 01 00 2B 5B 0D",
                   "A8 06 01 00 67 5B 0D", "25 07 01 00 72 5B 01 0D");
    expect_report("SourceSwitching", "25 07 01 00 72 5B 00 0D", "{SourceSwitching=manual}");
    expect_report("SourceSwitching", "25 07 01 00 72 5B 02 0D", "{SourceSwitching=failover}");
    expect_setting("PipMode", "pbp", "A8 07 01 00 73 9B 02 0D", "25 06 01 00 2B 9B 0D",
                   "A8 06 01 00 67 9B 0D", "25 07 01 00 72 9B 02 0D");
    expect_report("PipMode", "25 07 01 00 72 9B 00 0D", "{PipMode='off'}");
    expect_report("PipMode", "25 07 01 00 72 9B 01 0D", "{PipMode=pip}");
    expect_setting("PipSize", "large", "A8 07 01 00 73 9E 02 0D", "25 06 01 00 2B 9E 0D",
                   "A8 06 01 00 67 9E 0D", "25 07 01 00 72 9E 02 0D");
    expect_report("PipSize", "25 07 01 00 72 9E 00 0D", "{PipSize=small}");
    expect_report("PipSize", "25 07 01 00 72 9E 01 0D", "{PipSize=medium}");
}

Test(pd_frames, picture) {
    expect_setting("PictureMode", "standard", "A8 07 01 00 73 2E 00 0D", "25 06 01 00 2B 2E 0D",
                   "A8 06 01 00 67 2E 0D", "25 07 01 00 72 2E 00 0D");
    expect_report("PictureMode", "25 07 01 00 72 2E 04 0D", "{PictureMode=video}");
    expect_report("PictureMode", "25 07 01 00 72 2E 05 0D", "{PictureMode=signage}");
    expect_report("PictureMode", "25 07 01 00 72 2E 06 0D", "{PictureMode=surveillance}");
    expect_setting("Brightness", "50", "A8 07 01 00 73 20 32 0D", "25 06 01 00 2B 20 0D",
                   "A8 06 01 00 67 20 0D", "25 07 01 00 72 20 32 0D");
    expect_report("Brightness", "25 07 01 00 72 20 00 0D", "{Brightness=0}");
    expect_report("Brightness", "25 07 01 00 72 20 64 0D", "{Brightness=100}");
    expect_setting("Backlight", "50", "A8 07 01 00 73 2A 32 0D", "25 06 01 00 2B 2A 0D",
                   "A8 06 01 00 67 2A 0D", "25 07 01 00 72 2A 32 0D");
    expect_report("Backlight", "25 07 01 00 72 2A 00 0D", "{Backlight=0}");
    expect_report("Backlight", "25 07 01 00 72 2A 64 0D", "{Backlight=100}");
    expect_setting("Aspect", "native", "A8 07 01 00 73 2C 01 0D", "25 06 01 00 2B 2C 0D",
                   "A8 06 01 00 67 2C 0D", "25 07 01 00 72 2C 01 0D");
    expect_report("Aspect", "25 07 01 00 72 2C 00 0D", "{Aspect=4:3}");
    expect_report("Aspect", "25 07 01 00 72 2C 02 0D", "{Aspect=1:1}");
    expect_report("Aspect", "25 07 01 00 72 2C 03 0D", "{Aspect=full}");
    expect_setting("AntiBurnIn", "on", "A8 07 01 00 73 7D 01 0D", "25 06 01 00 2B 7D 0D",
                   "A8 06 01 00 67 7D 0D", "25 07 01 00 72 7D 01 0D");
    expect_report("AntiBurnIn", "25 07 01 00 72 7D 00 0D", "{AntiBurnIn=off}");
}

Test(pd_frames, sound) {
    expect_setting("Volume", "50", "A8 07 01 00 73 50 32 0D", "25 06 01 00 2B 50 0D", "A8 06 01 00 67 50 0D",
                   "25 07 01 00 72 50 32 0D");
    expect_report("Volume", "25 07 01 00 72 50 00 0D", "{Volume=0}");
    expect_report("Volume", "25 07 01 00 72 50 0D 0D", "{Volume=13}");
    expect_report("Volume", "25 07 01 00 72 50 64 0D", "{Volume=100}");
    expect_setting("Mute", "on", "A8 07 01 00 73 51 01 0D", "25 06 01 00 2B 51 0D", "A8 06 01 00 67 51 0D",
                   "25 07 01 00 72 51 01 0D");
    expect_report("Mute", "25 07 01 00 72 51 00 0D", "{Mute=off}");
}

Test(pd_frames, controls) {
    expect_setting("RemoteLock", "unlocked", "A8 07 01 00 73 62 00 0D", "25 06 01 00 2B 62 0D",
                   "A8 06 01 00 67 62 0D", "25 07 01 00 72 62 00 0D");
    expect_report("RemoteLock", "25 07 01 00 72 62 01 0D", "{RemoteLock=locked}");
    expect_report("RemoteLock", "25 07 01 00 72 62 02 0D", "{RemoteLock=locked-except-power}");
    expect_setting("KeyLock", "unlocked", "A8 07 01 00 73 63 00 0D", "25 06 01 00 2B 63 0D",
                   "A8 06 01 00 67 63 0D", "25 07 01 00 72 63 00 0D");
    expect_report("KeyLock", "25 07 01 00 72 63 01 0D", "{KeyLock=locked}");
    expect_report("KeyLock", "25 07 01 00 72 63 02 0D", "{KeyLock=locked-except-power}");
    expect_set("SendKey", "{Key=power}", NULL, "A8 07 01 00 73 66 A0 0D");
    expect_ack("SendKey", "25 06 01 00 2B 66 0D");
}
