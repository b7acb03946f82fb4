// What the build has put into the page beside this program.

import { byId } from "./dom";

export interface Resources {
  worker: string;
  /** These three are keyed by file name. */
  examples: Record<string, string>;
  shapePictures: Record<string, string>;
  /** The drawings and lists of points that examples read, in base64. */
  exampleFiles: Record<string, string>;
  credits: string;
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}

function unpacked(id: string, type: string): Response {
  const packed = new Blob([fromBase64(byId(id, HTMLScriptElement).text)]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")), {
    headers: { "Content-Type": type },
  });
}

export function compileEngine(): Promise<WebAssembly.Module> {
  return WebAssembly.compileStreaming(unpacked("packed-engine", "application/wasm"));
}

export function readResources(): Promise<Resources> {
  return unpacked("packed-resources", "application/json").json();
}
