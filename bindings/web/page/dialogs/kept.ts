import type { Desk } from "../desk";
import { button, byId, element, onClick } from "../dom";
import type { Draft } from "../keeping/drafts";
import { setUpDialog } from "./dialog";

/** The scripts that this browser keeps. One that is deleted can be restored until the list is closed. */
export function setUpScripts(desk: Desk): void {
  const row = (draft: Draft) => {
    const open = () => {
      dialog.close();
      desk.open(draft);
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
      if (opener.disabled) desk.drafts.delete(draft.id);
      else desk.drafts.restore(draft);
      deleter.textContent = opener.disabled ? "Restore" : "Delete";
      deleter.ariaLabel = `${deleter.textContent} ${draft.name}`;
    };
    const deleter = button("Delete", toggle, `Delete ${draft.name}`);
    return element("li", {}, opener, draft.id === desk.drafts.current?.id ? "open" : deleter);
  };
  const fill = () => byId("script-list", HTMLElement).replaceChildren(...desk.drafts.all().map(row));
  const dialog = setUpDialog("scripts", fill);
}

/** The files that scripts can read. */
export function setUpFiles(desk: Desk): void {
  const picker = byId("file-picker", HTMLInputElement);
  const row = (name: string) => {
    const remove = async () => {
      await desk.remove(name);
      fill();
      byId("add-files", HTMLElement).focus();
    };
    return element("li", {}, element("code", {}, name), button("Remove", remove, `Remove ${name}`));
  };
  const fill = () => byId("file-list", HTMLElement).replaceChildren(...desk.files.names.map(row));
  setUpDialog("files", fill);
  onClick("add-files", () => picker.click());
  picker.addEventListener("change", async () => {
    await desk.add([...(picker.files ?? [])]);
    picker.value = "";
    fill();
  });
}
