// SPDX-License-Identifier: MIT
// Adding displays: those that a scan finds, or one by hand.
import { call, callManager, dictionary, listen, MANAGER, plain, PROPERTIES, ROOT } from "./bus.js";
import { button, field, fill, form, h, panel } from "./dom.js";
import { address } from "./route.js";
import { refresh } from "./site.js";
import { Status } from "./status.js";
import { counted, explain } from "./words.js";

const LINE_KEYS = ["Address", "Id", "Baud", "Framing", "PinFile", "PinFormat", "Fingerprint"];

/**
 * @param {string} name
 * @param {Record<string, string>} keys
 */
async function addDisplay(name, keys) {
    await callManager("AddDisplay", "sa{sv}", name, dictionary(keys));
    await refresh([name]);
    return h("span", { class: "added" }, "Added ", h("a", { href: address("display", { name }) }, name), ".");
}

/** @param {Finding} finding */
function findingRow(finding) {
    const status = new Status();
    const name = h("input", { type: "text", required: true, value: finding.Name, autocomplete: "off" });
    const protocol = h("select", { required: true }, h("option", { value: "" }, "Choose…"), (finding.Candidates ?? []).map(one => h("option", {}, one)));
    const fields = form(add, { class: "fields" }, field("Name", name), finding.Candidates && field("Series, from the display's label", protocol), h("button", { class: "primary" }, "Add"));

    async function add() {
        const keys = Object.fromEntries(LINE_KEYS.filter(key => finding[key] !== undefined).map(key => [key, String(finding[key])]));
        if (!status.waiting)
            fields.hidden = await status.run("Adding…", () => addDisplay(name.value.trim(), { ...keys, Protocol: finding.Protocol ?? protocol.value }));
        status.element.querySelector("a")?.focus();
    }

    if (finding.Configured)
        status.show("", "This is ", h("a", { href: address("display", { name: finding.Name }) }, finding.Name), ", which is set up already.");
    else if (finding.NeedsPin)
        status.show("", "It asks for a PIN. Add it in the configuration file, with PinFile= and Id=.");
    return h("li", {},
        h("b", {}, finding.Model ?? "Unknown model"),
        h("small", {}, [finding.Address, finding.Id !== undefined && `ID ${finding.Id}`, finding.Protocol].filter(Boolean).join(" · ")),
        !finding.Configured && !finding.NeedsPin && fields, status.element);
}

/** @param {AbortSignal} until */
function scanPanel(until) {
    const status = new Status();
    const target = h("input", { type: "text", required: true, placeholder: "/dev/ttyUSB0 or 192.0.2.0/24", spellcheck: "false", autocapitalize: "off" });
    const ids = h("input", { type: "text", placeholder: "0-5", class: "short" });
    const progress = h("progress", { hidden: true, "aria-label": "Progress of the scan" });
    const findings = h("ul", { class: "findings" });
    const notices = h("ul", { class: "notices" });
    const cancel = () => callManager("CancelScan", "").catch(() => {});
    const start = h("button", { class: "primary" }, "Scan");
    const stop = button("Stop", () => {
        stopped = true;
        cancel();
    }, { hidden: true });
    let stopped = false;
    const shown = new Set();

    /** @param {Finding} finding */
    function show(finding) {
        const key = `${finding.Address} ${finding.Id}`;
        if (!shown.has(key))
            findings.append(findingRow(finding));
        shown.add(key);
    }

    /** @param {boolean} running */
    function showRunning(running) {
        const focused = document.activeElement === start || document.activeElement === stop;
        start.hidden = running;
        stop.hidden = progress.hidden = !running;
        if (focused)
            (running ? stop : start).focus();
    }

    async function scan() {
        stopped = false;
        shown.clear();
        fill(findings);
        fill(notices);
        progress.removeAttribute("value");
        showRunning(true);
        try {
            /** @type {Finding[]} */
            const found = await callManager("Scan", "sa{sv}>aa{sv}", target.value.trim(), dictionary(ids.value.trim() ? { Ids: ids.value.trim() } : {}));
            found.forEach(show);
            if (stopped)
                return `Stopped, with ${counted(found.length, "display")} found.`;
            if (found.length === 0)
                throw new Error("no display answered. Check the cable or the address, that the display has power, and that its menu allows control.");
            return `Found ${counted(found.length, "display")}.`;
        } finally {
            showRunning(false);
        }
    }

    listen((_path, iface, member, args) => {
        if (iface !== MANAGER || !status.waiting)
            return;
        if (member === "ScanFound")
            show(/** @type {Finding} */ (plain("a{sv}", args[0])));
        else if (member === "ScanNotice")
            notices.append(h("li", {}, String(args[0])));
        else if (member === "ScanProgress" && Number(args[1]) > 0)
            Object.assign(progress, { max: args[1], value: args[0] });
    }, until);
    // Cockpit's connection outlives the page, and so would the scan.
    until.addEventListener("abort", () => status.waiting && cancel());
    addEventListener("pagehide", () => status.waiting && cancel(), { signal: until });
    return panel("Find displays",
        h("p", {}, "Give a serial port, an address or a range of addresses. A scan only asks, and changes nothing on a display."),
        form(() => status.waiting || status.run("Scanning…", scan), { class: "fields" }, field("Where to look", target), field("Display IDs", ids), start, stop),
        progress, status.element, findings, notices);
}

function manualPanel() {
    const status = new Status();
    const protocol = h("select", { required: true }, h("option", { value: "" }, "Choose…"));
    const [name, where] = ["", "192.0.2.7 or /dev/ttyUSB0"].map(placeholder => h("input", { type: "text", required: true, placeholder, autocapitalize: "off", spellcheck: "false" }));
    const id = h("input", { type: "number", min: 0 });
    /** @type {Promise<string[]>} */
    const known = call(ROOT, PROPERTIES, "Get", "ss>v", MANAGER, "Protocols");
    known.then(names => protocol.append(...names.map(one => h("option", {}, one))), failure => status.show("failed", explain(failure)));
    const add = () => addDisplay(name.value.trim(), { Protocol: protocol.value, Address: where.value.trim(), ...id.value && { Id: id.value } });
    return panel("Add one by hand",
        h("p", {}, "For a display that is not connected yet."),
        form(() => status.run("Adding…", add), { class: "stack" },
            field("Name", name), field("Protocol", protocol), field("Address or serial port", where), field("ID, from the display's menu", id),
            h("div", { class: "buttons" }, h("button", {}, "Add"))),
        status.element);
}

/** @type {import("./main.js").View} */
export function addView(_parameters, until) {
    return h("div", {}, h("div", { class: "heading" }, h("h1", {}, "Add displays")), h("div", { class: "columns" }, scanPanel(until), manualPanel()));
}
