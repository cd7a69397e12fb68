// SPDX-License-Identifier: MIT
// Shows the view that the address names, or why there is none.
import { addView } from "./add.js";
import { startDaemon } from "./bus.js";
import { displayView } from "./display.js";
import { button, fill, h, notice } from "./dom.js";
import { groupView } from "./group.js";
import { groupsView } from "./groups.js";
import { overview } from "./overview.js";
import { currentRoute } from "./route.js";
import { followSite, site } from "./site.js";
import { Status } from "./status.js";
import { explain } from "./words.js";

/**
 * @callback View
 * @param {URLSearchParams} parameters
 * @param {AbortSignal} until it is left
 * @param {() => void} redraw
 * @returns {HTMLElement}
 */

/** @type {Map<string, [View, string]>} with its section */
const VIEWS = new Map([
    ["display", [displayView, "displays"]],
    ["group", [groupView, "groups"]],
    ["groups", [groupsView, "groups"]],
    ["add", [addView, "add"]],
]);

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let showing = new AbortController();

function absence() {
    const returns = "This page comes back by itself.";
    const status = new Status();
    if (site.state === "loading") {
        status.show("waiting", "Loading…");
        return status.element;
    }
    if (site.state === "unreachable")
        return notice("This machine's system bus cannot be reached", h("p", {}, `Check the connection to the machine, and that D-Bus is running there. ${returns}`));
    if (site.state === "failing")
        return notice("signaged does not tell its displays", h("p", {}, explain(site.failure)), h("p", {}, returns));
    return notice("signaged is not running",
        h("p", {}, `No display is switched or watched until it is. ${returns}`),
        button("Start signaged", () => status.run("Starting…", startDaemon), { class: "primary" }),
        status.element,
        h("p", { class: "hint" }, "If it does not start, ", h("code", {}, "journalctl -u signaged"), " says why."));
}

function redraw() {
    const { view, parameters } = currentRoute();
    const [show, section] = VIEWS.get(view) ?? [overview, "displays"];
    showing.abort();
    showing = new AbortController();
    document.querySelector("dialog")?.close();
    for (const link of document.querySelectorAll("[data-section]"))
        link.setAttribute("aria-current", link.getAttribute("data-section") === section ? "page" : "false");
    fill(main, site.state === "ready" ? show(parameters, showing.signal, redraw) : absence());
}

function navigate() {
    const fromTabs = document.activeElement?.closest(".tabs");
    redraw();
    const tab = fromTabs && main.querySelector(".tabs [aria-current]");
    (tab instanceof HTMLElement ? tab : main).focus({ preventScroll: true });
    scrollTo(0, 0);
}

/**
 * Cockpit's own choice of light or dark goes before the system's.
 * @param {string | null} style
 */
function applyStyle(style) {
    document.documentElement.dataset.style = style ?? "auto";
}

applyStyle(localStorage.getItem("shell:style"));
addEventListener("storage", event => event.key === "shell:style" && applyStyle(event.newValue));
addEventListener("hashchange", navigate);
redraw();
followSite(redraw);
