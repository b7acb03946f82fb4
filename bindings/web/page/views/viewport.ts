const MOST_ZOOM = 200;
/** A pointer that moves fewer pixels than this has clicked, not dragged. */
const CLICK_SLOP = 4;
const KEY_STEP = 40;

/** Panning and zooming. They are kept as shares of the picture, so that they hold when it is drawn anew. */
export class Viewport {
  private zoom = 1;
  private centre = { x: 0.5, y: 0.5 };
  private svg?: SVGSVGElement;
  private size = { width: 1, height: 1 };
  private readonly pointers = new Map<number, { x: number; y: number }>();
  private travel = 0;

  constructor(private readonly frame: HTMLElement) {
    frame.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    frame.addEventListener("keydown", (event) => this.key(event));
    frame.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      this.pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
      this.travel = 0;
    });
    window.addEventListener("pointermove", (event) => this.move(event));
    for (const end of ["pointerup", "pointercancel"] as const) {
      window.addEventListener(end, (event) => this.pointers.delete(event.pointerId));
    }
  }

  get wasDragged(): boolean {
    return this.travel > CLICK_SLOP;
  }

  show(svg: SVGSVGElement): void {
    const { width, height } = svg.viewBox.baseVal;
    [this.svg, this.size] = [svg, { width, height }];
    this.apply();
  }

  /** A point of the screen in the picture's own pixels. */
  pointAt(x: number, y: number): DOMPoint {
    return new DOMPoint(x, y).matrixTransform(this.svg?.getScreenCTM()?.inverse());
  }

  fit(): void {
    [this.zoom, this.centre] = [1, { x: 0.5, y: 0.5 }];
    this.apply();
  }

  /** The point `fixed` of the picture stays where it is on the screen. */
  zoomBy(factor: number, fixed?: DOMPoint): void {
    const zoom = Math.min(Math.max(this.zoom * factor, 0.5), MOST_ZOOM);
    const share = fixed ? 1 - this.zoom / zoom : 0;
    this.centre.x += share * ((fixed?.x ?? 0) / this.size.width - this.centre.x);
    this.centre.y += share * ((fixed?.y ?? 0) / this.size.height - this.centre.y);
    this.zoom = zoom;
    this.apply();
  }

  private panBy(x: number, y: number): void {
    const scale = this.svg?.getScreenCTM()?.a ?? 1;
    const within = (share: number) => Math.min(Math.max(share, 0), 1);
    this.centre.x = within(this.centre.x - x / scale / this.size.width);
    this.centre.y = within(this.centre.y - y / scale / this.size.height);
    this.apply();
  }

  private apply(): void {
    const [width, height] = [this.size.width / this.zoom, this.size.height / this.zoom];
    const corner = [this.centre.x * this.size.width - width / 2, this.centre.y * this.size.height - height / 2];
    this.svg?.setAttribute("viewBox", [...corner, width, height].join(" "));
    this.frame.classList.toggle("zoomed", this.zoom > 1);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A touchpad's pinch comes as a wheel with Ctrl, in small steps.
    this.zoomBy(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), this.pointAt(event.clientX, event.clientY));
  }

  private move({ pointerId, clientX: x, clientY: y }: PointerEvent): void {
    const last = this.pointers.get(pointerId);
    if (!last) return;
    this.pointers.set(pointerId, { x, y });
    this.travel += Math.hypot(x - last.x, y - last.y);
    const other = [...this.pointers].find(([id]) => id !== pointerId)?.[1];
    if (other) {
      const spread = Math.hypot(x - other.x, y - other.y) / Math.hypot(last.x - other.x, last.y - other.y);
      if (Number.isFinite(spread)) this.zoomBy(spread, this.pointAt(other.x, other.y));
    } else if (this.wasDragged) {
      this.panBy(x - last.x, y - last.y);
    }
  }

  private key(event: KeyboardEvent): void {
    const actions: Record<string, () => void> = {
      ArrowLeft: () => this.panBy(KEY_STEP, 0),
      ArrowRight: () => this.panBy(-KEY_STEP, 0),
      ArrowUp: () => this.panBy(0, KEY_STEP),
      ArrowDown: () => this.panBy(0, -KEY_STEP),
      "+": () => this.zoomBy(1.25),
      "=": () => this.zoomBy(1.25),
      "-": () => this.zoomBy(0.8),
      "0": () => this.fit(),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
