// SPDX-License-Identifier: MIT
// A display's files: a backup, a report, and restoring after a look at the differences.
import { callDisplay, Failure, listen, pathOf } from "./bus.js";
import { button, download, field, fill, h, panel } from "./dom.js";
import { confirm, Status } from "./status.js";
import { counted, explain, label, valueText } from "./words.js";

const LARGEST_BACKUP = 64 * 1024;

/**
 * @param {string} name
 * @param {string} signal
 * @param {Status} status
 * @param {AbortSignal} until
 */
function showProgress(name, signal, status, until) {
    listen((path, _iface, member, [done, total]) => {
        if (member === signal && path === pathOf("display", name) && status.waiting)
            status.show("waiting", "Working… ", h("progress", { value: Number(done), max: Number(total), "aria-hidden": "true" }));
    }, until);
}

/**
 * @param {string} name
 * @param {AbortSignal} until
 */
export function downloadPanel(name, until) {
    const backing = new Status();
    const reporting = new Status();
    showProgress(name, "BackupProgress", backing, until);
    showProgress(name, "ReportProgress", reporting, until);

    async function backUp() {
        download(`${name}.backup`, await callDisplay(name, "Backup", ">s"));
        return "The backup is in your downloads.";
    }

    async function report() {
        /** @type {{ File: string, Incomplete?: string }} */
        const { File, Incomplete } = await callDisplay(name, "Report", ">a{sv}");
        download(`${name}-report.txt`, File);
        return Incomplete ? `The report is in your downloads, but is incomplete: ${Incomplete}` : "The report is in your downloads.";
    }

    return panel("Download",
        h("p", {}, "A backup holds the ordinary settings, to set up a replacement or to undo a change."),
        h("div", { class: "buttons" }, button("Download a backup", () => backing.waiting || backing.run("Reading…", backUp))), backing.element,
        h("p", {}, "A report records how the display answers, without its name or address. Attach it when you ask for help."),
        h("div", { class: "buttons" }, button("Download a report", () => reporting.waiting || reporting.run("Reading…", report))), reporting.element);
}

/**
 * @param {Difference[]} differences
 * @param {Entry[]} entries
 */
function table(differences, entries) {
    const rows = differences.map(({ Member, Found, Wanted, Error }) => {
        const entry = entries.find(one => one.Member === Member);
        return h("tr", {}, h("th", { scope: "row" }, label(Member)),
            h("td", {}, valueText(Found, entry), Error && h("small", {}, explain(Failure.from(Error)))), h("td", {}, valueText(Wanted, entry)));
    });
    return h("table", {}, h("thead", {}, h("tr", {}, ["Setting", "On the display", "In the backup"].map(title => h("th", { scope: "col" }, title)))), h("tbody", {}, rows));
}

/**
 * @param {string} name
 * @param {Entry[]} entries
 * @param {AbortSignal} until
 */
export function restorePanel(name, entries, until) {
    const status = new Status();
    const result = h("div");
    const chooser = h("input", { type: "file", change: () => status.run("Comparing…", compare) });
    showProgress(name, "BackupProgress", status, until);

    /**
     * @param {string} bytes
     * @param {number} count
     */
    async function restore(bytes, count) {
        if (status.waiting || !await confirm(`Restore ${counted(count, "setting")} on ${name}?`, "Every setting of the backup is put back. If that changes the input or the picture mode, more may differ than the table shows. Some settings restart the display.", "Restore"))
            return;
        chooser.disabled = true;
        await status.run("Restoring…", async () => {
            /** @type {Difference[]} */
            const settings = await callDisplay(name, "Restore", "ayb>aa{sv}", bytes, false);
            const failed = settings.filter(({ Outcome }) => Outcome !== "same" && Outcome !== "changed");
            const changed = counted(settings.filter(({ Outcome }) => Outcome === "changed").length, "setting");
            fill(result, failed.length > 0 && table(failed, entries));
            if (failed.length > 0)
                throw new Error(`restored ${changed}, but not the ${failed.length} in the table.`);
            return `Restored ${changed}.`;
        });
        chooser.disabled = false;
        chooser.focus({ preventScroll: true });
    }

    async function compare() {
        const file = chooser.files?.[0];
        fill(result);
        if (!file)
            return;
        if (file.size > LARGEST_BACKUP)
            throw new Error("this is no backup: it is larger than 64 KiB.");
        const bytes = btoa(Array.from(new Uint8Array(await file.arrayBuffer()), byte => String.fromCharCode(byte)).join(""));
        /** @type {Difference[]} */
        const settings = await callDisplay(name, "Diff", "ay>aa{sv}", bytes);
        const differences = settings.filter(({ Outcome }) => Outcome !== "same");
        if (file !== chooser.files?.[0])
            return;
        if (differences.length === 0)
            return "The display has every setting of this backup already.";
        fill(result, table(differences, entries),
            h("div", { class: "buttons" }, button(`Restore ${counted(differences.length, "setting")}…`, () => restore(bytes, differences.length), { class: "primary" })));
    }

    // Otherwise choosing the same file again would do nothing.
    chooser.addEventListener("click", () => (chooser.value = ""));
    return panel("Restore a backup", h("p", {}, "You see the differences before anything is changed."), field("Backup file", chooser), result, status.element);
}
