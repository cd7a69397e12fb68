/* SPDX-License-Identifier: MIT */
/* Samsung's timers, ticker, protection, video wall and picture in picture, from the document's layouts. */
#include "tests/unit/protocols/frames.h"

static void use_mdc(void) {
    frames_use("samsung-mdc");
}

TestSuite(mdc_timers_and_layouts, .init = use_mdc);

Test(mdc_timers_and_layouts, clocks) {
    expect_set("Clock", "{Clock=2010-03-25T00:07:09}", NULL, "AA C5 01 08 19 0C 07 09 03 07 DA 01 E8");
    expect_report("Clock", "AA FF 01 0A 41 C5 19 0C 07 09 03 07 DA 01 2A", "{Clock=2010-03-25T00:07:09}");
    expect_set("ClockWithoutSeconds", "{ClockWithoutSeconds=2010-03-25T12:07}", NULL,
               "AA A7 01 07 19 0C 07 03 07 DA 00 BF");
    expect_report("ClockWithoutSeconds", "AA FF 01 09 41 A7 19 0C 07 03 07 DA 00 01",
                  "{ClockWithoutSeconds=2010-03-25T12:07}");
    expect_report("Clock", "AA FF 01 0A 41 C5 01 FF FF 00 01 07 DA 01 F2", "{}");
    expect_set("DaylightSaving",
               "{DaylightSaving={Mode=manual, StartMonth=3, StartWeek=last, StartDay=sunday, "
               "StartTime=02:30, EndMonth=11, EndWeek=first, EndDay=monday, EndTime=23:00, Offset=1}}",
               NULL, "AA B6 01 0C 02 02 04 06 02 1E 0A 00 00 17 00 00 12");
    expect_report(
        "DaylightSaving", "AA FF 01 0F 41 B6 02 02 04 06 02 1E 0A 00 00 17 00 00 01 56",
        "{DaylightSaving={Mode=manual, StartMonth=3, StartWeek=last, StartDay=sunday, StartTime=02:30, "
        "EndMonth=11, EndWeek=first, EndDay=monday, EndTime=23:00, Offset=1, HasTuner=on}}");
}

Test(mdc_timers_and_layouts, timers_of_both_lengths) {
    expect_set("Timer1",
               "{Timer1={OnTime=06:30, OnEnabled=on, OffTime=22:15, OffEnabled=off, Repeat=chosen-days, "
               "Days=[sunday, friday], Volume=20, Input=hdmi1, ObserveHolidays=on-timer}}",
               NULL, "AA A4 01 0D 06 1E 01 01 0A 0F 00 00 05 21 14 21 02 4E");
    expect_report("Timer1", "AA FF 01 0F 41 A4 06 1E 01 01 0A 0F 00 00 05 21 14 21 02 90",
                  "{Timer1={OnTime=06:30, OnEnabled=on, OffTime=22:15, OffEnabled=off, Repeat=chosen-days, "
                  "Days=[sunday, friday], Volume=20, Input=hdmi1, ObserveHolidays=on-timer}}");
    expect_set("Timer7",
               "{Timer7={OnTime=06:30, OnEnabled=on, OffTime=22:15, OffEnabled=off, Repeat=chosen-days, "
               "Days=[sunday, friday], OffRepeat=weekends, OffDays=[saturday], Volume=20, Input=hdmi1, "
               "ObserveHolidays=on-timer}}",
               NULL, "AA AE 01 0F 06 1E 01 01 0A 0F 00 00 05 21 04 40 14 21 02 9E");
    expect_report("Timer7", "AA FF 01 11 41 AE 06 1E 01 01 0A 0F 00 00 05 21 04 40 14 21 02 E0",
                  "{Timer7={OnTime=06:30, OnEnabled=on, OffTime=22:15, OffEnabled=off, Repeat=chosen-days, "
                  "Days=[sunday, friday], OffRepeat=weekends, OffDays=[saturday], Volume=20, Input=hdmi1, "
                  "ObserveHolidays=on-timer}}");
    expect_get("Timer2", "AA A5 01 00 A6");
    expect_get("Timer3", "AA A6 01 00 A7");
    expect_get("Timer4", "AA AB 01 00 AC");
    expect_get("Timer5", "AA AC 01 00 AD");
    expect_get("Timer6", "AA AD 01 00 AE");
    expect_report("Timer2", "AA FF 01 0F 41 A5 FF FF 01 00 FF FF 00 00 00 80 14 21 02 A9",
                  "{Timer2={OnTime='', OnEnabled=off, OffTime='', OffEnabled=off, Repeat=once, Days=[], "
                  "Volume=20, Input=hdmi1, ObserveHolidays=on-timer}}");
}

