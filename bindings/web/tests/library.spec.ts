import { expect, test } from "./playground";

test("the gallery opens an example at the section that was picked", async ({ playground, page }) => {
  await playground.press("Examples");
  await playground.press("An angle");
  await expect(page.getByLabel("The script’s name")).toHaveValue("sheet.sec");
  await playground.expectArea(`${12 * (150 + 90 - 12)} mm²`);
});

test("the catalogue is searched by family, piece of a name or condition", async ({ playground, page }) => {
  await playground.write("units cm");
  await playground.press("Steel");
  const [search, names] = [page.getByLabel("Search the profiles"), page.locator("#profiles td button")];
  await playground.press("HEB");
  await expect(names.first()).toHaveText("HEB 100");
  await search.fill("ipe 3");
  await expect(names).toHaveText(["IPE 300", "IPE 330", "IPE 360"]);
  await search.fill("nosuch");
  await expect(page.locator("#profiles")).toContainText("clear the search");
  await search.fill("IPE Ix >= 8000 cm^4 and h <= 330mm");
  await expect(names).toHaveText(["IPE 300", "IPE 330"]);
  await playground.press("IPE 300");
  await expect(page.getByRole("img", { name: "The profile, to scale" })).toBeVisible();
  await playground.press('Insert profile "IPE 300"');
  await playground.expectScript('units cm\nprofile "IPE 300"');
  await expect(playground.summary).toContainText("A = 53.81");
});

test("every shape has its picture, and an example that runs", async ({ playground, page }) => {
  await playground.press("Shapes");
  const entries = page.locator(".shape");
  await expect(entries.first()).toBeVisible();
  const areDrawn = (all: HTMLImageElement[]) => all.every((image) => image.naturalWidth > 100);
  await expect.poll(() => entries.locator("img").evaluateAll(areDrawn)).toBe(true);
  const examples = await entries.locator("> div > pre").allTextContents();
  expect(examples.length).toBeGreaterThan(40);
  await page.getByLabel("Search the shapes").fill("semicircle");
  await playground.press("Try semicircle");
  await playground.expectArea((2 * Math.PI).toFixed(5));
  await playground.write(examples.map((example) => `section {\n${example}\n}\n`).join(""));
  await expect(page.locator("#section option")).toHaveCount(examples.length);
});
