import { button, byId, message } from "../dom";

const LASTING = 8000;
let timer: number | undefined;

/** Says what has just happened. A notice that offers something, or tells of a failure, stays until it is closed. */
export function notify(text: string, offer?: { label: string; take(): void } | "lasting"): void {
  const box = byId("notice", HTMLElement);
  const close = () => box.replaceChildren();
  const offered = typeof offer === "object" ? [offer] : [];
  const buttons = offered.map(({ label, take }) =>
    button(label, () => {
      close();
      take();
    }),
  );
  box.replaceChildren(message(text), ...buttons, button("×", close, "Close this notice"));
  clearTimeout(timer);
  if (!offer) timer = window.setTimeout(close, LASTING);
}
