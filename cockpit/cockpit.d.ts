// SPDX-License-Identifier: MIT
// What the page uses of ../base1/cockpit.js, and the shapes of the daemon's dictionaries (docs/dbus.md).

interface CockpitBus {
    call(path: string, iface: string, member: string, args: unknown[], options: { type: string }): PromiseLike<unknown[]>;
    subscribe(
        match: Record<string, string>,
        heard: (path: string, iface: string, member: string, args: unknown[]) => void,
    ): { remove(): void };
    addEventListener(event: "close", listener: (event: unknown, options: { problem?: string }) => void): void;
    proxy(iface: string, path: string): { Current?: string; addEventListener(event: "changed", listener: () => void): void };
    close(): void;
}

declare const cockpit: {
    dbus(name: string | null, options: { bus: string; superuser?: string }): CockpitBus;
};

/** Bytes are base64 text, as Cockpit has them. */
type Value = boolean | number | string | Value[] | { [key: string]: Value };
type Settings = Record<string, Value>;

interface Shape {
    Type: string;
    Name?: string;
    Minimum?: number;
    Maximum?: number;
    Step?: number;
    Choices?: string[];
    Excluded?: string[];
    Unit?: string;
    Format?: string;
    Fields?: Shape[];
}

interface Entry extends Shape {
    Interface: string;
    Member: string;
    Kind: string;
    Access: string;
    Privilege: string;
    Summary: string;
    Commands: string[];
    Support?: string;
    Note?: string;
    Restarts?: boolean;
    Secret?: boolean;
    Arguments?: Shape[];
    Results?: Shape[];
}

type Display = Settings & {
    Name: string;
    Protocol: string;
    Address: string;
    Id: number;
    State: string;
    StateReason: string;
    Model?: string;
    Power?: boolean;
    Input?: string;
    Temperature?: number;
    Faults?: Record<string, boolean>;
    Hours?: string;
    Open?: boolean;
    NextSwitch?: string;
    Held?: Settings;
    Overridden?: Settings;
};

interface Group {
    Name: string;
    Members: string[];
    File?: string;
    Hours?: string;
}

interface Hours {
    Hours?: string;
    TimeZone?: string;
    Group?: string;
    Open?: boolean;
    NextSwitch?: string;
    Days?: { Date: string; Spans: string[] }[];
}

type Finding = Settings & {
    Name: string;
    Address: string;
    Configured?: boolean;
    Id?: number;
    Protocol?: string;
    Candidates?: string[];
    Model?: string;
    NeedsPin?: boolean;
};

interface Difference {
    Member: string;
    Outcome: string;
    Wanted: Value;
    Found?: Value;
    Error?: string;
}
