import { expect, test } from "./playground";

test("it opens on an example that is drawn and coloured", async ({ playground, page }) => {
  await playground.expectArea(`${(20 * 220 - 25 * Math.PI).toFixed(2)} mm²`);
  await expect(page.locator(".role-shape")).toHaveText(["rect", "rect", "circle"]);
  await expect(page.locator(".role-unit")).toHaveText(["kNm"]);
});

test("an error is underlined, and the last good picture stays, dimmed", async ({ playground, page }) => {
  await playground.write("rect 4 3");
  const drawn = await playground.picture.locator("path").first().getAttribute("d");
  await page.keyboard.insertText("\n# Šířka 𝜋\nshow A + nosuch");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("nosuch");
  await expect(playground.problems).toContainText("line 3");
  await expect(playground.picture).toHaveCSS("opacity", "0.35");
  await expect(playground.picture.locator("path").first()).toHaveAttribute("d", drawn ?? "none");
  await page.keyboard.press("ControlOrMeta+Backspace");
  await page.keyboard.type("1");
  await expect(playground.picture).toHaveCSS("opacity", "1");
  await expect(playground.problems).toBeEmpty();
});

test("a failed check is underlined, but dims nothing", async ({ playground }) => {
  await playground.write("rect 4 3\nexpect A = 13");
  await expect(playground.problems).toContainText("got 12, wanted 13");
  await expect(playground.picture).toHaveCSS("opacity", "1");
});

test("completion and signatures know the script's own names", async ({ playground, page }) => {
  await playground.write("shape plank(width, depth=2) { rect width depth } # é\n");
  await page.keyboard.type("plan");
  await playground.completion("plank").click();
  await page.keyboard.type(" 5");
  await expect(page.locator("#signature")).toHaveText("plank(width, depth=2)");
  await playground.expectArea("10");

  await playground.write("profile ");
  await page.keyboard.type('"ipe 30');
  await playground.completion("IPE 300").click();
  await playground.expectScript('profile "IPE 300"');
});

test("Tab stays in the editor while its list is out of date", async ({ playground, page }) => {
  await playground.write("semi");
  await page.keyboard.press("Control+Space");
  await expect(playground.completion("semicircle")).toBeVisible();
  await playground.withhold("completions");
  await page.keyboard.type("c");
  await page.keyboard.press("Tab");
  await expect(playground.editor).toBeFocused();
});

test("completion is asked for again after a late answer of nothing", async ({ playground, page }) => {
  const calls = await playground.withhold("completions", 1000);
  await playground.begin("rect 4 3\nshow Ix");
  await page.waitForFunction(({ isCalled }) => isCalled, calls);
  await page.keyboard.press("Control+Space");
  await expect(playground.completion("Ixy")).toBeVisible();
});

test("an edit ends older calls, and not its own", async ({ playground, page }) => {
  await playground.write("square 2");
  await expect(page.locator("#signature")).toContainText("square");
  await playground.withhold("roles", 1000);
  await page.keyboard.insertText("; rect 4 3");
  await expect(page.locator(".role-shape")).toHaveText(["square", "rect"]);
});

test("Enter ends a line that is whole, and takes no completion", async ({ playground, page }) => {
  await playground.write("let b = 2, b2 = 3");
  await page.keyboard.type("\nrect 4 b\nrect 4 3\n", { delay: 150 });
  await playground.expectScript("let b = 2, b2 = 3\nrect 4 b\nrect 4 3\n");
});

test("hover gives a value, by pointer and by key", async ({ playground, page }) => {
  await playground.write("rect 4 3\nshow A, Ix");
  await page.keyboard.press("Control+Space");
  await expect(playground.completion("Ixy")).toBeVisible();
  await page.keyboard.press("F1");
  await expect(page.locator(".cm-tooltip-hover")).toContainText("Ix = 9");
  await page.keyboard.press("Escape");
  await expect(page.locator(".cm-tooltip")).toHaveCount(0);
  await expect(page.locator(".role-result")).toHaveText(["A", "Ix"]);
  await page.locator(".role-result").first().hover();
  await expect(page.locator(".cm-tooltip-hover")).toContainText("A = 12");
});

test("formatting can be undone, and leaves a broken script alone", async ({ playground, page }) => {
  await playground.write("LET b=4;rect b 3 at(1,2)");
  await page.keyboard.press("Shift+Alt+F");
  await playground.expectScript("let b = 4; rect b 3 at (1, 2)\n");
  await page.keyboard.press("ControlOrMeta+z");
  await playground.expectScript("LET b=4;rect b 3 at(1,2)");
  await playground.write("let  b =");
  await playground.press("Format");
  await expect(playground.notice).toContainText("line 1");
  await playground.expectScript("let  b =");
});
