// SPDX-License-Identifier: MIT
// Opening hours as text and as a week, without a browser.
import assert from "node:assert/strict";
import { parseWeek, weekText } from "../../cockpit/week.js";

export async function weekTests(test) {
    await test("week: rules keep their meaning through the picture", () => {
        for (const [text, expected] of [
            ["Mo-Fr 7:30-22:00; We off; Dec 25 off", "Mon-Tue 07:30-22:00\nThu-Fri 07:30-22:00\nDec 25 off"],
            ["24/7", "Mon-Sun 00:00-24:00"],
            ["Sat-Mon 19:00-02:00", "Mon 19:00-02:00\nSat-Sun 19:00-02:00"],
            ["weekends 09:00-12:00, 12:00-13:00,15:00-00:00", "Sat-Sun 09:00-13:00,15:00-24:00"],
            ["Jun-Aug Mon-Fri 10:00-15:00\nTue,Thu", "Tue 00:00-24:00\nThu 00:00-24:00\nJun-Aug Mon-Fri 10:00-15:00"],
        ])
            assert.equal(weekText(parseWeek(text)), expected);
    });

    await test("week: other spellings are not guessed at", () => {
        for (const text of ["Mon-Fri 9am-5pm", "Mo-Fr 08:00-12:00, We 14:00-18:00", "Dec 25 off, Mo 08:00-09:00", "Mon 9:00-5:00", "Dec 25 off,24/7", "Dec 25 off, 10:00-12:00; Mon off", "constructor", "S 08:00-09:00"])
            assert.equal(parseWeek(text), undefined, text);
    });
}
