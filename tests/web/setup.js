// SPDX-License-Identifier: MIT
import assert from "node:assert/strict";
import fs from "node:fs";
import { hasText, section } from "./rig.js";

async function downloaded(page, name) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
    return { name: download.suggestedFilename(), text: fs.readFileSync(await download.path(), "utf8") };
}

export async function setupTests(flow) {
    await flow("setup: scan, add, rename, group and remove", async (rig, page) => {
        const sim = await rig.simulate("samsung-mdc", "--id", "0");
        await rig.startDaemon();
        await page.locator("main").getByRole("link", { name: "Add displays" }).click();
        await page.getByLabel("Where to look").fill(sim.address);
        await page.getByLabel("Display IDs").fill("0-200");
        await page.keyboard.press("Enter");
        await hasText(page.locator(".findings"), /QM55R.*ID 0 · samsung-mdc/);
        await page.locator("progress[value]").waitFor();
        await page.getByRole("button", { name: "Stop" }).click();
        await page.getByText("Stopped, with 1 display found.").waitFor();
        await page.locator(".findings").getByLabel("Name").fill("door");
        await page.keyboard.press("Enter");
        await page.getByRole("link", { name: "door" }).waitFor();

        const manual = page.getByRole("region", { name: "Add one by hand" });
        await manual.getByLabel("Name").fill("door");
        await manual.getByLabel("Protocol").selectOption("lg");
        await manual.getByLabel("Address").fill("/nonexistent/tty");
        await manual.getByRole("button").click();
        await hasText(manual.locator("[data-kind=failed]"), /door/);
        await manual.getByLabel("Name").fill("back");
        await manual.getByRole("button").click();
        await page.getByRole("link", { name: "back" }).waitFor();

        await rig.go("#/display?name=door&tab=manage");
        await page.getByLabel("Name of the display").fill("front door");
        await page.keyboard.press("Enter");
        await hasText(page.locator("h1"), /^front door$/);
        await page.getByRole("link", { name: "Groups" }).click();
        await page.getByLabel("Name", { exact: true }).fill("doors");
        await page.getByLabel("front door").check();
        await page.getByRole("button", { name: "Create the group" }).click();
        await hasText(page.locator(".card"), /^front doorOn/);
        await page.getByRole("link", { name: "Manage" }).click();
        await page.getByLabel("front door").uncheck();
        await page.getByLabel("back").check();
        await page.getByRole("button", { name: "Save" }).click();
        await page.getByText("The group has 1 display.").waitFor();
        assert.deepEqual(JSON.parse(await rig.ctl("groups", "--json")), [{ Name: "doors", Members: ["back"] }]);

        await rig.go("#/display?name=back&tab=manage");
        await page.getByRole("button", { name: "Remove the display" }).click();
        await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
        await hasText(page.locator(".card h3"), /^front door$/);
    });

    await flow("setup: a backup and a report download, and a restore shows its differences first", async (rig, page) => {
        const sim = await rig.simulate("samsung-mdc");
        await rig.startDaemon(section("lobby", sim.address, "MaxAge=0"));
        await rig.go("#/display?name=lobby&tab=manage");
        const backup = await downloaded(page, "Download a backup");
        assert.equal(backup.name, "lobby.backup");
        assert.equal(backup.text.trim(), await rig.ctl("backup", "lobby"));
        assert.match((await downloaded(page, "Download a report")).text, /^signaged-report 1;/);

        const choose = buffer => page.getByLabel("Backup file").setInputFiles({ name: "a.backup", mimeType: "text/plain", buffer });
        await choose(Buffer.from("rubbish"));
        await hasText(page.locator("[data-kind=failed]"), /1/);
        await rig.ctl("set", "lobby", "volume=7", "input=hdmi2");
        await choose(Buffer.from(`\ufeff${backup.text}`, "utf16le"));
        await hasText(page.locator("tbody tr"), /^InputHDMI 2HDMI 1\|Volume750$/);
        await page.getByRole("button", { name: "Restore 2 settings" }).click();
        assert.equal(await sim.get(0, "Volume"), "7");
        await page.getByRole("dialog").getByRole("button", { name: "Restore" }).click();
        await page.getByText("Restored 2 settings.").waitFor();
        assert.deepEqual([await sim.get(0, "Volume"), await sim.get(0, "Input")], ["50", "hdmi1"]);
    });
}
