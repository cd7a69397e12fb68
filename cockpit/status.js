// SPDX-License-Identifier: MIT
// How work shows: waiting, done, failed, and asking first.
import { button, fill, form, h, newId } from "./dom.js";
import { compareNames, counted, explain } from "./words.js";

/** A line that is read out when it changes. */
export class Status {
    element = h("div", { class: "status", role: "status" });
    #latest = 0;

    /**
     * @param {"" | "waiting" | "done" | "failed"} kind
     * @param {...import("./dom.js").Child} content
     */
    show(kind, ...content) {
        this.element.dataset.kind = kind;
        fill(this.element, ...content);
    }

    get waiting() {
        return this.element.dataset.kind === "waiting";
    }

    /**
     * Shows how the work goes, unless later work has begun. Resolves to whether it succeeded.
     * @param {string} waiting
     * @param {() => Promise<string | HTMLElement | void>} work gives what to show afterwards
     */
    async run(waiting, work) {
        const turn = ++this.#latest;
        this.show("waiting", waiting);
        try {
            const result = await work();
            if (turn === this.#latest)
                this.show(typeof result === "string" ? "done" : "", result ?? "");
            return true;
        } catch (failure) {
            if (turn === this.#latest)
                this.show("failed", explain(failure));
            return false;
        }
    }
}

/**
 * @param {string} question
 * @param {string} consequence
 * @param {string} action
 * @returns {Promise<boolean>}
 */
export function confirm(question, consequence, action) {
    const id = newId();
    const dialog = h("dialog", { "aria-labelledby": id });
    fill(dialog, form(() => dialog.close("yes"), {},
        h("h2", { id }, question),
        h("p", {}, consequence),
        h("div", { class: "buttons" }, button("Cancel", () => dialog.close(), { autofocus: true }), h("button", { class: "danger solid" }, action))));
    document.body.append(dialog);
    dialog.showModal();
    return new Promise(resolve => dialog.addEventListener("close", () => {
        dialog.remove();
        resolve(dialog.returnValue === "yes");
    }));
}

/**
 * What became of each display, the failures first.
 * @param {string} what
 * @param {string[]} names
 * @param {Map<string, unknown>} failures
 */
export function outcomes(what, names, failures) {
    const good = names.filter(name => !failures.has(name)).sort(compareNames);
    const total = good.length + failures.size;
    /** @type {(name: string, kind: string, text: string) => HTMLElement} */
    const row = (name, kind, text) => h("li", { "data-kind": kind }, h("b", {}, name), " ", h("span", {}, text));
    const done = h("ul", {}, good.map(name => row(name, "done", "Done")));
    return h("div", { class: "outcomes" },
        h("p", {}, `${what}: done on ${good.length.toLocaleString("en")} of ${counted(total, "display")}.`),
        h("ul", {}, [...failures].map(([name, failure]) => row(name, "failed", explain(failure)))),
        good.length > 8 ? h("details", {}, h("summary", {}, `Show the ${good.length.toLocaleString("en")} that worked`), done) : done);
}
