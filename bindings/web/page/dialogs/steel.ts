import { button, byId, element, message, thumbnail, written } from "../dom";
import type { Editor } from "../editor/editor";
import { asNothing, asRefusal, NO_SCRIPT, type WorkerQueue } from "../engine/queue";
import { setUpDialog } from "./dialog";

/** The catalogue: a family leads to its profiles, and a profile to its data sheet. */
export function setUpSteel(queue: WorkerQueue, editor: Editor): void {
  const [input, box] = [byId("steel-search", HTMLInputElement), byId("profiles", HTMLElement)];

  const search = async () => {
    const answer = await queue.call(NO_SCRIPT, "steel", input.value).catch(asRefusal);
    if (!answer) return;
    if ("refusal" in answer) return box.replaceChildren(element("p", { className: "excuse" }, message(answer.refusal)));
    const found = written(answer.value.html);
    box.replaceChildren(found);
    if (answer.value.isDataSheet) return offerToInsert(found.querySelector("p > code")?.textContent ?? "");
    for (const cell of found.querySelectorAll("tbody td:first-child")) {
      const name = cell.textContent ?? "";
      const follow = () => {
        input.value = name;
        input.focus();
        void search();
      };
      cell.replaceChildren(button(name, follow));
    }
  };

  const offerToInsert = async (statement: string) => {
    const insert = () => {
      dialog.close();
      editor.insertLine(statement);
    };
    const aside = element("div", { className: "profile" }, button(`Insert ${statement}`, insert));
    box.prepend(aside);
    const drawn = await queue.call({ name: "", text: statement }, "gallery").catch(asNothing);
    if (drawn?.[0]) aside.append(thumbnail(drawn[0].svg, "The profile, to scale"));
  };

  input.addEventListener("input", search);
  const dialog = setUpDialog("steel", search);
}
