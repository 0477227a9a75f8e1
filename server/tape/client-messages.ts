import { toPayload, type Payload } from './format.js';
import { redactJson } from './redact.js';
import { REDACTED } from './secrets/placeholders.js';

export type Purpose = 'subscribe' | 'heartbeat' | 'other';

const SUBSCRIBE = /(?<!un)subscribe/i;
const HEARTBEAT = /\b(ping|pong|heart_?beat|keep[-_]?alive)\b/i;
/** Too short for a secret, and the size of a Socket.IO or MQTT control packet. */
const CONTROL_LENGTH = 2;
const KEPT_CHARACTERS = 1024;

/** What a tape keeps of a client's message: enough to tell its purpose. What we cannot parse, we cannot redact. */
export function outlineOf(data: string | Uint8Array): Payload {
  if (data.length <= CONTROL_LENGTH) return toPayload(data);
  if (typeof data !== 'string') return { base64: '' };
  const json = redactJson(data);
  if (json !== undefined && json.length <= KEPT_CHARACTERS) return { text: json };
  return { text: (SUBSCRIBE.exec(data) ?? HEARTBEAT.exec(data))?.[0] ?? REDACTED };
}

export function purposeOf(outline: Payload): Purpose {
  // "wAA=" is MQTT's PINGREQ. Socket.IO's ping and pong are 2 and 3, and STOMP's is a line break.
  if ('base64' in outline) return outline.base64 === 'wAA=' ? 'heartbeat' : 'other';
  if (SUBSCRIBE.test(outline.text)) return 'subscribe';
  return HEARTBEAT.test(outline.text) || /^[23]?$/.test(outline.text.trim()) ? 'heartbeat' : 'other';
}

/** Equal for messages that differ only in counters and timestamps. */
export function patternOf(outline: Payload): string {
  return 'text' in outline ? outline.text.replace(/\d+/g, '0') : outline.base64;
}
