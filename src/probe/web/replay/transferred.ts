// Taken before they are watched.
const realPost = MessagePort.prototype.postMessage;
const realClone = structuredClone.bind(globalThis);

const { port1: detached } = new MessageChannel();
realClone(null, { transfer: [detached] });

/** One of another frame is no instance of this frame's class. */
export const isPort = (item: unknown): item is MessagePort =>
  Object.prototype.toString.call(item) === '[object MessagePort]';

/** The ports that a call of `postMessage` with these arguments transfers. */
export function portsAmong([, options]: unknown[]): MessagePort[] {
  const transfer = Array.isArray(options) ? options : (options as StructuredSerializeOptions | undefined)?.transfer;
  return [...(transfer ?? [])].filter(isPort);
}

/**
 * A window's `postMessage` cannot be watched without changing the message's source, and no property tells that a port has
 * gone. So this asks by two calls that fail and change nothing. A browser that answers otherwise gives false.
 */
export function wasTransferred(port: MessagePort): boolean {
  // Chrome looks at what is to be sent only when the channel is whole.
  if (errorOf(() => Reflect.apply(realPost, port, [Symbol.iterator]))) return false;
  // It may only have been closed, at either end. The error names the first port in the list that is detached.
  return errorOf(() => realClone(null, { transfer: [port, detached] }))?.message.includes('index 0') ?? false;
}

function errorOf(call: () => unknown): Error | undefined {
  try {
    call();
    return undefined;
  } catch (error) {
    return error as Error;
  }
}
