// SPDX-License-Identifier: MIT
import assert from "node:assert/strict";
import { hasText, section } from "./rig.js";

async function drag(page, from, to) {
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 3 });
    await page.mouse.up();
}

async function pointIn(locator, part = 0.5) {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width * part, y: y + height / 2 };
}

export async function pictureTests(flow) {
    await flow("wall: it is drawn as it hangs, and tiles move by dragging and by keyboard", async (rig, page) => {
        const sim = await rig.simulate("samsung-mdc", "--id", "1-4");
        await rig.startDaemon(`${["a", "b", "c", "d"].map((name, index) => section(name, sim.address, `Id=${index + 1}`)).join("")}[Group wall]\nMembers=a b c d\n`);
        await rig.ctl("tile", "d,c,b,a", "2x2");
        await rig.go("#/group?name=wall&tab=wall");
        await hasText(page.locator(".tile b"), /^d\|c\|b\|a$/);

        await drag(page, await pointIn(page.locator(".tile").nth(0)), await pointIn(page.locator(".tile").nth(3)));
        await page.getByRole("button", { name: /^b, row 2, column 1/ }).focus();
        for (const key of ["ArrowLeft", "ArrowUp", "ArrowRight"])
            await page.keyboard.press(key);
        await hasText(page.locator(".tile b"), /^c\|b\|a\|d$/);
        for (const order of [/^b\|c\|a\|d$/, /^c\|b\|a\|d$/]) {
            await page.locator(".tile").nth(0).click();
            await page.locator(".tile").nth(1).click();
            await hasText(page.locator(".tile b"), order);
        }
        assert.equal(await sim.get(1, "WallPosition"), "4");
        await page.getByLabel("Size").selectOption("4");
        await rig.ctl("set", "d", "power=off");
        await page.getByRole("button", { name: "Apply" }).click();
        await hasText(page.locator("[data-kind=failed]"), /^Nothing was changed.*: d$/);
        assert.equal(await sim.get(1, "WallPosition"), "4");
        await rig.ctl("set", "d", "power=on", "volume=5");
        await page.getByRole("button", { name: "Apply" }).click();
        await hasText(page.locator(".outcomes"), /done on 4 of 4/);
        for (const [id, position] of [[1, "3"], [2, "2"], [3, "1"], [4, "4"]])
            assert.deepEqual([await sim.get(id, "WallPosition"), await sim.get(id, "WallColumns"), await sim.get(id, "WallRows")], [position, "4", "1"]);
    });

    await flow("hours: the week is edited by dragging and by fields, and keeps special dates", async (rig, page) => {
        await rig.startDaemon(section("lobby", "/nonexistent/tty"));
        await rig.ctl("hours", "lobby", "Mo-Fr 08:00-18:00; Dec 25 off");
        await rig.go("#/display?name=lobby&tab=hours");
        const bar = day => page.getByRole("group", { name: day }).locator(".bar");
        await drag(page, await pointIn(bar("Saturday"), 10.2 / 24), await pointIn(bar("Saturday"), 13.7 / 24));
        await drag(page, await pointIn(bar("Monday"), 12.2 / 24), await pointIn(bar("Monday"), 12.7 / 24));
        await page.getByLabel("Friday closes").fill("02:00");
        await page.getByLabel("Sunday: as above").click();
        await page.getByLabel("Time zone").fill("Europe/Oslo");
        await page.getByRole("link", { name: "Controls" }).click();
        await page.getByRole("link", { name: "Opening hours" }).click();
        await page.getByRole("button", { name: "Discard the changes" }).waitFor();
        await page.getByRole("button", { name: "Save" }).click();
        await hasText(page.getByRole("status"), /Saved/);
        const saved = JSON.parse(await rig.ctl("hours", "lobby", "--json"));
        assert.equal(saved.Hours, "Mon 08:00-12:00,13:00-18:00; Tue-Thu 08:00-18:00; Fri 08:00-02:00; Sat-Sun 10:00-14:00; Dec 25 off");
        assert.equal(saved.TimeZone, "Europe/Oslo");

        await page.getByLabel("As text").fill("Mon 9-17");
        await page.getByText("only as text").waitFor();
        await page.getByRole("button", { name: "Save" }).click();
        await hasText(page.locator("[data-kind=failed]"), /9-17/);
        assert.equal(await page.getByLabel("As text").inputValue(), "Mon 9-17");
        await page.getByRole("button", { name: "Remove the hours" }).click();
        await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
        await page.getByText("There are no opening hours").waitFor();
        assert.equal(await rig.ctl("hours", "lobby", "--json"), "{}");
    });
}
