// SPDX-License-Identifier: MIT
// A private bus with the real daemon, simulators and Cockpit, and a browser on the page.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import readline from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { launch } from "./browser.js";

// Only a failing test waits this out.
const PATIENCE_MS = 60_000;
const source = path.resolve(fileURLToPath(import.meta.url), "../../..");
const build = process.env.BUILD_DIR ?? `${source}/build-tests`;

export async function until(condition, what = String(condition)) {
    for (const deadline = Date.now() + PATIENCE_MS; !await condition(); await sleep(30))
        assert(Date.now() < deadline, `gave up waiting for: ${what}`);
}

export async function hasText(locator, expected) {
    let seen;
    await until(async () => expected.test(seen = (await locator.allTextContents()).join("|"))).catch(() => assert.match(seen, expected));
}

async function freePort() {
    const server = net.createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const { port } = server.address();
    await once(server.close(), "close");
    return port;
}

export class Rig {
    directory = fs.mkdtempSync("/tmp/signage-web-");
    processes = [];
    problems = [];
    env = {
        ...process.env,
        DBUS_SESSION_BUS_ADDRESS: `unix:path=${this.directory}/bus`,
        DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${this.directory}/bus`,
        STATE_DIRECTORY: `${this.directory}/state`,
        XDG_DATA_HOME: `${this.directory}/share`,
        XDG_RUNTIME_DIR: this.directory,
    };

    // It ends with this process, however that ends.
    start(program, ...args) {
        const log = fs.openSync(`${this.directory}/${path.basename(program)}.err`, "a");
        const child = spawn("setpriv", ["--pdeathsig", "TERM", program, ...args], { env: this.env, stdio: ["pipe", "pipe", log] });
        const lines = readline.createInterface(child.stdout)[Symbol.asyncIterator]();
        fs.closeSync(log);
        child.line = async () => (await lines.next()).value;
        child.ended = once(child, "exit");
        this.processes.push(child);
        return child;
    }

    async stop(child) {
        child.kill("SIGCONT");
        child.kill();
        await child.ended;
    }

    async run(program, ...args) {
        return (await promisify(execFile)(program, args, { env: this.env, maxBuffer: 1 << 26 })).stdout.trim();
    }

    ctl(...args) {
        return this.run(`${build}/tools/ctl/signagectl`, "--session", ...args);
    }

    writeBusConfig(rules = "") {
        fs.writeFileSync(`${this.directory}/bus.conf`, `<busconfig><listen>${this.env.DBUS_SESSION_BUS_ADDRESS}</listen>
            <limit name="max_replies_per_connection">128</limit>
            <policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>${rules}</policy></busconfig>`);
    }

    setBusRules(rules) {
        this.writeBusConfig(rules);
        return this.run("busctl", "--user", "call", "org.freedesktop.DBus", "/", "org.freedesktop.DBus", "ReloadConfig");
    }

    async open() {
        // First, because cockpit-ws ends a session that no page has used for a while.
        this.browser = await launch();
        this.page = await this.browser.newPage({ viewport: { width: 1200, height: 900 } });
        const port = await freePort();
        this.writeBusConfig();
        await this.start("dbus-daemon", "--nofork", "--print-address", `--config-file=${this.directory}/bus.conf`).line();
        fs.cpSync(`${source}/cockpit`, `${this.directory}/share/cockpit/signaged`, { recursive: true });
        this.start("cockpit-ws", "--no-tls", "--address=127.0.0.1", `--port=${port}`, `--local-session=${await this.run("sh", "-c", "command -v cockpit-bridge")}`);
        this.url = `http://127.0.0.1:${port}/cockpit/@localhost/signaged/index.html`;
        this.page.setDefaultTimeout(PATIENCE_MS);
        this.page.on("pageerror", error => this.problems.push(error.message));
        this.page.on("console", message => message.type() === "error" && this.problems.push(message.text()));
        await until(() => fetch(this.url).then(response => response.ok, () => false), "cockpit-ws");
        await this.page.goto(this.url);
    }

    async close() {
        await this.browser?.close();
        for (const child of this.processes.reverse())
            await this.stop(child);
        fs.rmSync(this.directory, { recursive: true, force: true });
    }

    async simulate(protocol, ...options) {
        const log = `${this.directory}/sim${this.processes.length}.log`;
        const sim = this.start(`${build}/tools/sim/signage-sim`, "--control", "--protocol", protocol, "--listen", "0", "--log", log, ...options);
        sim.address = await sim.line();
        sim.ask = command => sim.stdin.write(`${command}\n`) && sim.line();
        sim.get = async (id, member) => (await sim.ask(`get ${id} ${member}`)).replace(/^ok /, "");
        sim.count = text => fs.readFileSync(log, "utf8").split(text).length - 1;
        return sim;
    }

    // Stops the last one, and starts with nothing stored.
    async startDaemon(config = "") {
        await this.stopDaemon();
        fs.rmSync(this.env.STATE_DIRECTORY, { recursive: true, force: true });
        fs.writeFileSync(`${this.directory}/signaged.conf`, config);
        this.daemon = this.start(`${build}/dbusd/signaged`, "--session", "--config", `${this.directory}/signaged.conf`);
        await this.page.getByText("signaged is not running").waitFor({ state: "detached" });
        await this.page.getByText("Loading…").waitFor({ state: "detached" });
    }

    async stopDaemon() {
        if (this.daemon)
            await this.stop(this.daemon);
        this.daemon = undefined;
        await this.page.getByText("signaged is not running").waitFor();
    }

    // So many chains of 100 displays.
    async startChains(chains, ...options) {
        const sim = await this.simulate("samsung-mdc", "--id", "1-100", "--count", String(chains), ...options);
        const sections = [];
        for (let chain = 0; chain < chains; chain++) {
            const address = chain === 0 ? sim.address : await sim.line();
            for (let id = 1; id <= 100; id++)
                sections.push(section(`screen ${chain * 100 + id}`, address, `Id=${id}`));
        }
        await this.startDaemon(sections.join(""));
    }

    async go(hash) {
        await this.page.evaluate(wanted => location.hash === wanted || new Promise(resolve => {
            addEventListener("hashchange", resolve, { once: true });
            location.hash = wanted;
        }), hash);
    }
}

export function section(name, address, keys = "", protocol = "samsung-mdc") {
    return `[Display "${name}"]\nProtocol=${protocol}\nAddress=${address}\nPollInterval=0\nTimeout=15s\nGap=0\n${keys}\n`;
}
