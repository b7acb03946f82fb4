/** Each takes eight bytes of the stack. Together they are far more than one step of a run needs. */
const PADDING = new Array(8192).fill(0);

/** The engine calls this, since WebAssembly cannot see how much of the stack is left. */
export function isStackLow(): boolean {
  try {
    Reflect.apply(() => {}, undefined, PADDING);
    return false;
  } catch {
    return true;
  }
}
