// SPDX-License-Identifier: MIT
// A video wall as it hangs. Tiles change places by dragging or with the arrow keys, and nothing is sent until Apply.
import { callDisplay, callGroup, dictionary } from "./bus.js";
import { arrange, button, field, fill, h, panel, setText } from "./dom.js";
import { applyToGroup } from "./group-actions.js";
import { membersOf, site, watch } from "./site.js";
import { confirm, outcomes, Status } from "./status.js";
import { counted, stateText } from "./words.js";

// The bus lets a client wait for 128 answers.
const CALLS_AT_ONCE = 32;

/** @typedef {{ columns: number, order: string[] }} Layout */

/**
 * What the displays hold, if they agree on one whole wall.
 * @param {string[]} names
 * @param {Map<string, Settings>} values
 * @returns {Layout | undefined}
 */
function layoutOf(names, values) {
    const { WallColumns: columns, WallRows: rows } = values.get(names[0]) ?? {};
    const order = names.map((_name, index) => names.find(name => {
        const own = values.get(name) ?? {};
        return own.WallEnabled && own.WallColumns === columns && own.WallRows === rows && own.WallPosition === index + 1;
    }));
    const isWhole = Number(columns) * Number(rows) === names.length && !order.includes(undefined);
    return isWhole ? { columns: Number(columns), order: /** @type {string[]} */ (order) } : undefined;
}

/**
 * Half a wall is worse than none, so every display is asked before any is changed.
 * @param {string} group
 * @param {Layout} layout
 */
async function applyLayout(group, { columns, order }) {
    /** @type {Record<string, Settings>} */
    const answers = await callGroup(group, "Read", "as>a{sa{sv}}", ["Power"]);
    const asleep = order.filter(name => answers[name]?.Power !== true);
    if (asleep.length > 0)
        throw new Error(`nothing was changed, because every display has to be on, and these are not: ${asleep.join(", ")}`);
    const failures = new Map();
    const waiting = order.entries();
    await Promise.all(Array.from({ length: CALLS_AT_ONCE }, async () => {
        for (const [index, name] of waiting) {
            const settings = { WallEnabled: true, WallColumns: columns, WallRows: order.length / columns, WallPosition: index + 1 };
            await callDisplay(name, "Apply", "a{sv}", dictionary(settings)).catch(failure => failures.set(name, failure));
        }
    }));
    return failures;
}

/**
 * @param {HTMLElement} tile
 * @param {(other: Element) => void} dropped
 * @param {() => void} tapped
 */
function makeDraggable(tile, dropped, tapped) {
    /** @type {PointerEvent | undefined} */
    let start;
    /** @type {Element | undefined} */
    let target;

    tile.addEventListener("pointerdown", event => {
        start = event.button === 0 ? event : undefined;
        tile.setPointerCapture(event.pointerId);
    });
    tile.addEventListener("pointermove", event => {
        if (!start)
            return;
        tile.classList.add("dragged");
        tile.style.translate = `${event.clientX - start.clientX}px ${event.clientY - start.clientY}px`;
        target?.classList.remove("target");
        target = document.elementsFromPoint(event.clientX, event.clientY).find(one => one !== tile && one.classList.contains("tile"));
        target?.classList.add("target");
    });
    for (const type of ["pointerup", "pointercancel"]) {
        tile.addEventListener(type, () => {
            tile.classList.remove("dragged");
            tile.style.translate = "";
            target?.classList.remove("target");
            if (target && type === "pointerup")
                dropped(target);
            else if (start && type === "pointerup")
                tapped();
            start = target = undefined;
        });
    }
}

/**
 * @param {Layout} layout it is changed in place
 * @param {(text: string) => void} changed
 */
function wallPicture(layout, changed) {
    const element = h("div", { class: "wall", role: "group", "aria-label": "The wall, seen from the front" });
    const tiles = new Map(layout.order.map(name => {
        const place = h("span", { class: "tile-place" });
        const state = h("span", { class: "state" });
        const tile = h("button", { type: "button", class: "tile" }, place, h("b", {}, name), state);
        makeDraggable(tile, other => swap(name, [...element.children].indexOf(other)), () => pick(name));
        tile.addEventListener("keydown", event => moveByKey(name, event));
        return [name, { tile, place, state }];
    }));

    /** @type {string | undefined} */
    let picked;

    /** @param {string} name */
    function pick(name) {
        if (picked !== undefined && picked !== name)
            return swap(picked, layout.order.indexOf(name));
        picked = picked === name ? undefined : name;
        draw();
    }

    /** @param {number} index */
    const placeText = index => `row ${Math.floor(index / layout.columns) + 1}, column ${index % layout.columns + 1}`;

    /**
     * @param {string} name
     * @param {number} to
     */
    function swap(name, to) {
        layout.order[layout.order.indexOf(name)] = layout.order[to];
        layout.order[to] = name;
        picked = undefined;
        draw();
        changed(`${name} is at ${placeText(to)}.`);
    }

    /**
     * @param {string} name
     * @param {KeyboardEvent} event
     */
    function moveByKey(name, event) {
        const from = layout.order.indexOf(name);
        const column = from % layout.columns;
        const step = { ArrowLeft: column > 0 ? -1 : 0, ArrowRight: column < layout.columns - 1 ? 1 : 0, ArrowUp: -layout.columns, ArrowDown: layout.columns }[event.key];
        if (step === undefined)
            return;
        event.preventDefault();
        if (step !== 0 && layout.order[from + step] !== undefined)
            swap(name, from + step);
    }

    function draw() {
        element.style.setProperty("--columns", String(layout.columns));
        element.style.setProperty("--rows", String(layout.order.length / layout.columns));
        for (const [name, { tile, place, state }] of tiles) {
            const index = layout.order.indexOf(name);
            const display = site.displays.get(name);
            tile.setAttribute("aria-pressed", String(name === picked));
            setText(place, String(index + 1));
            setText(state, display ? stateText(display) : "Removed");
            state.dataset.state = tile.dataset.state = display?.State ?? "offline";
            tile.setAttribute("aria-label", `${name}, ${placeText(index)}, ${state.textContent}`);
        }
        arrange(element, layout.order.map(name => /** @type {HTMLElement} */ (tiles.get(name)?.tile)));
    }

    draw();
    return { element, draw };
}

