import * as z from 'zod';
import type { Connection, Reply, Source, SourceRequest } from '../../../../server/source.js';
import { fromPayload, toPayload } from '../../../../server/tape/format.js';
import { MeasureError, messageOf } from '../../../core/errors.js';
import type { StreamEvent, StreamRequest } from '../../../probe/protocol.js';

const REFUSED = 1006;

const payloadSchema = z.union([z.object({ text: z.string() }), z.object({ base64: z.string() })]);

export const streamRequestsSchema: z.ZodType<StreamRequest[]> = z.array(
  z.discriminatedUnion('type', [
    z.object({ id: z.number(), type: z.literal('open'), url: z.string() }),
    z.object({ id: z.number(), type: z.literal('send'), data: payloadSchema }),
    z.object({ id: z.number(), type: z.literal('close') }),
  ]),
);

/** Plays the server for a replay: the same source as in the live pass, on the virtual clock. */
export class VirtualFeed {
  /** Every stream that the app opened, those that are not routed to the source, and those that it refused. */
  readonly opened: string[] = [];
  readonly unanswered = new Set<string>();
  readonly refused = new Set<string>();
  messages = 0;
  private nowMs = 0;
  private events: StreamEvent[] = [];
  private readonly connections = new Map<number, Connection>();

  constructor(
    private readonly source: Source,
    private readonly isRouted: (url: string) => boolean,
  ) {}

  /** What reaches the app by `timeMs`. */
  advanceTo(timeMs: number): StreamEvent[] {
    this.nowMs = timeMs;
    try {
      this.source.advanceTo(timeMs);
    } catch (error) {
      throw new MeasureError(messageOf(error));
    }
    return this.events.splice(0);
  }

  hear(request: StreamRequest): void {
    if (request.type === 'open') return this.open(request.id, request.url);
    const connection = this.connections.get(request.id);
    if (request.type === 'send') return connection?.receive(fromPayload(request.data));
    connection?.close();
    this.connections.delete(request.id);
  }

  respond(request: SourceRequest): Reply | undefined {
    return this.source.respond(request);
  }

  /** The steps begin. */
  restart(): void {
    this.source.restart();
    this.messages = 0;
  }

  /** A page or a worker is gone, and its streams with it. */
  disconnect(isIts: (id: number) => boolean): void {
    for (const id of [...this.connections.keys()].filter(isIts)) this.hear({ id, type: 'close' });
    this.events = this.events.filter(({ id }) => !isIts(id));
  }

  private open(id: number, url: string): void {
    this.opened.push(url);
    // It stays connecting for ever. Failing it would set off the app's retries, which the live pass would not see.
    if (!this.isRouted(url)) return void this.unanswered.add(url);
    const position = this.events.length;
    const connection = this.source.connect(new URL(url), {
      send: (data, atMs) => {
        this.messages++;
        this.events.push({ id, atMs, type: 'message', data: toPayload(data) });
      },
      close: (code, atMs) => void this.events.push({ id, atMs, type: 'close', code }),
      bufferedBytes: () => 0,
    });
    if (connection) this.connections.set(id, connection);
    else this.refused.add(url);
    const atMs = this.nowMs;
    this.events.splice(
      position,
      0,
      connection ? { id, atMs, type: 'open' } : { id, atMs, type: 'close', code: REFUSED },
    );
  }
}
