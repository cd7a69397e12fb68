/* SPDX-License-Identifier: MIT */
/* Internal MDC commands 01 to 22.02, as frames worked out from the document's layouts. */
#include "tests/unit/protocols/frames.h"

static void setup(void) {
    frames_use("samsung-mdc");
}

TestSuite(mdc_internal_system_frames, .init = setup);

Test(mdc_internal_system_frames, old_clock_timers_and_tuner) {
    expect_set("LegacyClock", "{LegacyClock={Day=24, Hour=11, Minute=30, Month=12, Year=2021}}", NULL,
               "AA 01 01 06 18 0B 1E 0C 07 E5 41");
    expect_report("LegacyClock", "AA FF 01 08 41 01 18 0B 1E 0C 07 E5 83",
                  "{LegacyClock={Day=24, Hour=11, Minute=30, Month=12, Year=2021}}");
    expect_report("LegacyClock", "AA FF 01 08 41 01 01 FF FF 01 07 E5 36",
                  "{LegacyClock={Day=1, Month=1, Year=2021}}");
    expect_set("LegacyOnTimer", "{LegacyOnTimer={Hour=7, Minute=15, Volume=20, Enabled=on, Input=vga}}", NULL,
               "AA 02 01 06 00 07 0F 14 01 14 48");
    expect_report("LegacyOnTimer", "AA FF 01 08 41 02 00 07 0F 14 01 14 8A",
                  "{LegacyOnTimer={Hour=7, Minute=15, Volume=20, Enabled=on, Input=vga}}");
    expect_set("LegacyOffTimer", "{LegacyOffTimer={Hour=9, Minute=45, Enabled=on}}", NULL,
               "AA 03 01 06 00 09 2D 00 01 00 41");
    expect_report("LegacyOffTimer", "AA FF 01 08 41 03 00 09 2D 00 01 00 83",
                  "{LegacyOffTimer={Hour=9, Minute=45, Enabled=on}}");
    expect_set("AnalogChannel", "{AnalogChannel={Program=3, Channel=125}}", NULL,
               "AA 16 01 04 00 00 03 7D 9B");
    expect_report("AnalogChannel", "AA FF 01 06 41 16 00 00 03 7D DD",
                  "{AnalogChannel={Program=3, Channel=125}}");
}

Test(mdc_internal_system_frames, child_device) {
    expect_report(
        "GetChildDevice", "AA FF 01 12 41 0A 81 00 21 01 05 32 01 00 37 10 02 41 42 02 51 4D A4",
        "{Device={PanelOn=on, Input=hdmi1, WallEnabled=on, WallPosition=5, WallColumns=3, WallRows=2, "
        "WallMode=full, Orientation=landscape, ScreenSize=55, ModelCode=16, Firmware=AB, Model=QM}}");
    expect_report(
        "GetChildDevice", "AA FF 01 12 41 0A 81 01 21 00 00 00 00 01 37 10 02 41 42 02 51 4D 6D",
        "{Device={PanelOn=off, Input=hdmi1, WallEnabled=off, WallMode=natural, Orientation=portrait, "
        "ScreenSize=55, ModelCode=16, Firmware=AB, Model=QM}}");
}

Test(mdc_internal_system_frames, dimming) {
    expect_set("DimmingLightRange", "{DimmingLightRange={Minimum=10, Maximum=1000}}", NULL,
               "AA 1B 01 07 34 00 00 0A 01 03 E8 4D");
    expect_report("DimmingLightRange", "AA FF 01 09 41 1B 34 00 00 0A 01 03 E8 8F",
                  "{DimmingLightRange={Minimum=10, Maximum=1000}}");
    expect_report("DimmingOutputRange", "AA FF 01 09 41 1B 35 00 05 01 FF 02 32 D3",
                  "{DimmingOutputRange={Minimum=5, Default=50}}");
    expect_set("DimmingSchedule", "{DimmingSchedule=[{Start=06:30, Level=80}, {Start=22:00, Level=10}]}",
               NULL, "AA 1B 01 08 36 02 06 1E 50 16 00 0A F0");
    expect_report("DimmingSchedule", "AA FF 01 0A 41 1B 36 02 06 1E 50 16 00 0A 32",
                  "{DimmingSchedule=[{Start=06:30, Level=80}, {Start=22:00, Level=10}]}");
    expect_report("DimmingSchedule", "AA FF 01 0A 41 1B 36 02 06 1E 50 FF FF FF 0F",
                  "{DimmingSchedule=[{Start=06:30, Level=80}, {Start=''}]}");
    expect_set("BlankSchedule", "{BlankSchedule={Start=23:00, End=05:45}}", NULL,
               "AA 1B 01 05 3E 17 00 05 2D A8");
    expect_report("BlankSchedule", "AA FF 01 07 41 1B 3E 17 00 05 2D EA",
                  "{BlankSchedule={Start=23:00, End=05:45}}");
}

Test(mdc_internal_system_frames, upgrades) {
    expect_set("UpgradeFromServer", "{Url=u, Version=v, FileSize='12', FileName=f}", NULL,
               "AA 1B 01 0E 60 00 01 75 01 01 76 02 02 31 32 03 01 66 49");
    expect_set("UpgradeFromUsb", "{}", NULL, "AA 1B 01 02 60 10 8E");
    expect_report("UpgradeProgress", "AA FF 01 04 41 1B 61 01 C2", "{UpgradeProgress=1}");
    expect_get("UsbUpgradeProgress", "AA 1B 01 02 61 01 80");
    expect_report("UsbUpgradeProgress", "AA FF 01 05 41 1B 61 01 28 EB", "{UsbUpgradeProgress=40}");
    expect_report("GetPartUpgrade", "AA FF 01 06 41 1B A3 00 01 07 0D",
                  "{Upgrade={Done=off, Part=cabinet-fpga, DevicesUpgraded=7}}");
    expect_report("GetPartUpgrade", "AA FF 01 0A 41 1B A3 01 03 00 00 03 0D 40 5D",
                  "{Upgrade={Done=on, Part=box-video-fpga1, DevicesUpgraded=0, ErrorCode=200000}}");
}

