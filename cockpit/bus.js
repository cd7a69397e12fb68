// SPDX-License-Identifier: MIT
// Calls to signaged through Cockpit, with plain values in and out.

export const ROOT = "/org/signage1";
export const MANAGER = "org.signage1.Manager";
export const DISPLAY = "org.signage1.Display";
export const PROPERTIES = "org.freedesktop.DBus.Properties";
const GROUP = "org.signage1.Group";
const BUS = "org.freedesktop.DBus";
const SERVICE = "org.signage1";
const RETRY_MS = 3000;

/** @typedef {(path: string, iface: string, member: string, args: unknown[]) => void} Listener */

/** @type {CockpitBus | undefined} */
let bus;
/** @type {CockpitBus | undefined} */
let daemon;
/** @type {Set<Listener>} */
const listeners = new Set();

/** Its name is D-Bus's for the error. */
export class Failure extends Error {
    /**
     * @param {string} name
     * @param {string} message
     */
    constructor(name, message) {
        super(message);
        this.name = name;
    }

    /** @param {string} result as in a group's results: "ERROR.NAME: message" */
    static from(result) {
        const colon = result.indexOf(": ");
        return new Failure(result.slice(0, colon), result.slice(colon + 2));
    }
}

/**
 * @param {"display" | "group"} kind
 * @param {string} name
 */
export function pathOf(kind, name) {
    const label = [...new TextEncoder().encode(name)].map((byte, index) => {
        const character = String.fromCharCode(byte);
        return (index > 0 ? /[A-Za-z0-9]/ : /[A-Za-z]/).test(character) ? character : `_${byte.toString(16).padStart(2, "0")}`;
    });
    return `${ROOT}/${kind}/${label.join("") || "_"}`;
}

/** @param {string} path */
export function displayAt(path) {
    const start = `${ROOT}/display/`;
    return path.startsWith(start) ? decodeURIComponent(path.slice(start.length).replaceAll("_", "%")) : undefined;
}

/**
 * Takes the variants out. It goes by the type, since a dictionary may have keys that look like a variant's.
 * @param {string} type
 * @param {unknown} value
 * @returns {Value}
 */
export function plain(type, value) {
    if (type === "v") {
        const variant = /** @type {{ t: string, v: unknown }} */ (value);
        return plain(variant.t, variant.v);
    }
    if (type.startsWith("a{")) {
        const entries = Object.entries(/** @type {object} */ (value));
        return Object.fromEntries(entries.map(([key, item]) => [key, plain(type.slice(3, -1), item)]));
    }
    return Array.isArray(value) && type.startsWith("a") ? value.map(item => plain(type.slice(1), item)) : /** @type {Value} */ (value);
}

/**
 * The other way round.
 * @param {Shape} shape
 * @param {Value} value
 * @returns {unknown}
 */
export function wire(shape, value) {
    if (Array.isArray(value))
        return value.map(item => wire({ ...shape, Type: shape.Type.slice(1) }, item));
    if (typeof value !== "object")
        return value;
    const given = (shape.Fields ?? []).filter(key => Object.hasOwn(value, String(key.Name)));
    return Object.fromEntries(given.map(key => [key.Name, variant(key, value[String(key.Name)])]));
}

/**
 * @param {Shape} shape
 * @param {Value} value
 */
export function variant(shape, value) {
    return { t: shape.Type, v: wire(shape, value) };
}

/**
 * For keys and settings whose types are plain to see.
 * @param {Record<string, boolean | number | string | string[]>} values
 */
export function dictionary(values) {
    /** @type {Record<string, string>} */
    const types = { boolean: "b", number: "u", string: "s", object: "as" };
    return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { t: types[typeof value], v: value }]));
}

/**
 * @param {CockpitBus | undefined} client
 * @param {string} path
 * @param {string} iface
 * @param {string} member
 * @param {string} type
 * @param {unknown[]} args
 */
async function send(client, path, iface, member, type, args) {
    if (!client)
        throw new Failure("disconnected", "signaged is not running");
    try {
        return await client.call(path, iface, member, args, { type });
    } catch (caught) {
        const { name, problem, message } = /** @type {Record<string, string | undefined>} */ (caught);
        throw new Failure(name || problem || "failed", name ? String(message) : `the connection was lost (${problem})`);
    }
}

