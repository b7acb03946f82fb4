import { createStore, del, entries, set } from "idb-keyval";
import { fromBase64, type Resources } from "../packed";

/** Stored data: a later release must still find each file here, as bytes under its name. */
const store = createStore("sectio.v1.files", "files");

/** The files that scripts can read. */
export class Files {
  private constructor(readonly contents: Map<string, Uint8Array>) {}

  static async load({ exampleFiles }: Resources): Promise<Files> {
    const contents = new Map<string, Uint8Array>();
    for (const [name, base64] of Object.entries(exampleFiles)) contents.set(`examples/${name}`, fromBase64(base64));
    try {
      for (const [name, content] of await entries<string, Uint8Array>(store)) contents.set(name, content);
    } catch {
      // A browser that refuses its storage holds none.
    }
    return new Files(contents);
  }

  /** The user's own, which have no folder. */
  get names(): string[] {
    return [...this.contents.keys()].filter((name) => !name.includes("/")).sort();
  }

  /** Whether it will be there after a reload. */
  async add(name: string, content: Uint8Array): Promise<boolean> {
    this.contents.set(name, content);
    try {
      await set(name, content, store);
      return true;
    } catch {
      return false;
    }
  }

  async remove(name: string): Promise<void> {
    this.contents.delete(name);
    try {
      await del(name, store);
    } catch {
      // Then it was never stored.
    }
  }
}
