/* SPDX-License-Identifier: MIT */
/* MDC power, source, status, network, ID and LED frames, worked out from the document's layouts. */
#include "tests/unit/protocols/frames.h"

static void setup(void) {
    frames_use("samsung-mdc");
}

TestSuite(mdc_system_frames, .init = setup);

static void expect_send(const char *member, const char *values, const char *frame) {
    expect_set(member, values, NULL, frame);
}

static void expect_both(const char *member, const char *values, const char *set, const char *report) {
    expect_send(member, values, set);
    expect_report(member, report, values);
}

/* The data that follows the code of a read with arguments. */
static void expect_query(const char *member, const char *values, const char *data) {
    expect_encodes(member_of("samsung-mdc", member)->command, values, NULL, data);
}

Test(mdc_system_frames, power_and_controls) {
    expect_send("Reboot", "{}", "AA 11 01 01 02 15");
    expect_set("AmbientBacklight", "{AmbientBrightnessEnabled=on, AmbientBacklight=40}", "00 10",
               "AA A1 01 03 01 01 28 CF");
    expect_report("AmbientBacklight", "AA FF 01 04 41 A1 01 28 0F",
                  "{AmbientBrightnessEnabled=on, AmbientBacklight=40}");
    expect_send("SetOsdMessage", "{Message=no-signal, Shown=off}", "AA A3 01 02 02 00 A8");
    expect_report("OsdMessages", "AA FF 01 03 41 A3 19 00", "{OsdMessages=[source, mdc, schedule]}");
    expect_both("DeviceGroup", "{DeviceGroup=2, DeviceGroupRole=main}", "AA CA 01 03 71 02 01 42",
                "AA FF 01 05 41 CA 71 02 01 84");
}

Test(mdc_system_frames, source) {
    expect_both("TvChannel",
                "{TvChannel={Country=1, Tuner=digital, Reception=air, Channel=300, HasMinor=on, Minor=2}}",
                "AA 17 01 08 01 01 00 01 2C 01 00 02 52", "AA FF 01 0A 41 17 01 01 00 01 2C 01 00 02 94");
    expect_both("FailoverRecovery",
                "{FailoverRecovery=on, FailoverPrimaryInput=all, FailoverSecondaryInput=hdmi2}",
                "AA CA 01 04 82 01 00 23 75", "AA FF 01 06 41 CA 82 01 00 23 B7");
}

Test(mdc_system_frames, status) {
    expect_report("GetStatus", "AA FF 01 09 41 00 01 14 00 21 01 00 00 81",
                  "{Status={Power=on, Volume=20, Mute=off, Input=hdmi1, Aspect=16:9}}");
    expect_report("Temperature", "AA FF 01 08 41 0D 00 01 02 03 F6 02 54",
                  "{LampFault=off, Overheated=on, LightSensorStatus=normal, SignalStatus=disconnected, "
                  "Temperature=-10, FanStatus=absent}");
    expect_report("PanelType", "AA FF 01 05 41 10 02 69 01 C2",
                  "{PanelType=lcd, ModelFamily=qmn, HasTuner=off}");
    expect_report("FirmwareVersions", "AA FF 01 0B 41 1B A4 02 00 02 41 31 1A 01 42 DE",
                  "{FirmwareVersions={CabinetMain=A1, DisplayPortReceiver=B}}");
    expect_report("AmbientLight", "AA FF 01 05 41 50 00 01 2C C3", "{AmbientLight=300}");
    expect_report("AmbientLight", "AA FF 01 08 41 50 00 02 01 2C 00 05 CD", "{AmbientLightHistory=[300, 5]}");
}

Test(mdc_system_frames, network_and_apps) {
    expect_both(
        "IpSettings",
        "{IpSettings={Address=192.168.0.100, Netmask=255.255.255.0, Gateway=192.168.0.1, Dns=192.168.0.2}}",
        "AA 1B 01 11 82 C0 A8 00 64 FF FF FF 00 C0 A8 00 01 C0 A8 00 02 4B",
        "AA FF 01 13 41 1B 82 C0 A8 00 64 FF FF FF 00 C0 A8 00 01 C0 A8 00 02 8D");
    expect_send("AddWifiNetwork", "{Ssid=AP, Password=key}", "AA 1B 01 0A 8A 00 02 41 50 01 03 6B 65 79 90");
    expect_both("MagicInfoChannel", "{MagicInfoChannel=258}", "AA 1C 01 03 81 01 02 A4",
                "AA FF 01 05 41 1C 81 01 02 E6");
}

