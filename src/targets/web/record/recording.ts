import type { Tape } from '../../../../server/tape/format.js';

export interface Recording {
  tape: Tape;
  /** Requests that failed, got no answer, or whose body was not to be had. */
  skipped: string[];
  notes: string[];
}

/** A server-sent event as it was on the wire. */
export function eventText({ eventName, eventId, data }: { eventName: string; eventId: string; data: string }): string {
  const lines = [
    `event: ${eventName}`,
    ...(eventId ? [`id: ${eventId}`] : []),
    ...data.split('\n').map((line) => `data: ${line}`),
  ];
  return `${lines.join('\n')}\n\n`;
}
