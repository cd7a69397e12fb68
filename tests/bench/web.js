// SPDX-License-Identifier: MIT
// The overview with 2,000 displays beside one with 100, in the same browser.
import { setTimeout as sleep } from "node:timers/promises";
import { hasText, Rig } from "../web/rig.js";

const median = times => times.sort((a, b) => a - b)[times.length >> 1];

// Each runs in the page, and gives times in milliseconds.
async function scroll() {
    const times = [];
    for (let last = performance.now(); times.length < 200;) {
        scrollTo(0, times.length * 40 % (document.body.scrollHeight - innerHeight));
        await new Promise(requestAnimationFrame);
        times.push(-last + (last = performance.now()));
    }
    return times;
}

async function search() {
    const input = document.querySelector("[type=search]");
    const times = [];
    for (const text of Array(4).fill(["s", "screen 1", "screen 12", "screen 1", ""]).flat()) {
        const start = performance.now();
        input.value = text;
        input.dispatchEvent(new Event("input"));
        await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
        times.push(performance.now() - start);
    }
    return times;
}

function awaitInput(text) {
    const card = document.querySelector(".card");
    return new Promise(function look(resolve) {
        requestAnimationFrame(() => (card.textContent.includes(text) ? resolve() : look(resolve)));
    });
}

async function measure(rig, chains) {
    await rig.startChains(chains);
    await hasText(rig.page.locator(".summary"), /^([\d,]+) displays · \1 on$/);
    await sleep(8000);
    const start = performance.now();
    await rig.page.reload();
    await rig.page.locator(".card").first().waitFor();
    const loading = performance.now() - start;
    const changes = [];
    for (let round = 0; round < 11; round++) {
        const began = performance.now();
        await Promise.all([rig.ctl("set", "screen 1", `input=hdmi${2 - round % 2}`), rig.page.evaluate(awaitInput, `HDMI ${2 - round % 2}`)]);
        changes.push(performance.now() - began);
        await sleep(300);
    }
    return { loading, change: median(changes), frame: median(await rig.page.evaluate(scroll)), search: median(await rig.page.evaluate(search)) };
}

const rig = new Rig();
try {
    await rig.open();
    const few = await measure(rig, 1);
    const many = await measure(rig, 20);
    for (const [key, work, target] of [
        ["frame", "A frame while scrolling through 2,000 displays", 1.5],
        ["change", "From `signagectl set` to the changed card", 1.5],
        ["search", "From a key in the search to the new list"],
        ["loading", "Loading the page"],
    ]) {
        const ratio = many[key] / few[key];
        const verdict = target ? `at most ${target} | ${ratio <= target ? "met" : "missed"}` : "none |";
        console.log(`| ${work} | ${many[key].toFixed(0)} ms | ${few[key].toFixed(0)} ms at 100 | ${ratio.toFixed(2)} | ${verdict} |`);
    }
} finally {
    await rig.close();
}
