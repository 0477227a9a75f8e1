import { patchCall, patchProperty, prototypeOf } from '../patch.js';
import type { Realm } from './realm.js';
import { portsAmong, wasTransferred } from './transferred.js';

type Call = (...args: unknown[]) => unknown;

/** One end of a channel that was made here, and what it has sent that the other has not heard. */
class End {
  peer: End = this;
  started = false;
  /** Copies that wait for the clock. */
  readonly queued: unknown[] = [];
  /** Messages that the browser carries. */
  underWay = 0;

  constructor(readonly port: MessagePort) {}

  /** Hands the queue to the browser, so that nothing overtakes it, and it follows a port that has left. */
  flush(): void {
    this.underWay += this.queued.length;
    for (const data of this.queued.splice(0)) Reflect.apply(realPost, this.port, [data]);
  }

  readonly deliver = (): void => {
    if (this.queued.length === 0) return;
    if (wasTransferred(this.peer.port)) return this.flush();
    this.peer.port.dispatchEvent(new MessageEvent('message', { data: this.queued.shift() }));
  };
}

// Taken before they are watched.
const realPost = MessagePort.prototype.postMessage;
const realClone = structuredClone.bind(globalThis);

/** Counts what is sent to other threads, and puts channels within this one on the clock. Nothing arrives from what is `stopped`. */
export function watchChannels({ clock, mail, longestTask, answersAtOnce }: Realm, stopped: WeakSet<object>): void {
  const ends = new WeakMap<MessagePort, End>();

  const post = (send: Call, args: unknown[], self: object): void => {
    const counted = (...given: unknown[]): void => {
      send(...given);
      if (!stopped.has(self)) mail.out++;
    };
    const ports = portsAmong(args);
    const leaving = ports.flatMap((port) => ends.get(port) ?? []);
    for (const end of leaving) for (const each of [end, end.peer]) each.flush();
    counted(...args);
    for (const { port, peer, underWay } of leaving) {
      if (mail.knows(peer.port)) continue;
      mail.watch(peer.port, { open: peer.started });
      // Where both ends leave together, the second finds this channel counted.
      mail.watch(port);
      mail.out += underWay + peer.underWay;
    }
    mail.sendAfter(ports, counted);
  };
  for (const name of ['Worker', 'ServiceWorker', 'Client']) patchCall(prototypeOf(name), 'postMessage', post);
  if (prototypeOf('DedicatedWorkerGlobalScope'))
    patchCall(globalThis, 'postMessage', (send, args) => post(send, args, {}));

  patchCall(globalThis, 'MessageChannel', (make) => {
    const channel = make() as MessageChannel;
    const pair = [new End(channel.port1), new End(channel.port2)] as const;
    [pair[1].peer, pair[0].peer] = pair;
    for (const end of pair) {
      ends.set(end.port, end);
      mail.listenFirst(end.port);
      const heard = ({ isTrusted }: Event): void => void (isTrusted && end.peer.underWay--);
      for (const type of ['message', 'messageerror']) end.port.addEventListener(type, heard);
    }
    return channel;
  });
  const start = (call: Call, args: unknown[], port: MessagePort): unknown => {
    Object.assign(ends.get(port) ?? {}, { started: true });
    mail.open(port);
    return call(...args);
  };
  patchCall(MessagePort.prototype, 'start', start);
  patchProperty(MessagePort.prototype, 'onmessage', { set: start });
  patchCall(MessagePort.prototype, 'close', (close, _, port: MessagePort) => {
    mail.shut(port);
    stopped.add(port);
    ends.get(port)?.peer.queued.splice(0);
    return close();
  });
  patchCall(MessagePort.prototype, 'postMessage', (send, args, port: MessagePort) => {
    if (stopped.has(port)) return send(...args);
    if (mail.knows(port)) return post(send, args, port);
    const end = ends.get(port);
    if (!end || stopped.has(end.peer.port)) return send(...args);
    // React's scheduler runs on a channel whose ends are both here.
    if (end.peer.port.onmessage && end.underWay === 0 && !args[1] && !answersAtOnce) {
      end.queued.push(typeof args[0] === 'object' && args[0] !== null ? realClone(args[0]) : args[0]);
      return void clock.post(() => (longestTask.mayYield(), end.deliver()));
    }
    end.flush();
    send(...args);
    return void end.underWay++;
  });
}
