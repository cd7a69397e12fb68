// SPDX-License-Identifier: MIT
// Every display.
import { cardsOf } from "./cards.js";
import { fill, h, notice } from "./dom.js";
import { groupActions } from "./group-actions.js";
import { address } from "./route.js";
import { site, watch } from "./site.js";
import { compareNames } from "./words.js";

const MOST_CHIPS = 12;

/** @param {AbortSignal} until */
function groupLinks(until) {
    const element = h("nav", { class: "chips", "aria-label": "Groups" });

    function update() {
        const names = [...site.groups.keys()].sort(compareNames);
        fill(element, names.length > 0 && h("span", { "aria-hidden": "true" }, "Groups"), names.slice(0, MOST_CHIPS).map(name => h("a", { href: address("group", { name }) }, name)),
            names.length > MOST_CHIPS && h("a", { href: address("groups") }, "All groups…"));
    }

    update();
    watch(change => change.groups && update(), until);
    return element;
}

/** @type {import("./main.js").View} */
export function overview(_parameters, until, redraw) {
    const isEmpty = site.displays.size === 0;
    watch(() => isEmpty !== (site.displays.size === 0) && redraw(), until);
    if (isEmpty) {
        return notice("No displays yet",
            h("p", {}, "Connect a display by a serial cable or the network. A scan then finds out how to speak to it."),
            h("a", { class: "button primary", href: address("add") }, "Add displays"));
    }
    const cards = cardsOf("all", until);
    return h("div", {},
        h("div", { class: "heading" }, h("div", {}, h("h1", {}, "Displays"), cards.summary), cards.search),
        groupLinks(until),
        groupActions("all"),
        cards.element);
}
