// SPDX-License-Identifier: MIT
// The cards of a group, with those that need attention first. A change touches only its own card.
import { Card } from "./card.js";
import { arrange, h, setText } from "./dom.js";
import { membersOf, site, watch } from "./site.js";
import { compareNames, counted, isOn, label, stateText, trouble } from "./words.js";

// "Tomorrow" becomes "today" without any signal.
const WORDING_MS = 60_000;

/**
 * @param {Display} display
 * @param {string[]} words
 */
function matches(display, words) {
    const text = [display.Name, display.Model, display.Address, display.Protocol, stateText(display), display.Input && label(display.Input), trouble(display)].join(" ").toLowerCase();
    return words.every(word => text.includes(word));
}

/** @param {Display[]} displays */
function tally(displays) {
    const on = displays.filter(isOn).length;
    const standby = displays.filter(display => display.State === "standby").length;
    const offline = displays.filter(display => display.State === "offline").length;
    const parts = [on && `${on.toLocaleString("en")} on`, standby && `${standby.toLocaleString("en")} in standby`, offline && `${offline.toLocaleString("en")} offline`];
    return [counted(displays.length, "display"), ...parts.filter(Boolean)].join(" · ");
}

function section() {
    const heading = h("h2", { class: "section-title" });
    const list = h("ul", { class: "cards" });
    return { heading, list, element: h("section", {}, heading, list) };
}

/**
 * @param {string} group
 * @param {AbortSignal} until
 */
export function cardsOf(group, until) {
    /** @type {Map<string, Card>} */
    const cards = new Map();
    /** @type {string[]} */
    let names = [];
    const search = h("input", { type: "search", placeholder: "Search displays", "aria-label": "Search displays", input: layOut });
    const summary = h("p", { class: "summary" });
    const empty = h("p", { class: "empty", role: "status" });
    const urgent = section();
    const others = section();
    urgent.list.classList.add("urgent");

    function layOut() {
        const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
        const displays = names.map(name => /** @type {Display} */ (site.displays.get(name))).filter(Boolean);
        const shown = words.length > 0 ? displays.filter(display => matches(display, words)) : displays;
        const troubled = shown.filter(trouble).sort((a, b) => Number(b.State === "offline") - Number(a.State === "offline"));
        const fine = shown.filter(display => !trouble(display));
        const focused = document.activeElement;
        /** @param {Display} display */
        const elementOf = display => /** @type {Card} */ (cards.get(display.Name)).element;
        arrange(urgent.list, troubled.map(elementOf));
        arrange(others.list, fine.map(elementOf));
        urgent.element.hidden = troubled.length === 0;
        others.element.hidden = fine.length === 0;
        if (focused instanceof HTMLElement && focused !== document.activeElement)
            focused.focus({ preventScroll: true });
        setText(urgent.heading, `Needs attention (${troubled.length.toLocaleString("en")})`);
        setText(others.heading, troubled.length > 0 ? "The others" : words.length > 0 ? "Found" : fine.some(display => display.State === "connecting") ? "Not all have answered yet" : "All is well");
        setText(summary, tally(displays));
        setText(empty, shown.length > 0 ? "" : displays.length > 0 ? "No display matches the search." : "This group has no displays.");
    }

    /** @param {Set<string>} [changed] all, if it is left out */
    function update(changed) {
        const members = new Set(membersOf(group));
        if (members.size !== names.length || names.some(name => !members.has(name))) {
            names.filter(name => !members.has(name)).forEach(name => cards.delete(name));
            names = [...members].sort(compareNames);
        }
        for (const name of names) {
            const card = cards.get(name) ?? new Card(name);
            if (!changed || changed.has(name) || !cards.has(name))
                card.update(/** @type {Display} */ (site.displays.get(name)));
            cards.set(name, card);
        }
        layOut();
    }

    update();
    watch(change => update(change.displays), until);
    const timer = setInterval(() => update(), WORDING_MS);
    until.addEventListener("abort", () => clearInterval(timer));
    return { search, summary, element: h("div", {}, urgent.element, others.element, empty) };
}
