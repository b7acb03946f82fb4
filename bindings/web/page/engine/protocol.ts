// What the page asks of the engine in `src/`, and what it gets back.

export interface Script {
  name: string;
  text: string;
}

export interface Range {
  from: number;
  to: number;
}

/** A refusal says why, and how to mend it. */
export type Answer<T> = { value: T } | { refusal: string };

export interface Problem {
  range: Range;
  severity: "error" | "warning";
  message: string;
}

export interface SectionEntry {
  title: string;
  start: number;
}

export interface Part {
  path: string;
  isWire: boolean;
  /** Those of its groups or calls from the outermost, then its own. */
  statements: Range[];
}

export interface Figure {
  svg: string;
  parts: Part[];
  coordinates: { origin: [number, number]; pixelsPerUnit: number; letters: [string, string]; unit: string } | null;
}

export interface Picture {
  problems: Problem[];
  hasError: boolean;
  sections: SectionEntry[];
  shown: { section: number; figure: Answer<Figure>; summary: string[] } | null;
}

export interface Slider {
  name: string;
  range: Range;
  stops: string[];
  position: number;
  isVaried: boolean;
}

export interface Completion {
  label: string;
  text: string;
  range: Range;
  kind: string;
  detail: string | null;
}

export interface ShapeEntry {
  name: string;
  summary: string;
  html: string;
  example: string;
  picture: string;
}

export interface Requests {
  picture(cursor: number, chosen: number | undefined, hasDesign: boolean): Picture;
  overflow(): Range | null;
  sliders(section: number): Slider[];
  tab(section: number, name: string, hasDesign: boolean): Answer<string>;
  ask(section: number, line: string): Answer<string>;
  download(section: number, kind: string, hasDesign: boolean): Answer<string>;
  roles(): [from: number, to: number, role: string][];
  completions(cursor: number): Completion[];
  signature(cursor: number): string | null;
  hover(cursor: number): { html: string; range: Range } | null;
  format(): Answer<string>;
  decode(name: string, content: Uint8Array): Answer<string>;
  gallery(): { section: SectionEntry; svg: string }[];
  steel(words: string): Answer<{ html: string; isDataSheet: boolean }>;
  shapes(): ShapeEntry[];
}

export type Method = keyof Requests;

export interface Setup {
  module: WebAssembly.Module;
  files: Map<string, Uint8Array>;
}

export interface Call {
  script: Script;
  method: Method;
  parameters: unknown[];
}

/** After a crash the engine's memory is in no known state, and the worker must be replaced. */
export type Response = { json: string } | { crash: "stack" | "other"; detail: string };
