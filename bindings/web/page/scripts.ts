import { byId, element } from "./dom";
import type { Script } from "./engine/protocol";
import { asRefusal, NO_SCRIPT } from "./engine/queue";
import { Drafts } from "./storage/drafts";
import type { Files } from "./storage/files";
import { scriptIn } from "./storage/link";
import { notify } from "./views/notice";
import type { Workbench } from "./workbench";

/** As much as the engine would read. */
const MOST_FILE_BYTES = 64 << 20;

const EXTENSIONS: Record<string, string> = {
  svg: ".svg",
  dxf: ".dxf",
  report: "-solutions.html",
  sheet: "-problems.html",
  json: ".json",
};

/** The statement that reads a file of this name, unless it is a script. */
function readerOf(name: string): string | undefined {
  if (/\.dxf$/i.test(name)) return "dxf";
  return /\.(csv|tsv|dat|xy|txt)$/i.test(name) && !/\.sec\.txt$/i.test(name) ? "points" : undefined;
}

const stemOf = (name: string) => name.replace(/\.[^.]*$/, "") || "section";

function offer(name: string, text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** The ways by which scripts and files come and go, none of which loses work. */
export class ScriptManager {
  readonly drafts = new Drafts((isAtRisk) => {
    byId("risk", HTMLElement).hidden = !isAtRisk;
    window.onbeforeunload = isAtRisk ? (event) => event.preventDefault() : null;
  });
  private readonly name = byId("name", HTMLInputElement);

  constructor(
    private readonly workbench: Workbench,
    readonly files: Files,
  ) {
    workbench.onEdit = () => this.drafts.change(workbench.editor.script);
    this.name.addEventListener("input", () => {
      workbench.editor.rename(this.name.value.trim() || "untitled.sec");
      workbench.onEdit();
    });
  }

  /** An untouched script is one that can be had again, such as an example. */
  open(script: Script, { isUntouched = false, cursor = 0 } = {}): void {
    this.workbench.open(script, cursor);
    this.name.value = script.name;
    const left = this.drafts.open(this.workbench.editor.script, isUntouched);
    if (left) notify(`${left.name} is kept under Scripts.`, { label: "Back to it", take: () => this.open(left) });
  }

  /** Opens the script in the page's address, if there is one. */
  async followLink(): Promise<void> {
    const found = await scriptIn(location.hash);
    if (!found) return;
    // Otherwise a reload would open the link again, in place of what has been made of it.
    history.replaceState(null, "", location.href.replace(/#.*/, ""));
    if ("value" in found) this.open(found.value);
    else notify(found.refusal, "lasting");
  }

  save(): void {
    const { name, text } = this.workbench.editor.script;
    offer(/\.sec$/i.test(name) ? name : `${name}.sec`, text);
  }

  async download(kind: string): Promise<void> {
    const stem = stemOf(this.workbench.editor.script.name);
    const answer = (await this.workbench.download(kind)) ?? { refusal: "it was interrupted" };
    if ("value" in answer) offer(stem + EXTENSIONS[kind], answer.value);
    else notify(`Nothing was downloaded: ${answer.refusal}`, "lasting");
  }

  /** Lets scripts read them. Returns those that were taken. */
  async add(files: File[]): Promise<File[]> {
    const taken: File[] = [];
    for (const file of files) {
      const content = await this.read(file);
      if (!content) continue;
      taken.push(file);
      if (!(await this.files.add(file.name, content))) {
        notify(`The browser will not store ${file.name}, so add it again after a reload.`, "lasting");
      }
    }
    this.workbench.restart();
    return taken;
  }

  async remove(name: string): Promise<void> {
    await this.files.remove(name);
    this.workbench.restart();
  }

  /** A file that the script names is for that script. Otherwise a script opens, and a drawing gets one of its own. */
  async receive(files: File[]): Promise<void> {
    const { text } = this.workbench.editor.script;
    const isNamed = (file: File) => text.includes(JSON.stringify(file.name));
    const script = files.find((file) => !readerOf(file.name) && !isNamed(file));
    const added = await this.add(files.filter((file) => file !== script || files.length > 1));
    const [first] = added;
    if (script) {
      await this.openFile(script);
    } else if (first && !added.some(isNamed)) {
      const line = (file: File) => `${readerOf(file.name)} ${JSON.stringify(file.name)}`;
      const section = (file: File) => `section ${JSON.stringify(stemOf(file.name))} { ${line(file)} }\n`;
      const text = added.length > 1 ? added.map(section).join("") : `${line(first)}\n`;
      this.open({ name: `${stemOf(first.name)}.sec`, text });
    }
  }

  private async openFile(file: File): Promise<void> {
    const content = await this.read(file);
    if (!content) return;
    const decoded = await this.workbench.queues.requests.call(NO_SCRIPT, "decode", file.name, content).catch(asRefusal);
    if (decoded && "value" in decoded) this.open({ name: file.name, text: decoded.value });
    else if (decoded) notify(decoded.refusal, "lasting");
  }

  private async read(file: File): Promise<Uint8Array | undefined> {
    const isTooLarge = file.size > MOST_FILE_BYTES;
    const content = isTooLarge ? undefined : await file.arrayBuffer().catch(() => undefined);
    if (content) return new Uint8Array(content);
    const reason = isTooLarge ? `is larger than ${MOST_FILE_BYTES >> 20} MB` : "cannot be read, and may be a folder";
    notify(`${file.name} ${reason}. Check that it is the right file.`, "lasting");
    return undefined;
  }
}
