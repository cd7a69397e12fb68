// SPDX-License-Identifier: MIT
// Opening hours as text and as a week. The daemon reads many more spellings; text that is not understood here is
// left to it, and never rewritten.

/** @typedef {[number, number]} Span minutes from midnight; the end may lie in the next day */

export const DAY = 24 * 60;
export const DAY_NAMES = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

const DATED = /^(\d{4}\b|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b)/i;
/** @type {Record<string, string>} */
const DAY_WORDS = { "": "mon-sun", "daily": "mon-sun", "weekdays": "mon-fri", "weekends": "sat-sun" };

/** @param {number} minutes */
export function clock(minutes) {
    const rest = minutes === DAY ? DAY : minutes % DAY;
    return [Math.floor(rest / 60), rest % 60].map(part => String(part).padStart(2, "0")).join(":");
}

/**
 * @param {string} text such as 7:30-22:00
 * @returns {Span | undefined}
 */
export function parseSpan(text) {
    const parts = /^(\d\d?):([0-5]\d) *- *(\d\d):([0-5]\d)$/.exec(text.trim())?.map(Number);
    if (!parts)
        return undefined;
    const [start, end] = [parts[1] * 60 + parts[2], parts[3] * 60 + parts[4]];
    return start < DAY && end <= DAY ? [start, end > start ? end : end + DAY] : undefined;
}

/** @param {string} word */
function dayNumber(word) {
    return word.length < 2 ? -1 : DAY_NAMES.findIndex(name => name.toLowerCase().startsWith(word));
}

/** @param {string} text */
function parseDays(text) {
    const days = [];
    for (const part of (Object.hasOwn(DAY_WORDS, text) ? DAY_WORDS[text] : text).split(",")) {
        const [first, last = first, ...more] = part.split("-").map(word => dayNumber(word.trim()));
        if (first < 0 || last < 0 || more.length > 0)
            return undefined;
        for (let step = 0; step <= (last - first + 7) % 7; step++)
            days.push((first + step) % 7);
    }
    return days;
}

/**
 * @param {string} text
 * @returns {{ days: Span[][], dated: string[] } | undefined}
 */
export function parseWeek(text) {
    /** @type {Span[][]} */
    const days = DAY_NAMES.map(() => []);
    const rules = text.split(/[;\n]/).map(rule => rule.trim()).filter(Boolean);
    const dated = rules.filter(rule => DATED.test(rule));
    // After a comma, a rule for weekdays may follow one for a date.
    if (dated.some(rule => /(?<!:\d\d *),|,(?! *\d\d?:)/.test(rule)))
        return undefined;
    for (const rule of rules.filter(one => !DATED.test(one))) {
        const [, names, times] = /^(.*?) *(\d.*|off|)$/.exec(rule === "24/7" ? "daily" : rule.toLowerCase()) ?? [];
        const numbers = parseDays(names);
        const spans = times === "off" ? [] : (times || "00:00-24:00").split(",").map(parseSpan);
        if (!numbers || spans.includes(undefined))
            return undefined;
        numbers.forEach(day => (days[day] = /** @type {Span[]} */ (spans).map(span => [...span])));
    }
    return { days, dated };
}

/**
 * Sorted, with those that touch joined.
 * @param {Span[]} spans
 */
export function joined(spans) {
    /** @type {Span[]} */
    const result = [];
    for (const [start, end] of [...spans].sort((a, b) => a[0] - b[0])) {
        const last = result.at(-1);
        if (last && start <= last[1] && end - last[0] <= DAY)
            last[1] = Math.max(last[1], end);
        else
            result.push([start, end]);
    }
    return result;
}

/**
 * A line for each rule.
 * @param {{ days: Span[][], dated: string[] }} week
 */
export function weekText({ days, dated }) {
    const texts = days.map(spans => joined(spans).map(([start, end]) => `${clock(start)}-${clock(end)}`).join(","));
    const rules = [];
    for (let first = 0, last = 0; first < 7; first = ++last) {
        while (texts[last + 1] === texts[first])
            last++;
        if (texts[first])
            rules.push(`${DAY_NAMES[first].slice(0, 3)}${last > first ? `-${DAY_NAMES[last].slice(0, 3)}` : ""} ${texts[first]}`);
    }
    return [...rules, ...dated].join("\n");
}
