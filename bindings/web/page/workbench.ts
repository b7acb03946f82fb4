import type { ViewUpdate } from "@codemirror/view";
import { byId, element } from "./dom";
import { Editor } from "./editor/editor";
import type { Answer, Picture, Script, SectionEntry } from "./engine/protocol";
import { asNothing, asRefusal, Crash, type EngineSource, WorkerQueue } from "./engine/queue";
import { setUpLine } from "./views/line";
import { PictureView } from "./views/picture";
import { listProblems } from "./views/problems";
import { SLIDING, Sliders } from "./views/sliders";
import { Tabs } from "./views/tabs";

const NO_PARTS = { refusal: "there is nothing to draw yet\nhelp: add a part, such as `rect 4 3`" };

/** Keeps all that is shown in step with the editor. */
export class Workbench {
  /** Each has a worker of its own, so that slow formulas hold up neither the picture nor the typing. */
  readonly queues: Record<"picture" | "panel" | "language" | "requests", WorkerQueue>;
  readonly editor: Editor;
  onEdit: () => void = () => {};

  private readonly picture = new PictureView((position) => this.goTo(position));
  private readonly tabs = new Tabs(() => void this.fillPanel());
  private readonly line = setUpLine((line) => this.ask(line));
  private readonly sliders: Sliders;
  private readonly design = byId("design", HTMLInputElement);
  private readonly chooser = byId("section", HTMLSelectElement);
  private sections: SectionEntry[] = [];
  /** The section that was picked from the list, until the cursor moves. A loop makes several in one place. */
  private chosen?: number;
  /** What the picture is of, while that is a section of the present script. */
  private shown?: { script: Script; section: number };
  /** Counts the scripts that were opened, so that a late answer about an earlier one is dropped. */
  private opened = 0;
  private lastSubject = "";

  constructor(source: EngineSource) {
    const queue = () => new WorkerQueue(source);
    this.queues = { picture: queue(), panel: queue(), language: queue(), requests: queue() };
    this.editor = new Editor(this.queues.language, (update) => this.follow(update));
    this.sliders = new Sliders(this.editor.view, () => void this.refresh());
    this.design.addEventListener("change", () => void this.refresh());
    this.chooser.addEventListener("change", () => {
      const chosen = this.chooser.selectedIndex;
      this.editor.goTo(this.sections[chosen]?.start ?? 0);
      this.chosen = chosen;
      void this.refresh();
    });
  }

  open(script: Script, cursor = 0): void {
    this.opened++;
    [this.shown, this.lastSubject] = [undefined, ""];
    this.picture.show({ refusal: "" });
    this.picture.fit();
    this.listSections([], 0);
    this.sliders.show([]);
    this.tabs.clear();
    this.line.clear();
    this.editor.open(script, cursor);
  }

  /** For when the files have changed. */
  restart(): void {
    for (const queue of Object.values(this.queues)) queue.restart();
    void this.refresh();
  }

  /** What can be downloaded, as text. */
  async download(kind: string): Promise<Answer<string> | undefined> {
    const section = this.shown?.section ?? -1;
    return this.queues.requests
      .call(this.editor.script, "download", section, kind, this.design.checked)
      .catch(asRefusal);
  }

  private async ask(line: string): Promise<Answer<string> | undefined> {
    return this.queues.requests.call(this.editor.script, "ask", this.shown?.section ?? -1, line).catch(asRefusal);
  }

  private goTo(position: number): void {
    this.editor.goTo(position);
    // On a phone that would bring up the keyboard, over the picture.
    if (matchMedia("(pointer: fine)").matches) this.editor.view.focus();
  }

  private follow(update: ViewUpdate): void {
    const isSliding = update.transactions.some((transaction) => transaction.isUserEvent(SLIDING));
    if (!isSliding) this.chosen = undefined;
    if (update.docChanged) {
      this.picture.follow(update.changes);
      this.sliders.follow(update.changes, isSliding);
      for (const queue of Object.values(this.queues)) queue.hurry();
      this.tabs.mark("busy");
      this.onEdit();
    }
    this.light();
    void this.refresh(update.docChanged ? (isSliding ? "sliding" : "all") : "cursor");
  }

