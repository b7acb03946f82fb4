import { byId, onClick } from "../dom";

/** The button `show-NAME` opens the dialog `NAME`, and has it filled. */
export function setUpDialog(name: string, fill: () => unknown): HTMLDialogElement {
  const dialog = byId(name, HTMLDialogElement);
  onClick(`show-${name}`, () => {
    dialog.showModal();
    fill();
  });
  // A click on the backdrop counts as one on the dialog itself, which its content covers.
  dialog.addEventListener("mousedown", (event) => event.target === dialog && dialog.close());
  return dialog;
}
