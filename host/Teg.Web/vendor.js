// The page carries its own copy of uPlot, so that building needs no Node.js and running needs no network.
// This checks the copy against the version pinned in package.json; with --write it refreshes the copy.
import { copyFileSync, readFileSync } from "node:fs";

const copies = { "dist/uPlot.iife.min.js": "uPlot.iife.min.js", "dist/uPlot.min.css": "uPlot.min.css", LICENSE: "LICENSE" };

for (const [source, name] of Object.entries(copies)) {
  const original = new URL(`../../node_modules/uplot/${source}`, import.meta.url);
  const copy = new URL(`Page/vendor/uplot/${name}`, import.meta.url);
  if (process.argv.includes("--write")) {
    copyFileSync(original, copy);
  } else if (!readFileSync(original).equals(readFileSync(copy))) {
    console.error(`Page/vendor/uplot/${name} differs from the pinned package; run: npm run vendor`);
    process.exitCode = 1;
  }
}
