// A link's fragment: `v1.` and then JSON, compressed in zlib's format, in base64url.
// People keep such links, so each version must stay readable.

import type { Answer, Script } from "../engine/protocol";
import { fromBase64 } from "../packed";

const VERSION = 1;
/** A short link can unpack to gigabytes. */
const MOST_BYTES = 8 << 20;

export async function fragmentOf({ name, text }: Script): Promise<string> {
  const packed = new Blob([JSON.stringify({ name, text })]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function unpacked(base64url: string): Promise<unknown> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, stream) {
      size += piece.length;
      if (size > MOST_BYTES) throw new Error("too large");
      stream.enqueue(piece);
    },
  });
  const packed = new Blob([fromBase64(base64url.replaceAll("-", "+").replaceAll("_", "/"))]).stream();
  return new Response(packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).json();
}

export function isScript(value: unknown): value is Script {
  const { name, text } = Object(value);
  return typeof name === "string" && typeof text === "string";
}

/** Undefined if the fragment is not meant to carry a script. What follows the data, such as a full stop, is dropped. */
export async function scriptIn(fragment: string): Promise<Answer<Script> | undefined> {
  const [, version, data] = fragment.match(/^#v(\d+)\.([\w-]*)/) ?? [];
  if (data === undefined) return undefined;
  if (Number(version) !== VERSION) return { refusal: "This link is from a later Sectio. Open it in a newer page." };
  try {
    const script = await unpacked(data);
    if (isScript(script)) return { value: { name: script.name.slice(0, 200), text: script.text } };
  } catch {
    // Each way in which it can fail has the same mend.
  }
  return { refusal: "This link is cut short, damaged or too large. Ask for the whole link, or for the file." };
}