Test(mdc_timers_and_layouts, holidays) {
    expect_set("AddHoliday", "{Start=12-24, End=01-02}", NULL, "AA A8 01 05 00 0C 18 01 02 D5");
    expect_set("DeleteHoliday", "{Start=12-24, End=01-02}", NULL, "AA A8 01 05 01 0C 18 01 02 D6");
    expect_set("ClearHolidays", "{}", NULL, "AA A8 01 05 02 00 00 00 00 B0");
    expect_get("HolidayCount", "AA A9 01 00 AA");
    expect_report("HolidayCount", "AA FF 01 07 41 A9 03 00 00 00 00 F4", "{HolidayCount=3}");
    expect_encodes(member_of("samsung-mdc", "GetHoliday")->command, "{Index=2}", NULL, "02");
    expect_report("GetHoliday", "AA FF 01 07 41 A9 02 0C 18 01 02 1A",
                  "{Holiday={Index=2, Start=12-24, End=01-02}}");
    expect_report("GetHoliday", "AA FF 01 07 41 A9 09 FF FF FF FF F6",
                  "{Holiday={Index=9, Start='', End=''}}");
}

Test(mdc_timers_and_layouts, schedules) {
    expect_set("WeeklyRestart", "{WeeklyRestart={Days=[monday, saturday], Time=23:05}}", NULL,
               "AA 1B 01 04 A2 42 17 05 20");
    expect_report("WeeklyRestart", "AA FF 01 06 41 1B A2 42 17 05 62",
                  "{WeeklyRestart={Days=[monday, saturday], Time=23:05}}");
    expect_set("BacklightSchedule",
               "{BacklightSchedule={BrightTime=08:00, BrightLevel=90, DimTime=20:30, DimLevel=10}}", NULL,
               "AA 57 01 08 08 00 01 5A 08 1E 00 0A F3");
    expect_report("BacklightSchedule", "AA FF 01 0A 41 57 08 00 01 5A 08 1E 00 0A 35",
                  "{BacklightSchedule={BrightTime=08:00, BrightLevel=90, DimTime=20:30, DimLevel=10}}");
    expect_report("BacklightSchedule", "AA FF 01 0A 41 57 08 00 01 5A 08 1E 00 FF 2A",
                  "{BacklightSchedule={BrightTime=08:00, BrightLevel=90, DimTime=20:30}}");
}

Test(mdc_timers_and_layouts, ticker) {
    expect_set("Ticker",
               "{Ticker={Enabled=on, Start=09:00, End=17:30, Horizontal=left, Vertical=bottom, Scroll=on, "
               "Direction=down, Speed=fast, FontSize=small, TextColor=yellow, BackgroundColor=blue, "
               "TextOpacity=flashing, BackgroundOpacity=translucent, Text=Café한}}",
               NULL,
               "AA 63 01 19 01 09 00 01 05 1E 00 01 02 01 03 02 01 05 04 03 02 43 61 66 C3 A9 ED 95 9C 57");
    expect_report(
        "Ticker",
        "AA FF 01 1B 41 63 01 09 00 01 05 1E 00 01 02 01 03 02 01 05 04 03 02 43 61 66 C3 A9 ED 95 9C 99",
        "{Ticker={Enabled=on, Start=09:00, End=17:30, Horizontal=left, Vertical=bottom, Scroll=on, "
        "Direction=down, Speed=fast, FontSize=small, TextColor=yellow, BackgroundColor=blue, "
        "TextOpacity=flashing, BackgroundOpacity=translucent, Text=Café한}}");
    expect_encodes(member_of("samsung-mdc", "Ticker")->command, "{Ticker={Text=Hi}}",
                   "01 09 00 01 05 1E 00 01 02 01 03 02 01 05 04 03 02 48 65 6C 6C 6F",
                   "01 09 00 01 05 1E 00 01 02 01 03 02 01 05 04 03 02 48 69");
}

Test(mdc_timers_and_layouts, protection) {
    expect_set("PixelShift", "{PixelShift={Enabled=on, Horizontal=2, Vertical=3, Interval=4}}", NULL,
               "AA 4C 01 04 01 02 03 04 5B");
    expect_report("PixelShift", "AA FF 01 06 41 4C 01 02 03 04 9D",
                  "{PixelShift={Enabled=on, Horizontal=2, Vertical=3, Interval=4}}");
    expect_set("ProtectionTimer", "{ProtectionTimer={Pattern=pixel, Period=2, Duration=30s}}", NULL,
               "AA 5B 01 03 04 02 03 68");
    expect_report("ProtectionTimer", "AA FF 01 05 41 5B 04 02 03 AA",
                  "{ProtectionTimer={Pattern=pixel, Period=2, Duration=30s}}");
    expect_set("ProtectionTimer", "{ProtectionTimer={Pattern=rolling-bar, Start=01:00, End=14:30}}", NULL,
               "AA 5B 01 07 90 01 00 01 02 1E 00 15");
    expect_report("ProtectionTimer", "AA FF 01 09 41 5B 90 01 00 01 02 1E 00 57",
                  "{ProtectionTimer={Pattern=rolling-bar, Start=01:00, End=14:30}}");
    expect_set("ProtectionTimer", "{ProtectionTimer={Pattern='off', Period=0, Duration='off'}}",
               "90 01 00 01 02 1E 00", "AA 5B 01 03 00 00 00 5F");
}

