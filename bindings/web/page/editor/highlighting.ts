import { RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const setMarks = StateEffect.define<DecorationSet>();

/** The colours move with each edit until the engine sends new ones, so they do not flicker. */
export const highlighting = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, transaction) =>
    transaction.effects.find((effect) => effect.is(setMarks))?.value ?? marks.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function showRoles(view: EditorView, roles: [number, number, string][]): void {
  const builder = new RangeSetBuilder<Decoration>();
  for (const [from, to, role] of roles) builder.add(from, to, Decoration.mark({ class: `role-${role}` }));
  view.dispatch({ effects: setMarks.of(builder.finish()) });
}
