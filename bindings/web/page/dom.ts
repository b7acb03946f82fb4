/** An element of index.html. */
export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} called ${id}`);
  return found;
}

/** Strings among the children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(text: string, onclick: () => void, ariaLabel: string | null = null): HTMLButtonElement {
  return element("button", { type: "button", onclick, ariaLabel }, text);
}

export function onClick(id: string, action: () => unknown): void {
  byId(id, HTMLButtonElement).addEventListener("click", action);
}

/** Laying out more characters of markup than this would freeze the page, and again after each reload. */
export const MOST_MARKUP = 2_000_000;

/** HTML from the engine's writers, which have escaped all that a script wrote. */
export function written(html: string): HTMLElement {
  const excuse = "this is too long to show here\nhelp: download the report, or the JSON";
  if (html.length > MOST_MARKUP) return element("p", { className: "excuse" }, message(excuse));
  return element("div", { className: "document", innerHTML: html });
}

/** One of the engine's messages, in which backticks mark code. */
export function message(text: string): HTMLElement {
  const pieces = text.split("`").map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));
  return element("span", { className: "message" }, ...pieces);
}

export function thumbnail(svg: string, alt = ""): HTMLImageElement {
  return element("img", { className: "drawing", alt, src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
}
