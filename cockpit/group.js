// SPDX-License-Identifier: MIT
// One group.
import { callManager, dictionary } from "./bus.js";
import { cardsOf } from "./cards.js";
import { fill, form, h, notice, panel } from "./dom.js";
import { groupActions } from "./group-actions.js";
import { hoursPanel } from "./hours.js";
import { memberPicker } from "./members.js";
import { namingPanel } from "./naming.js";
import { address, tabs } from "./route.js";
import { membersOf, refresh, site, watch } from "./site.js";
import { Status } from "./status.js";
import { wallPanel } from "./wall.js";
import { counted } from "./words.js";

const TITLES = { displays: "Displays", hours: "Opening hours", wall: "Video wall", manage: "Manage" };

/** @param {string} name */
function membersPanel(name) {
    const status = new Status();
    let picker = memberPicker(membersOf(name));
    const place = h("div", {}, picker.element);

    async function save() {
        await callManager("EditGroup", "sa{sv}", name, dictionary({ RemoveMembers: picker.removed(), AddMembers: picker.added() }));
        await refresh([], true);
        picker = memberPicker(membersOf(name));
        fill(place, picker.element);
        return `The group has ${counted(membersOf(name).length, "display")}.`;
    }

    return panel("Members", form(() => status.run("Saving…", save), {}, place, h("div", { class: "buttons" }, h("button", { class: "primary" }, "Save"))), status.element);
}

/** @param {string} name */
function manage(name) {
    const file = site.groups.get(name)?.File;
    if (name === "all" || file)
        return panel("Members", h("p", {}, file ? `This group is defined in ${file}, and can be changed only there.` : "This group always has every display."));
    return h("div", { class: "columns" }, membersPanel(name), namingPanel("group", name));
}

/** @type {import("./main.js").View} */
export function groupView(parameters, until, redraw) {
    const name = parameters.get("name") ?? "";
    const tab = parameters.get("tab") ?? "displays";
    const exists = () => name === "all" || site.groups.has(name);
    const existed = exists();
    watch(() => exists() !== existed && redraw(), until);
    if (!existed)
        return notice("There is no such group", h("p", {}, `“${name}” may have been renamed or removed.`), h("a", { class: "button", href: address("groups") }, "Show all groups"));

    const cards = cardsOf(name, until);
    const isList = !["hours", "wall", "manage"].includes(tab);
    return h("div", {},
        h("div", { class: "heading" }, h("div", {}, h("h1", {}, name === "all" ? "All displays" : name), cards.summary), isList && cards.search),
        tabs("group", name, TITLES, tab),
        tab === "hours" && hoursPanel("group", name, until),
        tab === "wall" && wallPanel(name, until, redraw),
        tab === "manage" && manage(name),
        isList && [groupActions(name), cards.element]);
}
