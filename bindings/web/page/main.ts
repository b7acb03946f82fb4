import { Desk } from "./desk";
import { setUpDialog } from "./dialogs/dialog";
import { setUpGallery } from "./dialogs/gallery";
import { setUpFiles, setUpScripts } from "./dialogs/kept";
import { setUpShapes } from "./dialogs/shapes";
import { setUpShare } from "./dialogs/share";
import { setUpSteel } from "./dialogs/steel";
import { byId, onClick } from "./dom";
import { Files } from "./keeping/files";
import { compileEngine, type Resources, readResources } from "./packed";
import { notify } from "./views/notice";
import { Workbench } from "./workbench";

const OPENING = "tee.sec";

function setUpToolbar(workbench: Workbench, desk: Desk): void {
  const picker = byId("script-picker", HTMLInputElement);
  const format = async () => {
    const answer = await workbench.editor.format();
    if ("refusal" in answer) notify(`The script is left as it is: ${answer.refusal}`);
    else if (!answer.value) notify("The script is formatted already.");
  };
  onClick("new", () => {
    desk.open({ name: "untitled.sec", text: "" }, { isUntouched: true });
    workbench.editor.view.focus();
  });
  onClick("open", () => picker.click());
  onClick("save", () => desk.save());
  onClick("format", format);
  picker.addEventListener("change", async () => {
    await desk.receive([...(picker.files ?? [])]);
    picker.value = "";
  });
  window.addEventListener("keydown", (event) => {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
    if (isCommand && event.key === "s") desk.save();
    else if (isCommand && event.key === "o") picker.click();
    else if (event.altKey && event.shiftKey && !event.ctrlKey && event.code === "KeyF") void format();
    else return;
    event.preventDefault();
  });
}

function setUpDropping(desk: Desk): void {
  window.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  window.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
    void desk.receive([...event.dataTransfer.files]);
  });
}

function setUpDialogs({ editor, lanes }: Workbench, desk: Desk, resources: Resources): void {
  setUpGallery(resources.examples, lanes.errands, desk);
  setUpSteel(lanes.errands, editor);
  setUpShapes(resources.shapePictures, lanes.errands, editor, desk);
  setUpScripts(desk);
  setUpFiles(desk);
  setUpShare(editor, desk.files);
  setUpDialog("help", () => {
    byId("credits", HTMLElement).textContent = resources.credits;
  });
  const downloads = setUpDialog("downloads", () => {});
  for (const choice of downloads.querySelectorAll<HTMLButtonElement>("button[value]")) {
    choice.addEventListener("click", () => {
      downloads.close();
      void desk.download(choice.value);
    });
  }
}

async function start(): Promise<void> {
  const [module, resources] = await Promise.all([compileEngine(), readResources()]);
  const files = await Files.load(resources);
  const workerUrl = URL.createObjectURL(new Blob([resources.worker], { type: "text/javascript" }));
  const workbench = new Workbench({ module, workerUrl, files: files.contents });
  const desk = new Desk(workbench, files);
  const last = desk.drafts.last();
  desk.open(last ?? { name: OPENING, text: resources.examples[OPENING] ?? "" }, { isUntouched: !last });
  setUpToolbar(workbench, desk);
  setUpDropping(desk);
  setUpDialogs(workbench, desk, resources);
  window.addEventListener("hashchange", () => void desk.followLink());
  await desk.followLink();
}

start().catch((error: unknown) => {
  notify(`Sectio cannot start in this browser (${error}). Try a newer one, with WebAssembly turned on.`, "lasting");
});
