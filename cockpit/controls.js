// SPDX-License-Identifier: MIT
// What every protocol has. The values are the daemon's, so opening this sends the display nothing.
import { callDisplay, DISPLAY, variant } from "./bus.js";
import { button, fill, h, panel } from "./dom.js";
import { remote } from "./remote.js";
import { settingRow } from "./rows.js";
import { refresh, site, watch } from "./site.js";
import { Status } from "./status.js";
import { label, valueText } from "./words.js";

const ORDER = ["Input", "Volume", "Mute", "Backlight", "Brightness", "Contrast", "Sharpness", "PictureMode", "Aspect", "Blank"];

/** @param {Entry} entry */
function rank({ Member }) {
    return ORDER.includes(Member) ? ORDER.indexOf(Member) : ORDER.length;
}

/**
 * @param {Display} display
 * @param {Entry[]} entries
 */
function factsOf(display, entries) {
    /** @param {Settings} [values] */
    const listed = (values = {}) => Object.entries(values)
        .map(([member, value]) => `${label(member)}: ${valueText(value, entries.find(entry => entry.Member === member))}`).join(", ");
    const readings = entries.filter(entry => entry.Interface === DISPLAY && entry.Kind === "property" && entry.Access === "read");
    return [
        ...readings.map(entry => [label(entry.Member), valueText(display[entry.Member], entry)]),
        ["Address", `${display.Address}, ID ${display.Id}`],
        ["Protocol", display.Protocol],
        ["Kept at", listed(display.Held)],
        ["Changed by hand", listed(display.Overridden)],
    ].filter(([, text]) => text).flatMap(([name, text]) => [h("dt", {}, name), h("dd", {}, text)]);
}

/**
 * @param {string} name
 * @param {Entry[]} entries
 * @param {AbortSignal} until
 */
export function controls(name, entries, until) {
    const settable = entries.filter(entry => entry.Interface === DISPLAY && entry.Kind === "property" && entry.Access !== "read" && entry.Member !== "Power");
    const rows = settable.sort((a, b) => rank(a) - rank(b)).map(entry => settingRow({
        display: name,
        entry,
        known: () => site.displays.get(name)?.[entry.Member],
        write: value => callDisplay(name, "Apply", "a{sv}", { [entry.Member]: variant(entry, value) }).finally(() => refresh([name])),
    }));
    const facts = h("dl");
    const asleep = h("p", { class: "hint" }, "Most settings can be changed only while the display is on.");
    const reading = new Status();
    const keys = entries.find(entry => entry.Member === "SendKey");

    function update() {
        const display = site.displays.get(name);
        if (!display)
            return;
        rows.forEach(row => row.update());
        fill(facts, factsOf(display, entries));
        asleep.hidden = display.State === "online";
    }

    update();
    watch(change => change.displays.has(name) && update(), until);
    const readAgain = button("Read from the display", () => reading.waiting || reading.run("Reading…", async () => {
        await callDisplay(name, "Refresh", "as", []).finally(() => refresh([name]));
        return "Up to date.";
    }));
    return h("div", { class: "columns" },
        panel("Controls", asleep, rows.map(row => row.element), h("div", { class: "buttons" }, readAgain), reading.element),
        h("div", {}, keys && remote(name, keys), panel("About", facts)));
}
