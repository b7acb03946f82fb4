// The preview's page. A script's words are only ever set as text, and the picture is an image, which runs nothing.

import type { Update } from "./protocol";

declare function acquireVsCodeApi(): { postMessage(message: string): void };

const add = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag) =>
  document.body.appendChild(document.createElement(tag));
const [title, picture, summary, remark] = [add("h1"), add("img"), add("ul"), add("p")];
picture.alt = "The section, with its centroid and principal axes";
picture.hidden = true;
remark.role = "status";
let shownScript = "";

window.addEventListener("message", ({ data: { error, section, script } }: MessageEvent<Update>) => {
  document.body.classList.toggle("dimmed", error !== null);
  remark.textContent = error ?? (section?.svg ? "" : "There is nothing to draw yet. Add a part, such as rect 4 3.");
  if (error !== null && !section && script === shownScript) return;
  shownScript = script;
  title.textContent = section?.title ?? "";
  picture.hidden = !section?.svg;
  if (section?.svg) picture.src = `data:image/svg+xml,${encodeURIComponent(section.svg)}`;
  const item = (textContent: string) => Object.assign(document.createElement("li"), { textContent });
  summary.replaceChildren(...(section?.summary ?? []).map(item));
});

acquireVsCodeApi().postMessage("ready");
