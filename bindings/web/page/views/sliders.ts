import { isolateHistory } from "@codemirror/commands";
import { type ChangeDesc, Transaction } from "@codemirror/state";
import { type EditorView, runScopeHandlers } from "@codemirror/view";
import { byId, element } from "../dom";
import type { Slider } from "../engine/protocol";

/** The event of the edits that a slider makes. The history joins only those that count as typing. */
export const SLIDING = "input.type.slider";

const MOST_SLIDERS = 100;

/** One `param`'s slider, which writes its stops over the default in the script. */
class SliderRow {
  readonly input = element("input", { type: "range", min: "0", step: "1" });
  readonly element: HTMLElement;
  private readonly reading = element("span", { className: "reading", ariaHidden: "true" });
  private isIntact = true;
  /** When the drag under way began. */
  private dragTime?: number;

  constructor(
    private slider: Slider,
    view: EditorView,
  ) {
    this.element = element("label", {}, element("span", {}, slider.name), this.input, this.reading);
    this.input.addEventListener("input", () => this.write(view));
    this.input.addEventListener("change", () => {
      this.dragTime = undefined;
    });
    this.update(slider);
  }

  update(slider: Slider): void {
    // Stops that were spread around an earlier value stay while they serve, or the thumb would jump when let go.
    const kept = this.slider.stops.indexOf(slider.stops[slider.position] ?? "");
    const isSlid = this.isIntact && slider.range.from === this.slider.range.from;
    const serves =
      isSlid && !slider.isVaried && !this.slider.isVaried && kept > 0 && kept < this.slider.stops.length - 1;
    const isDragged = this.dragTime !== undefined;
    this.slider = serves || isDragged ? { ...this.slider, range: slider.range } : slider;
    this.isIntact = true;
    if (isDragged) return;
    this.input.max = String(this.slider.stops.length - 1);
    this.input.value = String(serves ? kept : slider.position);
  }

  /** Until the engine has read an edit within the default, it is not known where that now ends. */
  follow(changes: ChangeDesc, isSliding: boolean): void {
    const { from, to } = this.slider.range;
    if (!isSliding && changes.touchesRange(from, to)) this.isIntact = false;
    this.slider.range = { from: changes.mapPos(from, -1), to: changes.mapPos(to, 1) };
  }

  showValue(view: EditorView): void {
    // A disabled input would lose the focus.
    this.input.ariaDisabled = String(!this.isIntact);
    if (!this.isIntact) return;
    const text = view.state.sliceDoc(this.slider.range.from, this.slider.range.to);
    [this.reading.textContent, this.input.ariaValueText] = [text, text];
  }

  private write(view: EditorView): void {
    if (!this.isIntact) return;
    // The history joins edits that have one time, so that a whole drag is undone at once.
    const start = this.dragTime === undefined ? [isolateHistory.of("before")] : [];
    this.dragTime ??= Date.now();
    view.dispatch({
      changes: { ...this.slider.range, insert: this.slider.stops[this.input.valueAsNumber] },
      annotations: [...start, Transaction.time.of(this.dragTime), Transaction.userEvent.of(SLIDING)],
    });
  }
}

export class Sliders {
  private readonly box = byId("sliders", HTMLElement);
  private rows = new Map<string, SliderRow>();

  constructor(
    private readonly view: EditorView,
    onRelease: () => void,
  ) {
    this.box.addEventListener("change", onRelease);
    // One who has just dragged a slider expects to undo that from there.
    this.box.addEventListener("keydown", (event) => {
      const isUndoing = (event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key);
      if (isUndoing && runScopeHandlers(view, event, "editor")) event.preventDefault();
    });
  }

  /** Rows stay in the page for as long as their names do, so that none loses the focus or a drag. */
  show(sliders: Slider[]): void {
    const before = [...this.rows.keys()].join();
    const rowOf = (slider: Slider) => {
      const known = this.rows.get(slider.name);
      known?.update(slider);
      return known ?? new SliderRow(slider, this.view);
    };
    this.rows = new Map(sliders.slice(0, MOST_SLIDERS).map((slider) => [slider.name, rowOf(slider)]));
    for (const row of this.rows.values()) row.showValue(this.view);
    if ([...this.rows.keys()].join() !== before) {
      this.box.replaceChildren(...[...this.rows.values()].map((row) => row.element));
    }
    this.box.hidden = sliders.length === 0;
  }

  follow(changes: ChangeDesc, isSliding: boolean): void {
    for (const row of this.rows.values()) {
      row.follow(changes, isSliding);
      row.showValue(this.view);
    }
  }
}
