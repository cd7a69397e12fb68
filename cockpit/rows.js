// SPDX-License-Identifier: MIT
// One row of a display's page: a setting, a reading or an action.
import { callMember } from "./bus.js";
import { button, h, setText } from "./dom.js";
import { editorFor } from "./editors.js";
import { confirm, Status } from "./status.js";
import { label, valueText } from "./words.js";

// Arrow keys change a slider or a list at each press, and only the last should reach the display.
const SETTLING_MS = 300;

/** @typedef {{ element: HTMLElement, status: Status, update: () => void, isBusy?: () => boolean }} Row */

/**
 * @param {Entry} entry
 * @param {Status} status
 * @param {boolean} explained
 * @param {...import("./dom.js").Child} controls
 */
function layOut(entry, status, explained, ...controls) {
    const marks = [entry.Privilege === "manage" && "Administrators", entry.Restarts && "Restarts the display", entry.Support === "no" && "Refused so far"];
    /** @type {HTMLElement} */
    const reveal = button("Show", () => setText(reveal, element.classList.toggle("secret") ? "Show" : "Hide"), { class: "quiet" });
    /** @type {HTMLElement} */
    const element = h("div", { class: entry.Secret ? "row secret" : "row", "data-member": entry.Member },
        h("div", { class: "row-name" },
            h("span", {}, label(entry.Member)),
            marks.map(mark => mark && h("span", { class: "tag" }, mark)),
            explained && h("small", {}, `${entry.Summary}.`),
            explained && entry.Note && h("details", {}, h("summary", {}, "Technical note"), h("small", {}, entry.Note))),
        h("div", { class: "row-control" }, ...controls, entry.Secret && reveal),
        status.element);
    return element;
}

/**
 * @param {string} display
 * @param {Entry} entry
 * @param {string} [remark]
 */
function mayChange(display, entry, remark = "") {
    const name = label(entry.Member);
    const isAction = entry.Kind === "method";
    if (!entry.Restarts && entry.Privilege !== "manage" && !(isAction && entry.Access !== "read"))
        return true;
    const warning = entry.Restarts ? "The display restarts." : isAction ? "This may not be possible to undo." : "A wrong value can make the display unreachable.";
    return confirm(`${isAction ? "Run" : "Change"} “${name}” on ${display}?`, `${entry.Summary}. ${warning}${remark}`, isAction ? "Run" : "Change");
}

/**
 * Of a record only the keys that the user has changed are sent, since it may hold values that cannot be set.
 * @param {Value} value
 * @param {Value | undefined} before
 */
function changesIn(value, before) {
    if (typeof value !== "object" || Array.isArray(value) || before === undefined)
        return value;
    const old = /** @type {Settings} */ (before);
    const emptied = Object.keys(old).find(key => !Object.hasOwn(value, key));
    if (emptied)
        throw new Error(`give a value for “${label(emptied)}”`);
    return Object.fromEntries(Object.entries(value).filter(([key, item]) => JSON.stringify(item) !== JSON.stringify(old[key])));
}

/**
 * @param {object} setting
 * @param {string} setting.display
 * @param {Entry} setting.entry
 * @param {() => Value | undefined} setting.known what the display is known to hold
 * @param {(value: Value) => Promise<void>} setting.write resolves or fails once `known` is up to date
 * @param {boolean} [setting.explained]
 * @returns {Row}
 */
export function settingRow({ display, entry, known, write, explained = false }) {
    const status = new Status();
    if (entry.Access === "read") {
        const text = h("span", { class: "reading" });
        const update = () => setText(text, valueText(known(), entry));
        update();
        return { element: layOut(entry, status, explained, text), status, update };
    }

    const editor = editorFor(entry, label(entry.Member));
    const save = button("Save", send, { class: "primary", hidden: true });
    const cancel = button("Cancel", discard, { hidden: true });
    const element = layOut(entry, status, explained, editor.element, !editor.instant && h("span", { class: "editor" }, save, cancel));
    /** @type {Value | undefined} */
    let shown;
    let edited = false;
    let writes = 0;
    let timer = 0;

    function update() {
        if (edited || writes > 0)
            return;
        shown = known();
        editor.set(shown);
        save.hidden = cancel.hidden = true;
    }

    function touch() {
        edited = true;
        save.hidden = cancel.hidden = false;
    }

    function discard() {
        edited = false;
        status.show("");
        update();
    }

    async function writeChoice() {
        const value = editor.get();
        if (value === undefined)
            throw new Error("give a value");
        // A switch moves only when the display has.
        if (entry.Type === "b")
            editor.set(shown);
        const changes = changesIn(value, shown);
        if (JSON.stringify(changes) === "{}" || !await mayChange(display, entry))
            return undefined;
        await write(changes);
        return entry.Access === "write" || !editor.instant ? "Saved." : undefined;
    }

    async function send() {
        clearTimeout(timer);
        if (!edited || (writes > 0 && !editor.instant))
            return;
        writes++;
        edited = false;
        element.setAttribute("aria-busy", "true");
        editor.element.inert = !editor.instant;
        const worked = await status.run("Waiting for the display…", writeChoice);
        editor.element.inert = false;
        element.setAttribute("aria-busy", String(--writes > 0));
        // What took a while to type stays, to be corrected or cancelled.
        edited ||= !worked && !editor.instant;
        update();
    }

    editor.element.addEventListener("input", touch);
    editor.element.addEventListener("change", () => {
        touch();
        clearTimeout(timer);
        if (editor.instant)
            timer = setTimeout(send, entry.Type === "b" ? 0 : SETTLING_MS);
    });
    // A slider that is dragged back to where it was fires no change.
    editor.element.addEventListener("focusout", () => setTimeout(() => {
        if (editor.instant && edited && !element.contains(document.activeElement) && !document.querySelector("dialog")) {
            edited = false;
            update();
        }
    }, 2 * SETTLING_MS));
    editor.element.addEventListener("keydown", event => event.key === "Enter" && !editor.instant && event.target instanceof HTMLInputElement && send());
    update();
    return { element, status, update, isBusy: () => edited || writes > 0 };
}

/**
 * @param {string} display
 * @param {Entry} entry
 * @returns {Row}
 */
export function actionRow(display, entry) {
    const status = new Status();
    const keys = entry.Arguments ?? [];
    const editors = keys.map(shape => editorFor(shape, label(String(shape.Name))));
    const fields = editors.map((editor, index) => h("div", { class: "field" }, h("span", {}, label(String(keys[index].Name))), editor.element));

    async function run() {
        const given = editors.map(editor => editor.get());
        const values = given.map((value, index) => value ?? (keys[index].Type === "s" && !keys[index].Choices ? "" : undefined));
        const blanks = keys.filter((_key, index) => given[index] === undefined).map(key => ` “${label(String(key.Name))}” is left empty.`);
        const missing = values.indexOf(undefined);
        if (missing >= 0)
            throw new Error(`give a value for “${label(String(keys[missing].Name))}”`);
        if (!await mayChange(display, entry, blanks.join("")))
            return;
        const results = await callMember(display, entry, /** @type {Value[]} */ (values));
        if (entry.Secret)
            editors.forEach(editor => editor.set(undefined));
        return results.map((value, index) => valueText(value, entry.Results?.[index])).join("; ") || "Done.";
    }

    const start = button(entry.Access === "read" ? "Read" : "Run…", () => status.waiting || status.run("Waiting for the display…", run), { "aria-label": `${entry.Access === "read" ? "Read" : "Run"}: ${label(entry.Member)}` });
    return { element: layOut(entry, status, true, fields.length > 0 && h("div", { class: "record" }, fields), start), status, update() {} };
}
