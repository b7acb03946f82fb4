import { byId, element, message, written } from "../dom";
import type { Answer } from "../engine/protocol";

/** Most answers come sooner than this many milliseconds, and so replace the old ones without a blink. */
const FADING_DELAY = 400;
/** Laying out mathematics takes several frames, so doing it more often would make a dragged picture stutter. */
const TEXT_INTERVAL = 250;

export class Tabs {
  private readonly tabs = [...document.querySelectorAll<HTMLButtonElement>("[role=tab]")];
  private readonly panel = byId("panel", HTMLElement);
  private readonly content = byId("panel-content", HTMLElement);
  private readonly plot = byId("plot", HTMLSelectElement);
  private current = "results";
  private fading?: number;
  private shownAt = 0;

  constructor(private readonly onChange: () => void) {
    this.plot.addEventListener("change", onChange);
    this.tabs.forEach((tab, index) => {
      tab.addEventListener("click", () => this.choose(tab));
      tab.addEventListener("keydown", (event) => {
        const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
        if (next === undefined) return;
        event.preventDefault();
        this.choose(this.tabs.at(next % this.tabs.length) ?? tab);
      });
    });
  }

  /** As the engine calls what is wanted. */
  get name(): string {
    return this.current === "stresses" ? this.plot.value : this.current;
  }

  private choose(chosen: HTMLButtonElement): void {
    for (const tab of this.tabs) [tab.ariaSelected, tab.tabIndex] = tab === chosen ? ["true", 0] : ["false", -1];
    chosen.focus();
    this.current = chosen.value;
    this.panel.setAttribute("aria-labelledby", chosen.id);
    this.panel.dataset.tab = chosen.value;
    this.clear();
    this.onChange();
  }

  clear(): void {
    this.content.replaceChildren();
  }

  /** Waits until it may be filled again. */
  async rested(): Promise<void> {
    const isPicture = ["mohr", "stresses"].includes(this.current);
    const rest = isPicture || !this.content.firstChild ? 0 : this.shownAt + TEXT_INTERVAL - performance.now();
    if (rest > 0) await new Promise((resolve) => setTimeout(resolve, rest));
  }

  show(answer: Answer<string>): void {
    this.shownAt = performance.now();
    const excuse = (text: string) => element("p", { className: "excuse" }, message(text));
    this.content.replaceChildren("value" in answer ? written(answer.value) : excuse(answer.refusal));
  }

  /** While it is busy, or the script has an error, what it shows is of an earlier script. */
  mark(state: "current" | "busy" | "outdated"): void {
    this.panel.ariaBusy = String(state === "busy");
    this.panel.classList.toggle("outdated", state === "outdated");
    if (state === "busy") {
      this.fading ??= window.setTimeout(() => this.panel.classList.add("slow"), FADING_DELAY);
    } else {
      clearTimeout(this.fading);
      this.fading = undefined;
      this.panel.classList.remove("slow");
    }
  }
}
