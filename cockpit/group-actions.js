// SPDX-License-Identifier: MIT
// The same change on every display of a group.
import { callGroup, dictionary, Failure } from "./bus.js";
import { button, fill, h } from "./dom.js";
import { choicesOf } from "./editors.js";
import { membersOf, refresh } from "./site.js";
import { confirm, outcomes, Status } from "./status.js";
import { counted, label } from "./words.js";

const VOLUMES = [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100].map(percent => `${percent}%`);

/**
 * @param {string} group
 * @param {string} what
 * @param {Record<string, boolean | string>} settings
 */
export async function applyToGroup(group, what, settings) {
    /** @type {string[]} */
    const names = await callGroup(group, "GetDisplayNames", ">as");
    /** @type {Record<string, string>} */
    const results = await callGroup(group, "Apply", "a{sv}>a{ss}", dictionary(settings));
    await refresh(names);
    return outcomes(what, names, new Map(Object.entries(results).map(([name, result]) => [name, Failure.from(result)])));
}

/**
 * Those that every protocol of the group has come first.
 * @param {string} group
 */
async function inputsOf(group) {
    /** @type {Record<string, Entry[]>} */
    const protocols = await callGroup(group, "DescribeMembers", "as>a{saa{sv}}", ["Input"]);
    const lists = Object.values(protocols).flat().map(choicesOf);
    const all = [...new Set(lists.flat())];
    const common = all.filter(input => lists.every(list => list.includes(input)));
    return [...common, ...all.filter(input => !common.includes(input))];
}

/** @param {string} group */
export function groupActions(group) {
    const status = new Status();
    const whom = () => `${group === "all" ? "all " : "the "}${counted(membersOf(group).length, "display")}${group === "all" ? "" : ` of ${group}`}`;
    const buttons = h("div", { class: "buttons" });

    /**
     * One at a time, so that no display's failure goes untold.
     * @param {string} what
     * @param {Record<string, boolean | string>} settings
     */
    async function apply(what, settings) {
        const focused = document.activeElement;
        buttons.inert = true;
        await status.run(`${what}: waiting for ${whom()}…`, () => applyToGroup(group, what, settings));
        buttons.inert = false;
        if (focused instanceof HTMLElement && document.activeElement === document.body)
            focused.focus();
    }

    const input = h("select", { "aria-label": "Input for all", change: offer }, h("option", { value: "" }, "Input…"));
    const volume = h("select", { "aria-label": "Volume for all", change: offer }, h("option", { value: "" }, "Volume…"), VOLUMES.map(text => h("option", {}, text)));
    const set = button("Apply", async () => {
        const settings = { ...input.value && { Input: input.value }, ...volume.value && { Volume: volume.value } };
        await apply([input.value && `Input ${label(input.value)}`, volume.value && `Volume ${volume.value}`].filter(Boolean).join(", "), settings);
        input.value = volume.value = "";
        if (document.activeElement === set)
            volume.focus();
        offer();
    }, { class: "primary", hidden: true });

    function offer() {
        set.hidden = !input.value && !volume.value;
    }

    async function switchOff() {
        if (await confirm(`Switch off ${whom()}?`, "They stay off until somebody switches them on, or their opening hours do.", "Switch off"))
            await apply("Switch off", { Power: false });
    }

    inputsOf(group).then(inputs => fill(input, input.options[0], inputs.map(choice => h("option", { value: choice }, label(choice)))), () => (input.hidden = true));
    fill(buttons,
        h("span", { class: "actions-title" }, group === "all" ? "All displays" : "Whole group"),
        button("Switch on", () => apply("Switch on", { Power: true })),
        button("Switch off", switchOff),
        input, volume, set);
    return h("section", { class: "panel actions", "aria-label": "For all of them" }, buttons, status.element);
}
