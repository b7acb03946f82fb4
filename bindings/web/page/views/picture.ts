import type { ChangeDesc } from "@codemirror/state";
import { byId, element, MOST_MARKUP, message, onClick } from "../dom";
import type { Answer, Figure, Range } from "../engine/protocol";
import { Viewport } from "./viewport";

const SVG = "http://www.w3.org/2000/svg";
const TOO_LARGE = "the picture has too many parts to show here\nhelp: download it as SVG or DXF";

interface DrawnPart {
  path: SVGPathElement;
  statements: Range[];
}

const holds = (outer: Range, inner: Range) => outer.from <= inner.from && inner.to <= outer.to;

/** A part of a group is best found by its own line, and one of a user's shape by the call. */
function statementOf({ statements }: DrawnPart): Range | undefined {
  return statements.reduce<Range | undefined>(
    (found, next) => (!found || holds(found, next) ? next : found),
    undefined,
  );
}

/** The section's picture, whose parts know their statements. */
export class PictureView {
  private readonly frame = byId("picture", HTMLElement);
  private readonly readout = byId("coordinates", HTMLElement);
  private readonly viewport = new Viewport(this.frame);
  private parts: DrawnPart[] = [];
  private coordinates: Figure["coordinates"] = null;

  constructor(goTo: (position: number) => void) {
    this.frame.addEventListener("click", (event) => {
      const part = this.parts.find(({ path }) => path === event.target);
      const statement = part && statementOf(part);
      if (statement && !this.viewport.wasDragged) goTo(statement.from);
    });
    for (const kind of ["pointermove", "pointerdown"] as const) {
      this.frame.addEventListener(kind, (event) => this.readOut(event));
    }
    this.frame.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse") this.readout.textContent = "";
    });
    onClick("zoom-in", () => this.viewport.zoomBy(1.5));
    onClick("zoom-out", () => this.viewport.zoomBy(1 / 1.5));
    onClick("zoom-fit", () => this.fit());
  }

  fit(): void {
    this.viewport.fit();
  }

  dim(isDimmed: boolean): void {
    this.frame.classList.toggle("dimmed", isDimmed);
  }

  show(answer: Answer<Figure>): void {
    [this.parts, this.coordinates] = [[], null];
    if ("refusal" in answer || answer.value.svg.length > MOST_MARKUP) {
      const excuse = "refusal" in answer ? answer.refusal : TOO_LARGE;
      this.frame.replaceChildren(element("p", { className: "excuse" }, message(excuse)));
      return;
    }
    this.frame.innerHTML = answer.value.svg;
    const svg = this.frame.querySelector("svg");
    if (!svg) return;
    svg.classList.add("drawing");
    this.coordinates = answer.value.coordinates;
    this.parts = answer.value.parts.map(({ path: data, isWire, statements }) => {
      const path = svg.appendChild(document.createElementNS(SVG, "path"));
      path.setAttribute("d", data);
      path.setAttribute("class", isWire ? "part wire" : "part");
      return { path, statements };
    });
    this.viewport.show(svg);
  }

  /** Keeps the parts' statements in place while the picture is older than the script. */
  follow(changes: ChangeDesc): void {
    for (const range of this.parts.flatMap((part) => part.statements)) {
      [range.from, range.to] = [changes.mapPos(range.from, 1), changes.mapPos(range.to, 1)];
    }
  }

  /** Lights the parts of the innermost statement at the cursor, or else of the one that ends last on its line. */
  light(cursor: number, line: Range): void {
    const all = this.parts.flatMap((part) => part.statements);
    const byLength = (a: Range, b: Range) => a.to - a.from - (b.to - b.from);
    const [around] = all.filter((range) => holds(range, { from: cursor, to: cursor })).sort(byLength);
    const isBeside = (range: Range) =>
      holds(line, range) && (!around || (holds(around, range) && !holds(line, around)));
    const beside = all.filter(isBeside);
    const meant = beside.findLast((range) => range.from <= cursor) ?? beside[0] ?? around;
    for (const { path, statements } of this.parts) {
      const isLit = statements.some(({ from }) => from === meant?.from);
      path.classList.toggle("lit", isLit);
    }
  }

  private readOut({ clientX, clientY }: PointerEvent): void {
    if (!this.coordinates) return;
    const { origin, pixelsPerUnit, letters, unit } = this.coordinates;
    const [at, beside] = [this.viewport.pointAt(clientX, clientY), this.viewport.pointAt(clientX + 1, clientY)];
    // As many digits as tell one pixel of the screen from the next.
    const place = Math.floor(Math.log10((beside.x - at.x) / pixelsPerUnit) + 0.5);
    const reading = (pixels: number) => {
      const value = Math.round(pixels / pixelsPerUnit / 10 ** place) * 10 ** place + 0;
      return Math.abs(place) > 12 ? value.toExponential(3) : value.toFixed(Math.max(0, -place));
    };
    const [x, y] = [reading(at.x - origin[0]), reading(origin[1] - at.y)];
    this.readout.textContent = `${letters[0]} = ${x}, ${letters[1]} = ${y} ${unit}`.trim();
  }
}