Test(mdc_system_frames, ids) {
    expect_send("SetChainId", "{LoopOut=off, Id=7}", "AA FD 01 02 01 07 08");
    expect_send("ResetChainId", "{LoopOut=on}", "AA FD 01 02 10 00 10");
    expect_report("GetChainId", "AA FF 01 04 41 FD 00 01 43", "{LoopOut=on, Id=1}");
    expect_send("StartCabinetNumbering", "{}", "AA D0 01 02 C3 01 97");
    expect_report("GetCabinetNumbering", "AA FF 01 05 41 D0 C3 01 09 E3", "{Done=on, LastId=9}");
}

#define PMBUS_DATA                                                                                           \
    "<12 34 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 56>"

Test(mdc_system_frames, power_management_bus) {
    expect_query("ReadPmBus", "{Device=88, Command=139}", "58 8B");
    expect_report("ReadPmBus",
                  "AA FF 01 25 41 CF 00 58 8B 12 34 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 "
                  "00 00 00 00 00 00 00 00 00 00 56 B4",
                  "{Data=" PMBUS_DATA "}");
    expect_send("WritePmBus", "{Device=88, Command=33, Data=" PMBUS_DATA "}",
                "AA CF 01 23 00 58 21 12 34 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 "
                "00 00 00 00 00 00 00 00 56 08");
}

Test(mdc_system_frames, led_reports) {
    expect_report(
        "GetLedSettings", "AA FF 01 0E 41 D0 78 01 03 08 01 00 01 02 01 01 01 46 F0",
        "{Settings={LedGamut=dci-p3, LedBacklight=8, LedPixelCorrection=on, LedModuleCorrection=off, "
        "LedSeamCorrection=on, DynamicPeaking=medium, FirmwareVersions={CabinetFpga=F}}}");
    expect_report(
        "GetLedInputs", "AA FF 01 0A 41 D0 82 18 08 21 07 80 04 38 A1",
        "{Inputs={Supported=[hdmi, displayport], Connected=[hdmi], Input=hdmi1, Width=1920, Height=1080}}");
    expect_report("LedProduct", "AA FF 01 08 41 D0 83 09 31 05 03 03 E1",
                  "{LedProduct={Pitch=0.84mm, Resolution=960x540, Millimeters=806x453, AspectRatio=16:9, "
                  "Modules=4x3}}");
    expect_report("GetLedHealth", "AA FF 01 0B 41 D0 84 84 41 2D FF 1E 00 CE 03 80",
                  "{Health={PowerAndChips=[3.3v, fpga], HdBaseT=[input-connected, transmitter-ok], "
                  "Temperature=45, LedErrors=[{Module=1, Count=0}, {Module=12, Count=3}]}}");
    expect_report(
        "GetLedDiagnosis", "AA FF 01 12 41 D0 C2 01 02 01 02 01 01 01 00 01 40 04 28 32 2E 01 BC",
        "{Diagnosis={Pitch=1.5mm, Resolution=320x360, Millimeters=480x540, AspectRatio=8:9, Modules=2x3, "
        "LedBrightnessLimiter=on, SourceSwitching=manual, OsdEnabled=on, PowerAndChips=[stm32], "
        "HdBaseT=[receiver-ok], Temperature=40, Illuminance=50, LedErrors=[{Module=2, Count=1}]}}");
    expect_both("LedBacklight", "{LedBacklight=7}", "AA D0 01 02 94 07 6E", "AA FF 01 04 41 D0 94 07 B0");
    expect_report("LedBacklight", "AA FF 01 05 41 D0 94 07 64 15",
                  "{LedBacklight=7, LedBacklightMaximum=100}");
}

Test(mdc_system_frames, led_module_white_balance) {
    expect_query("GetModuleWhiteBalance", "{Target={Module=1, X=all, Y=blue}}", "1E");
    expect_query("GetModuleWhiteBalance", "{Target={WideModule=12, X=green, Y=all}}", "0C 13");
    expect_report("GetModuleWhiteBalance", "AA FF 01 0A 41 D0 92 1E 00 01 00 02 01 00 CF",
                  "{Balance={Module=1, X=all, Y=blue, Gains=[1, 2, 256]}}");
    expect_report("GetModuleWhiteBalance", "AA FF 01 07 41 D0 92 0C 12 01 00 C9",
                  "{Balance={WideModule=12, X=green, Y=blue, Gain=256}}");
    expect_send("SetModuleWhiteBalance", "{Balance={Module=2, X=green, Y=red, Gain=258}}",
                "AA D0 01 04 92 24 01 02 8E");
    expect_send("SetModuleWhiteBalance", "{Balance={WideModule=12, X=green, Y=all, Gains=[1, 2, 3]}}",
                "AA D0 01 09 92 0C 13 00 01 00 02 00 03 91");
    expect_send("ResetModuleWhiteBalance", "{Target={Module=1}}", "AA D0 01 02 92 9F 04");
    expect_send("ResetModuleWhiteBalance", "{Target={WideModule=1}}", "AA D0 01 03 92 81 FF E6");
}

