// SPDX-License-Identifier: MIT
// The opening hours of a display or a group. The text is what gets saved, and the week writes it.
import { callManager } from "./bus.js";
import { button, field, fill, h, newId, panel, setText } from "./dom.js";
import { address } from "./route.js";
import { site, watch } from "./site.js";
import { confirm, Status } from "./status.js";
import { parseSpan, parseWeek, weekText } from "./week.js";
import { weekEditor } from "./week-editor.js";
import { nextSwitchText } from "./words.js";

const NO_HOURS = {
    display: "There are no opening hours, so the display is not switched by the clock.",
    group: "The group has no opening hours. Its displays may have their own, or another group's.",
};
/** @type {Map<string, [string, string]>} by display or group: the rules and the zone that were left unsaved */
const drafts = new Map();
// No signal tells that a group has opened or closed.
const LOOK_MS = 60_000;

/**
 * The coming seven days as the daemon has worked them out, from Monday.
 * @param {Hours} hours
 */
function comingWeek(hours) {
    /** @type {import("./week.js").Span[][]} */
    const days = [[], [], [], [], [], [], []];
    for (const day of hours.Days ?? [])
        days[(new Date(day.Date).getUTCDay() + 6) % 7] = day.Spans.map(parseSpan).filter(span => span !== undefined);
    return days;
}

/**
 * @param {"display" | "group"} kind
 * @param {string} name
 * @param {AbortSignal} until
 */
export function hoursPanel(kind, name, until) {
    const target = kind === "group" && name === "all" ? name : `${kind}:${name}`;
    const status = new Status();
    const now = h("p", { class: "summary" });
    const origin = h("p", { class: "hint", hidden: true });
    const picture = h("div");
    const text = h("textarea", { rows: 3, spellcheck: "false", input: edit });
    const zones = h("datalist", { id: newId() }, Intl.supportedValuesOf("timeZone").map(zone => h("option", { value: zone })));
    const zone = h("input", { type: "text", list: zones.id, placeholder: "This machine's", input: () => (edited = true) });
    const remove = button("Remove the hours", clear, { class: "danger", hidden: true });
    const inputs = h("div", {}, picture,
        h("div", { class: "fields" },
            field("As text, with special dates", text, "One rule on each line, such as “Dec 25 off” or “2027-01-02 10:00-14:00”."),
            field("Time zone", zone), zones));
    /** @type {Hours} */
    let saved = {};
    let edited = false;

    function draw() {
        const week = parseWeek(text.value);
        if (!week) {
            return fill(picture, h("p", { class: "hint" }, "These rules can be changed only as text. The picture shows the next seven days as they are saved."),
                weekEditor(comingWeek(saved), undefined));
        }
        fill(picture, weekEditor(week.days, () => {
            text.value = weekText(week);
            touch();
        }));
    }

    function touch() {
        edited = true;
        status.show("", "Not saved yet.");
    }

    function edit() {
        touch();
        draw();
    }

    async function load() {
        /** @type {Hours} */
        const hours = await callManager("GetHours", "ssu>a{sv}", target, "", 7);
        const isInherited = kind === "display" && hours.Group !== undefined;
        const differs = hours.Hours !== saved.Hours || hours.TimeZone !== saved.TimeZone || !picture.firstChild;
        saved = hours;
        setText(now, hours.Hours ? [hours.Open !== undefined && (hours.Open ? "Open now" : "Closed now"), nextSwitchText(hours)].filter(Boolean).join(" · ") : NO_HOURS[kind]);
        fill(origin, "These are the hours of the group ", h("a", { href: address("group", { name: hours.Group ?? "", tab: "hours" }) }, hours.Group), ". Saving here gives this display hours of its own.");
        origin.hidden = !isInherited;
        remove.hidden = !hours.Hours || isInherited;
        if (edited || !differs)
            return;
        text.value = (hours.Hours ?? "").replaceAll("; ", "\n");
        zone.value = hours.TimeZone ?? "";
        draw();
    }

    /**
     * @param {string} rules
     * @param {string} timeZone
     */
    async function store(rules, timeZone) {
        inputs.inert = true;
        try {
            await callManager("SetHours", "sss", target, rules, timeZone);
            edited = false;
            drafts.delete(target);
            fill(picture);
            await load();
        } finally {
            inputs.inert = false;
        }
        return rules ? "Saved." : "Removed.";
    }

    function save() {
        const rules = text.value.split("\n").map(rule => rule.trim().replace(/;$/, "")).filter(Boolean).join("; ");
        if (status.waiting || [...picture.querySelectorAll("input")].some(input => !input.reportValidity()))
            return;
        // A zone that was left alone may be a group's, and is to stay that.
        const newZone = zone.value.trim() === (saved.TimeZone ?? "") ? "" : zone.value.trim();
        if (!rules)
            status.show("failed", "Mark when the displays are to be on. To keep them off all week, write “off” as the rule.");
        else if (!zone.value.trim() && saved.TimeZone)
            status.show("failed", "Give a time zone, such as Europe/Oslo.");
        else
            status.run("Saving…", () => store(rules, newZone));
    }

    function discard() {
        edited = false;
        drafts.delete(target);
        fill(picture);
        status.run("Loading…", load);
    }

    async function clear() {
        if (await confirm(`Remove the opening hours of ${name}?`, "Unless a group's hours apply, nothing will be switched by the clock.", "Remove"))
            await status.run("Removing…", () => store("", ""));
    }

    status.run("Loading…", async () => {
        const draft = drafts.get(target);
        await load();
        if (!draft)
            return;
        [text.value, zone.value] = draft;
        edit();
        return h("span", {}, "Not saved yet. ", button("Discard the changes", discard, { class: "quiet" }));
    });
    until.addEventListener("abort", () => edited && drafts.set(target, [text.value, zone.value]));
    let basis = "";
    watch(change => {
        const display = site.displays.get(name);
        const latest = kind === "display" ? `${display?.Hours} ${display?.NextSwitch}` : "";
        if (latest !== basis || change.groups)
            load().catch(() => {});
        basis = latest;
    }, until);
    const timer = setInterval(() => load().catch(() => {}), LOOK_MS);
    until.addEventListener("abort", () => clearInterval(timer));
    return panel("Opening hours", now, origin, inputs,
        h("div", { class: "buttons" }, button("Save", save, { class: "primary" }), remove),
        status.element);
}
