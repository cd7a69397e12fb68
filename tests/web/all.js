// SPDX-License-Identifier: MIT
// The web page's tests. They share one browser, and each starts a daemon of its own.
import assert from "node:assert/strict";
import { test } from "node:test";
import { displayTests } from "./display.js";
import { overviewTests } from "./overview.js";
import { pictureTests } from "./pictures.js";
import { Rig } from "./rig.js";
import { setupTests } from "./setup.js";
import { weekTests } from "./week.js";

const rig = new Rig();

function flow(name, body) {
    return test(name, async () => {
        const first = rig.processes.length;
        try {
            await rig.page.setViewportSize({ width: 1200, height: 900 });
            await rig.go("#/");
            await body(rig, rig.page);
            assert.deepEqual(rig.problems.splice(0), [], "the browser has logged errors");
        } finally {
            for (const child of rig.processes.splice(first).reverse())
                await rig.stop(child);
        }
    });
}

try {
    await rig.open();
    await weekTests(test);
    for (const tests of [overviewTests, displayTests, pictureTests, setupTests])
        await tests(flow);
} finally {
    await rig.close();
}
