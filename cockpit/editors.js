// SPDX-License-Identifier: MIT
// An input for any shape that Describe gives, so that a new protocol needs no change here.
import { button, fill, h } from "./dom.js";
import { hexOf, label } from "./words.js";

/**
 * @typedef {object} Editor
 * @property {HTMLElement} element it fires "change" when the user has chosen
 * @property {(value: Value | undefined) => void} set
 * @property {() => Value | undefined} get gives undefined while it is empty, and throws for what is no value
 * @property {boolean} [instant] a choice is complete by itself, and needs no Save
 */

/** @typedef {(shape: Shape, name: string) => Editor} Maker */

const WIDEST_SLIDER = 255;

/** @type {Record<string, string>} */
const INPUT_TYPES = { "HH:MM": "time", "YYYY-MM-DD": "date", "YYYY-MM-DDTHH:MM": "datetime-local" };

/** @param {Shape} shape */
export function choicesOf(shape) {
    return (shape.Choices ?? []).filter(choice => !shape.Excluded?.includes(choice));
}

/** @param {string} name */
export function switchButton(name) {
    return h("button", { type: "button", role: "switch", class: "switch", "aria-checked": "false", "aria-label": name });
}

/** @type {Maker} */
function choiceEditor(shape, name) {
    const isSwitch = shape.Type === "b";
    const choices = isSwitch ? ["on", "off"] : choicesOf(shape);
    const other = h("option", { value: "", disabled: true, hidden: true });
    const element = h("select", { "aria-label": name }, other, choices.map(choice => h("option", { value: choice }, label(choice))));
    return {
        element,
        instant: true,
        set(value) {
            const text = value === undefined ? "" : isSwitch ? (value ? "on" : "off") : String(value);
            other.textContent = text ? label(text) : "–";
            element.value = choices.includes(text) ? text : "";
        },
        get: () => (element.value === "" ? undefined : isSwitch ? element.value === "on" : element.value),
    };
}

/**
 * A switch cannot show that it is not known, so a choice stands in for it until then.
 * @type {Maker}
 */
function switchEditor(shape, name) {
    const choice = choiceEditor(shape, name);
    const toggle = switchButton(name);
    const element = h("span", { class: "editor" }, choice.element, toggle);
    const isOn = () => toggle.getAttribute("aria-checked") === "true";
    toggle.addEventListener("click", () => {
        toggle.setAttribute("aria-checked", String(!isOn()));
        element.dispatchEvent(new Event("change", { bubbles: true }));
    });
    return {
        element,
        instant: true,
        set(value) {
            const focused = element.contains(document.activeElement);
            choice.set(value);
            toggle.setAttribute("aria-checked", String(value === true));
            toggle.hidden = value === undefined;
            choice.element.hidden = !toggle.hidden;
            if (focused)
                (toggle.hidden ? choice.element : toggle).focus({ preventScroll: true });
        },
        get: () => (toggle.hidden ? choice.get() : isOn()),
    };
}

/** @type {Maker} */
function numberEditor(shape, name) {
    const range = { min: shape.Minimum ?? (shape.Type === "u" ? 0 : undefined), max: shape.Maximum, step: shape.Step ?? 1 };
    const number = h("input", { type: "number", "aria-label": name, placeholder: "–", ...range });
    const hasSlider = shape.Name === undefined && Number(range.max) - Number(range.min) <= WIDEST_SLIDER;
    const slider = h("input", { type: "range", "aria-label": name, ...range });
    slider.addEventListener("input", () => (number.value = slider.value));
    const unit = shape.Unit && h("span", { class: "unit" }, /^\d/.test(shape.Unit) ? `× ${shape.Unit}` : shape.Unit);
    return {
        element: h("span", { class: "editor" }, hasSlider && slider, number, unit),
        instant: true,
        set(value) {
            number.value = value === undefined ? "" : String(value);
            slider.value = String(value ?? range.min);
            slider.classList.toggle("unknown", value === undefined);
        },
        get() {
            if (!number.validity.valid)
                throw new Error(`${name}: ${number.validationMessage}`);
            return number.value === "" ? undefined : number.valueAsNumber;
        },
    };
}