Test(mdc_internal_system_frames, addresses_and_pins) {
    expect_set("LedDeviceAddresses", "{LedDeviceAddresses={Cabinet16=192.168.0.100, GroupA=10.0.0.1}}", NULL,
               "AA 1B 01 0B 80 10 C0 A8 00 64 C1 0A 00 00 01 4F");
    expect_report("LedDeviceAddresses", "AA FF 01 0D 41 1B 80 10 C0 A8 00 64 C1 0A 00 00 01 91",
                  "{LedDeviceAddresses={Cabinet16=192.168.0.100, GroupA=10.0.0.1}}");
    expect_set("MainCabinetAddresses", "{MainCabinetAddresses=[192.168.0.100, 0.0.0.0]}", NULL,
               "AA 1B 01 09 84 C0 A8 00 64 00 00 00 00 75");
    expect_report("MainCabinetAddresses", "AA FF 01 0B 41 1B 84 C0 A8 00 64 00 00 00 00 B7",
                  "{MainCabinetAddresses=[192.168.0.100, 0.0.0.0]}");
    expect_report("MacAddress", "AA FF 01 0F 41 1B 81 66 65 36 38 61 66 35 34 63 32 30 65 7F",
                  "{MacAddress=fe68af54c20e}");
    expect_set("Pin", "{Pin='0123'}", NULL, "AA 1B 01 05 87 30 31 32 33 6E");
    expect_report("Pin", "AA FF 01 07 41 1B 87 30 31 32 33 B0", "{Pin='0123'}");
    expect_set("BoxDimmingGroup", "{BoxDimmingGroup={Key=k}}", NULL, "AA 1B 01 04 99 81 01 6B A6");
    expect_report("BoxDimmingGroup", "AA FF 01 06 41 1B 99 81 01 6B E8", "{BoxDimmingGroup={Key=k}}");
    expect_set("VerifyPairingPin", "{Pin=123456, Sender=PC}", NULL, "AA 22 01 07 02 01 E2 40 02 50 43 E4");
}

Test(mdc_internal_system_frames, codes_that_announce_a_length) {
    expect_report("BoxChannels", "AA FF 01 0C 41 1B 97 00 02 01 01 02 01 81 01 00 88",
                  "{BoxChannels={Group=2, Redundancy=reverse, "
                  "SupportsSingleChannelRedundancy=on, Pairing=<00>}}");
    expect_report("GetConnections", "AA FF 01 0B 41 1B A5 80 01 11 81 01 80 02 02 A4",
                  "{Connections={Inputs=[hdmi1, displayport1], Outputs=[group8], Usb=[port2]}}");
    expect_report("GetSignalTiming",
                  "AA FF 01 13 41 21 30 01 01 81 04 08 98 04 65 82 06 66 FF 30 00 17 70 D9",
                  "{Signal={Scan=progressive, Total={Horizontal=2200, Vertical=1125}, "
                  "Frequency={Horizontal=6750000, Vertical=6000}}}");
    expect_set("ReportScreenEdge", "{Screen=1, X=100, Y=50}", NULL, "AA 22 01 07 00 00 01 01 64 02 32 C4");
    expect_set("SendTestData", "{}", NULL, "AA 20 01 07 40 55 66 77 88 99 AA 65");
}

Test(mdc_internal_system_frames, mixed_widths) {
    expect_set("ToneMappingGlare",
               "{ToneMappingGlare={GlareFree=1, IirWeight=515, IirWeightTargetPeak=1029, "
               "HistogramBlackOption=6, MaximumSlopeWeight=1800}}",
               NULL, "AA 21 01 09 18 01 02 03 04 05 06 07 08 67");
    expect_report("ToneMappingGlare", "AA FF 01 0B 41 21 18 01 02 03 04 05 06 07 08 A9",
                  "{ToneMappingGlare={GlareFree=1, IirWeight=515, IirWeightTargetPeak=1029, "
                  "HistogramBlackOption=6, MaximumSlopeWeight=1800}}");
    expect_set("DynamicPeakingDecrease",
               "{DynamicPeakingDecrease={Version=1, Decrease=2, HighThreshold=768, LowThreshold=4, "
               "SetupTime=5, HoldTime=6, Speed=7}}",
               NULL, "AA 21 01 0C 20 01 02 03 00 00 04 00 05 00 06 07 6A");
    expect_report("DynamicPeakingDecrease", "AA FF 01 0E 41 21 20 01 02 03 00 00 04 00 05 00 06 07 AC",
                  "{DynamicPeakingDecrease={Version=1, Decrease=2, HighThreshold=768, LowThreshold=4, "
                  "SetupTime=5, HoldTime=6, Speed=7}}");
}

Test(mdc_internal_system_frames, misprinted_or_unusual_frames) {
    expect_get("UsbUpgradeResult", "AA 1B 01 02 62 01 81");
    expect_report("DimmingRampTime", "AA FF 01 05 41 1B 33 01 2C C1", "{DimmingRampTime=300}");
    expect_report("DimmingLightRange", "AA FF 01 09 41 1B 34 00 FF FF 01 03 E8 83",
                  "{DimmingLightRange={Maximum=1000}}");
    expect_ack("FaNet", "AA FF 01 0D 41 1B A1 1F 0C AA 02 A4 1F 0C AA 01 A7 02");
}
