import type { Text } from "@codemirror/state";
import { byId, element, message } from "../dom";
import type { Problem } from "../engine/protocol";

/** The errors and warnings in words, since a finger cannot hover over an underline. */
export function listProblems(problems: Problem[], script: Text, goTo: (position: number) => void): void {
  const item = ({ range, severity, message: text }: Problem) => {
    const place = element("b", {}, `${severity}, line ${script.lineAt(range.from).number}: `);
    const link = element("button", { type: "button", onclick: () => goTo(range.from) }, place, message(text));
    return element("li", { className: severity }, link);
  };
  byId("problems", HTMLElement).replaceChildren(...problems.map(item));
}
