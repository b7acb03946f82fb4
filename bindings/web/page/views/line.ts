import { byId, element, message, onClick, written } from "../dom";
import type { Answer } from "../engine/protocol";

/** The line that asks things of the section, and its answers so far. */
export function setUpLine(ask: (line: string) => Promise<Answer<string> | undefined>): { clear(): void } {
  const [input, log] = [byId("line", HTMLInputElement), byId("answers", HTMLElement)];
  const asked: string[] = [];
  let recalled = 0;
  let unsent = "";

  byId("asking", HTMLFormElement).addEventListener("submit", async (event) => {
    event.preventDefault();
    const line = input.value.trim();
    if (!line) return;
    recalled = asked.push(line);
    input.value = "";
    const reply = element("div", {}, "…");
    const entry = log.appendChild(element("div", {}, element("p", { className: "asked" }, line), reply));
    const answer = (await ask(line)) ?? { refusal: "interrupted" };
    reply.replaceChildren("value" in answer ? written(answer.value) : message(answer.refusal));
    reply.classList.toggle("error", "refusal" in answer);
    log.scrollTop = entry.offsetTop;
  });

  input.addEventListener("keydown", (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    if (recalled === asked.length) unsent = input.value;
    recalled = Math.min(Math.max(recalled + step, 0), asked.length);
    input.value = asked[recalled] ?? unsent;
  });

  const clear = () => log.replaceChildren();
  onClick("clear-answers", () => {
    clear();
    input.focus();
  });
  return { clear };
}
