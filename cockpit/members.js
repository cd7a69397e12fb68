// SPDX-License-Identifier: MIT
// Choosing the displays of a group.
import { h } from "./dom.js";
import { site } from "./site.js";
import { compareNames } from "./words.js";

/** @param {string[]} chosen */
export function memberPicker(chosen) {
    const before = new Set(chosen);
    const boxes = [...site.displays.keys()].sort(compareNames).map(name => h("input", { type: "checkbox", value: name, checked: before.has(name) }));
    const labels = boxes.map(box => h("label", {}, box, h("span", {}, box.value)));
    const search = h("input", { type: "search", placeholder: "Search displays", "aria-label": "Search displays", hidden: boxes.length <= 12 });
    search.addEventListener("input", () => labels.forEach((label, index) => (label.hidden = !boxes[index].value.toLowerCase().includes(search.value.trim().toLowerCase()))));
    search.addEventListener("keydown", event => event.key === "Enter" && event.preventDefault());
    return {
        element: h("fieldset", {}, h("legend", {}, "Displays"), search, h("div", { class: "picker" }, labels)),
        added: () => boxes.filter(box => box.checked && !before.has(box.value)).map(box => box.value),
        removed: () => boxes.filter(box => !box.checked && before.has(box.value)).map(box => box.value),
    };
}
