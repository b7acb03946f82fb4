import { button, byId, element, onClick } from "../dom";
import type { ScriptManager } from "../scripts";
import type { Draft } from "../storage/drafts";
import { setUpDialog } from "./dialog";

/** The scripts that this browser keeps. One that is deleted can be restored until the list is closed. */
export function setUpScripts(scripts: ScriptManager): void {
  const row = (draft: Draft) => {
    const open = () => {
      dialog.close();
      scripts.open(draft);
    };
    const when = new Date(draft.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const opening = draft.text.trim().replace(/\s+/g, " ").slice(0, 90);
    const opener = element(
      "button",
      { type: "button", className: "entry", onclick: open },
      element("b", {}, draft.name),
      ` ${when}`,
      element("code", {}, opening),
    );
    const toggle = () => {
      opener.disabled = !opener.disabled;
      if (opener.disabled) scripts.drafts.delete(draft.id);
      else scripts.drafts.restore(draft);
      deleter.textContent = opener.disabled ? "Restore" : "Delete";
      deleter.ariaLabel = `${deleter.textContent} ${draft.name}`;
    };
    const deleter = button("Delete", toggle, `Delete ${draft.name}`);
    return element("li", {}, opener, draft.id === scripts.drafts.current?.id ? "open" : deleter);
  };
  const fill = () => byId("script-list", HTMLElement).replaceChildren(...scripts.drafts.all().map(row));
  const dialog = setUpDialog("scripts", fill);
}

/** The files that scripts can read. */
export function setUpFiles(scripts: ScriptManager): void {
  const picker = byId("file-picker", HTMLInputElement);
  const row = (name: string) => {
    const remove = async () => {
      await scripts.remove(name);
      fill();
      byId("add-files", HTMLElement).focus();
    };
    return element("li", {}, element("code", {}, name), button("Remove", remove, `Remove ${name}`));
  };
  const fill = () => byId("file-list", HTMLElement).replaceChildren(...scripts.files.names.map(row));
  setUpDialog("files", fill);
  onClick("add-files", () => picker.click());
  picker.addEventListener("change", async () => {
    await scripts.add([...(picker.files ?? [])]);
    picker.value = "";
    fill();
  });
}
