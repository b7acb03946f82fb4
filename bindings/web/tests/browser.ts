import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const PAGE = new URL("../dist/index.html", import.meta.url).href;

export const inProject = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export function chromiumPath(): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  return process.env.CHROMIUM ?? onPath.find(existsSync);
}
