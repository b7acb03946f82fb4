import type { Call, Method, Requests, Response, Script, Setup } from "./protocol";

/** A call that is out of date may take this many milliseconds, since its worker is warm and a new one is not. */
const GRACE_TIME = 200;
/** A terminated worker may spin on for seconds, so steady typing must not start one for each key. */
const PAUSE_AFTER_ENDING = 250;

const CRASHES = {
  stack:
    "calls or operations are nested deeper than a browser allows\n" +
    "help: see whether a function or a shape calls itself without end; if not, run the script with the `sectio` program",
  other: "the engine stopped, most likely for lack of memory\nhelp: try a smaller section, or the `sectio` program",
};

/** The engine could not finish a call. The message is for the user. */
export class Crash extends Error {
  constructor(
    readonly kind: keyof typeof CRASHES,
    cause: string,
  ) {
    super(CRASHES[kind], { cause });
  }
}

export interface EngineSource extends Setup {
  workerUrl: string;
}

interface Job extends Call {
  resolve(answer: unknown): void;
  reject(crash: Crash): void;
}

/**
 * A worker that takes one call at a time. Of the calls of one method only the latest matters: it takes the place of
 * one that waits, and ends one that runs long. A page from a disk shares no memory with its workers, so the only way
 * to end a call is to replace the worker.
 */
export class WorkerQueue {
  private worker?: Worker;
  private running?: { job: Job; since: number; ending?: number };
  private pause?: number;
  private readonly waiting = new Map<Method, Job>();

  constructor(private readonly source: EngineSource) {}

  /** Undefined if a later call or an edit took its place. It rejects with a `Crash`. */
  call<M extends Method>(
    script: Script,
    method: M,
    ...parameters: Parameters<Requests[M]>
  ): Promise<ReturnType<Requests[M]> | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting.get(method)?.resolve(undefined);
      this.waiting.set(method, { script, method, parameters, resolve, reject });
      if (this.running?.job.method === method) this.hurry();
      if (this.pause !== undefined) this.rest();
      this.next();
    });
  }

  /** Ends the running call if it turns out to be a long one. */
  hurry(): void {
    if (!this.running || this.running.ending !== undefined) return;
    const end = () => {
      this.endWorker()?.resolve(undefined);
      this.rest();
    };
    this.running.ending = window.setTimeout(end, this.running.since + GRACE_TIME - performance.now());
  }

  /** For when the files have changed. A running call is made again. */
  restart(): void {
    const job = this.endWorker();
    if (job && this.waiting.has(job.method)) job.resolve(undefined);
    else if (job) this.waiting.set(job.method, job);
    this.next();
  }

  private rest(): void {
    clearTimeout(this.pause);
    this.pause = window.setTimeout(() => {
      this.pause = undefined;
      this.next();
    }, PAUSE_AFTER_ENDING);
  }

  private finish(): Job | undefined {
    const running = this.running;
    clearTimeout(running?.ending);
    this.running = undefined;
    return running?.job;
  }

  private endWorker(): Job | undefined {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    return this.finish();
  }

  private next(): void {
    const [job] = this.waiting.values();
    if (!job || this.running || this.pause !== undefined) return;
    this.waiting.delete(job.method);
    this.running = { job, since: performance.now() };
    this.worker ??= this.newWorker();
    this.worker.postMessage({ script: job.script, method: job.method, parameters: job.parameters } satisfies Call);
  }

  private newWorker(): Worker {
    const worker = new Worker(this.source.workerUrl);
    worker.onmessage = (event: MessageEvent<Response>) => this.receive(event.data);
    worker.onerror = (event) => this.receive({ crash: "other", detail: event.message });
    worker.postMessage({ module: this.source.module, files: this.source.files } satisfies Setup);
    return worker;
  }

  private receive(response: Response): void {
    if ("json" in response) this.finish()?.resolve(JSON.parse(response.json));
    else this.endWorker()?.reject(new Crash(response.crash, response.detail));
    this.next();
  }
}

/** For calls whose answer may be a refusal anyway. */
export function asRefusal(crash: unknown): { refusal: string } {
  if (crash instanceof Crash) return { refusal: crash.message };
  throw crash;
}

/** For calls that only help: the picture's own run reports the crash. */
export function asNothing(crash: unknown): undefined {
  asRefusal(crash);
  return undefined;
}

export const NO_SCRIPT: Script = { name: "", text: "" };