/** @type {Maker} */
function textEditor(shape, name) {
    const type = INPUT_TYPES[shape.Format ?? ""] ?? "text";
    const element = h("input", { type, "aria-label": name, placeholder: shape.Format, autocomplete: "off", spellcheck: "false" });
    let known = false;
    return {
        element,
        set(value) {
            known = value !== undefined;
            element.type = type;
            element.value = String(value ?? "");
            // A date input drops what is no date, and a display may report that.
            if (element.value !== String(value ?? "")) {
                element.type = "text";
                element.value = String(value);
            }
        },
        get: () => (element.value === "" && !known ? undefined : element.value),
    };
}

/** @type {Maker} */
function bytesEditor(_shape, name) {
    const element = h("input", { type: "text", "aria-label": name, placeholder: "Hex, such as 12 1E", spellcheck: "false" });
    return {
        element,
        set: value => (element.value = hexOf(String(value ?? ""))),
        get() {
            const digits = element.value.replace(/[\s:]/g, "");
            if (!/^([\da-f]{2})*$/i.test(digits))
                throw new Error(`${name} needs pairs of hex digits`);
            return digits ? btoa(digits.replace(/../g, pair => String.fromCharCode(parseInt(pair, 16)))) : undefined;
        },
    };
}

/** @type {Maker} */
function daysEditor(shape, name) {
    const boxes = choicesOf(shape).map(choice => h("input", { type: "checkbox", value: choice }));
    let known = false;
    return {
        element: h("span", { class: "checks", role: "group", "aria-label": name }, boxes.map(box => h("label", {}, box, label(box.value).slice(0, 3)))),
        set(value) {
            known = value !== undefined;
            boxes.forEach(box => (box.checked = Array.isArray(value) && value.includes(box.value)));
        },
        get() {
            const chosen = boxes.filter(box => box.checked).map(box => box.value);
            return known || chosen.length > 0 ? chosen : undefined;
        },
    };
}

/** @type {Maker} */
function listEditor(shape, name) {
    /** @type {Editor[]} */
    let items = [];
    let known = false;
    const rows = h("ol");
    const changed = () => rows.dispatchEvent(new Event("change", { bubbles: true }));
    const more = button("Add an item", () => {
        add(undefined);
        changed();
    });

    /** @param {Value | undefined} value */
    function add(value) {
        const item = editorFor({ ...shape, Name: name, Type: shape.Type.slice(1) }, name);
        const row = h("li", {}, item.element, button("Remove", () => {
            items = items.filter(other => other !== item);
            row.remove();
            more.focus();
            changed();
        }, { class: "quiet" }));
        item.set(value);
        items.push(item);
        rows.append(row);
    }

    return {
        element: h("div", { class: "list", role: "group", "aria-label": name }, rows, more),
        set(value) {
            known = value !== undefined;
            items = [];
            fill(rows);
            (Array.isArray(value) ? value : []).forEach(add);
        },
        get() {
            const values = items.map(item => item.get());
            if (values.includes(undefined))
                throw new Error(`${name} has an empty item`);
            return known || values.length > 0 ? /** @type {Value[]} */ (values) : undefined;
        },
    };
}

/** @type {Maker} */
function recordEditor(shape, name) {
    const keys = (shape.Fields ?? []).map(key => ({ key: String(key.Name), editor: editorFor(key, label(String(key.Name))) }));
    return {
        element: h("div", { class: "record", role: "group", "aria-label": name },
            keys.map(({ key, editor }) => h("div", { class: "field" }, h("span", {}, label(key)), editor.element))),
        set: value => keys.forEach(({ key, editor }) => editor.set(/** @type {Settings | undefined} */ (value)?.[key])),
        get() {
            const given = keys.map(({ key, editor }) => [key, editor.get()]).filter(([, value]) => value !== undefined);
            return given.length > 0 ? Object.fromEntries(given) : undefined;
        },
    };
}

/** @param {Shape} shape */
function makerFor({ Type, Choices }) {
    if (Type === "b")
        return switchEditor;
    if (Type === "s")
        return Choices ? choiceEditor : textEditor;
    if (Type === "ay")
        return bytesEditor;
    if (Type === "a{sv}")
        return recordEditor;
    if (Type.startsWith("a"))
        return Choices?.includes("monday") ? daysEditor : listEditor;
    return numberEditor;
}

/** @type {Maker} */
export function editorFor(shape, name) {
    const editor = makerFor(shape)(shape, name);
    editor.set(undefined);
    return editor;
}
