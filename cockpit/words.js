// SPDX-License-Identifier: MIT
// The daemon's names and values, as people say them.
import { faultsOf } from "./site.js";

const CAPITALS = /^(hdmi|dvi|vga|usb|ops|av|bnc|cms|pdf|tv|dtv|sdi|sdm|ocm|osd|led|pip|pc|ip|ipv|mac|url|hdr|rgb|dns|id|pin|lan|cec|ok)(\d*)$/;

/** @type {Record<string, string>} */
const SPELLINGS = { displayport: "DisplayPort", magicinfo: "MagicINFO", hdbaset: "HDBaseT", wifi: "Wi-Fi" };

/** @type {Record<string, string>} */
const STATES = { online: "On", standby: "Standby", warming: "Starting", connecting: "Connecting", offline: "Offline" };

export const compareNames = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" }).compare;

/** @param {string} text */
function capitalize(text) {
    return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * "PictureMode" is "Picture mode", and "hdmi1" is "HDMI 1".
 * @param {string} name of a member or a choice
 */
export function label(name) {
    if (name.startsWith("0x") || /^[\d:.-]+$/.test(name))
        return name;
    const words = name.replace(/([a-z\d])([A-Z])/g, "$1-$2").toLowerCase().split("-").map(word => {
        const [, letters, digits] = /^([a-z]{3,})(\d+)$/.exec(word) ?? CAPITALS.exec(word) ?? ["", word, ""];
        const spelt = CAPITALS.test(letters) ? letters.toUpperCase() : Object.hasOwn(SPELLINGS, letters) ? SPELLINGS[letters] : letters;
        return digits ? `${spelt} ${digits}` : spelt;
    });
    return capitalize(words.join(" ").replace(/^USB c/, "USB-C"));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
    return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} base64 */
export function hexOf(base64) {
    return [...atob(base64)].map(byte => byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")).join(" ");
}

/**
 * @param {Value | undefined} value
 * @param {Shape} [shape]
 * @returns {string}
 */
export function valueText(value, shape) {
    if (value === undefined)
        return "Not known";
    if (typeof value === "boolean")
        return value ? "On" : "Off";
    if (typeof value === "number")
        return shape?.Unit ? `${value}${/^\d/.test(shape.Unit) ? "\u00a0×" : ""}\u00a0${shape.Unit}` : String(value);
    if (typeof value === "string")
        return shape?.Type === "ay" ? hexOf(value) : shape?.Choices ? label(value) : value;
    if (Array.isArray(value))
        return value.map(item => valueText(item, shape && { ...shape, Type: shape.Type.slice(1) })).join(", ") || "None";
    return Object.entries(value)
        .map(([key, item]) => `${label(key)}: ${valueText(item, shape?.Fields?.find(inner => inner.Name === key))}`).join("\n");
}

/** @param {Display} display */
export function stateText(display) {
    return STATES[display.State] ?? display.State;
}

/**
 * Also for a display that cannot report its power.
 * @param {Display} display
 */
export function isOn(display) {
    return display.State === "online" || display.State === "warming";
}

/**
 * Why somebody should look at it, or "".
 * @param {Display} display
 */
export function trouble(display) {
    const faults = faultsOf(display);
    if (display.State === "offline")
        return `It cannot be reached. Check its power and its cables.\n${capitalize(display.StateReason)}`;
    if (faults.length > 0)
        return `It reports: ${faults.map(kind => label(kind).toLowerCase()).join(", ")}`;
    if (display.State === "standby" && display.Open)
        return display.Overridden?.Power === false ? "Somebody has switched it off during opening hours" : "It is off during opening hours";
    return "";
}

/**
 * By the clock of the hours' own zone, which the moment carries.
 * @param {{ Open?: boolean, NextSwitch?: string }} hours
 */
export function nextSwitchText({ Open, NextSwitch }) {
    const parts = /^(.{10})T(\d\d:\d\d):\d\d(.*)$/.exec(NextSwitch ?? "");
    if (!parts)
        return Open === undefined ? "" : Open ? "Always open" : "Always closed";
    const [, date, time, offset] = parts;
    const days = Math.ceil((Date.parse(`${date}T00:00:00${offset}`) - Date.now()) / 86_400_000);
    const format = days < 7 ? { weekday: "long" } : { day: "numeric", month: "long" };
    const day = days <= 0 ? "today" : days === 1 ? "tomorrow" : new Date(date).toLocaleDateString("en", { .../** @type {object} */ (format), timeZone: "UTC" });
    return `${Open ? "Closes" : "Opens"} ${day} at ${time}`;
}

/**
 * An error as a sentence that says what to do.
 * @param {unknown} failure
 */
export function explain(failure) {
    const { name, message } = failure instanceof Error ? failure : new Error(String(failure));
    if (!/\.(AccessDenied|InteractiveAuthorizationRequired)$/.test(name))
        return capitalize(message);
    const advice = "You are not allowed to do this. Turn on administrative access at the top of Cockpit";
    return message.includes("org.signage1.manage") ? `${advice}.` : `${advice}, or ask to be added to the group “signage” and log in again.`;
}
