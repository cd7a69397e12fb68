// SPDX-License-Identifier: MIT
// Builds elements. Text only ever becomes a text node, so nothing that a user or a display says can be markup.

/** @typedef {Node | string | number | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: never) => unknown)>} Attributes */

/**
 * An attribute that is a function listens to the event of its name.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
        if (typeof value === "function")
            element.addEventListener(name, /** @type {EventListener} */ (value));
        else if (value !== undefined && value !== false)
            element.setAttribute(name, value === true ? "" : String(value));
    }
    fill(element, ...children);
    return element;
}

/**
 * @param {Element} element
 * @param {...(Child | Child[])} children
 */
export function fill(element, ...children) {
    const kept = children.flat().filter(child => child !== false && child !== null && child !== undefined && child !== "");
    element.replaceChildren(...kept.map(child => (typeof child === "number" ? String(child) : /** @type {Node | string} */ (child))));
}

/**
 * Leaves equal text alone, so that a selection stays and a screen reader does not repeat it.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
    if (element.textContent !== text)
        element.textContent = text;
}

/**
 * Moves as few children as it can, and keeps the focus.
 * @param {Element} parent
 * @param {Element[]} wanted
 */
export function arrange(parent, wanted) {
    const focused = document.activeElement;
    const stays = new Set(wanted);
    for (const child of [...parent.children]) {
        if (!stays.has(child))
            child.remove();
    }
    let next = parent.firstElementChild;
    for (const child of wanted) {
        if (child === next)
            next = child.nextElementSibling;
        else
            parent.insertBefore(child, next);
    }
    if (focused instanceof HTMLElement && focused !== document.activeElement && focused.isConnected)
        focused.focus({ preventScroll: true });
}

let ids = 0;

export function newId() {
    return `id${++ids}`;
}

/**
 * @param {Child | Child[]} text
 * @param {() => unknown} click
 * @param {Attributes} [attributes]
 */
export function button(text, click, attributes = {}) {
    return h("button", { type: "button", click, ...attributes }, text);
}

/**
 * @param {string} label
 * @param {HTMLElement} input
 * @param {string} [hint]
 */
export function field(label, input, hint) {
    input.id ||= newId();
    return h("div", { class: "field" }, h("label", { for: input.id }, label), input, hint && h("small", {}, hint));
}

/**
 * @param {() => unknown} submit
 * @param {Attributes} attributes
 * @param {...(Child | Child[])} children
 */
export function form(submit, attributes, ...children) {
    const element = h("form", attributes, ...children);
    element.addEventListener("submit", event => {
        event.preventDefault();
        submit();
    });
    return element;
}

/**
 * @param {string} title
 * @param {...(Child | Child[])} children
 */
export function panel(title, ...children) {
    const id = newId();
    return h("section", { class: "panel", "aria-labelledby": id }, h("h2", { id }, title), ...children);
}

/**
 * What stands in for a view that has nothing to show.
 * @param {string} title
 * @param {...(Child | Child[])} children
 */
export function notice(title, ...children) {
    return h("section", { class: "notice" }, h("div", { class: "notice-screen" }), h("h2", {}, title), ...children);
}

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    h("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
