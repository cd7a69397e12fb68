/* SPDX-License-Identifier: MIT */
/* Frames of D1, D2 and the internal part of D0, worked out from the layouts in the MDC document. */
#include "tests/unit/protocols/frames.h"

static void setup(void) {
    frames_use("samsung-mdc");
}

TestSuite(mdc_cabinet_frames, .init = setup);

/* What follows the sub-command. A framer takes a wide reply only after it has sent the request. */
static void expect_wide_data(const char *member, const char *data, const char *values) {
    expect_decodes(member_of("samsung-mdc", member)->command, data, values);
}

Test(mdc_cabinet_frames, files_and_packets_have_a_wide_length) {
    expect_set("DownloadFile", "{Type=client-certificate, Name=ab, Data=<01 02 03>}", NULL,
               "AA D2 01 00 0C 20 00 00 01 02 61 62 00 03 01 02 03 CE");
    expect_set("SendCabinetFirmware", "{Packet=1, Packets=2, Data=<DE AD>}", NULL,
               "AA D1 01 00 05 90 01 02 DE AD F5");
    expect_ack("SendCabinetFirmware", "AA FF 01 04 41 D1 90 00 A6");
    expect_set("SendCabinetCalibration", "{Packet=1, Packets=2, Module=left-top, Data=<07>}", NULL,
               "AA D1 01 00 05 91 01 02 06 07 78");
}

Test(mdc_cabinet_frames, lists_in_wide_replies) {
    expect_get("OutputLayout", "AA D2 01 00 01 30 04");
    expect_wide_data("OutputLayout", "00 00 00 10 07 80 04 38",
                     "{OutputLayout=[{X=0, Y=16, Width=1920, Height=1080}]}");
    expect_wide_data("DisplayNames", "02 01 41 02 42 43", "{DisplayNames=[A, BC]}");
}

Test(mdc_cabinet_frames, months_count_from_zero) {
    expect_set("SunTimes", "{SunTimes=[{Month=12, Days=[{Sunrise=07:45, Sunset=16:30}]}]}", NULL,
               "AA D2 01 00 07 33 0B 01 07 2D 10 1E 7B");
}

Test(mdc_cabinet_frames, the_module_type_is_split_over_both_positions) {
    expect_set(
        "SetCabinetPlacement",
        "{Channel=3, Cabinets=[{Id=2, Present=on, ModuleTypeLow=1, X=1920, ModuleTypeHigh=1, Y=1080}]}", NULL,
        "AA D2 01 00 09 40 03 00 01 02 97 80 14 38 85");
}

Test(mdc_cabinet_frames, calibration_values) {
    expect_set("SetLowLevelOffsets", "{Module=1, Red1=-1, Red2=2, Green1=3, Green2=4, Blue1=5, Blue2=-256}",
               NULL, "AA D2 01 00 0F 44 01 00 FF FF 00 02 00 03 00 04 00 05 FF 00 32");
    expect_set("SetFactoryCabinetGains", "{X=all, Y=blue, Gains=[1, 2, 4096]}", NULL,
               "AA D0 01 08 90 32 00 01 00 02 10 00 AE");
    expect_set("BackUpCabinetCalibration", "{Channel=1, Cabinet=2, ModuleMask=63}", NULL,
               "AA D0 01 07 B2 01 02 00 00 00 3F CC");
    expect_set("AnnounceLedPitch", "{Millimeters=1, Hundredths=26}", NULL, "AA D0 01 05 8B 00 02 01 1A 7E");
}

Test(mdc_cabinet_frames, tags_announce_their_length) {
    expect_wide_data("GetCabinetCondition", "00 02 28 80 05 01 07 00 8C 03",
                     "{Condition={Temperature=40, Backlight=7, Module12LedErrors=3}}");
    expect_wide_data("GetCabinetIdentity", "80 06 02 04 03 C0 07 00 05 01 01 02 56 31",
                     "{Identity={Modules={Columns=4, Rows=3}, Versions={CabinetFpga=V1}}}");
    expect_report("CabinetTemperatureReadings", "AA FF 01 08 41 D0 42 80 03 14 28 3C 56",
                  "{CabinetTemperatureReadings={Fpga={Minimum=20, Current=40, Maximum=60}}}");
    expect_report("CabinetPowerReadings", "AA FF 01 07 41 D0 41 81 02 01 02 DF",
                  "{CabinetPowerReadings={PoweredModuleMask=513}}");
}

Test(mdc_cabinet_frames, one_code_has_two_meanings) {
    expect_report("CabinetMaintenanceData", "AA FF 01 05 41 D0 45 04 24 83",
                  "{CabinetMaintenanceData={ConnectorsOrOptics={FloatingConnector=pass, FlatCable=warning, "
                  "Converter=error}}}");
    expect_report("CabinetMaintenanceData", "AA FF 01 0A 41 D0 45 84 05 02 00 00 00 00 EB",
                  "{CabinetMaintenanceData={ConnectorsOrOptics={Errors=2, LastValue=0}}}");
}

Test(mdc_cabinet_frames, features_vary_in_length) {
    expect_report("CabinetFeatures", "AA FF 01 0A 41 D0 8A 03 01 10 05 02 03 FF C2",
                  "{CabinetFeatures={Software={Basic=[phase-offset]}, BacklightGainSteps=1023}}");
}

Test(mdc_cabinet_frames, the_time_left_is_only_reported) {
    expect_set("CabinetDrying", "{CabinetDrying=on}", NULL, "AA D0 01 02 89 01 5D");
    expect_report("CabinetDrying", "AA FF 01 06 41 D0 89 01 17 3B F3",
                  "{CabinetDrying=on, CabinetDryingTimeLeft={Hours=23, Minutes=59}}");
}

Test(mdc_cabinet_frames, floats_read_in_thousandths) {
    expect_wide_data("GetCabinetIdentity", "80 02 04 3F C0 00 00", "{Identity={Pitch=1500}}");
    expect_report("CabinetMaintenanceData", "AA FF 01 0A 41 D0 45 86 05 01 C0 20 00 00 CC",
                  "{CabinetMaintenanceData={ReceivePower={Errors=1, LastValue=-2500}}}");
}

Test(mdc_cabinet_frames, the_decision_follows_a_version_of_any_length) {
    expect_report("CheckCabinetUpdate", "AA FF 01 08 41 D0 53 00 01 56 32 00 F5",
                  "{Origin=factory, Part=cabinet-fpga, Version=V2, Accepted=on}");
}

Test(mdc_cabinet_frames, log_outputs_are_set_one_at_a_time) {
    expect_set("SetCabinetLogOutput", "{Output=live, Enabled=on}", NULL, "AA D0 01 03 71 01 01 47");
    expect_report("CabinetLogOutputs", "AA FF 01 07 41 D0 71 00 01 01 00 8B",
                  "{CabinetLogOutputs={File=on, Live=off}}");
}

Test(mdc_cabinet_frames, a_chunk_of_a_3d_table_is_file_type_4) {
    expect_set("DownloadLut3dChunk", "{Name=a, Data=<01 01 00 01 00 02 00 03>}", NULL,
               "AA D2 01 00 10 20 00 00 04 01 61 00 08 01 01 00 01 00 02 00 03 79");
}

Test(mdc_cabinet_frames, the_diagnosis_names_the_product_codes) {
    expect_report("GetCabinetDiagnosis", "AA FF 01 0D 41 D0 88 00 02 01 31 02 04 03 03 04 03 ED",
                  "{Diagnosis={Pitch=1.5mm, Resolution=960x540, Millimeters=960x540, AspectRatio=16:9, "
                  "Modules=4x3}}");
}
