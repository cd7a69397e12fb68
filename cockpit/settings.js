// SPDX-License-Identifier: MIT
// Every other member, by theme. A theme is read when it is opened, one value at a time, so the line stays free.
import { call, callDisplay, DISPLAY, listen, pathOf, plain, PROPERTIES, variant } from "./bus.js";
import { button, fill, h } from "./dom.js";
import { actionRow, settingRow } from "./rows.js";
import { site, watch } from "./site.js";
import { counted, label } from "./words.js";

/** The values of one display, from reads and signals. */
class Values {
    /** @type {Map<string, Value>} */
    known = new Map();
    /** @type {Map<string, import("./rows.js").Row>} */
    rows = new Map();
    /** @type {Map<string, number>} */
    #signals = new Map();
    /** Reads take turns, across themes too. */
    #turn = Promise.resolve();

    /**
     * @param {string} name
     * @param {AbortSignal} until
     */
    constructor(name, until) {
        this.name = name;
        this.path = pathOf("display", name);
        listen((path, iface, _member, args) => {
            if (path !== this.path || iface !== PROPERTIES)
                return;
            const changed = /** @type {Settings} */ (plain("a{sv}", args[1]));
            for (const member of [...Object.keys(changed), .../** @type {string[]} */ (args[2])]) {
                this.#signals.set(member, (this.#signals.get(member) ?? 0) + 1);
                this.#take(member, changed[member]);
            }
        }, until);
    }

    /**
     * @param {string} member
     * @param {Value | undefined} value
     */
    #take(member, value) {
        if (value === undefined)
            this.known.delete(member);
        else
            this.known.set(member, value);
        this.rows.get(member)?.update();
    }

    /** @param {Entry} entry */
    async read(entry) {
        const signals = this.#signals.get(entry.Member);
        /** @type {Value | undefined} */
        let value;
        try {
            value = await call(this.path, PROPERTIES, "Get", "ss>v", entry.Interface, entry.Member);
        } finally {
            // A signal that came meanwhile is at least as new.
            if (signals === this.#signals.get(entry.Member))
                this.#take(entry.Member, value);
        }
    }

    /**
     * @param {Entry} entry
     * @param {() => boolean} isWanted
     */
    readInTurn(entry, isWanted) {
        this.#turn = this.#turn.then(async () => {
            const row = this.rows.get(entry.Member);
            if (isWanted() && row && !row.isBusy?.())
                await row.status.run("Reading…", () => this.read(entry));
        });
    }

    /**
     * @param {Entry} entry
     * @param {Value} value
     */
    async write(entry, value) {
        await callDisplay(this.name, "Apply", "a{sv}", { [entry.Member]: variant(entry, value) });
        // What needs the manage privilege to read is never signalled.
        if (entry.Access === "readwrite" && entry.Privilege === "manage" && !entry.Restarts && !entry.Secret)
            await this.read(entry).catch(() => {});
    }
}

/**
 * Secrets and what the display keeps refusing are read only on request.
 * @param {Entry} entry
 */
function isReadUnasked(entry) {
    return entry.Kind === "property" && entry.Access !== "write" && entry.Privilege !== "manage" && entry.Support !== "no";
}

/**
 * @param {Values} values
 * @param {Entry} entry
 */
function rowFor(values, entry) {
    const display = values.name;
    if (entry.Kind === "method")
        return actionRow(display, entry);
    const row = settingRow({ display, entry, explained: true, known: () => values.known.get(entry.Member), write: value => values.write(entry, value) });
    if (entry.Access !== "write" && !isReadUnasked(entry)) {
        const read = button("Read", () => row.isBusy?.() || row.status.run("Reading…", () => values.read(entry)), { "aria-label": `Read: ${label(entry.Member)}` });
        row.element.querySelector(".row-control")?.append(read);
    }
    return row;
}

/**
 * @param {Values} values
 * @param {string} title
 * @param {Entry[]} entries
 * @param {AbortSignal} until
 */
function theme(values, title, entries, until) {
    const body = h("div");
    const count = h("small");
    const element = h("details", { class: "panel theme", toggle: show }, h("summary", {}, h("span", {}, title), count), body);
    let wanted = entries;
    let showing = 0;

    function show() {
        const turn = ++showing;
        if (!element.open)
            return;
        fill(body, wanted.map(entry => {
            const row = values.rows.get(entry.Member) ?? rowFor(values, entry);
            values.rows.set(entry.Member, row);
            return row.element;
        }));
        const isWanted = () => turn === showing && !until.aborted && site.displays.get(values.name)?.State === "online";
        wanted.filter(isReadUnasked).forEach(entry => values.readInTurn(entry, isWanted));
    }

    /** @param {string[]} words */
    function filter(words) {
        wanted = entries.filter(entry => words.every(word => `${title} ${label(entry.Member)} ${entry.Member} ${entry.Summary}`.toLowerCase().includes(word)));
        element.hidden = wanted.length === 0;
        fill(count, counted(wanted.length, "setting"));
        show();
        return wanted.length;
    }

    filter([]);
    return { title, element, filter, show };
}

/**
 * @param {string} name
 * @param {Entry[]} entries
 * @param {AbortSignal} until
 */
export function settings(name, entries, until) {
    const values = new Values(name, until);
    const own = entries.filter(entry => entry.Interface !== DISPLAY && entry.Kind !== "signal");
    const themes = [...new Set(own.map(entry => entry.Interface))].sort().map(iface =>
        theme(values, label(iface.slice(iface.lastIndexOf(".") + 1)), own.filter(entry => entry.Interface === iface), until));
    const internal = themes.filter(one => /^(Internal|Undocumented)/.test(one.title));
    const divider = h("h2", { class: "section-title", hidden: internal.length === 0 }, "For service technicians");
    const empty = h("p", { class: "empty", role: "status" });
    const asleep = h("p", { class: "hint" }, "Values are read while the display is on.");
    const search = h("input", { type: "search", placeholder: "Search settings", "aria-label": "Search settings" });

    search.addEventListener("input", () => {
        const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
        const found = themes.filter(one => one.filter(words) > 0);
        divider.hidden = !found.some(one => internal.includes(one));
        fill(empty, found.length === 0 && "No setting matches the search.");
    });
    asleep.hidden = site.displays.get(name)?.State === "online";
    watch(() => {
        const wasOn = asleep.hidden;
        asleep.hidden = site.displays.get(name)?.State === "online";
        if (asleep.hidden && !wasOn)
            themes.forEach(one => one.show());
    }, until);
    return h("div", {},
        h("div", { class: "heading" }, h("p", { class: "summary" }, "All that this kind of display can have. No model has all of it."), search),
        asleep, themes.filter(one => !internal.includes(one)).map(one => one.element), divider, internal.map(one => one.element), empty);
}
