// SPDX-License-Identifier: MIT
// The page's addresses, such as #/display?name=lobby&tab=hours. A name is a parameter, since it may be "..".
import { h } from "./dom.js";

/**
 * @param {string} view
 * @param {Record<string, string>} [parameters]
 */
export function address(view, parameters = {}) {
    const query = Object.entries(parameters).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&");
    return `#/${view}${query ? `?${query}` : ""}`;
}

/** @type {typeof address} */
export const go = (view, parameters) => (location.hash = address(view, parameters));

export function currentRoute() {
    const [, view = "", query = ""] = /^#?\/?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
    return { view, parameters: new URLSearchParams(query) };
}

/**
 * @param {"display" | "group"} view
 * @param {string} name
 * @param {Record<string, string>} titles by tab
 * @param {string} current
 */
export function tabs(view, name, titles, current) {
    return h("nav", { class: "tabs", "aria-label": "Parts" }, Object.entries(titles).map(([tab, title]) =>
        h("a", { href: address(view, { name, tab }), "aria-current": tab === current && "page" }, title)));
}
