import { byId, element, message, thumbnail } from "../dom";
import type { Script } from "../engine/protocol";
import { asNothing, type WorkerQueue } from "../engine/queue";
import type { ScriptManager } from "../scripts";
import { setUpDialog } from "./dialog";

/** The comment that a script opens with. */
function introduction(text: string): string {
  return (text.match(/^(#.*\n)*/)?.[0] ?? "").replace(/^#\s*/gm, "").replaceAll("\n", " ");
}

/** Each section of each example, by its picture. */
export function setUpGallery(examples: Record<string, string>, queue: WorkerQueue, scripts: ScriptManager): void {
  const box = byId("gallery", HTMLElement);
  const waiting: Script[] = Object.entries(examples).map(([name, text]) => ({ name, text }));
  let isFilling = false;

  const add = async (script: Script) => {
    const sections = await queue.call(script, "gallery").catch(asNothing);
    const cards = sections?.map(({ section, svg }) => {
      const onclick = () => {
        dialog.close();
        scripts.open(script, { isUntouched: true, cursor: section.start });
      };
      const title = sections.length > 1 ? section.title : script.name;
      return element("button", { type: "button", className: "card", onclick }, thumbnail(svg), title);
    });
    if (!cards) return false;
    const grid = element("div", { className: "cards" }, ...cards);
    const about = element("p", {}, message(introduction(script.text)));
    box.append(
      element("div", { className: cards.length > 2 ? "many" : "" }, element("h3", {}, script.name), about, grid),
    );
    return true;
  };

  const dialog = setUpDialog("examples", async () => {
    if (isFilling) return;
    isFilling = true;
    while (dialog.open && waiting[0] && (await add(waiting[0]))) waiting.shift();
    isFilling = false;
  });
}
