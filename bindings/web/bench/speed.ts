// Prints the playground's figures as a table. The peer is `sectio draw`, as a whole process on the same script.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium, type Page } from "@playwright/test";
import { chromiumPath, inProject, PAGE } from "../tests/browser";

const COURSE = ["tee", "first", "composite", "sheet", "rolled", "rods", "polygons", "solids", "bodies", "inverse"];
const KEYSTROKES = 40;
const DRAG_SECONDS = 3;

const quantile = (times: number[], share: number) =>
  times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))] ?? Number.NaN;
const row = (...cells: string[]) => console.log(`| ${cells.join(" | ")} |`);
const ms = (time: number) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;

/** Notes when each picture is put into the page, and when each key goes down. */
const RECORDER = `
  window.pictures = [];
  new MutationObserver((changes) => {
    if (changes.some(({ target }) => target.id === "picture" && target.querySelector("svg"))) {
      pictures.push(performance.now());
      window.onPicture?.();
    }
  }).observe(document, { childList: true, subtree: true });
  addEventListener("keydown", (event) => { window.pressed = event.timeStamp; }, true);`;

async function opened(): Promise<{ page: Page; first: number }> {
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(RECORDER);
  await page.goto(PAGE);
  await page.waitForSelector("#picture svg");
  return { page, first: await page.evaluate<number>("pictures[0]") };
}

function commandLine(path: string): number {
  const folder = mkdtempSync(join(tmpdir(), "sectio-"));
  const once = () => {
    const start = performance.now();
    const words = ["draw", path, "--section", "1", "-o", join(folder, "picture.svg")];
    execFileSync(inProject("target/release/sectio"), words, { stdio: "ignore" });
    return performance.now() - start;
  };
  const time = quantile(Array.from({ length: 15 }, once), 0.5);
  rmSync(folder, { recursive: true });
  return time;
}

async function typing(page: Page, path: string): Promise<number[]> {
  await page.setInputFiles("#script-picker", path);
  await page.waitForTimeout(1000);
  await page.locator(".cm-content").press("ControlOrMeta+Home");
  await page.keyboard.press("End");
  const times: number[] = [];
  for (let stroke = 0; stroke < KEYSTROKES; stroke++) {
    await page.evaluate("window.next = new Promise((resolve) => { window.onPicture = resolve; }); 0");
    await page.keyboard.press(stroke % 2 ? "Backspace" : "1");
    times.push(await page.evaluate<number>("next.then(() => pictures.at(-1) - pressed)"));
    await page.waitForTimeout(120);
  }
  return times;
}

/** Moves the first slider at every frame, and counts the frames that show a new picture. */
async function dragging(page: Page, tab: string): Promise<number> {
  await page.click(`#tab-${tab}`);
  await page.waitForTimeout(500);
  const frames = await page.evaluate<number>(`(async () => {
    const slider = document.querySelector("#sliders input");
    let frames = 0;
    for (let step = 0, end = performance.now() + ${1000 * DRAG_SECONDS}; performance.now() < end; step++) {
      const drawn = pictures.length;
      slider.value = 30 + (step % 60);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
      frames += pictures.length > drawn;
    }
    slider.dispatchEvent(new Event("change", { bubbles: true }));
    return frames;
  })()`);
  return frames / DRAG_SECONDS;
}

const file = readFileSync(new URL(PAGE));
row("size", `${(file.length / 1e6).toFixed(2)} MB`, `${(gzipSync(file).length / 1e6).toFixed(2)} MB gzipped`);
const openings: number[] = [];
for (let round = 0; round < 7; round++) {
  const { page, first } = await opened();
  openings.push(first);
  await page.context().browser()?.close();
}
row("first picture", ms(quantile(openings, 0.5)), `at most ${ms(quantile(openings, 1))}`);

const { page } = await opened();
for (const tab of ["results", "mohr", "steps", "formulas", "stresses", "results"]) {
  row(`dragging, with ${tab}`, `${(await dragging(page, tab)).toFixed(0)} pictures a second`);
}
for (const name of COURSE) {
  const path = inProject(`examples/${name}.sec`);
  const [times, peer] = [await typing(page, path), commandLine(path)];
  const median = quantile(times, 0.5);
  row(
    name,
    ms(median),
    `9 in 10 within ${ms(quantile(times, 0.9))}`,
    `peer ${ms(peer)}`,
    `${(median / peer).toFixed(1)}×`,
  );
}
await page.context().browser()?.close();