/**
 * The numbers of columns that suit every display, or else why there are none.
 * @param {string} group
 * @param {string[]} names
 */
async function possibleWidths(group, names) {
    if (names.length < 2)
        return "A wall needs two or more displays.";
    /** @type {Record<string, Entry[]>} */
    const protocols = await callGroup(group, "DescribeMembers", "as>a{saa{sv}}", ["WallColumns", "WallRows"]);
    const unable = names.filter(name => protocols[site.displays.get(name)?.Protocol ?? ""]?.length !== 2);
    if (unable.length > 0)
        return `These displays cannot be part of a video wall: ${unable.slice(0, 20).join(", ")}${unable.length > 20 ? " and more" : ""}.`;
    const [columns, rows] = [0, 1].map(side => Math.min(...Object.values(protocols).map(entries => entries[side].Maximum ?? 1)));
    const widths = Array.from({ length: columns }, (_, index) => index + 1).filter(width => names.length % width === 0 && names.length / width <= rows);
    return widths.length > 0 ? widths : `A wall is a full rectangle, here of at most ${columns} by ${rows}. ${counted(names.length, "display")} do not make one.`;
}

/**
 * @param {string} group
 * @param {AbortSignal} until
 * @param {() => void} redraw
 */
export function wallPanel(group, until, redraw) {
    const names = membersOf(group);
    const status = new Status();
    const summary = h("p", { class: "summary" });
    const body = h("div");

    /**
     * @param {Layout} layout
     * @param {number[]} widths
     */
    function show(layout, widths) {
        /** @param {string} text */
        const changed = text => status.show("", `${text} Not applied yet.`);
        const picture = wallPicture(layout, changed);
        const size = h("select", {}, widths.map(width => h("option", { value: width, selected: width === layout.columns }, `${width} across, ${names.length / width} down`)));
        size.addEventListener("change", () => {
            layout.columns = Number(size.value);
            picture.draw();
            changed("The size has changed.");
        });
        const apply = button("Apply", () => status.waiting || status.run("Waiting for the displays…", async () => {
            picture.element.inert = size.disabled = true;
            const failures = await applyLayout(group, layout).finally(() => (picture.element.inert = size.disabled = false));
            setText(summary, failures.size === 0 ? "The displays are set up as one wall." : "The displays do not make one wall at present.");
            return outcomes("Video wall", names, failures);
        }), { class: "primary" });
        watch(picture.draw, until);
        fill(body, h("div", { class: "fields" }, field("Size", size)), picture.element,
            h("p", { class: "hint" }, "As seen from the front. To swap two displays, drag one onto the other or tap both. The arrow keys move one too."),
            h("div", { class: "buttons" }, apply, button("Switch the wall off", switchOff)));
    }

    async function switchOff() {
        if (!status.waiting && await confirm(`Switch the wall of ${group} off?`, "Each display will show the whole picture.", "Switch off")) {
            await status.run("Waiting for the displays…", async () => {
                const result = await applyToGroup(group, "Wall off", { WallEnabled: false });
                setText(summary, "");
                return result;
            });
        }
    }

    status.run("Reading the displays…", async () => {
        const widths = await possibleWidths(group, names);
        if (typeof widths === "string")
            return setText(summary, widths);
        /** @type {Record<string, Settings>} */
        const values = await callGroup(group, "Read", "as>a{sa{sv}}", ["WallEnabled", "WallColumns", "WallRows", "WallPosition"]);
        const layout = layoutOf(names, new Map(Object.entries(values)));
        const unread = names.some(name => values[name]?.WallEnabled === undefined);
        setText(summary, layout ? "The displays are set up as one wall." : `${unread ? "Not every display has told its place" : "The displays do not make one wall at present"}, so this is a suggestion.`);
        show(layout ?? { columns: widths.find(width => width * width >= names.length) ?? widths[0], order: [...names] }, widths);
    });
    watch(change => change.groups && membersOf(group).join("\n") !== names.join("\n") && redraw(), until);
    return panel("Video wall", summary, body, status.element);
}
