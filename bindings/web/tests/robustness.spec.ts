import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { PAGE } from "./browser";
import { expect, test } from "./playground";

const RUNAWAY = "for i in 1..1e6 { for j in 1..1e6 { let a = i*j } }";

test("a keystroke ends a long run", async ({ playground, page }) => {
  await expect(page.getByRole("slider")).toHaveCount(4);
  const ended = Promise.race(page.workers().map((worker) => worker.waitForEvent("close")));
  await playground.begin(`square 5\n${RUNAWAY}`);
  await expect(page.getByText("Running…")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+/");
  await ended;
  await playground.expectArea("25");
  await expect(playground.problems).toBeEmpty();
});

test("completion is answered after a runaway loop", async ({ playground, page }) => {
  await playground.begin(`${RUNAWAY}\nsemic`);
  await page.keyboard.press("Control+Space");
  await expect(page.getByRole("option", { name: /^semicircle/ })).toBeVisible();
});

for (const [kind, script, error] of [
  ["steps", RUNAWAY, "more than 20000000 steps"],
  ["calls", "fn f(n) = f(n + 1); show f(1)", "nested more than 200 deep"],
  ["shapes", "shape s(n) { s n + 1 }; s 1", "nested more than 200 deep"],
  ["brackets", `show ${"(".repeat(5000)}1${")".repeat(5000)}`, "nested more than 64 deep"],
  ["operators", `show ${"1+".repeat(5000)}1`, "too many operators"],
  ["corners", "regular_polygon 1e10 1", "1000000"],
  ["the browser's stack", `fn f(n) = f(n + 1)${" + 1".repeat(1000)}\nshow f(1)`, "calls itself without end"],
]) {
  test(`a script past the limit on ${kind} gets an error, and the page goes on`, async ({ playground }) => {
    await playground.write(`square 2\n${script}`);
    await expect(playground.problems).toContainText("error, line 2");
    await expect(playground.problems).toContainText(error);
    await playground.write("square 3");
    await playground.expectArea("9");
  });
}

test("what is too large to lay out is left to the downloads", async ({ playground, page }) => {
  await playground.write("for i in 1..20000 { square 1 at (2*i, i); show i, -i, 2*i, i/2 }");
  await expect(page.locator("#picture")).toContainText("download it as SVG");
  await expect(playground.panel).toContainText("too long to show");
  await playground.expectArea("20000");
});

test("a stranger's words stay text everywhere", async ({ playground, page }) => {
  const words = "</title></text></svg><img src=x onerror=alert(1)><b class=planted>";
  await page.getByLabel("The script’s name").fill(words);
  await playground.drop({ [`${words.replaceAll("/", "")}.csv`]: "0,0\n1,0\n0,1" });
  await expect(playground.notice).toContainText(words);
  await playground.write(
    `section { square 1 }\nsection "${words}" {\nparam t = "${words}"; vary t in [t, "a"]\nrect 4 3; load N=1\n` +
      `text "${words}"; show t, "${words}"; expect t == "a" }`,
  );
  await expect(page.locator("#section option").last()).toHaveText(words);
  await expect(page.locator("#sliders")).toContainText(words);
  await expect(await playground.ask(`t, "${words}"`)).toContainText(words);
  await expect(await playground.ask(`profile "${words}"`)).toContainText("<img");
  for (const tab of ["Steps", "Formulas", "Mohr", "Stresses", "Students", "Results"]) {
    await playground.show(tab);
    await expect(page.locator(".planted, [onerror]")).toHaveCount(0);
  }
  await expect(playground.panel).toContainText(words);
  for (const dialog of ["Scripts", "Files"]) {
    await playground.press(dialog);
    await expect(page.getByRole("dialog")).toContainText("<img");
    await page.keyboard.press("Escape");
  }
  await expect(page.locator(".planted, [onerror]")).toHaveCount(0);
});

test("from a web space it asks for nothing more, and its policy lets nothing in or out", async ({ page }) => {
  const asked: (string | undefined)[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(200, { "Content-Type": "text/html" }).end(readFileSync(new URL(PAGE)));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/course/`);
  await expect(page.locator("#picture svg")).toBeVisible();
  const refused = await page.evaluate(async () => {
    const directives = new Set<string>();
    const all = new Promise((resolve) =>
      document.addEventListener("securitypolicyviolation", (event) => {
        if (directives.add(event.effectiveDirective).size === 3) resolve(undefined);
      }),
    );
    document.body.insertAdjacentHTML("beforeend", "<img src=/image onerror='document.title = 1'>");
    await fetch("/data").catch(() => {});
    await all;
    return [...directives].sort();
  });
  server.close();
  expect(refused).toEqual(["connect-src", "img-src", "script-src-attr"]);
  expect(asked).toEqual(["/course/"]);
});
