// The page is passed on as one file, so it must carry the notices of all that is in it.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const OWN_NOTICES = [
  "LICENSE-MIT",
  "data/profiles/README.md",
  "data/profiles/LICENSES.md",
  "data/font/README.md",
  "data/font/GUST-FONT-LICENSE.txt",
];

/** The folder of each crate in the engine, by its name. */
function crates(): [string, string][] {
  const cargo = (command: string) => execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: 1e9 });
  const target = "wasm32-unknown-unknown";
  const linked = cargo(
    `tree --locked --package sectio-web --target ${target} --edges normal,no-proc-macro --prefix none`,
  );
  const all: { name: string; version: string; source: string | null; manifest_path: string }[] = JSON.parse(
    cargo(`metadata --locked --format-version 1 --filter-platform ${target}`),
  ).packages;
  return all
    .filter(({ name, version, source }) => source && linked.includes(`\n${name} v${version}`))
    .map(({ name, manifest_path }) => [name, dirname(manifest_path)]);
}

/** `inputs` are the files that the bundler read. */
export function credits(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((path) => path.match(/^node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? []));
  const folders = [...[...packages].map((name): [string, string] => [name, join("node_modules", name)]), ...crates()];
  const holders = new Map<string, string[]>();
  for (const [name, folder] of folders) {
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copyright|copying)/i.test(file));
    // Where there is a choice, the MIT licence is taken.
    const hasMit = files.some((file) => /mit/i.test(file));
    for (const file of files.filter((file) => !(hasMit && /apache/i.test(file)))) {
      const text = readFileSync(join(folder, file), "utf8").trim();
      holders.set(text, [...(holders.get(text) ?? []), name]);
    }
  }
  const own = OWN_NOTICES.map((path) => readFileSync(join("../..", path), "utf8").trim());
  return [...own, ...[...holders].map(([text, names]) => `# ${names.join(", ")}\n\n${text}`)].join("\n\n\n");
}
