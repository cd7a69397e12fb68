// SPDX-License-Identifier: MIT
// Seven days as bars. Dragging along one opens or closes that time, and the fields beside it do the same by keyboard.
import { button, fill, h } from "./dom.js";
import { clock, DAY, DAY_NAMES, joined, parseSpan } from "./week.js";

/** @typedef {import("./week.js").Span} Span */

const STEP = 30;

/**
 * @param {Span} span
 * @param {string} kind
 */
function block([start, end], kind) {
    const element = h("span", { class: `span ${kind}` });
    element.style.left = `${100 * start / DAY}%`;
    element.style.width = `${100 * (Math.min(end, DAY) - start) / DAY}%`;
    return element;
}

/**
 * @param {Span[]} spans
 * @param {Span} cut
 * @returns {Span[]}
 */
function without(spans, [from, to]) {
    // What begins at midnight or later would belong to the next day, so it goes with the cut.
    return spans.flatMap(([start, end]) => /** @type {Span[]} */ ([[start, Math.min(end, from)], [Math.max(start, to), end]]))
        .filter(([start, end]) => start < end && start < DAY);
}

/**
 * @param {HTMLElement} bar
 * @param {() => Span[]} current
 * @param {(spans: Span[], final: boolean) => void} changed
 */
function makePaintable(bar, current, changed) {
    /** @type {{ first: number, before: Span[], closes: boolean } | undefined} */
    let drag;

    /** @param {PointerEvent} event */
    function minuteAt(event) {
        const { left, width } = bar.getBoundingClientRect();
        return Math.max(0, Math.min(DAY - STEP, Math.floor((event.clientX - left) / width * DAY / STEP) * STEP));
    }

    /** @param {PointerEvent} event */
    function paint(event) {
        if (!drag)
            return;
        /** @type {Span} */
        const span = [Math.min(drag.first, minuteAt(event)), Math.max(drag.first, minuteAt(event)) + STEP];
        const spans = drag.closes ? without(drag.before, span) : joined([...drag.before, span]);
        changed(event.type === "pointercancel" ? drag.before : spans, event.type !== "pointermove");
        if (event.type !== "pointermove")
            drag = undefined;
    }

    bar.addEventListener("pointerdown", event => {
        const first = minuteAt(event);
        if (event.button !== 0)
            return;
        drag = { first, before: current(), closes: current().some(([start, end]) => start <= first && first < end) };
        bar.setPointerCapture(event.pointerId);
    });
    bar.addEventListener("pointermove", paint);
    bar.addEventListener("pointerup", paint);
    bar.addEventListener("pointercancel", paint);
}

/**
 * @param {Span[][]} days from Monday; they are changed in place
 * @param {(() => void) | undefined} changed without it the week is only shown
 */
export function weekEditor(days, changed) {
    const bars = DAY_NAMES.map(() => h("div", { class: changed ? "bar paintable" : "bar", "aria-hidden": "true" }));
    const lists = DAY_NAMES.map(() => h("div", { class: "spans" }));

    function drawBars() {
        bars.forEach((bar, day) => {
            const carried = days[(day + 6) % 7].filter(([, end]) => end > DAY).map(([, end]) => block([0, end - DAY], "carried"));
            fill(bar, carried, days[day].map(span => block(span, "")));
        });
    }

    /**
     * @param {number} day
     * @param {Span[]} spans
     */
    function replace(day, spans) {
        const focused = lists[day].contains(document.activeElement);
        days[day] = spans;
        drawBars();
        drawList(day);
        changed?.();
        if (focused)
            [...lists[day].querySelectorAll("button")].find(one => one.classList.contains("add"))?.focus();
    }

    /**
     * @param {number} day
     * @param {Span} span
     */
    function spanFields(day, span) {
        const [from, to] = ["opens", "closes"].map((word, end) =>
            h("input", { type: "time", required: true, value: clock(span[end] % DAY), "aria-label": `${DAY_NAMES[day]} ${word}`, change: take }));

        function take() {
            Object.assign(span, parseSpan(`${from.value}-${to.value}`));
            drawBars();
            changed?.();
        }

        const remove = button("×", () => replace(day, days[day].filter(other => other !== span)), { class: "quiet", "aria-label": `Remove a time on ${DAY_NAMES[day]}` });
        return h("span", { class: "times" }, from, "–", to, remove);
    }

    /** @param {number} day */
    function drawList(day) {
        const spans = days[day];
        if (!changed)
            return fill(lists[day], spans.map(span => span.map(clock).join("–")).join(", ") || "Closed");
        const start = spans.length > 0 ? Math.min(Math.max(...spans.map(span => span[1])) + 60, DAY - 60) : 9 * 60;
        const add = button("+", () => replace(day, [...days[day], [start, spans.length > 0 ? start + 60 : 17 * 60]]), { class: "quiet add", "aria-label": `Add a time on ${DAY_NAMES[day]}` });
        fill(lists[day], spans.length > 0 ? spans.map(span => spanFields(day, span)) : h("span", { class: "times closed" }, "Closed"), add);
    }

    /** @param {number} day */
    function copyButton(day) {
        const copy = () => replace(day, days[day - 1].map(span => [...span]));
        return changed && day > 0 && button("As above", copy, { class: "quiet copy", "aria-label": `${DAY_NAMES[day]}: as above` });
    }

    bars.forEach((bar, day) => {
        drawList(day);
        if (changed) {
            makePaintable(bar, () => days[day], (spans, final) => {
                days[day] = spans;
                drawBars();
                if (final)
                    replace(day, spans);
            });
        }
    });
    drawBars();
    return h("div", { class: "week" },
        h("div", { class: "day ruler", "aria-hidden": "true" }, h("span"), h("div", { class: "scale" }, [0, 6, 12, 18, 24].map(hour => h("span", {}, hour)))),
        DAY_NAMES.map((name, day) => h("div", { class: "day", role: "group", "aria-label": name }, h("span", { class: "day-name" }, name.slice(0, 3)), bars[day], lists[day], copyButton(day))),
        changed && h("p", { class: "hint" }, "Drag along a day to open it for that time, or along a blue part to close it."));
}
