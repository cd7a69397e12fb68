// SPDX-License-Identifier: MIT
import assert from "node:assert/strict";
import { hasText, section, until } from "./rig.js";

export async function overviewTests(flow) {
    await flow("overview: says that the daemon is stopped or has no displays, and recovers", async (rig, page) => {
        await rig.stopDaemon();
        await page.getByRole("button", { name: "Start signaged" }).click();
        await hasText(page.getByRole("status"), /not provided by any/);
        await rig.startDaemon();
        await page.getByText("No displays yet").waitFor();
        await rig.ctl("add", "lobby", "samsung-mdc", (await rig.simulate("samsung-mdc")).address);
        await hasText(page.locator(".card"), /^lobbyOnQM55RHDMI 138 °C$/);
        await rig.ctl("remove", "lobby");
        await page.getByText("No displays yet").waitFor();
    });

    await flow("overview: trouble comes first, the switch waits for the display, and search narrows", async (rig, page) => {
        const [a, b] = [await rig.simulate("samsung-mdc"), await rig.simulate("samsung-mdc")];
        await rig.startDaemon(section("a 10", a.address, "Hours=24/7") + section("a 9", b.address).replace("PollInterval=0", "PollInterval=1s") + section("z", "/nonexistent/tty"));
        await hasText(page.locator(".card h3"), /^z\|a 9\|a 10$/);
        await hasText(page.locator(".urgent .card"), /Offline.*does not exist/s);
        await hasText(page.locator(".card"), /a 10On.*Always open/);
        await b.ask("alert 0 fan");
        await hasText(page.locator(".urgent .reason"), /does not exist.*\|It reports: fan$/);

        const power = page.getByRole("switch", { name: "Power of a 10" });
        a.kill("SIGSTOP");
        await power.press("Space");
        await hasText(page.getByRole("status"), /Switching off/);
        assert.equal(await power.getAttribute("aria-checked"), "true");
        a.kill("SIGCONT");
        await hasText(page.locator(".urgent .card"), /a 10Standby.*Somebody has switched it off during opening hours/);
        assert.equal(await power.getAttribute("aria-checked"), "false");
        assert.equal(await a.get(0, "Power"), "off");
        assert(await power.evaluate(element => element === document.activeElement), "the card has lost the focus in moving");

        await page.getByRole("searchbox").fill("STANDBY");
        await hasText(page.locator(".card h3"), /^a 10$/);
        await page.getByRole("searchbox").fill("nothing");
        await page.getByText("No display matches").waitFor();
    });

    await flow("overview: a group's action asks first and gives each display's outcome", async (rig, page) => {
        const [a, b] = [await rig.simulate("samsung-mdc"), await rig.simulate("samsung-mdc")];
        await rig.startDaemon(`${section("t", a.address) + section("v", "/nonexistent/tty") + section("other", b.address)}[Group front]\nMembers=t v\n`);
        await page.getByRole("link", { name: "front" }).click();
        await hasText(page.locator(".card h3"), /^v\|t$/);
        await page.getByLabel("Input for all").selectOption("hdmi2");
        await page.getByLabel("Volume for all").selectOption("30%");
        await page.getByRole("button", { name: "Apply" }).click();
        await hasText(page.locator(".outcomes"), /done on 1 of 2 displays\.v .*does not exist.*t Done/);
        await until(async () => await page.getByLabel("Input for all").inputValue() === "");
        assert.deepEqual([await a.get(0, "Input"), await a.get(0, "Volume"), await b.get(0, "Input")], ["hdmi2", "30", "hdmi1"]);

        await page.getByRole("button", { name: "Switch off" }).click();
        await page.keyboard.press("Enter");
        await page.getByRole("dialog").waitFor({ state: "detached" });
        await page.getByRole("button", { name: "Switch off" }).click();
        assert.equal(await a.get(0, "Power"), "on");
        await page.getByRole("dialog").getByRole("button", { name: "Switch off" }).click();
        await hasText(page.locator(".outcomes"), /^Switch off: done on 1 of 2/);
        assert.deepEqual([await a.get(0, "Power"), await b.get(0, "Power")], ["off", "on"]);
    });

    await flow("overview: a refusal for want of a privilege says what to do", async (rig, page) => {
        const sim = await rig.simulate("samsung-mdc");
        await rig.startDaemon(section("lobby", sim.address));
        await hasText(page.locator(".card .state"), /On/);
        await rig.setBusRules('<deny send_interface="org.signage1.Display" send_member="Apply"/>');
        await page.getByRole("switch").click();
        await hasText(page.getByRole("status"), /not allowed.*administrative access.*“signage”/);
        assert.equal(await page.getByRole("switch").getAttribute("aria-checked"), "true");
        await rig.setBusRules("");
        await page.getByRole("switch").click();
        await hasText(page.locator(".card .state"), /Standby/);
    });

    await flow("overview: names and models stay text in every view, and fit a phone", async (rig, page) => {
        const name = "<img src=x>/../?a=b&c%_é";
        const sim = await rig.simulate("samsung-mdc", "--set", "Model=<b>x</b>", "--id", "1-2");
        await rig.startDaemon(`${section(name, sim.address, "Id=1") + section("__proto__", sim.address, "Id=2")}[Group "<i>g"]\nMembers="${name}" __proto__\nHours=24/7\n`);
        await page.setViewportSize({ width: 360, height: 700 });
        await hasText(page.locator(".model"), /^<b>x<\/b>\|<b>x<\/b>$/);
        for (const [link, tabs] of [[name, ["Controls", "All settings", "Opening hours", "Manage"]], ["<i>g", ["Displays", "Opening hours", "Video wall", "Manage"]]]) {
            await rig.go("#/");
            await page.getByRole("link", { name: link }).click();
            for (const tab of tabs) {
                await page.locator(".tabs").getByRole("link", { name: tab }).click();
                await hasText(page.locator(".tabs [aria-current]"), new RegExp(tab));
                await page.locator(".panel").first().waitFor();
                await until(async () => await page.locator("[data-kind=waiting]").count() === 0);
                assert.equal(await page.locator("h1").textContent(), link);
                assert.equal(await page.locator("main img, main i, [data-kind=failed]").count(), 0, tab);
                assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${tab} is wider than the screen`);
            }
        }
    });

    await flow("overview: dark follows the system, unless Cockpit says otherwise", async (_rig, page) => {
        const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
        const light = await background();
        await page.emulateMedia({ colorScheme: "dark" });
        assert.notEqual(await background(), light);
        await page.evaluate(() => dispatchEvent(new StorageEvent("storage", { key: "shell:style", newValue: "light" })));
        assert.equal(await background(), light);
    });

    await flow("overview: among 2,000 displays a change touches only its own card", async (rig, page) => {
        await rig.startChains(20, "--set", "Power=off");
        await hasText(page.locator(".summary"), /^2,000 displays · 2,000 in standby$/);
        assert.equal(await page.locator(".card").count(), 2000);
        await page.evaluate(() => {
            window.touched = new Set();
            new MutationObserver(records => records.forEach(({ target }) => window.touched.add(target.closest(".card")?.querySelector("h3").textContent)))
                .observe(document.querySelector(".cards:not(.urgent)"), { subtree: true, childList: true });
        });
        await rig.ctl("set", "screen 1500", "power=on");
        await hasText(page.locator(".summary"), /1 on/);
        assert.deepEqual(await page.evaluate(() => [...window.touched]), ["screen 1500"]);
    });
}
