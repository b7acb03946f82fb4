// Puts the program, its style, the engine and the examples into dist/index.html.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import type { Resources } from "../page/packed";
import { credits } from "./credits";

/** The gallery begins with these, and has the others in alphabetical order. */
const FIRST_EXAMPLES = ["tee.sec", "first.sec", "composite.sec", "principal.sec", "sheet.sec", "rolled.sec"];

function bundle(entry: string): { text: string; inputs: string[] } {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: ["chrome110", "firefox115", "safari16.4"],
    write: false,
    metafile: true,
  });
  return { text: outputFiles.map((file) => file.text).join(""), inputs: Object.keys(metafile.inputs) };
}

function filesIn(folder: string, pattern: RegExp, encoding: BufferEncoding): Record<string, string> {
  const names = [...FIRST_EXAMPLES, ...readdirSync(folder).sort()].filter((name) => pattern.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(`${folder}/${name}`, encoding)]));
}

const packed = (content: string | Buffer) => gzipSync(content, { level: 9 }).toString("base64");

const program = bundle("page/main.ts");
const resources: Resources = {
  worker: bundle("page/engine/worker.ts").text,
  examples: filesIn("../../examples", /\.sec$/, "utf8"),
  exampleFiles: filesIn("../../examples", /\.(dxf|csv)$/, "base64"),
  shapePictures: filesIn("../../docs/shapes", /\.svg$/, "utf8"),
  credits: credits(program.inputs),
};

// Only this very program runs, and nothing can be fetched or sent. CodeMirror and the reports need inline styles.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(program.text).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "font-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];

const fields: Record<string, string> = {
  policy: policy.join("; "),
  style: bundle("page/style.css").text,
  resources: packed(JSON.stringify(resources)),
  engine: packed(readFileSync("target/glue/engine_bg.wasm")),
  program: program.text,
};
const page = readFileSync("page/index.html", "utf8").replace(/\{\{(\w+)\}\}/g, (mark, name) => fields[name] ?? mark);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
console.log(`Wrote bindings/web/dist/index.html, ${(gzipSync(page).length / 1e6).toFixed(2)} MB gzipped.`);
