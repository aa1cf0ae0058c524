// Lays the extension out in dist/, with the server that CFG_LSP_BIN names, and packs it as cfg-lsp.vsix.
// scripts/package-vscode runs this.

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import manifest from "./package.json" with { type: "json" };

const server = process.env.CFG_LSP_BIN;
if (!server) throw new Error("CFG_LSP_BIN is not set: run scripts/package-vscode.");

fs.rmSync("dist", { recursive: true, force: true });
const options = /** @type {const} */ ({ bundle: true, minify: true, metafile: true, target: "es2022" });
const bundles = await Promise.all([
  build({
    ...options,
    entryPoints: ["src/extension.ts"],
    outfile: "dist/extension.cjs",
    platform: "node",
    external: ["vscode"],
  }),
  build({ ...options, entryPoints: ["webview/main.ts", "webview/main.css"], outdir: "dist/webview" }),
]);

for (const file of [
  "README.md",
  "language-configuration.json",
  "snippets.json",
  "../../syntaxes/cfg.tmLanguage.json",
]) {
  fs.copyFileSync(file, path.join("dist", path.basename(file)));
}
fs.cpSync("walkthrough", "dist/walkthrough", { recursive: true });
fs.cpSync(server, `dist/server/cfg-lsp${process.platform === "win32" ? ".exe" : ""}`, { dereference: true });
fs.writeFileSync("dist/LICENSE.txt", ["../..", ...bundledPackages()].map(licences).join(""));
fs.writeFileSync("dist/package.json", JSON.stringify({ ...manifest, scripts: undefined, files: ["**"] }));

await createVSIX({
  cwd: path.resolve("dist"),
  packagePath: path.resolve("cfg-lsp.vsix"),
  target: `${process.platform}-${process.arch}`,
  dependencies: false,
  allowMissingRepository: true,
});

/** The folders of the npm packages whose code is in the bundles. */
function bundledPackages() {
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
  return new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
}

/** @param {string} folder */
function licences(folder) {
  const owner = folder.includes("node_modules") ? path.basename(folder) : manifest.name;
  return fs
    .readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => `==== ${owner}: ${name} ====\n\n${fs.readFileSync(path.join(folder, name), "utf8")}\n`)
    .join("");
}