Test(mdc_timers_and_layouts, maintenance_status_of_both_lengths) {
    expect_report(
        "GetMaintenanceStatus",
        "AA FF 01 15 41 08 01 08 23 08 00 01 5A 08 1E 00 0A FF 02 03 05 01 01 32 05 5F",
        "{Status={Power=on, PipSize=small, PipSource=hdmi2, BrightTime=08:00, BrightLevel=90, DimTime=20:30, "
        "DimLevel=10, ProtectionPeriod=2, ProtectionDuration=30s, ProtectionDaily=off, "
        "ProtectionPattern=bar, WallEnabled=on, WallMode=full, WallColumns=3, WallRows=2, WallPosition=5}}");
    expect_report("GetMaintenanceStatus",
                  "AA FF 01 19 41 08 01 08 23 08 00 01 5A 08 1E 00 0A FF 0B 2D 85 00 02 00 01 01 01 32 05 19",
                  "{Status={Power=on, PipSize=small, PipSource=hdmi2, BrightTime=08:00, BrightLevel=90, "
                  "DimTime=20:30, DimLevel=10, ProtectionStartHour=11, ProtectionStartMinute=45, "
                  "ProtectionDaily=on, ProtectionPattern=bar, ProtectionStartHalf=pm, ProtectionEnd=02:00, "
                  "WallEnabled=on, WallMode=full, WallColumns=3, WallRows=2, WallPosition=5}}");
}

Test(mdc_timers_and_layouts, maintenance_status_without_video_wall) {
    expect_report("GetMaintenanceStatus",
                  "AA FF 01 15 41 08 01 08 23 08 00 01 5A 08 1E 00 0A FF 02 03 05 FF FF FF FF 22",
                  "{Status={Power=on, PipSize=small, PipSource=hdmi2, BrightTime=08:00, BrightLevel=90, "
                  "DimTime=20:30, DimLevel=10, ProtectionPeriod=2, ProtectionDuration=30s, "
                  "ProtectionDaily=off, ProtectionPattern=bar}}");
    expect_report("GetMaintenanceStatus",
                  "AA FF 01 19 41 08 01 08 23 08 00 01 5A 08 1E 00 0A FF 0B 2D 85 00 02 00 01 FF FF FF FF DC",
                  "{Status={Power=on, PipSize=small, PipSource=hdmi2, BrightTime=08:00, BrightLevel=90, "
                  "DimTime=20:30, DimLevel=10, ProtectionStartHour=11, ProtectionStartMinute=45, "
                  "ProtectionDaily=on, ProtectionPattern=bar, ProtectionStartHalf=pm, ProtectionEnd=02:00}}");
}

Test(mdc_timers_and_layouts, wall) {
    expect_set("WallColumns", "{WallColumns=3, WallRows=2, WallPosition=5}", NULL, "AA 89 01 02 32 05 C3");
    expect_report("WallColumns", "AA FF 01 04 41 89 32 05 05", "{WallColumns=3, WallRows=2, WallPosition=5}");
    expect_set("WallColumns", "{WallColumns=15, WallRows=15, WallPosition=225}", NULL,
               "AA 89 01 02 FF E1 6C");
    expect_report("WallColumns", "AA FF 01 04 41 89 FF E1 AE",
                  "{WallColumns=15, WallRows=15, WallPosition=225}");
    expect_report("WallColumns", "AA FF 01 04 41 89 00 01 CF", "{WallPosition=1}");
    expect_set("WallSetup",
               "{WallSetup={Enabled=on, Mode=natural, Columns=4, Rows=1, Position=3, Input=displayport1}}",
               NULL, "AA 8B 01 05 01 00 41 03 25 FB");
    expect_report(
        "WallSetup", "AA FF 01 07 41 8B 01 00 41 03 25 3D",
        "{WallSetup={Enabled=on, Mode=natural, Columns=4, Rows=1, Position=3, Input=displayport1}}");
    expect_report("WallSetup", "AA FF 01 07 41 8B 00 00 00 01 25 F9",
                  "{WallSetup={Enabled=off, Mode=natural, Position=1, Input=displayport1}}");
    expect_set("WallFrameAlignment", "{WallFrameAlignment=auto}", NULL, "AA 8C 01 02 81 02 12");
    expect_report("WallFrameAlignment", "AA FF 01 04 41 8C 81 02 54", "{WallFrameAlignment=auto}");
}