Test(mdc_system_frames, led_cabinet_and_blocks) {
    expect_both("LedGamut", "{LedGamut=srgb}", "AA D0 01 02 96 01 6A", "AA FF 01 04 41 D0 96 01 AC");
    expect_send("SetCabinetColorGains", "{Gains=[258, 3]}", "AA D0 01 05 93 01 02 00 03 6F");
    expect_report("GetCabinetColorGains", "AA FF 01 09 41 D0 93 01 02 00 03 00 04 B7", "{Gains=[258, 3, 4]}");
    expect_query("GetCabinetWhiteBalance", "{X=all, Y=blue}", "32");
    expect_report("GetCabinetWhiteBalance", "AA FF 01 0A 41 D0 9C 32 00 01 00 02 00 03 EF",
                  "{Gains=[1, 2, 3]}");
    expect_send("SetCabinetWhiteBalance", "{X=green, Y=blue, Gains=[258]}", "AA D0 01 04 9C 12 01 02 86");
    expect_send("ResetCabinetWhiteBalance", "{}", "AA D0 01 02 9C FF 6E");
    expect_query("GetBlockWhiteBalance", "{ColorMode=high, Module=2, Block=3}", "01 02 03");
    expect_report("GetBlockWhiteBalance", "AA FF 01 0C 41 D0 9B 01 02 03 00 01 00 02 00 03 C4",
                  "{Gains=[1, 2, 3]}");
    expect_send("SetBlockWhiteBalance",
                "{ColorMode=low, Module=2, Block=3, Matrix=[1, 2, 3, 4, 5, 6, 7, 8, 9]}",
                "AA D0 01 16 9B 00 02 03 00 01 00 02 00 03 00 04 00 05 00 06 00 07 00 08 00 09 B4");
    expect_send("ResetBlockWhiteBalance", "{ColorMode=high, Module=2, Block=127}",
                "AA D0 01 04 9B 01 02 FF 72");
    expect_query("GetBlockGradation", "{Module=2}", "02");
    expect_report("GetBlockGradation", "AA FF 01 0B 41 D0 A2 02 01 00 01 00 02 01 00 C5",
                  "{Blocks=[{Block=1, Red=1, Green=2, Blue=256}]}");
    expect_send("SetBlockGradation", "{Module=2, Block=1, Red=1, Green=2, Blue=256}",
                "AA D0 01 09 A2 02 01 00 01 00 02 01 00 83");
    expect_send("ResetBlockGradation", "{Module=2}", "AA D0 01 03 A2 02 FF 77");
}

Test(mdc_system_frames, led_seams) {
    expect_query("GetModuleSeams", "{Target={Module=3, Edge=all}}", "34");
    expect_report("GetModuleSeams", "AA FF 01 0C 41 D0 97 34 00 01 00 02 00 03 00 04 F2",
                  "{Seams={Module=3, Edge=all, Corrections=[1, 2, 3, 4]}}");
    expect_send("SetModuleSeams", "{Seams={WideModule=9, Edge=bottom, Correction=258}}",
                "AA D0 01 05 97 09 02 01 02 7B");
    expect_send("ResetModuleSeams", "{Target={Module=7}}", "AA D0 01 02 97 FF 69");
    expect_send("PreviewSeamOffset", "{Offset=5, Modules=[{Module=1, Edges=[left]}]}",
                "AA D0 01 06 9F 00 00 05 01 02 7E");
    expect_send("ApplySeamOffset",
                "{Offset=-2, Modules=[{Module=1, Edges=[top, bottom]}, {Module=2, Edges=[right]}]}",
                "AA D0 01 08 9F 01 FF FE 01 09 02 04 86");
    expect_send("ClearSeamOffset", "{}", "AA D0 01 02 9F 02 74");
}
