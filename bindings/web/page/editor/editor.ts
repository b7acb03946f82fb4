import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentService } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { drawSelection, EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from "@codemirror/view";
import { byId, message } from "../dom";
import type { Answer, Problem, Range, Script } from "../engine/protocol";
import { asNothing, asRefusal, type WorkerQueue } from "../engine/queue";
import { assistance } from "./assistance";
import { highlighting, showRoles } from "./highlighting";

/** All of a script is coloured after each key, which would slow the typing in one with more characters. */
const LONGEST_COLOURED = 300_000;

/** A new line keeps the indentation of the last, and goes further in after an opening bracket. */
const indentation = indentService.of((context, position) => {
  const before = context.lineAt(position, -1);
  const isOpened = /[{([]\s*$/.test(before.text.slice(0, position - before.from));
  return context.lineIndent(position, -1) + (isOpened ? context.unit : 0);
});

export class Editor {
  readonly view = new EditorView({ parent: byId("editor", HTMLElement) });
  private readonly signature = byId("signature", HTMLElement);
  private name = "";
  private readonly extensions: Extension;

  constructor(
    private readonly queue: WorkerQueue,
    onUpdate: (update: ViewUpdate) => void,
  ) {
    this.extensions = [
      lineNumbers(),
      history(),
      drawSelection(),
      bracketMatching(),
      closeBrackets(),
      indentation,
      highlighting,
      assistance(queue, (state) => ({ name: this.name, text: state.doc.toString() })),
      placeholder("Type a part, such as rect 4 3"),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Script", tabindex: "0" }),
      // The page opens a dropped file itself, and the editor must not paste it too.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorState.languageData.of(() => [{ commentTokens: { line: "#" }, closeBrackets: { brackets: [...'([{"'] } }]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.updateListener.of((update) => {
        if (!update.docChanged && !update.selectionSet) return;
        // This comes first, since it ends whatever calls are running.
        onUpdate(update);
        if (update.docChanged) void this.colour();
        void this.showSignature();
      }),
    ];
  }

  get script(): Script {
    return { name: this.name, text: this.view.state.doc.toString() };
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  rename(name: string): void {
    this.name = name;
  }

  /** Each script has a history of its own, so that undoing cannot write one over another. */
  open({ name, text }: Script, cursor: number): void {
    this.name = name;
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.signature.textContent = "";
    this.goTo(cursor);
    void this.colour();
  }

  goTo(position: number): void {
    const anchor = Math.min(position, this.view.state.doc.length);
    const scroller = this.view.scrollDOM;
    this.view.dispatch({ selection: { anchor } });
    // Only the editor scrolls: on a phone the page would carry the picture out of sight.
    this.view.requestMeasure({
      read: (view) => view.lineBlockAt(Math.min(anchor, view.state.doc.length)).top,
      write: (top) => {
        const isSeen = top >= scroller.scrollTop && top < scroller.scrollTop + scroller.clientHeight - 40;
        if (!isSeen) scroller.scrollTop = top - scroller.clientHeight / 4;
      },
    });
  }

  /** On a line of its own, after that of the cursor. */
  insertLine(text: string): void {
    const line = this.view.state.doc.lineAt(this.cursor);
    const indent = line.text.match(/^\s*/)?.[0] + (/\{\s*$/.test(line.text) ? "  " : "");
    const insert = line.text.trim() ? `\n${text}`.replaceAll("\n", `\n${indent}`) : text;
    this.view.dispatch({
      changes: { from: line.to, insert },
      selection: { anchor: line.to + insert.length },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
    this.view.focus();
  }

  underline(problems: Problem[]): void {
    const diagnostics = problems.map(({ range, severity, message: text }) => ({
      ...this.visible(range),
      severity,
      message: text,
      renderMessage: () => message(text),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** An error at the end of a line has no text of its own, so it takes the character before. */
  private visible({ from, to }: Range): Range {
    const line = this.view.state.doc.lineAt(from);
    return from === line.to && from > line.from ? { from: from - 1, to: from } : { from, to };
  }

  /** Whether that changed anything. */
  async format(): Promise<Answer<boolean>> {
    const before = this.view.state.doc;
    const answer = await this.queue.call(this.script, "format").catch(asRefusal);
    if (!answer || this.view.state.doc !== before) return { refusal: "the script has changed meanwhile" };
    if ("refusal" in answer) return answer;
    if (answer.value === before.toString()) return { value: false };
    const after = this.view.state.toText(answer.value);
    const line = after.line(Math.min(before.lineAt(this.cursor).number, after.lines));
    this.view.dispatch({
      changes: { from: 0, to: before.length, insert: after },
      selection: { anchor: line.to },
      annotations: isolateHistory.of("full"),
    });
    return { value: true };
  }

  private async colour(): Promise<void> {
    const { doc } = this.view.state;
    if (doc.length > LONGEST_COLOURED) return;
    const roles = await this.queue.call(this.script, "roles").catch(asNothing);
    if (roles && this.view.state.doc === doc) showRoles(this.view, roles);
  }

  private async showSignature(): Promise<void> {
    if (!this.view.hasFocus) return;
    const signature = await this.queue.call(this.script, "signature", this.cursor).catch(asNothing);
    if (signature !== undefined) this.signature.textContent = signature;
  }
}
