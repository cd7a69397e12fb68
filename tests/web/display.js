// SPDX-License-Identifier: MIT
import assert from "node:assert/strict";
import { hasText, section, until } from "./rig.js";

const row = (page, member) => page.locator(`[data-member=${member}]`);

async function startLobby(rig, page, tab) {
    const sim = await rig.simulate("samsung-mdc");
    await rig.startDaemon(section("lobby", sim.address, "MaxAge=0"));
    await until(async () => /Sharpness/.test(await rig.ctl("status", "lobby")));
    await hasText(page.locator(".card"), /°C/);
    // The daemon's own first reads take turns with calls, so they are over when two calls make two exchanges.
    await until(async () => {
        const count = sim.count(" rx ");
        await rig.ctl("get", "lobby", "input");
        await rig.ctl("get", "lobby", "brightness");
        return sim.count(" rx ") === count + 2;
    });
    sim.before = sim.count(" rx ");
    await rig.go(`#/display?name=lobby&tab=${tab}`);
    await page.locator(".panel").first().waitFor();
    return sim;
}

export async function displayTests(flow) {
    await flow("display: a control waits, and then shows what the display has or the error", async (rig, page) => {
        const sim = await startLobby(rig, page, "controls");
        const volume = row(page, "Volume").getByRole("spinbutton");
        assert.equal(await volume.inputValue(), "50");
        assert.equal(sim.count(" rx "), sim.before, "opening the page has asked the display");

        sim.kill("SIGSTOP");
        await volume.fill("37");
        await volume.press("Enter");
        await hasText(row(page, "Volume"), /Waiting for the display/);
        sim.kill("SIGCONT");
        await hasText(row(page, "Volume"), /^Volume$/);
        assert.equal(sim.count(" rx AA 12 00 01 25 "), 1);
        await rig.ctl("set", "lobby", "volume=12");
        await until(async () => await volume.inputValue() === "12");

        await sim.ask("fault 0 unsupported Sharpness");
        await row(page, "Sharpness").getByRole("slider").press("End");
        await hasText(row(page, "Sharpness"), /refused/);
        assert.equal(await row(page, "Sharpness").getByRole("spinbutton").inputValue(), "50");

        await page.getByRole("switch", { name: "Mute" }).click();
        await page.getByLabel("Input", { exact: true }).and(page.locator("select")).selectOption("hdmi2");
        await page.getByRole("button", { name: "Menu" }).click();
        await hasText(page.getByRole("status"), /Pressed Menu/);
        await until(async () => await sim.get(0, "Mute") === "on" && await sim.get(0, "Input") === "hdmi2");
        assert.equal(sim.count(" rx AA B0 00 01 1A "), 1);
    });

    await flow("display: a theme is read when it is opened, and dangerous changes ask first", async (rig, page) => {
        const sim = await startLobby(rig, page, "settings");
        await page.getByRole("searchbox").fill("pixel shift");
        assert.equal(sim.count(" rx "), sim.before, "opening the page has asked the display");
        await page.locator("summary", { hasText: "Protection" }).click();
        const horizontal = row(page, "PixelShift").getByLabel("Horizontal");
        await until(async () => await horizontal.inputValue() === "2");
        assert(sim.count(" rx ") - sim.before <= await page.locator(".row").count(), "more was read than is shown");
        await horizontal.press("Enter");
        await horizontal.fill("");
        await horizontal.press("Enter");
        await hasText(row(page, "PixelShift"), /Give a value for “Horizontal”/);
        await row(page, "PixelShift").getByRole("button", { name: "Cancel" }).click();
        assert.equal(await horizontal.inputValue(), "2");
        assert.equal(sim.count(" rx AA 4C 00 04 "), 0);
        await horizontal.fill("3");
        await row(page, "PixelShift").getByRole("button", { name: "Save" }).click();
        await hasText(row(page, "PixelShift"), /Saved/);
        assert.match(await sim.get(0, "PixelShift"), /Horizontal=3, Vertical=2/);
        assert.equal(sim.count(" rx AA 4C 00 04 "), 1);

        await page.getByRole("searchbox").fill("AddWifiNetwork");
        await page.locator("summary", { hasText: "Network" }).first().click();
        assert.equal(await row(page, "AddWifiNetwork").locator("input").last().evaluate(input => getComputedStyle(input).webkitTextSecurity), "disc");

        await page.getByRole("searchbox").fill("reboot");
        await page.locator("summary", { hasText: "Maintenance" }).click();
        await page.getByRole("button", { name: "Run: Reboot" }).click();
        await hasText(page.getByRole("dialog"), /The display restarts/);
        await page.keyboard.press("Escape");
        await page.getByRole("button", { name: "Run: Reboot" }).click();
        assert.equal(sim.count(" rx AA 11 00 01 02 "), 0);
        await page.getByRole("dialog").getByRole("button", { name: "Run" }).click();
        await hasText(row(page, "Reboot"), /Done/);
        assert.equal(sim.count(" rx AA 11 00 01 02 "), 1);
    });

    await flow("display: every member of every protocol gets a row with named controls", async (rig, page) => {
        await rig.startDaemon();
        const { data: protocols } = JSON.parse(await rig.run("busctl", "--user", "--json=short", "get-property", "org.signage1", "/org/signage1", "org.signage1.Manager", "Protocols"));
        assert.equal(protocols.length, 9);
        await rig.startDaemon(protocols.map(protocol => section(protocol, `/nonexistent/${protocol}`, "", protocol)).join(""));
        const entries = JSON.parse(await rig.ctl("describe", "all", "--json"));
        for (const protocol of protocols) {
            const members = entries.filter(entry => entry.Protocol === protocol && entry.Interface !== "org.signage1.Display").map(entry => entry.Member);
            await rig.go(`#/display?name=${protocol}&tab=settings`);
            await page.locator(".theme").first().waitFor();
            await page.evaluate(() => document.querySelectorAll(".theme").forEach(theme => (theme.open = true)));
            await until(async () => await page.locator(".row").count() >= members.length);
            assert.deepEqual(await page.locator(".row").evaluateAll(rows => rows.map(one => one.dataset.member).sort()), members.sort());
            assert.equal(await page.locator(".row :is(input, select, [role=switch]):not([aria-label], label *)").count(), 0);
        }
    });
}
