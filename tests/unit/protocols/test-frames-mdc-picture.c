/* SPDX-License-Identifier: MIT */
/* Picture, geometry, white balance and sound, as frames worked out from the layouts in Samsung's document. */
#include "tests/unit/protocols/frames.h"

static void setup(void) {
    frames_use("samsung-mdc");
}

TestSuite(mdc_picture_frames, .init = setup);

Test(mdc_picture_frames, video_bundle) {
    expect_get("GetVideoPicture", "AA 04 01 00 05");
    expect_report("GetVideoPicture", "AA FF 01 0A 41 04 46 2D 32 37 30 50 41 00 EC",
                  "{Picture={Contrast=70, Brightness=45, Sharpness=50, Saturation=55, Tint=48, "
                  "ColorTone='off', ColorTemperature=6500k}}");
}

Test(mdc_picture_frames, pc_bundle_leaves_out_missing_gains) {
    expect_get("GetPcPicture", "AA 06 01 00 07");
    expect_report("GetPcPicture", "AA FF 01 0A 41 06 46 2D 00 03 00 31 32 33 5D",
                  "{Picture={Contrast=70, Brightness=45, ColorTone=custom, ColorTemperature=8000k, "
                  "RedGain=49, GreenGain=50, BlueGain=51}}");
    expect_report("GetPcPicture", "AA FF 01 0A 41 06 46 2D 03 FF 00 FF FF FF C3",
                  "{Picture={Contrast=70, Brightness=45, ColorTone=warm}}");
}

Test(mdc_picture_frames, sound_bundle_has_five_bands_or_seven) {
    expect_get("GetSound", "AA 09 01 00 0A");
    expect_report("GetSound", "AA FF 01 0D 41 09 1E 32 00 05 0A 0F 14 00 00 00 01 DA",
                  "{Sound={Volume=30, Balance=50, Equalizer100Hz=0, Equalizer300Hz=5, Equalizer1kHz=10, "
                  "Equalizer3kHz=15, Equalizer10kHz=20, VirtualSurround=on}}");
    expect_report("GetSound", "AA FF 01 0C 41 09 1E FF 01 02 03 04 05 00 00 FF 81",
                  "{Sound={Volume=30, Equalizer100Hz=1, Equalizer200Hz=2, Equalizer500Hz=3, "
                  "Equalizer1kHz=4, Equalizer2kHz=5, Equalizer5kHz=0, Equalizer10kHz=0}}");
}

Test(mdc_picture_frames, sound_settings) {
    expect_set("Equalizer2kHz", "{Equalizer2kHz=20}", NULL, "AA C9 01 02 84 14 64");
    expect_get("Equalizer2kHz", "AA C9 01 01 84 4F");
    expect_report("Equalizer2kHz", "AA FF 01 04 41 C9 84 14 A6", "{Equalizer2kHz=20}");
    expect_set("PipSoundSource", "{PipSoundSource=main}", NULL, "AA 47 01 01 01 4A");
    expect_get("PipSoundSource", "AA 47 01 00 48");
    expect_report("PipSoundSource", "AA FF 01 03 41 47 01 8C", "{PipSoundSource=main}");
    expect_set("StepVolume", "{Direction=down}", NULL, "AA 62 01 01 01 65");
}

Test(mdc_picture_frames, motion_smoothing) {
    expect_set("MotionSmoothing", "{MotionSmoothing=custom, BlurReduction=3, JudderReduction=10}", NULL,
               "AA 0F 01 03 04 03 0A 24");
    expect_get("MotionSmoothing", "AA 0F 01 00 10");
    expect_report("MotionSmoothing", "AA FF 01 05 41 0F 04 03 0A 66",
                  "{MotionSmoothing=custom, BlurReduction=3, JudderReduction=10}");
    expect_set("BlurReduction", "{MotionSmoothing=custom, BlurReduction=7, JudderReduction=0}", "01 FF FF",
               "AA 0F 01 03 04 07 00 1E");
    expect_report("MotionSmoothing", "AA FF 01 05 41 0F 01 FF FF 54", "{MotionSmoothing=clear}");
}

Test(mdc_picture_frames, color_temperature_reads_both_numberings) {
    expect_set("ColorTemperature", "{ColorTemperature=16000k}", NULL, "AA 3F 01 01 A0 E1");
    expect_get("ColorTemperature", "AA 3F 01 00 40");
    expect_report("ColorTemperature", "AA FF 01 03 41 3F A0 23", "{ColorTemperature=16000k}");
    expect_report("ColorTemperature", "AA FF 01 03 41 3F 0A 8D", "{ColorTemperature=15000k}");
    expect_report("ColorTemperature", "AA FF 01 03 41 3F FF 82", "{ColorTemperature=4000k}");
}