Test(mdc_timers_and_layouts, picture_in_picture) {
    expect_report("GetPipStatus", "AA FF 01 06 41 07 07 18 00 00 6D",
                  "{Status={PipSize=large, PipSource=dvi}}");
    expect_set("PipWindow", "{PipWindow={X=300, Y=20, Width=672, Height=378}}", NULL,
               "AA B7 01 08 01 2C 00 14 02 A0 01 7A 1E");
    expect_report("PipWindow", "AA FF 01 0A 41 B7 01 2C 00 14 02 A0 01 7A 60",
                  "{PipWindow={X=300, Y=20, Width=672, Height=378}}");
    expect_set("ShowMagicInfoPip",
               "{Window={X=300, Y=20, Width=672, Height=378, Input=dtv, LegacyChannel=7, Sound=pip, "
               "Country=usa, Tuner=digital, Reception=air, Channel=999, UseMinorChannel=on, MinorChannel=2}}",
               NULL, "AA E0 01 14 01 01 2C 00 14 02 A0 01 7A 40 07 01 01 01 00 03 E7 00 00 02 8A");
    expect_set("HideMagicInfoPip", "{}", NULL, "AA E0 01 01 00 E2");
}

Test(mdc_timers_and_layouts, split_screen_of_three_lengths) {
    expect_set("SplitScreen",
               "{SplitScreen={Mode=three, Sound=sub1, Ratio=1440:480, MainAspect=native, Sub1Input=hdmi1, "
               "Sub1Aspect=screen-fit, Sub2Input=dvi, Sub2Aspect=native}}",
               NULL, "AA B2 01 08 01 01 04 20 21 09 18 20 43");
    expect_report("SplitScreen", "AA FF 01 0A 41 B2 01 01 04 20 21 09 18 20 85",
                  "{SplitScreen={Mode=three, Sound=sub1, Ratio=1440:480, MainAspect=native, Sub1Input=hdmi1, "
                  "Sub1Aspect=screen-fit, Sub2Input=dvi, Sub2Aspect=native}}");
    expect_set(
        "SplitScreen",
        "{SplitScreen={Mode=four, Sound=sub1, Ratio=1440:480, MainAspect=native, Sub1Input=hdmi1, "
        "Sub1Aspect=screen-fit, Sub2Input=dvi, Sub2Aspect=native, Sub3Input=vga, Sub3Aspect=screen-fit}}",
        NULL, "AA B2 01 0A 02 01 04 20 21 09 18 20 14 09 63");
    expect_report(
        "SplitScreen", "AA FF 01 0C 41 B2 02 01 04 20 21 09 18 20 14 09 A5",
        "{SplitScreen={Mode=four, Sound=sub1, Ratio=1440:480, MainAspect=native, Sub1Input=hdmi1, "
        "Sub1Aspect=screen-fit, Sub2Input=dvi, Sub2Aspect=native, Sub3Input=vga, Sub3Aspect=screen-fit}}");
    expect_set("SplitScreen",
               "{SplitScreen={Mode=four, Sound=sub3, Sub0Input=hdmi1, Sub1Input=hdmi2, Sub2Input=dvi, "
               "Sub3Input=vga}}",
               NULL, "AA B2 01 06 02 03 21 23 18 14 2E");
    expect_report("SplitScreen", "AA FF 01 08 41 B2 02 03 21 23 18 14 70",
                  "{SplitScreen={Mode=four, Sound=sub3, Sub0Input=hdmi1, Sub1Input=hdmi2, Sub2Input=dvi, "
                  "Sub3Input=vga}}");
}

Test(mdc_timers_and_layouts, half_a_wall_size_is_refused) {
    const struct command *layout = member_of("samsung-mdc", "WallColumns")->command;
    expect_unwritable(layout, "{WallColumns=3}", "00 01", ERROR_INVALID, "WallRows" NEEDED_TOO);
    expect_unwritable(layout, "{WallRows=2}", "00 01", ERROR_INVALID, "WallColumns" NEEDED_TOO);
    expect_encodes(layout, "{WallColumns=3, WallRows=2}", "00 01", "32 01");
    expect_encodes(layout, "{WallColumns=3}", "22 01", "32 01");
    expect_encodes(layout, "{WallPosition=4}", "00 01", "00 04");
    expect_unwritable(member_of("samsung-mdc", "WallSetup")->command, "{WallSetup={Columns=3}}",
                      "00 00 00 01 25", ERROR_INVALID, "WallSetup: Rows" NEEDED_TOO);
}
