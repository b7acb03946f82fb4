import { expect, test } from "./playground";

test("the part at the cursor lights up, and a click goes to its line", async ({ playground, page }) => {
  await playground.write("shape peg { square 1 }\nrect 8 2\ngroup {\n  rect 2 4\n} at (0, 2)\npeg at (5, 2)");
  const [parts, lit] = [page.locator(".part"), page.locator(".part.lit")];
  await expect(lit).toHaveCount(1);
  await expect(parts.nth(2)).toHaveClass(/lit/);
  for (const [part, line] of [
    [0, "rect 8 2"],
    [1, "  rect 2 4"],
    [2, "peg at (5, 2)"],
  ] as const) {
    await parts.nth(part).click();
    await expect(parts.nth(part)).toHaveClass(/lit/);
    await expect(lit).toHaveCount(1);
    const cursorLine = () => getSelection()?.anchorNode?.parentElement?.closest(".cm-line")?.textContent;
    await expect.poll(() => page.evaluate(cursorLine)).toBe(line);
  }
});

test("solids and rods can be pointed at too", async ({ playground, page }) => {
  await playground.write("cuboid 2 2 2\nsphere 1 at (0, 5, 0)");
  await page.locator(".part").first().click();
  await expect(page.locator(".part").first()).toHaveClass(/lit/);
  await playground.write("rod (0, 0) (4, 4)\nrod (4, 4) (8, 0)");
  await page.locator(".part.wire").first().click();
  await expect(page.locator(".part").first()).toHaveClass(/lit/);
});

test("coordinates are read out in the report's unit, panned and zoomed or not", async ({ playground, page }) => {
  await playground.write("units cm\nrect 400mm 20 at (10, 5)");
  const check = async () => {
    const { left, right, top, bottom } = await playground.box(page.locator(".part"));
    await page.mouse.move(left + 0.6 * (right - left), bottom + 0.75 * (top - bottom));
    const [, x, y] = (await page.locator("#coordinates").innerText()).match(/^x = (\S+), y = (\S+) cm$/) ?? [];
    expect(Math.hypot(Number(x) - 34, Number(y) - 20)).toBeLessThan(0.3);
    return { left, width: right - left };
  };
  const fitted = await check();
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await check()).width).toBeGreaterThan(1.5 * fitted.width);
  const zoomed = await check();
  await page.mouse.down();
  await page.mouse.move(zoomed.left + 0.6 * zoomed.width - 60, 200, { steps: 4 });
  await page.mouse.up();
  expect((await check()).left).toBeCloseTo(zoomed.left - 60, -1);
  await playground.press("Fit");
  expect(await check()).toEqual(fitted);
});

test("the section at the cursor is shown, and an error in it keeps its picture", async ({ playground, page }) => {
  await playground.write('section "a" { square 1 }\nfor i in 2..3 { section { square i } }\nsection "z" { square 4 }');
  await playground.expectArea("16");
  await page.keyboard.press("ControlOrMeta+Home");
  await playground.expectArea("1");
  await page.getByLabel("Section", { exact: true }).selectOption({ index: 2 });
  await playground.expectArea("9");
  await playground.editor.press("ControlOrMeta+End");
  await playground.expectArea("16");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.insertText("/0");
  await expect(playground.picture).toHaveCSS("opacity", "0.35");
  await playground.expectArea("16");
});
