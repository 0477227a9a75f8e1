import { Server } from 'node:net';

const LOOPBACK = '127.0.0.1';

/** The arguments of `Server.listen`, with loopback as the host of any port. A pipe's path stays as it is. */
export function onLoopback([first, ...rest]: unknown[]): unknown[] {
  if (typeof first === 'string' && !/^\d*$/.test(first)) return [first, ...rest];
  const callbacks = [first, ...rest].filter((argument) => typeof argument === 'function');
  if (typeof first === 'object' && first) return ['path' in first ? first : { ...first, host: LOOPBACK }, ...callbacks];
  return [Number(first) || 0, LOOPBACK, ...callbacks];
}

/** Detox's server listens on every interface and has no setting for that. This holds for the whole process. */
export function listenOnLoopbackOnly(): void {
  const { listen } = Server.prototype;
  Server.prototype.listen = function (this: Server, ...args: unknown[]) {
    return Reflect.apply(listen, this, onLoopback(args)) as Server;
  };
}