Test(mdc_picture_frames, signal_processing) {
    expect_set("HdmiUhdColor", "{HdmiUhdColor={Hdmi1=on, Hdmi2=off, DisplayPort1=on}}", NULL,
               "AA 21 01 07 07 21 01 23 00 25 01 9B");
    expect_get("HdmiUhdColor", "AA 21 01 01 07 2A");
    expect_report("HdmiUhdColor", "AA FF 01 09 41 21 07 21 01 23 00 25 01 DD",
                  "{HdmiUhdColor={Hdmi1=on, Hdmi2=off, DisplayPort1=on}}");
    expect_set("MultiLinkHdr", "{MultiLinkHdr=on, MultiLinkHdrDevices=4, MultiLinkHdrId=2}", NULL,
               "AA 21 01 04 0C 01 04 02 39");
    expect_get("MultiLinkHdr", "AA 21 01 01 0C 2F");
    expect_report("MultiLinkHdr", "AA FF 01 06 41 21 0C 01 04 02 7B",
                  "{MultiLinkHdr=on, MultiLinkHdrDevices=4, MultiLinkHdrId=2}");
    expect_set("Stereo3dSyncDelay", "{Stereo3dSyncDelay=359}", NULL, "AA 21 01 03 72 01 67 FF");
    expect_get("Stereo3dSyncDelay", "AA 21 01 01 72 95");
    expect_report("Stereo3dSyncDelay", "AA FF 01 05 41 21 72 01 67 41", "{Stereo3dSyncDelay=359}");
    expect_set("LedFrameRate", "{LedFrameRate=120hz}", NULL, "AA CA 01 02 96 01 64");
    expect_get("LedFrameRate", "AA CA 01 01 96 62");
    expect_report("LedFrameRate", "AA FF 01 04 41 CA 96 01 A6", "{LedFrameRate=120hz}");
}

Test(mdc_picture_frames, custom_output) {
    expect_set("CustomOutputSize", "{CustomOutputSize={Width=1920, Height=1080}}", NULL,
               "AA 21 01 05 02 07 80 04 38 EC");
    expect_get("CustomOutputSize", "AA 21 01 01 02 25");
    expect_report("CustomOutputSize", "AA FF 01 07 41 21 02 07 80 04 38 2E",
                  "{CustomOutputSize={Width=1920, Height=1080}}");
    expect_set("CustomOutputPosition", "{CustomOutputPosition={X=258, Y=16}}", NULL,
               "AA 21 01 05 0B 01 02 00 10 45");
    expect_get("CustomOutputPosition", "AA 21 01 01 0B 2E");
    expect_report("CustomOutputPosition", "AA FF 01 07 41 21 0B 01 02 00 10 87",
                  "{CustomOutputPosition={X=258, Y=16}}");
}

Test(mdc_picture_frames, geometry_actions) {
    expect_set("ResetPictureGeometry", "{}", NULL, "AA 4B 01 02 00 00 4E");
    expect_set("MovePicture", "{Direction=left}", NULL, "AA 4B 01 02 01 02 51");
    expect_set("ResizePicture", "{Direction=taller}", NULL, "AA 4B 01 02 02 01 51");
    expect_ack("ResizePicture", "AA FF 01 04 41 4B 02 01 93");
    expect_set("AutoAdjust", "{}", NULL, "AA 3D 01 01 00 3F");
    expect_set("StepVerticalPosition", "{Direction=down}", NULL, "AA 32 01 01 01 35");
    expect_encodes(member_of("samsung-mdc", "StepHorizontalPosition")->command, "{Direction='0x32'}", NULL,
                   "32");
}

Test(mdc_picture_frames, white_balance_and_patterns) {
    expect_set("TwentyPointRed", "{TwentyPointRed=1, TwentyPointGreen=2, TwentyPointBlue=200}", NULL,
               "AA FE 01 04 80 01 02 C8 4E");
    expect_get("TwentyPointRed", "AA FE 01 01 80 80");
    expect_report("TwentyPointRed", "AA FF 01 06 41 FE 80 01 02 C8 90",
                  "{TwentyPointRed=1, TwentyPointGreen=2, TwentyPointBlue=200}");
    expect_set("BlueOffset", "{BlueOffset=50}", NULL, "AA FE 01 02 D1 32 04");
    expect_get("BlueOffset", "AA FE 01 01 D1 D1");
    expect_report("BlueOffset", "AA FF 01 04 41 FE D1 32 46", "{BlueOffset=50}");
    expect_set("TestPattern", "{TestPattern=green-70}", NULL, "AA FE 01 02 51 27 79");
    expect_get("TestPattern", "AA FE 01 01 51 51");
    expect_report("TestPattern", "AA FF 01 04 41 FE 51 27 BB", "{TestPattern=green-70}");
    expect_set("TestPatternWithLevel", "{TestPatternWithLevel={Pattern=blue, Level=128}}", NULL,
               "AA FE 01 03 52 03 80 D7");
    expect_get("TestPatternWithLevel", "AA FE 01 01 52 52");
    expect_report("TestPatternWithLevel", "AA FF 01 05 41 FE 52 03 80 19",
                  "{TestPatternWithLevel={Pattern=blue, Level=128}}");
    expect_set("AutoColor", "{}", NULL, "AA 45 01 01 01 48");
    expect_set("ResetWhiteBalance", "{Points=twenty-point}", NULL, "AA FE 01 02 F3 01 F5");
}

Test(mdc_picture_frames, uhd_color_reaches_module_and_sdi_inputs) {
    expect_set("HdmiUhdColor", "{HdmiUhdColor={Ocm=on, Sdi4=off}}", NULL, "AA 21 01 05 07 56 01 38 00 BD");
    expect_report("HdmiUhdColor", "AA FF 01 07 41 21 07 56 01 38 00 FF", "{HdmiUhdColor={Ocm=on, Sdi4=off}}");
}
