// SPDX-License-Identifier: MIT
// One display.
import { downloadPanel, restorePanel } from "./backup.js";
import { callDisplay } from "./bus.js";
import { Summary } from "./card.js";
import { controls } from "./controls.js";
import { fill, h, notice } from "./dom.js";
import { hoursPanel } from "./hours.js";
import { namingPanel } from "./naming.js";
import { address, tabs } from "./route.js";
import { settings } from "./settings.js";
import { site, watch } from "./site.js";
import { Status } from "./status.js";

const TITLES = { controls: "Controls", settings: "All settings", hours: "Opening hours", manage: "Manage" };

/**
 * @param {string} name
 * @param {string} tab
 * @param {AbortSignal} until
 */
async function bodyOf(name, tab, until) {
    if (tab === "hours")
        return hoursPanel("display", name, until);
    /** @type {Entry[]} */
    const entries = await callDisplay(name, "Describe", ">aa{sv}");
    if (tab === "manage")
        return h("div", { class: "columns" }, restorePanel(name, entries, until), h("div", {}, downloadPanel(name, until), namingPanel("display", name)));
    return (tab === "settings" ? settings : controls)(name, entries, until);
}

/** @type {import("./main.js").View} */
export function displayView(parameters, until, redraw) {
    const name = parameters.get("name") ?? "";
    const tab = parameters.get("tab") ?? "controls";
    const first = site.displays.get(name);
    const summary = new Summary(name);

    watch(change => {
        const display = site.displays.get(name);
        if (display?.Protocol !== first?.Protocol)
            redraw();
        else if (display && change.displays.has(name))
            summary.update(display);
    }, until);
    if (!first)
        return notice("There is no such display", h("p", {}, `“${name}” may have been renamed or removed.`), h("a", { class: "button", href: address("") }, "Show all displays"));

    const loading = new Status();
    const body = h("div", {}, loading.element);
    summary.update(first);
    loading.run("Loading…", async () => fill(body, await bodyOf(name, tab, until)));
    return h("div", {},
        h("div", { class: "heading display-heading" },
            h("div", {}, h("h1", {}, name), h("div", { class: "summary-line" }, summary.state, summary.facts)),
            h("div", { class: "power" }, h("span", { "aria-hidden": "true" }, "Power"), summary.power)),
        summary.reason, summary.status.element,
        tabs("display", name, TITLES, tab),
        body);
}
