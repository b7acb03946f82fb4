import { readdirSync, readFileSync } from "node:fs";
import { inProject } from "./browser";
import { expect, sectio, test } from "./playground";

/** Numbers may differ by rounding: relative to their own size, or to the largest beside them if they are near zero. */
function differences(ours: unknown, theirs: unknown, path: string, scale: number): string[] {
  if (typeof ours === "number" && typeof theirs === "number") {
    const isClose = Math.abs(ours - theirs) <= 1e-9 * Math.abs(theirs) + 1e-14 * scale;
    return isClose ? [] : [`${path}: ${ours} for ${theirs}`];
  }
  if (!(ours instanceof Object && theirs instanceof Object)) {
    return ours === theirs ? [] : [`${path}: ${JSON.stringify(ours)} for ${JSON.stringify(theirs)}`];
  }
  if (Object.keys(ours).join() !== Object.keys(theirs).join()) return [`${path}: other keys`];
  const largest = Math.max(scale, ...Object.values(theirs).filter(Number.isFinite).map(Math.abs));
  return Object.entries(theirs).flatMap(([key, value]) =>
    differences(Reflect.get(ours, key), value, `${path}.${key}`, largest),
  );
}

for (const name of readdirSync(inProject("examples")).filter((name) => name.endsWith(".sec"))) {
  test(`${name} gives the command line's JSON`, async ({ playground, page }) => {
    await playground.write("");
    await playground.openFile(name, readFileSync(inProject(`examples/${name}`)));
    await expect(playground.picture).toBeVisible();
    await expect(page.getByLabel("The script’s name")).toHaveValue(name);
    const ours = JSON.parse((await playground.download("JSON")).text);
    expect(ours.sections.length).toBeGreaterThan(0);
    expect(differences(ours, JSON.parse(sectio(name, "--format", "json")), name, 0)).toEqual([]);
  });
}

test("each tab shows its own view of the section", async ({ playground, page }) => {
  await playground.write('param b = 4, h = 3\nrect b h\nload Mx=6\ntext "A plank {b} wide."');
  await expect(playground.panel.getByRole("row", { name: "second moment, ∫y² dA" })).toContainText("9");
  await page.getByLabel("Design").check();
  await expect(playground.panel).toContainText("Torsion and shear");
  await playground.show("Steps");
  await expect(playground.panel).toContainText("Step 1");
  await playground.show("Formulas");
  await expect(playground.panel.locator("mfrac", { hasText: /^b.?h312$/ }).first()).toBeVisible();
  await playground.show("Mohr");
  await expect(playground.panel.getByRole("img")).toHaveAccessibleName(/Mohr/);
  await playground.show("Stresses");
  await expect(playground.panel.getByRole("img")).toHaveAccessibleName("Normal stress");
  await page.getByLabel("Which stress").selectOption("warping");
  await expect(playground.panel.getByRole("img")).toHaveAccessibleName(/Warping/);
  await playground.show("Students");
  await expect(playground.panel).toContainText("A plank 4 wide.");
  await expect(playground.panel).not.toContainText("centroid");
});

test("stresses without a load say what to add", async ({ playground }) => {
  await playground.write("rect 4 3");
  await playground.show("Stresses");
  await expect(playground.panel).toContainText("load N=");
});

test("the line asks anything of the section, and changes nothing", async ({ playground, page }) => {
  const script = "section { param b = 4, h = 3; web: rect b h }";
  await playground.write(script);
  await expect(await playground.ask("about(origin).Ix, web.A")).toHaveText(/Ix36\s*web\.A12/);
  await expect((await playground.ask(":exact Ix")).locator("mfrac")).toHaveText(/^b.?h312$/);
  await expect(await playground.ask("rect 1 1 at (4, 0)")).toContainText("A = 13");
  await expect(await playground.ask("A")).toHaveText(/^\s*A12\s*$/);
  await expect(await playground.ask("expect A = 1")).toContainText("got 12, wanted 1");
  await expect(await playground.ask(":steps Ix0")).toContainText("36");
  await expect(await playground.ask("help ring")).toContainText("Origin");
  await expect(await playground.ask("Ixx2")).toContainText("is not defined");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowUp");
  await expect(page.getByLabel("Ask the section")).toHaveValue("help ring");
  await playground.expectScript(script);
});

test("downloads hold the section, and a broken script gives no report", async ({ playground }) => {
  await playground.write("units mm; rect 40 30; subtract circle 5 at (20, 15); find Ix");
  const [svg, dxf] = [await playground.download("SVG"), await playground.download("DXF")];
  expect([svg.name, dxf.name]).toEqual(["tee.svg", "tee.dxf"]);
  expect(svg.text).toMatch(/^<svg xmlns.*>40<.*<\/svg>\n$/s);
  expect((await playground.download("Report")).text).toMatch(/^<!DOCTYPE html>.*89509\.1/s);
  expect((await playground.download("Students")).text).toMatch(/^<!DOCTYPE html>(?!.*89509).*Problems/s);
  await playground.drop({ "back.dxf": dxf.text });
  await playground.expectArea(`${(1200 - 25 * Math.PI).toFixed(2)} mm²`);
  await playground.write("section { square 1 }\nsection { square }");
  await playground.press("Download");
  await playground.press(/^Report/);
  await expect(playground.notice).toContainText("Nothing was downloaded: line 2");
});