/**
 * @template [Result=void]
 * @param {string} path
 * @param {string} iface
 * @param {string} member
 * @param {string} types of the arguments, and after a > of the result
 * @param {...unknown} args
 * @returns {Promise<Result>}
 */
export async function call(path, iface, member, types, ...args) {
    const [type, result = ""] = types.split(">");
    const reply = await send(daemon, path, iface, member, type, args);
    return /** @type {Result} */ (plain(result, reply[0]));
}

/**
 * For a method with any number of results.
 * @param {string} name
 * @param {Entry} entry
 * @param {Value[]} values
 */
export async function callMember(name, entry, values) {
    const args = (entry.Arguments ?? []).map((shape, index) => wire(shape, values[index]));
    const reply = await send(daemon, pathOf("display", name), entry.Interface, entry.Member, entry.Type, args);
    return (entry.Results ?? []).map((shape, index) => plain(shape.Type, reply[index]));
}

/** @type {<Result = void>(member: string, types: string, ...args: unknown[]) => Promise<Result>} */
export const callManager = (member, types, ...args) => call(ROOT, MANAGER, member, types, ...args);

/** @type {<Result = void>(name: string, member: string, types: string, ...args: unknown[]) => Promise<Result>} */
export const callDisplay = (name, member, types, ...args) => call(pathOf("display", name), DISPLAY, member, types, ...args);

/** @type {<Result = void>(name: string, member: string, types: string, ...args: unknown[]) => Promise<Result>} */
export const callGroup = (name, member, types, ...args) => call(pathOf("group", name), GROUP, member, types, ...args);

/**
 * Hears every signal of the daemon.
 * @param {Listener} listener
 * @param {AbortSignal} [until]
 */
export function listen(listener, until) {
    if (until?.aborted)
        return;
    listeners.add(listener);
    until?.addEventListener("abort", () => listeners.delete(listener));
}

/** Has the bus start it. */
export async function startDaemon() {
    await send(bus, "/org/freedesktop/DBus", BUS, "StartServiceByName", "su", [SERVICE, 0]);
}

/**
 * Follows the daemon by its unique name, so that an open page does not start one that was stopped on purpose.
 * @param {(state: "running" | "stopped" | "unreachable") => void} changed
 */
export function connect(changed) {
    let owner = "";

    /** @param {string} name */
    function follow(name) {
        const old = daemon;
        daemon = undefined;
        old?.close();
        owner = name;
        if (!name)
            return changed("stopped");
        const client = daemon = cockpit.dbus(name, { bus: "system", superuser: "try" });
        client.subscribe({ path_namespace: ROOT }, (...signal) => listeners.forEach(listener => listener(...signal)));
        client.addEventListener("close", () => setTimeout(() => daemon === client && follow(owner), RETRY_MS));
        changed("running");
    }

    function watchBus() {
        const client = bus = cockpit.dbus(BUS, { bus: "system" });
        let heard = false;
        client.subscribe({ interface: BUS, member: "NameOwnerChanged", arg0: SERVICE }, (_path, _iface, _member, args) => {
            heard = true;
            follow(String(args[2]));
        });
        client.addEventListener("close", () => {
            heard = true;
            follow("");
            changed("unreachable");
            setTimeout(watchBus, RETRY_MS);
        });
        send(client, "/org/freedesktop/DBus", BUS, "GetNameOwner", "s", [SERVICE])
            .then(([name]) => heard || follow(String(name)), () => heard || follow(""));
    }

    watchBus();
    // Administrative access holds only for connections that are made after it is turned on.
    const superuser = cockpit.dbus(null, { bus: "internal" }).proxy("cockpit.Superuser", "/superuser");
    /** @type {string | undefined} */
    let access;
    superuser.addEventListener("changed", () => {
        if (owner && superuser.Current !== "init" && access !== undefined && superuser.Current !== access)
            follow(owner);
        access = superuser.Current;
    });
}
