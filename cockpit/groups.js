// SPDX-License-Identifier: MIT
// The list of groups, and making one.
import { callManager, dictionary } from "./bus.js";
import { arrange, field, form, h, panel, setText } from "./dom.js";
import { memberPicker } from "./members.js";
import { address, go } from "./route.js";
import { membersOf, refresh, site, watch } from "./site.js";
import { Status } from "./status.js";
import { compareNames, counted, trouble } from "./words.js";

function newGroupPanel() {
    const status = new Status();
    const input = h("input", { type: "text", required: true, autocomplete: "off" });
    const picker = memberPicker([]);

    async function create() {
        const name = input.value.trim();
        await callManager("AddGroup", "sa{sv}", name, dictionary({ Members: picker.added() }));
        await refresh([], true);
        go("group", { name });
    }

    return panel("New group",
        form(() => status.run("Saving…", create), {}, field("Name", input), picker.element, h("div", { class: "buttons" }, h("button", { class: "primary" }, "Create the group"))),
        status.element);
}

/** @param {string} name */
function groupRow(name) {
    const facts = h("small");
    const warning = h("span", { class: "tag warning" });
    const element = h("li", {}, h("a", { href: address("group", { name }) }, h("div", {}, h("b", {}, name === "all" ? "All displays" : name), facts), warning));

    function update() {
        const members = membersOf(name);
        const troubled = members.filter(member => trouble(/** @type {Display} */ (site.displays.get(member)))).length;
        setText(facts, [counted(members.length, "display"), site.groups.get(name)?.Hours].filter(Boolean).join(" · "));
        setText(warning, troubled > 0 ? `${troubled} need${troubled === 1 ? "s" : ""} attention` : "");
    }

    return { element, update };
}

/** @type {import("./main.js").View} */
export function groupsView(_parameters, until) {
    const list = h("ul", { class: "group-list" });
    /** @type {Map<string, ReturnType<typeof groupRow>>} */
    let rows = new Map();

    function update() {
        rows = new Map(["all", ...[...site.groups.keys()].sort(compareNames)].map(name => [name, rows.get(name) ?? groupRow(name)]));
        rows.forEach(row => row.update());
        arrange(list, [...rows.values()].map(row => row.element));
    }

    update();
    watch(update, until);
    return h("div", {},
        h("div", { class: "heading" }, h("div", {}, h("h1", {}, "Groups"), h("p", { class: "summary" }, "A group is switched as one, can share opening hours, and can be a video wall."))),
        h("div", { class: "columns" }, h("div", { class: "panel flush" }, list), newGroupPanel()));
}
