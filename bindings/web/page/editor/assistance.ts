// Completion and hover, as the engine gives them.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  pickedCompletion,
} from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  type EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type Tooltip,
} from "@codemirror/view";
import { written } from "../dom";
import type { Completion, Script } from "../engine/protocol";
import { asNothing, type WorkerQueue } from "../engine/queue";

type ScriptOf = (state: EditorState) => Script;

async function complete(
  queue: WorkerQueue,
  script: Script,
  context: CompletionContext,
): Promise<CompletionResult | null> {
  // After a digit come units, but a list that opened there would take the Enter that ends `rect 4 3`.
  if (!context.explicit && !context.matchBefore(/[\p{L}_][\p{L}\d_]*|[\p{L}_)]\.|profile\s+"[^"]*/u)) return null;
  const all = await queue.call(script, "completions", context.pos).catch(asNothing);
  // After null CodeMirror does not ask again about what was typed meanwhile, but after an empty list it does.
  const nothing = context.view?.state === context.state ? null : { from: context.pos, options: [] };
  if (!all?.[0]) return nothing;
  const { from, to } = all[0].range;
  // Likewise, a word that is whole needs no list.
  const typed = context.state.sliceDoc(from, context.pos);
  if (!context.explicit && all.some(({ label }) => label === typed)) return nothing;
  const option = (completion: Completion) => ({
    label: completion.label,
    type: completion.kind,
    detail: completion.detail?.replace(new RegExp(`^${completion.label.replace(/\W/g, "\\$&")}\\b`), ""),
    apply: (view: EditorView, picked: { label: string }, start: number, end: number) =>
      view.dispatch({
        changes: { from: start, to: end, insert: completion.text },
        selection: { anchor: start + completion.text.length },
        annotations: pickedCompletion.of(picked),
        userEvent: "input.complete",
      }),
  });
  return { from, to, options: all.map(option), filter: false };
}

export function assistance(queue: WorkerQueue, scriptOf: ScriptOf): Extension {
  const explain = async (view: EditorView, position: number): Promise<Tooltip | null> => {
    const found = await queue.call(scriptOf(view.state), "hover", position).catch(asNothing);
    return found ? { pos: found.range.from, end: found.range.to, create: () => ({ dom: written(found.html) }) } : null;
  };
  let ready: Tooltip | null = null;
  const hover = hoverTooltip((view, position) => ready ?? explain(view, position), { hideOnChange: true });
  // CodeMirror drops a hover that is still awaited at any update, such as new underlines. So the answer is fetched first.
  const hoverAtCursor = (view: EditorView) => {
    // A list, even one that is only awaited, would take the Escape that is meant for the hover.
    closeCompletion(view);
    const { doc, selection } = view.state;
    void explain(view, selection.main.head).then((tooltip) => {
      if (!tooltip || view.state.doc !== doc || !view.state.selection.eq(selection)) return;
      ready = tooltip;
      activateHover(view, selection.main.head, 1, { until: (change) => change.selection !== undefined });
      ready = null;
    });
    return true;
  };
  const closeHover = (view: EditorView) => {
    if (!hasHoverTooltips(view.state)) return false;
    view.dispatch({ effects: closeHoverTooltips });
    return true;
  };
  // Without a list, Tab leaves the editor. A list that is being renewed accepts nothing, but must keep the focus.
  const accept = (view: EditorView) =>
    acceptCompletion(view) || view.dom.querySelector(".cm-tooltip-autocomplete") !== null;
  return [
    autocompletion({ override: [(context) => complete(queue, scriptOf(context.state), context)] }),
    hover,
    keymap.of([
      { key: "Tab", run: accept },
      { key: "F1", run: hoverAtCursor },
      { key: "Escape", run: closeHover },
    ]),
  ];
}
