// SPDX-License-Identifier: MIT
// Renaming and removing, which work alike for a display and a group.
import { callManager } from "./bus.js";
import { button, field, form, h, panel } from "./dom.js";
import { go } from "./route.js";
import { refresh } from "./site.js";
import { confirm, Status } from "./status.js";

/**
 * @param {"display" | "group"} kind
 * @param {string} name
 */
export function namingPanel(kind, name) {
    const status = new Status();
    const input = h("input", { type: "text", required: true, value: name, autocomplete: "off" });
    const isGroup = kind === "group";

    async function rename() {
        const wanted = input.value.trim();
        await callManager(isGroup ? "RenameGroup" : "RenameDisplay", "ss", name, wanted);
        await refresh(isGroup ? [] : [name, wanted], true);
        go(kind, { name: wanted, tab: "manage" });
    }

    async function remove() {
        if (!await confirm(`Remove ${name}?`, isGroup ? "Its displays stay, but lose the group's opening hours." : "It will no longer be switched or watched. The display itself keeps its settings.", "Remove"))
            return;
        await status.run("Removing…", async () => {
            await callManager(isGroup ? "RemoveGroup" : "RemoveDisplay", "s", name);
            go(isGroup ? "groups" : "");
            await refresh(isGroup ? [] : [name], true);
        });
    }

    return panel("Name",
        form(() => status.run("Renaming…", rename), { class: "fields" }, field(`Name of the ${kind}`, input), h("button", {}, "Rename")),
        h("div", { class: "buttons" }, button(`Remove the ${kind}…`, remove, { class: "danger" })),
        status.element);
}
