import { setUpDialog } from "./dialogs/dialog";
import { setUpGallery } from "./dialogs/gallery";
import { setUpShapes } from "./dialogs/shapes";
import { setUpShare } from "./dialogs/share";
import { setUpSteel } from "./dialogs/steel";
import { setUpFiles, setUpScripts } from "./dialogs/stored";
import { byId, onClick } from "./dom";
import { compileEngine, type Resources, readResources } from "./packed";
import { ScriptManager } from "./scripts";
import { Files } from "./storage/files";
import { notify } from "./views/notice";
import { Workbench } from "./workbench";

const OPENING = "tee.sec";

function setUpToolbar(workbench: Workbench, scripts: ScriptManager): void {
  const picker = byId("script-picker", HTMLInputElement);
  const format = async () => {
    const answer = await workbench.editor.format();
    if ("refusal" in answer) notify(`The script is left as it is: ${answer.refusal}`);
    else if (!answer.value) notify("The script is formatted already.");
  };
  onClick("new", () => {
    scripts.open({ name: "untitled.sec", text: "" }, { isUntouched: true });
    workbench.editor.view.focus();
  });
  onClick("open", () => picker.click());
  onClick("save", () => scripts.save());
  onClick("format", format);
  picker.addEventListener("change", async () => {
    await scripts.receive([...(picker.files ?? [])]);
    picker.value = "";
  });
  window.addEventListener("keydown", (event) => {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
    if (isCommand && event.key === "s") scripts.save();
    else if (isCommand && event.key === "o") picker.click();
    else if (event.altKey && event.shiftKey && !event.ctrlKey && event.code === "KeyF") void format();
    else return;
    event.preventDefault();
  });
}

function setUpDropping(scripts: ScriptManager): void {
  window.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  window.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
    void scripts.receive([...event.dataTransfer.files]);
  });
}

function setUpDialogs({ editor, queues }: Workbench, scripts: ScriptManager, resources: Resources): void {
  setUpGallery(resources.examples, queues.requests, scripts);
  setUpSteel(queues.requests, editor);
  setUpShapes(resources.shapePictures, queues.requests, editor, scripts);
  setUpScripts(scripts);
  setUpFiles(scripts);
  setUpShare(editor, scripts.files);
  setUpDialog("help", () => {
    byId("credits", HTMLElement).textContent = resources.credits;
  });
  const downloads = setUpDialog("downloads", () => {});
  for (const choice of downloads.querySelectorAll<HTMLButtonElement>("button[value]")) {
    choice.addEventListener("click", () => {
      downloads.close();
      void scripts.download(choice.value);
    });
  }
}

async function start(): Promise<void> {
  const [module, resources] = await Promise.all([compileEngine(), readResources()]);
  const files = await Files.load(resources);
  const workerUrl = URL.createObjectURL(new Blob([resources.worker], { type: "text/javascript" }));
  const workbench = new Workbench({ module, workerUrl, files: files.contents });
  const scripts = new ScriptManager(workbench, files);
  const last = scripts.drafts.last();
  scripts.open(last ?? { name: OPENING, text: resources.examples[OPENING] ?? "" }, { isUntouched: !last });
  setUpToolbar(workbench, scripts);
  setUpDropping(scripts);
  setUpDialogs(workbench, scripts, resources);
  window.addEventListener("hashchange", () => void scripts.followLink());
  await scripts.followLink();
}

start().catch((error: unknown) => {
  notify(`Sectio cannot start in this browser (${error}). Try a newer one, with WebAssembly turned on.`, "lasting");
});
