import { byId } from "../dom";
import type { Editor } from "../editor/editor";
import type { Files } from "../storage/files";
import { fragmentOf } from "../storage/link";
import { setUpDialog } from "./dialog";

export function setUpShare(editor: Editor, files: Files): void {
  const [input, remarks] = [byId("link", HTMLInputElement), byId("link-remarks", HTMLElement)];
  setUpDialog("share", async () => {
    const { script } = editor;
    [input.value, remarks.textContent] = ["", ""];
    input.value = location.href.replace(/#.*/, "") + (await fragmentOf(script));
    input.select();
    // Only a secure page has a clipboard.
    const isCopied = await navigator.clipboard?.writeText(input.value).then(
      () => true,
      () => false,
    );
    const needed = files.names.filter((name) => script.text.includes(name));
    remarks.textContent = [
      isCopied ? "The link is copied." : "Copy the link from here.",
      needed.length > 0 ? `It holds no files, so send ${needed.join(", ")} with it.` : "",
      location.protocol === "file:"
        ? "This page is on your disk, so others must put their own copy's address before the #."
        : "",
    ].join(" ");
  });
}
