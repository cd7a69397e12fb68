// SPDX-License-Identifier: MIT
// node tests/system/login.js PORT logs in to the guest's Cockpit, and mutes "lobby" once administrative access is on.
import assert from "node:assert/strict";
import { launch } from "../web/browser.js";

const PASSWORD = "only in the guest";

const browser = await launch();
const page = await browser.newPage({ ignoreHTTPSErrors: true, viewport: { width: 1280, height: 900 } });
page.setDefaultTimeout(120_000);
try {
    await page.goto(`https://127.0.0.1:${process.argv[2]}/signaged`);
    await page.locator("#login-user-input").fill("keeper");
    await page.locator("#login-password-input").fill(PASSWORD);
    await page.locator("#login-button").click();
    await page.getByRole("link", { name: "Displays" }).first().waitFor();
    const frame = page.frameLocator("iframe[name$=signaged]");
    const mute = frame.getByRole("switch", { name: "Mute" });
    await frame.getByRole("link", { name: "lobby" }).click();
    await mute.click();
    await frame.getByText("Turn on administrative access").waitFor();
    assert.equal(await mute.getAttribute("aria-checked"), "false");

    await page.getByRole("button", { name: "Limited access" }).click();
    await page.getByRole("dialog").locator("input[type=password]").fill(PASSWORD);
    await page.getByRole("button", { name: "Authenticate" }).click();
    await frame.getByText("Turn on administrative access").waitFor({ state: "detached" });
    await frame.getByText("Manage", { exact: true }).click();
    const [download] = await Promise.all([page.waitForEvent("download"), frame.getByRole("button", { name: "Download a backup" }).click()]);
    assert.equal(download.suggestedFilename(), "lobby.backup");
    await frame.getByRole("link", { name: "Controls" }).click();
    await mute.click();
    await frame.locator("[data-member=Mute][aria-busy=false] [aria-checked=true]").waitFor();
} finally {
    await page.screenshot({ path: process.argv[3] });
    await browser.close();
}
