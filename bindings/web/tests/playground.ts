import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test as base, expect, type JSHandle, type Locator, type Page } from "@playwright/test";
import type { Call, Method } from "../page/engine/protocol";
import { inProject, PAGE } from "./browser";

export { expect };

/** What the command line prints, run among the examples. */
export function sectio(...words: string[]): string {
  const options = { cwd: inProject("examples"), encoding: "utf8", maxBuffer: 1e9 } as const;
  return spawnSync(inProject("target/debug/sectio"), words, options).stdout;
}

/** The page, as a user handles it. */
export class Playground {
  readonly editor: Locator;
  readonly picture: Locator;
  readonly problems: Locator;
  readonly summary: Locator;
  readonly panel: Locator;
  readonly notice: Locator;

  constructor(readonly page: Page) {
    this.editor = page.getByRole("textbox", { name: "Script", exact: true });
    this.picture = page.locator("#picture svg");
    this.problems = page.locator("#problems");
    this.summary = page.locator("#summary");
    this.panel = page.getByRole("tabpanel");
    this.notice = page.locator("#notice");
  }

  async visit(address = PAGE): Promise<void> {
    await this.page.goto(address);
    await expect(this.picture).toBeVisible();
  }

  /** Replaces the script, and waits until it has run. */
  async write(script: string): Promise<void> {
    await this.begin(script);
    await expect(this.page.locator("body")).not.toHaveClass("running");
  }

  async begin(script: string): Promise<void> {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(script);
  }

  async expectScript(script: string): Promise<void> {
    await expect.poll(async () => (await this.editor.locator(".cm-line").allTextContents()).join("\n")).toBe(script);
  }

  async expectArea(area: string): Promise<void> {
    await expect(this.summary.locator("span").first()).toHaveText(`A = ${area}`);
  }

  /** An entry of the list once that is up to date, since an older list takes no click. */
  completion(label: string): Locator {
    const list = this.page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)");
    return list.getByRole("option").filter({ has: this.page.getByText(label, { exact: true }) });
  }

  /**
   * Keeps the calls of one method from the engine, for some milliseconds or for good, as on a slow machine.
   * The handle says whether one has been made.
   */
  withhold(method: Method, delay?: number): Promise<JSHandle<{ isCalled: boolean }>> {
    return this.page.evaluateHandle(
      ({ method, delay }) => {
        const calls = { isCalled: false };
        const post = Worker.prototype.postMessage as (message: unknown) => void;
        Worker.prototype.postMessage = function (message: Partial<Call>) {
          if (message.method !== method) return post.call(this, message);
          calls.isCalled = true;
          if (delay !== undefined) setTimeout(() => post.call(this, message), delay);
        };
        return calls;
      },
      { method, delay },
    );
  }

  async press(name: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async show(tab: string): Promise<void> {
    await this.page.getByRole("tab", { name: tab }).click();
    await expect(this.panel).toHaveAttribute("aria-busy", "false");
  }

  async ask(line: string): Promise<Locator> {
    await this.page.getByLabel("Ask the section").fill(line);
    await this.page.keyboard.press("Enter");
    const reply = this.page.locator("#answers > div:last-child > div");
    await expect(reply).not.toHaveText("…");
    return reply;
  }

  async saved(action: () => Promise<void>): Promise<{ name: string; text: string }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  async download(kind: string): Promise<{ name: string; text: string }> {
    await this.press("Download");
    return this.saved(() => this.press(new RegExp(`^${kind}`)));
  }

  async openFile(name: string, buffer: Buffer): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.press("Open")]);
    await chooser.setFiles({ name, buffer, mimeType: "application/octet-stream" });
  }

  async drop(files: Record<string, string | Buffer>): Promise<void> {
    const contents = Object.entries(files).map(([name, content]) => ({ name, bytes: [...Buffer.from(content)] }));
    const dataTransfer = await this.page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const { name, bytes } of all) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, contents);
    await this.editor.dispatchEvent("drop", { dataTransfer });
  }

  /** The box of a part on the screen, without its stroke. */
  box(part: Locator): Promise<{ left: number; right: number; top: number; bottom: number }> {
    return part.evaluate((path: SVGGraphicsElement) => {
      const { x, y, width, height } = path.getBBox();
      const onScreen = (x: number, y: number) => new DOMPoint(x, y).matrixTransform(path.getScreenCTM() ?? undefined);
      const [low, high] = [onScreen(x, y), onScreen(x + width, y + height)];
      return { left: low.x, right: high.x, top: low.y, bottom: high.y };
    });
  }
}

/** Every test fails if the page throws, or asks for anything but itself. */
export const test = base.extend<{ playground: Playground }>({
  playground: async ({ page, context }, use) => {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("request", (request) => {
      const isOwn = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
      if (!isOwn) faults.push(request.url());
    });
    const playground = new Playground(page);
    await playground.visit();
    await use(playground);
    expect(faults).toEqual([]);
  },
});
