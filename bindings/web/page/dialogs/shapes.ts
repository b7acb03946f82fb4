import { button, byId, element, thumbnail, written } from "../dom";
import type { Editor } from "../editor/editor";
import type { ShapeEntry } from "../engine/protocol";
import { asNothing, NO_SCRIPT, type WorkerQueue } from "../engine/queue";
import type { ScriptManager } from "../scripts";
import { setUpDialog } from "./dialog";

export function setUpShapes(
  pictures: Record<string, string>,
  queue: WorkerQueue,
  editor: Editor,
  scripts: ScriptManager,
): void {
  const [input, box] = [byId("shape-search", HTMLInputElement), byId("shape-list", HTMLElement)];
  let entries: { words: string; entry: HTMLElement }[] = [];

  const entryOf = ({ name, summary, html, example, picture }: ShapeEntry) => {
    const closing = (action: () => void) => () => {
      dialog.close();
      action();
    };
    const insert = closing(() => editor.insertLine(example));
    const open = closing(() => scripts.open({ name: `${name}.sec`, text: `${example}\n` }, { isUntouched: true }));
    const actions = [button("Insert", insert, `Insert ${name}`), button("Try", open, `Try ${name}`)];
    const words = element("div", {}, element("h3", {}, name), written(html), element("pre", {}, example), ...actions);
    const entry = element("div", { className: "shape" }, words, thumbnail(pictures[picture] ?? "", summary));
    return { words: `${name} ${summary}`.toLowerCase(), entry };
  };

  const filter = () => {
    const wanted = input.value.toLowerCase().split(/\s+/);
    const found = entries.filter(({ words }) => wanted.every((word) => words.includes(word))).map(({ entry }) => entry);
    box.replaceChildren(...(found.length > 0 ? found : [element("p", { className: "excuse" }, "No shape fits that.")]));
  };

  input.addEventListener("input", filter);
  const dialog = setUpDialog("shapes", async () => {
    if (entries.length === 0) entries = ((await queue.call(NO_SCRIPT, "shapes").catch(asNothing)) ?? []).map(entryOf);
    filter();
  });
}
