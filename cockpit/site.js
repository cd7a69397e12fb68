// SPDX-License-Identifier: MIT
// What the daemon knows of the displays and groups. A signal marks a display, which is then read from the daemon's
// cache, so the page itself asks no display anything.
import { callGroup, callManager, connect, displayAt, listen, ROOT } from "./bus.js";

const GATHERING_MS = 80;
const RETRY_MS = 3000;
// A fault that a display has announced ends after an hour, and no signal says so.
const FAULT_LOOK_MS = 60_000;
const PAGE = 200;

/** @typedef {"loading" | "ready" | "stopped" | "unreachable" | "failing"} State */

export const site = {
    /** @type {State} */
    state: "loading",
    /** @type {unknown} */
    failure: undefined,
    /** @type {Map<string, Display>} */
    displays: new Map(),
    /** @type {Map<string, Group>} */
    groups: new Map(),
};

/** @typedef {{ displays: Set<string>, groups: boolean }} Change */

/** @type {Set<(change: Change) => void>} */
const watchers = new Set();
/** @type {Set<string>} */
const marked = new Set();
let groupsMarked = false;
let timer = 0;
/** Counts connections, so that an answer from an earlier one is dropped. */
let generation = 0;
/** Readings take turns, so that an older one cannot overwrite a newer. */
let turn = Promise.resolve();
let stateChanged = () => {};

/**
 * @param {(change: Change) => void} watcher
 * @param {AbortSignal} until
 */
export function watch(watcher, until) {
    if (until.aborted)
        return;
    watchers.add(watcher);
    until.addEventListener("abort", () => watchers.delete(watcher));
}

/** @param {Display} display */
export function faultsOf(display) {
    return Object.entries(display.Faults ?? {}).filter(([, present]) => present).map(([kind]) => kind);
}

/** @param {string} group */
export function membersOf(group) {
    const names = group === "all" ? [...site.displays.keys()] : site.groups.get(group)?.Members ?? [];
    return names.filter(name => site.displays.has(name));
}

/** @param {State} state */
function setState(state) {
    const differs = site.state !== state;
    site.state = state;
    if (differs)
        stateChanged();
}

/** @param {number} started */
async function readMarked(started) {
    const names = [...marked];
    const groups = groupsMarked;
    marked.clear();
    groupsMarked = false;
    if (groups) {
        /** @type {Group[]} */
        const list = await callManager("ListGroups", ">aa{sv}");
        site.groups = new Map(list.map(group => [group.Name, group]));
    }
    for (let first = 0; first < names.length; first += PAGE) {
        const page = names.slice(first, first + PAGE);
        /** @type {Display[]} */
        const rows = await callManager("QueryDisplays", "asas>aa{sv}", page, []);
        if (started !== generation)
            return;
        page.forEach(name => site.displays.delete(name));
        rows.forEach(row => site.displays.set(row.Name, row));
    }
    if (names.length > 0 || groups)
        [...watchers].forEach(watcher => watchers.has(watcher) && watcher({ displays: new Set(names), groups }));
}

/**
 * @param {number} started
 * @param {unknown} failure
 */
function giveUpForNow(started, failure) {
    if (started !== generation)
        return;
    const waiting = ++generation;
    site.failure = failure;
    setState("failing");
    setTimeout(() => waiting === generation && load(), RETRY_MS);
}

/**
 * Resolves when the page has what the daemon knows of these displays now.
 * @param {string[]} [names]
 * @param {boolean} [groups]
 */
export function refresh(names = [], groups = false) {
    const started = generation;
    names.forEach(name => marked.add(name));
    groupsMarked ||= groups;
    turn = turn.then(() => (started === generation ? readMarked(started) : undefined)).catch(failure => giveUpForNow(started, failure));
    return turn;
}

function refreshSoon() {
    timer ||= setTimeout(async () => {
        await refresh();
        timer = 0;
        if (site.state === "ready" && (marked.size > 0 || groupsMarked))
            refreshSoon();
    }, GATHERING_MS);
}

async function load() {
    const started = ++generation;
    turn = Promise.resolve();
    try {
        /** @type {string[]} */
        const names = await callGroup("all", "GetDisplayNames", ">as");
        if (started !== generation)
            return;
        await refresh([...names, ...site.displays.keys()], true);
        if (started === generation)
            setState("ready");
        refreshSoon();
    } catch (failure) {
        giveUpForNow(started, failure);
    }
}

/** @param {() => void} changed is called when `site.state` has */
export function followSite(changed) {
    stateChanged = changed;
    listen((path, iface, member, args) => {
        const subject = iface.endsWith(".ObjectManager") ? String(args[0]) : path;
        const name = member.endsWith("Progress") ? undefined : displayAt(subject);
        if (name !== undefined)
            marked.add(name);
        groupsMarked ||= subject.startsWith(`${ROOT}/group/`);
        if (site.state === "ready")
            refreshSoon();
    });
    connect(state => {
        generation++;
        setState(state === "running" ? "loading" : state);
        if (state === "running")
            load();
    });
    setInterval(() => {
        if (site.state === "ready")
            refresh([...site.displays.values()].filter(display => faultsOf(display).length > 0).map(display => display.Name));
    }, FAULT_LOOK_MS);
}
