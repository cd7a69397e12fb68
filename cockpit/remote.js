// SPDX-License-Identifier: MIT
// A remote control with the keys that the display's protocol has.
import { callDisplay } from "./bus.js";
import { button, h, panel } from "./dom.js";
import { choicesOf } from "./editors.js";
import { Status } from "./status.js";
import { label } from "./words.js";

/** @type {Record<string, string>} */
const FACES = { "up": "▲", "left": "◀", "ok": "OK", "right": "▶", "down": "▼", "volume-down": "Vol −", "volume-up": "Vol +" };
const PAD = ["up", "left", "ok", "right", "down"];
const ABOVE = ["menu", "home", "input", "info"];
const BELOW = ["back", "exit", "volume-down", "volume-up"];

/**
 * @param {string} display
 * @param {Entry} entry of SendKey
 */
export function remote(display, entry) {
    const status = new Status();
    const keys = choicesOf(entry);
    /** @param {string[]} names */
    const buttons = names => names.filter(key => keys.includes(key)).map(key => button(Object.hasOwn(FACES, key) ? FACES[key] : label(key),
        () => status.run("Sending…", () => callDisplay(display, "SendKey", "s", key).then(() => `Pressed ${label(key)}.`)),
        { "data-key": key, "aria-label": label(key) }));
    const others = buttons(keys.filter(key => ![...PAD, ...ABOVE, ...BELOW].includes(key)));
    return panel("Remote control", h("div", { class: "remote" },
        h("div", { class: "keys" }, buttons(ABOVE)),
        h("div", { class: "pad" }, buttons(PAD)),
        h("div", { class: "keys" }, buttons(BELOW)),
        others.length > 0 && h("details", {}, h("summary", {}, "More keys"), h("div", { class: "keys more" }, others))),
    status.element);
}
