import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "./playground";

async function check(page: Page, state: string): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${state}: ${id} at ${target}`))).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth), state).toBe(page.viewportSize()?.width);
}

for (const [colorScheme, width, paper] of [
  ["light", 1280, "rgb(255, 255, 255)"],
  ["dark", 360, "rgb(26, 26, 26)"],
] as const) {
  test.describe(`${colorScheme}, ${width} pixels wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 740 } });

    test("axe finds nothing serious in any tab, and nothing sticks out", async ({ playground, page }) => {
      await expect(page.locator("html")).toHaveCSS("background-color", paper);
      await playground.ask("Ix, Iy");
      await playground.ask("nosuch");
      for (const tab of ["Steps", "Formulas", "Mohr", "Stresses", "Students", "Results"]) {
        await playground.show(tab);
        await check(page, tab);
      }
      await playground.write('section "a" { square 1; subtract square 1 at (3, 3) }\nsection { square 2 }');
      await check(page, "a warning");
      await page.keyboard.type("\nse");
      await expect(page.getByRole("listbox")).toBeVisible();
      await check(page, "an error and completions");
    });

    test("nor in any dialog", async ({ playground, page }) => {
      for (const [name, content] of [
        ["Examples", "button.card"],
        ["Steel", "td button"],
        ["Shapes", ".shape"],
        ...["Link", "Download", "Scripts", "Files", "Help"].map((name) => [name, ".body"]),
      ]) {
        await playground.press(name);
        await expect(page.getByRole("dialog").locator(content).first()).toBeVisible();
        await check(page, name);
        await page.keyboard.press("Escape");
      }
    });
  });
}

test("the keyboard alone reaches and works everything", async ({ playground, page }) => {
  await expect(page.getByRole("slider")).toHaveCount(4);
  const tabTo = async (selector: string) => {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((own) => document.activeElement?.matches(own), selector)) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  };
  await tabTo("#show-shapes");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Search the shapes")).toBeFocused();
  await page.keyboard.press("Escape");
  await tabTo(".cm-content");
  await tabTo("#sliders input");
  await page.keyboard.press("End");
  await playground.expectArea(`${(20 * 300 - 25 * Math.PI).toFixed(2)} mm²`);
  await tabTo("#picture");
  const width = async () => playground.box(page.locator(".part").first()).then(({ left, right }) => right - left);
  const before = await width();
  await page.keyboard.press("+");
  expect(await width()).toBeCloseTo(1.25 * before, 1);
  await tabTo("[role=tab]");
  await page.keyboard.press("ArrowRight");
  await expect(playground.panel).toContainText("Step 1");
  await tabTo("#line");
  await page.keyboard.type("b\n");
  await expect(page.locator("#answers")).toContainText("b200");
});
