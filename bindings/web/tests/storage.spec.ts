import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { inProject, PAGE } from "./browser";
import { expect, Playground, test } from "./playground";

/** Made with Python's zlib. Links, scripts and files of this form must open in every later release. */
const FIRST_LINK = "#v1.eJyrVspLzE1VslJQSkpNzNUrTk1W0lFQKkmtKAGJKSsEFB1df3RmalVMXlFqcomCiYJxTJ5SLQDfYRIM";

const linkTo = (text: string) =>
  `${PAGE}#v1.${deflateSync(JSON.stringify({ name: "a.sec", text })).toString("base64url")}`;

test("the script survives a reload, and a new tab", async ({ playground, page, context }) => {
  await playground.write("square 7 # Šířka");
  await page.reload();
  await playground.expectScript("square 7 # Šířka");
  const other = new Playground(await context.newPage());
  await other.visit();
  await other.expectArea("49");
});

test("two tabs on one script keep both their changes", async ({ playground, page, context }) => {
  await playground.write("square 7");
  const other = new Playground(await context.newPage());
  await other.visit();
  await other.write("square 8");
  await page.waitForFunction(() => Object.values(localStorage).join().includes("square 8"));
  await playground.write("square 9");
  await Promise.all([page.reload(), other.page.reload()]);
  await playground.expectScript("square 9");
  await other.expectScript("square 8");
});

test("an example, a link and a new script each leave a way back", async ({ playground, page }) => {
  await playground.write("square 7");
  await playground.press("Examples");
  await playground.press("first.sec");
  await playground.expectArea("10 cm²");
  await playground.press("Back to it");
  await playground.expectScript("square 7");
  await page.goto(linkTo("square 3"));
  await playground.expectArea("9");
  await playground.write("square 4");
  await page.reload();
  await playground.expectScript("square 4");
  await playground.press("New");
  await playground.press("Scripts");
  await expect(page.locator("#script-list code")).toHaveText(["", "square 4", "square 7"]);
  await playground.press("Delete tee.sec");
  await playground.press("Restore tee.sec");
  await playground.press(/square 7$/);
  await playground.expectScript("square 7");
});

test("a link carries the script to another browser", async ({ playground, page, browser }) => {
  const script = 'section "Úhelník № 1 😀" { square 5 }';
  await playground.write(script);
  await playground.press("Link");
  await expect(page.getByLabel("The link")).toHaveValue(/#v1\.[\w-]+$/);
  const other = new Playground(await browser.newPage());
  await other.visit(await page.getByLabel("The link").inputValue());
  await other.expectScript(script);
  await other.page.close();
});

test("what the first release stored still opens", async ({ playground, page }) => {
  await page.evaluate(async () => {
    const draft = { name: "old.sec", text: 'points "old.csv"', time: 4e12, isUntouched: false };
    localStorage.setItem("sectio.v1.script.old", JSON.stringify(draft));
    sessionStorage.clear();
    const opening = indexedDB.open("sectio.v1.files");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const writing = opening.result.transaction("files", "readwrite");
    writing.objectStore("files").put(new TextEncoder().encode("0,0\n4,0\n0,3\n"), "old.csv");
    await new Promise((resolve) => writing.addEventListener("complete", resolve));
  });
  await page.reload();
  await playground.expectArea("6");
  await page.goto(PAGE + FIRST_LINK);
  await playground.expectScript("# Průřez\nrect 4 3\n");
  await expect(page.getByLabel("The script’s name")).toHaveValue("beam.sec");
});

test("a link that is cut short, too large or from a later release changes nothing", async ({ playground, page }) => {
  await playground.write("square 7");
  for (const [link, reason] of [
    [linkTo("square 3").slice(0, -5), "cut short"],
    [`${PAGE}#v2.abc`, "a later Sectio"],
    [linkTo("#".repeat(9 << 20)), "too large"],
  ]) {
    await page.goto(link);
    await expect(playground.notice).toContainText(reason);
    await playground.press("Close this notice");
    await playground.expectScript("square 7");
  }
});

test("if the browser stores nothing, the page says so and still has a way back", async ({ playground, page }) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await playground.write("square 7");
  await expect(page.getByRole("alert")).toContainText("will not store");
  await playground.press("New");
  await playground.press("Back to it");
  await playground.expectScript("square 7");
});

test("scripts open as Windows saves them, and are saved as UTF-8", async ({ playground, page }) => {
  await playground.openFile("beam.sec", Buffer.from("\ufeff# Šířka\r\nrect 4 3\r\n", "utf16le"));
  await playground.expectArea("12");
  const saved = await playground.saved(() => page.keyboard.press("ControlOrMeta+s"));
  expect(saved).toEqual({ name: "beam.sec", text: "# Šířka\nrect 4 3\n" });
  await playground.openFile("beam.docx", Buffer.from("PK\x03\x04"));
  await expect(playground.notice).toContainText("office document");
  await playground.expectArea("12");
});

test("dropped files are read by name, and survive a reload", async ({ playground, page }) => {
  await playground.write('import "sizes.sec"\npoints "corners.csv" scale=k');
  await expect(playground.problems).toContainText("drop the file on the page");
  await playground.drop({ "corners.csv": "x;y\r\n0;0\r\n4;0\r\n0;1,5\r\n", "sizes.sec": "let k = 2" });
  await playground.expectArea("12");
  await playground.drop({ "corners.csv": "0,0\n4,0\n0,3\n" });
  await playground.expectArea("24");
  await page.reload();
  await playground.expectArea("24");
  await playground.press("Files");
  await playground.press("Remove corners.csv");
  await expect(playground.problems).toContainText("no file called corners.csv");
});

test("a drawing that the script does not name gets a script of its own", async ({ playground }) => {
  await playground.write("square 7");
  await playground.drop({ "my bracket.DXF": readFileSync(inProject("examples/bracket.dxf")) });
  await playground.expectScript('dxf "my bracket.DXF"\n');
  await expect(playground.picture).toBeVisible();
  await playground.press("Back to it");
  await playground.expectScript("square 7");
});
