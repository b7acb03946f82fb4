// Every script that was worked on stays in the browser's storage, under a key of its own, until the user deletes it.

import type { Script } from "../engine/protocol";
import { isScript } from "./link";

/** Stored data: a later release must still read these keys, and the fields of a `Draft`. */
const PREFIX = "sectio.v1.script.";
const OPEN_IN_THIS_TAB = "sectio.v1.open";

export interface Draft extends Script {
  id: string;
  /** When it was last opened or changed, in milliseconds since 1970. */
  time: number;
  /** Whether it is an example or a blank that was never changed, and so is not worth keeping once it is left. */
  isUntouched: boolean;
}

/** A browser may refuse its storage, or have it full. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function stored(id: string): Draft | undefined {
  const value = attempt(() => JSON.parse(localStorage.getItem(PREFIX + id) ?? ""));
  const { time, isUntouched } = Object(value);
  if (!isScript(value)) return undefined;
  return { id, name: value.name, text: value.text, time: Number(time) || 0, isUntouched: isUntouched === true };
}

const newId = () => Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");

export class Drafts {
  current?: Draft;
  /** Those that the storage would not take, and that go when the page does. */
  private readonly unstored = new Map<string, Draft>();

  constructor(private readonly onRisk: (isAtRisk: boolean) => void) {}

  /** The latest first. */
  all(): Draft[] {
    const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
    const ids = new Set([...keys.map((key) => key.slice(PREFIX.length)), ...this.unstored.keys()]);
    return [...ids].flatMap((id) => this.find(id) ?? []).sort((a, b) => b.time - a.time);
  }

  /** What this tab had open, or else the latest of any. */
  last(): Draft | undefined {
    return this.find(attempt(() => sessionStorage.getItem(OPEN_IN_THIS_TAB)) ?? "") ?? this.all()[0];
  }

  /** Makes it the current one. Returns the one that it replaces, if that holds any work. */
  open({ name, text }: Script, isUntouched: boolean): Draft | undefined {
    const [left, known] = [this.current, this.all().find((draft) => draft.name === name && draft.text === text)];
    const opened = { id: newId(), name, text, isUntouched, ...known, time: Date.now() };
    if (left?.isUntouched && left.id !== opened.id && this.find(left.id)?.isUntouched) this.delete(left.id);
    this.write(opened);
    return left?.isUntouched || left?.id === opened.id ? undefined : left;
  }

  change({ name, text }: Script): void {
    const found = this.current && this.find(this.current.id);
    // If another tab has changed it, each goes on with a copy of its own.
    const id = found && found.text === this.current?.text ? found.id : newId();
    this.write({ id, name, text, time: Date.now(), isUntouched: false });
  }

  delete(id: string): void {
    attempt(() => localStorage.removeItem(PREFIX + id));
    this.unstored.delete(id);
    this.tellRisk();
  }

  restore(draft: Draft): void {
    const { id, ...fields } = draft;
    const isStored = attempt(() => {
      localStorage.setItem(PREFIX + id, JSON.stringify(fields));
      return true;
    });
    if (isStored) this.unstored.delete(id);
    else this.unstored.set(id, draft);
    this.tellRisk();
  }

  private find(id: string): Draft | undefined {
    return this.unstored.get(id) ?? stored(id);
  }

  private write(draft: Draft): void {
    this.current = draft;
    this.restore(draft);
    attempt(() => sessionStorage.setItem(OPEN_IN_THIS_TAB, draft.id));
  }

  private tellRisk(): void {
    this.onRisk([...this.unstored.values()].some((draft) => !draft.isUntouched));
  }
}
