// SPDX-License-Identifier: MIT
// A display at a glance.
import { callDisplay, dictionary } from "./bus.js";
import { fill, h, setText } from "./dom.js";
import { switchButton } from "./editors.js";
import { address } from "./route.js";
import { refresh, site } from "./site.js";
import { Status } from "./status.js";
import { isOn, label, nextSwitchText, stateText, trouble } from "./words.js";

/**
 * It moves only when the display has.
 * @param {string} name
 * @param {Status} status
 */
export function powerSwitch(name, status) {
    const element = switchButton(`Power of ${name}`);
    element.addEventListener("click", async () => {
        const display = site.displays.get(name);
        if (!display || status.waiting)
            return;
        element.setAttribute("aria-busy", "true");
        await status.run(isOn(display) ? "Switching off…" : "Switching on…", () =>
            callDisplay(name, "Apply", "a{sv}", dictionary({ Power: !isOn(display) })).finally(() => refresh([name])));
        element.removeAttribute("aria-busy");
    });
    return element;
}

/** The parts of a card, which a display's own page arranges otherwise. */
export class Summary {
    status = new Status();
    state = h("span", { class: "state" });
    facts = h("p", { class: "facts" });
    reason = h("p", { class: "reason" });
    #shown = "";

    /** @param {string} name */
    constructor(name) {
        this.power = powerSwitch(name, this.status);
    }

    /** @param {Display} display */
    update(display) {
        const next = nextSwitchText(display);
        const facts = [
            isOn(display) && display.Input && label(display.Input),
            display.Temperature !== undefined && `${display.Temperature} °C`,
            next,
        ].filter(fact => typeof fact === "string").filter(Boolean);
        // A failure is old news once the display is in another state.
        if (this.state.dataset.state !== display.State && !this.status.waiting)
            this.status.show("");
        this.state.dataset.state = display.State;
        this.power.setAttribute("aria-checked", String(isOn(display)));
        this.power.classList.toggle("unknown", display.State === "offline" || display.State === "connecting");
        setText(this.state, stateText(display));
        setText(this.reason, trouble(display));
        if (this.#shown !== facts.join())
            fill(this.facts, facts.map(fact => h("span", { class: fact === next && "next" }, fact)));
        this.#shown = facts.join();
    }
}

export class Card extends Summary {
    model = h("span", { class: "model" });

    /** @param {string} name */
    constructor(name) {
        super(name);
        this.element = h("li", { class: "card" },
            h("h3", {}, h("a", { href: address("display", { name }) }, name)),
            this.power,
            h("p", { class: "card-state" }, this.state, this.model),
            this.facts,
            this.reason,
            this.status.element);
    }

    /** @param {Display} display */
    update(display) {
        super.update(display);
        setText(this.model, display.Model ?? "");
        this.element.dataset.trouble = display.State === "offline" ? "offline" : trouble(display) && "fault";
    }
}
