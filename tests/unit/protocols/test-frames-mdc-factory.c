/* SPDX-License-Identifier: MIT */
/* Samsung's internal picture and factory commands, in frames worked out from the document's layouts. */
#include "tests/unit/protocols/frames.h"

static void setup(void) {
    frames_use("samsung-mdc");
}

TestSuite(mdc_factory_frames, .init = setup);

Test(mdc_factory_frames, the_sixteenth_place_carries_into_the_next_size) {
    expect_setting("LegacyWallPlace", "'4x4:16'", "AA 4F 01 01 40 91", "AA FF 01 03 41 4F 40 D3",
                   "AA 4F 01 00 50", "AA FF 01 03 41 4F 40 D3");
    expect_report("LegacyWallPlace", "AA FF 01 03 41 4F 41 D4", "{LegacyWallPlace='1x5:1'}");
}

Test(mdc_factory_frames, wall_geometry) {
    expect_setting("WallFrameDelay", "{Mode=manual, Columns=4, Rows=3, Position=7}",
                   "AA 8C 01 05 83 02 04 03 07 25", NULL, "AA 8C 01 01 83 11",
                   "AA FF 01 07 41 8C 83 02 04 03 07 67");
    expect_setting(
        "IrregularWallPlace",
        "{Orientation=portrait, WallRotations=['270', '180'], X=258, Y=16, Width=1920, Height=1080}",
        "AA 8C 01 0B A0 01 06 01 02 00 10 07 80 04 38 15", NULL, "AA 8C 01 01 A0 2E",
        "AA FF 01 0D 41 8C A0 01 06 01 02 00 10 07 80 04 38 57");
}

Test(mdc_factory_frames, three_or_four_screens) {
    expect_set("BlankScreen", "{Screen=sub2, Blanked=on}", NULL, "AA B4 01 02 02 01 BA");
    expect_report("BlankedScreens", "AA FF 01 05 41 B4 00 00 01 FB",
                  "{BlankedScreens={Main=off, Sub1=off, Sub2=on}}");
    expect_report("BlankedScreens", "AA FF 01 06 41 B4 01 00 00 01 FD",
                  "{BlankedScreens={Main=on, Sub1=off, Sub2=off, Sub3=on}}");
}

Test(mdc_factory_frames, white_balance) {
    expect_set("FactoryBlueOffset", "{FactoryBlueOffset=30}", NULL, "AA 97 01 02 03 1E BB");
    expect_set("ResetFactoryBalanceItems", "{}", NULL, "AA 97 01 02 07 00 A1");
    expect_report("GetFactoryBalanceItem", "AA FF 01 04 41 97 05 0F F0", "{Item=green-gain, Level=15}");
    expect_set("ReferenceRedOffset", "{ReferenceRedOffset=1, ReferenceGreenOffset=2, ReferenceBlueOffset=50}",
               NULL, "AA C0 01 04 11 01 02 32 0B");
    expect_set("RestoreFactoryWhiteBalance", "{}", NULL, "AA FE 01 02 F2 01 F4");
}

Test(mdc_factory_frames, capabilities_of_either_length) {
    expect_report("CalibrationSupport", "AA FF 01 07 41 C4 10 02 01 01 00 20",
                  "{CalibrationSupport={Platform=mstar-se13u, ColorModule=patterns, GammaCorrection=uda, "
                  "PerInput=on, Fast=off}}");
    expect_report("CalibrationSupport", "AA FF 01 08 41 C4 1A 00 02 00 01 03 2D",
                  "{CalibrationSupport={Platform=oscar-p, ColorModule=none, GammaCorrection=mga, "
                  "PerInput=off, Fast=on, UpdateProtocol=3}}");
    expect_report("SupportedFeatures", "AA FF 01 04 41 CB 01 44 55",
                  "{SupportedFeatures={Location=outdoor, BoxFeatures=[eco-sensor]}}");
    expect_report("SupportedFeatures", "AA FF 01 06 41 CB 03 31 02 01 49",
                  "{SupportedFeatures={Location=indoor-and-outdoor, BoxFeatures=[live-mode, "
                  "partial-cabinet-update], MoreBoxFeatures=[virtual-production], EasySettingBox=home}}");
}

