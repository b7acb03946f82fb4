// The worker's program. Its first message sets the engine up, and each later one is a call.

import init, { Engine } from "../../target/glue/engine";
import type { Call, Method, Requests, Response, Setup } from "./protocol";

/** Assigning the engine to this has the compiler hold the protocol against the Rust. */
type Calls = { [M in Method]: (...parameters: Parameters<Requests[M]>) => string };

async function start({ module, files }: Setup): Promise<Engine> {
  await init({ module_or_path: module });
  const engine = new Engine();
  for (const [name, content] of files) engine.addFile(name, content);
  return engine;
}

async function respond(starting: Promise<Engine>, { script, method, parameters }: Call): Promise<Response> {
  try {
    const engine = await starting;
    const calls: Calls = engine;
    engine.open(script.name, script.text);
    return { json: Reflect.apply(calls[method], engine, parameters) };
  } catch (error) {
    // Firefox calls it an InternalError.
    const isStack = error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
    return { crash: isStack ? "stack" : "other", detail: String(error) };
  }
}

self.onmessage = (setup: MessageEvent<Setup>) => {
  const starting = start(setup.data);
  self.onmessage = async (call: MessageEvent<Call>) => self.postMessage(await respond(starting, call.data));
};
