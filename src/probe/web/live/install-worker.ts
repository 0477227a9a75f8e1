import type { ProbeSettings } from '../../protocol.js';
import { realOriginMs, shiftDate } from './shift-date.js';
import { watchStreams } from './streams.js';

/** Installs the probe of the live pass in a worker. Its times are since the Unix epoch. */
export function install({ routes, dateShiftMs }: ProbeSettings): object {
  const now = (): number => realOriginMs + performance.now();
  const messagesAtMs: number[] = [];
  const connections: { atMs: number; open: boolean }[] = [];
  const socketUrls = new Set<string>();
  shiftDate(dateShiftMs);
  watchStreams(routes, {
    opening: (url) => void socketUrls.add(url),
    message: () => void messagesAtMs.push(now()),
    connection: (open) => void connections.push({ atMs: now(), open }),
  });
  return { report: () => ({ messagesAtMs, connections, socketUrls: [...socketUrls] }) };
}