Test(mdc_factory_frames, gamma_tables) {
    expect_set("WriteUserGamma", "{Group=80, Entries=[0, 1, 2, 3, 4, 256, 1023]}", NULL,
               "AA C2 01 0F 50 00 00 00 01 00 02 00 03 00 04 01 00 03 FF 2F");
    expect_set("SaveUserGamma", "{}", NULL, "AA C2 01 0F FF 00 00 00 00 00 00 00 00 00 00 00 00 00 00 D1");
    expect_set("WriteGammaSamples", "{Color=blue, Total='256', Page=3, Samples=[1, 2, 3, 4, 5, 6, 7, 4096]}",
               NULL, "AA E2 01 11 AE 00 01 00 02 00 03 00 04 00 05 00 06 00 07 10 00 CE");
    expect_report("FactoryGammaPoints",
                  "AA FF 01 20 41 E5 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 16 17 18 "
                  "19 1A 1B 1C 1D 1E 17",
                  "{FactoryGammaPoints={Red=[1, 2, 3, 4, 5, 6, 7, 8, 9, 10], Green=[11, 12, 13, 14, 15, 16, "
                  "17, 18, 19, 20], Blue=[21, 22, 23, 24, 25, 26, 27, 28, 29, 30]}}");
}

Test(mdc_factory_frames, chip_writes) {
    expect_set("WriteEepromCells", "{Cells=[{Address=258, Value=3}, {Address=4, Value=255}]}", NULL,
               "AA E1 01 07 80 01 02 03 00 04 FF 72");
    expect_set("WriteEepromRange", "{Start=256, Values=[9, 8]}", NULL, "AA E1 01 05 81 01 00 09 08 7A");
    expect_set("WriteFpgaRegisters", "{Registers=[{Address=1, Value=515}]}", NULL,
               "AA E1 01 05 90 00 01 02 03 7D");
    expect_set("WriteFpgaRange", "{Start=1, Values=[515, 4]}", NULL, "AA E1 01 07 91 00 01 02 03 00 04 84");
    expect_set("StartFpgaBurst", "{Remaining=8, Address=16, Values=[258]}", NULL,
               "AA E1 01 06 92 88 00 10 01 02 15");
    expect_set("ContinueFpgaBurst", "{Remaining=0, Values=[258]}", NULL, "AA E1 01 04 92 00 01 02 7B");
}

Test(mdc_factory_frames, chip_reads) {
    expect_encodes(member_of("samsung-mdc", "ReadEepromCells")->command, "{Addresses=[258, 3]}", NULL,
                   "00 01 02 00 03");
    expect_encodes(member_of("samsung-mdc", "ReadFpgaRange")->command, "{Start=258, Count=2}", NULL,
                   "11 01 02 02");
    expect_report("ReadEepromCells", "AA FF 01 05 41 E1 00 01 02 2A", "{Values=[1, 2]}");
    expect_report("ReadFpgaRange", "AA FF 01 07 41 E1 00 01 02 00 03 2F", "{Values=[258, 3]}");
}

Test(mdc_factory_frames, custom_patterns) {
    expect_set("DownloadCustomPattern", "{Name=ab, Size=66051}", NULL,
               "AA FE 01 09 40 00 02 61 62 00 01 02 03 13");
    expect_set("DeleteCustomPattern", "{Name=ab}", NULL, "AA FE 01 05 40 01 02 61 62 0A");
    expect_report("CustomPatternRequest", "AA FF 01 07 41 FE 40 01 02 61 62 4C",
                  "{CustomPatternRequest={Action=delete, Name=ab}}");
    expect_setting("CustomPatternShown", "'Off'", "AA FE 01 04 41 4F 66 66 5F", NULL, "AA FE 01 01 41 41",
                   "AA FF 01 06 41 FE 41 4F 66 66 A1");
}

Test(mdc_factory_frames, a_reserved_byte_may_follow_the_update_flag) {
    expect_report("FirmwareUpdatePossible", "AA FF 01 03 41 A0 01 E5", "{FirmwareUpdatePossible=on}");
    expect_report("FirmwareUpdatePossible", "AA FF 01 04 41 A0 01 00 E6", "{FirmwareUpdatePossible=on}");
}

Test(mdc_factory_frames, both_color_space_commands_use_the_same_names) {
    expect_set("ColorSpace", "{ColorSpace='bt.709'}", NULL, "AA 9D 01 01 05 A4");
    expect_set("ReferenceColorSpace", "{ReferenceColorSpace='bt.709'}", NULL, "AA C0 01 02 0B 05 D3");
    expect_set("ReferenceColorSpace", "{ReferenceColorSpace='bt.2020'}", NULL, "AA C0 01 02 0B 06 D4");
}
