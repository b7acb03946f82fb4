import { expect, test } from "./playground";

test("dragging rewrites the number and moves Mohr's circle, and is undone at once", async ({ playground, page }) => {
  const script = "param b = 4 cm, h = 3cm\nrect b h";
  await playground.write(script);
  await playground.show("Mohr");
  await expect(page.getByRole("slider")).toHaveCount(2);
  const circle = await playground.panel.innerHTML();
  const box = await page.getByRole("slider", { name: "b" }).boundingBox();
  if (!box) throw new Error("the slider is not shown");
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width + 9, box.y + box.height / 2, { steps: 8 });
  await playground.expectScript("param b = 10 cm, h = 3cm\nrect b h");
  await playground.expectArea("30 cm²");
  await expect.poll(() => playground.panel.innerHTML()).not.toBe(circle);
  await page.mouse.up();
  await page.keyboard.press("ControlOrMeta+z");
  await playground.expectScript(script);
});

test("a slider keeps to its vary, in any unit or over a list", async ({ playground, page }) => {
  const script = (b: string, name: string) =>
    `param b = ${b}, name = "${name}"\nvary b in 100mm..160mm step 20mm, name in ["IPE 80", "IPE 200"]\nprofile name`;
  await playground.write(script("12cm", "IPE 80"));
  await page.getByRole("slider", { name: "name" }).press("End");
  await page.getByRole("slider", { name: "b" }).press("ArrowRight");
  await playground.expectScript(script("140 mm", "IPE 200"));
  await page.getByRole("slider", { name: "b" }).press("End");
  await playground.expectScript(script("160 mm", "IPE 200"));
});

test("counts stay whole, angles and points slide, and a formula comes back", async ({ playground, page }) => {
  const script = (params: string) => `let a = 1\nparam ${params}\nregular_polygon n r rotate phi at P`;
  await playground.write(script("n = 6, phi = 30°, P = (-1, 2), r = 2*a"));
  for (const name of ["n", "phi", "P.x", "r"])
    await page.getByRole("slider", { name, exact: true }).press("ArrowRight");
  await playground.expectScript(script("n = 7, phi = 31°, P = (-0.98, 2), r = 2.05"));
  await page.keyboard.press("ArrowLeft");
  await playground.expectScript(script("n = 7, phi = 31°, P = (-0.98, 2), r = 2*a"));
});

test("a slider can leave a value that the script refuses", async ({ playground, page }) => {
  await playground.write("param t = 1\nvary t in 1..3\nrequire t < 2\nsquare t");
  await expect(page.getByRole("slider")).toHaveCount(1);
  await page.getByRole("slider").press("End");
  await expect(playground.problems).toContainText("line 3");
  await page.getByRole("slider").press("Home");
  await expect(playground.problems).toBeEmpty();
});

test("each section has its own sliders", async ({ playground, page }) => {
  const script = (b: number) => `section { param b = 1, c = 1; square b }\nsection { param b = ${b}; square b }`;
  await playground.write(script(10));
  await expect(page.getByRole("slider")).toHaveCount(1);
  await page.getByRole("slider").press("End");
  await playground.expectScript(script(20));
  await playground.expectArea("400");
});