  private light(): void {
    this.picture.light(this.editor.cursor, this.editor.view.state.doc.lineAt(this.editor.cursor));
  }

  /** A move of the cursor waits for the run that is under way, which it would otherwise end and begin again. */
  private underWay?: Promise<unknown>;

  private async refresh(cause: "all" | "sliding" | "cursor" = "all"): Promise<void> {
    if (cause === "cursor") await this.underWay;
    const [{ script, cursor }, { doc }, opened] = [this.editor, this.editor.view.state, this.opened];
    document.body.classList.add("running");
    const running = this.queues.picture
      .call(script, "picture", cursor, this.chosen, this.design.checked)
      .catch((crash: unknown) => this.explain(crash, script));
    this.underWay = running;
    const picture = await running;
    if (this.underWay === running) document.body.classList.remove("running");
    if (!picture || opened !== this.opened) return;
    const isCurrent = doc === this.editor.view.state.doc;
    // While a slider is dragged, the script is always a step ahead of the picture.
    if (!isCurrent && cause !== "sliding") return;
    if (isCurrent) {
      this.editor.underline(picture.problems);
      listProblems(picture.problems, doc, (position) => this.goTo(position));
    }
    const subject = JSON.stringify([script, picture.shown?.section]);
    if (cause === "cursor" && subject === this.lastSubject) return;
    this.lastSubject = subject;
    this.show(picture, script);
    void this.fillPanel();
    if (cause === "sliding" || !picture.shown) return;
    const sliders = await this.queues.panel.call(script, "sliders", picture.shown.section).catch(asNothing);
    if (sliders && doc === this.editor.view.state.doc && this.shown?.section === picture.shown.section) {
      this.sliders.show(sliders);
    }
  }

  private async explain(crash: unknown, script: Script): Promise<Picture> {
    const isDeep = crash instanceof Crash && crash.kind === "stack";
    const place = isDeep ? await this.queues.picture.call(script, "overflow").catch(asNothing) : undefined;
    const problem = {
      range: place ?? { from: 0, to: 0 },
      severity: "error",
      message: asRefusal(crash).refusal,
    } as const;
    return { problems: [problem], hasError: true, sections: [], shown: null };
  }

  private show({ shown, hasError, sections }: Picture, script: Script): void {
    if (shown && this.sections.length > 0 && shown.section !== this.chooser.selectedIndex) this.picture.fit();
    this.shown = shown ? { script, section: shown.section } : undefined;
    this.picture.dim(hasError);
    if (hasError && !shown) return;
    this.picture.show(shown?.figure ?? NO_PARTS);
    this.light();
    this.listSections(sections, shown?.section ?? 0);
    byId("summary", HTMLElement).replaceChildren(...(shown?.summary ?? []).map((text) => element("span", {}, text)));
    if (!shown) {
      this.tabs.clear();
      this.sliders.show([]);
    }
  }

  private listSections(sections: SectionEntry[], selected: number): void {
    const titles = (all: SectionEntry[]) => JSON.stringify(all.map(({ title }) => title));
    if (titles(sections) !== titles(this.sections)) {
      this.chooser.replaceChildren(...sections.map(({ title }) => element("option", {}, title)));
    }
    [this.sections, this.chooser.selectedIndex, this.chooser.hidden] = [sections, selected, sections.length < 2];
  }

  private async fillPanel(): Promise<void> {
    const [shown, name] = [this.shown, this.tabs.name];
    this.tabs.mark(shown ? "busy" : "outdated");
    if (!shown) return;
    await this.tabs.rested();
    if (shown !== this.shown || name !== this.tabs.name) return;
    const answer = await this.queues.panel
      .call(shown.script, "tab", shown.section, name, this.design.checked)
      .catch(asRefusal);
    if (!answer || name !== this.tabs.name || shown.section !== this.shown?.section) return;
    this.tabs.show(answer);
    if (shown === this.shown && shown.script.text === this.editor.script.text) this.tabs.mark("current");
  }
}
