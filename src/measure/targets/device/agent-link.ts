import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import * as z from 'zod';
import { attempt } from '../../../../server/attempt.js';
import { MeasureError, UsageError } from '../../../core/errors.js';
import { within } from '../../../core/system/deadline.js';
import { AGENT_VERSION } from '../../../react/agent/protocol.js';
import { Calls, Hangup } from './calls.js';

const helloSchema = z.object({ version: z.number(), development: z.boolean().default(false) });
const OTHER_VERSION = 'Build the app with the version of cv-bench that measures it.';

/** The socket to the agent inside one launch of the app. */
export class AgentLink {
  /** Any page in a browser can reach a loopback port, so the agent shows that it was invited. */
  readonly token = randomBytes(8).toString('hex');
  /** Resolves when the app goes away, or the link is closed. */
  readonly lost: Promise<Hangup>;
  private readonly server = new WebSocketServer({ host: '127.0.0.1', port: 0, path: `/${this.token}` });
  private readonly calls = new Calls((request) => this.socket?.send(JSON.stringify(request)));
  private readonly arrival: Promise<unknown>;
  private socket: WebSocket | undefined;

  private constructor(private readonly timeoutSeconds: number) {
    this.arrival = new Promise((resolve) => this.server.once('connection', resolve));
    this.lost = new Promise<Hangup>((resolve) => {
      const lose = (): void => resolve(new Hangup('The app disconnected.'));
      this.server.once('close', lose).once('connection', (socket) => {
        this.socket = socket.on('close', lose).on('error', lose);
        socket.on('message', (data) => this.calls.receive(attempt((): unknown => JSON.parse(String(data)))));
      });
    });
    void this.lost.then((hangup) => this.calls.end(hangup));
  }

  static async open(timeoutSeconds: number): Promise<AgentLink> {
    const link = new AgentLink(timeoutSeconds);
    await once(link.server, 'listening');
    return link;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  /** Resolves once the agent has connected, with whether the app runs a development bundle. */
  async greet(): Promise<boolean> {
    await this.guard(this.arrival);
    const { version, development } = await this.call(helloSchema, 'hello');
    if (version === AGENT_VERSION) return development;
    throw new UsageError(`The app's agent is version ${version}, and ${AGENT_VERSION} is needed. ${OTHER_VERSION}`);
  }

  /** Call it once the app has launched. */
  async requireArrival(link: string): Promise<void> {
    const late = (): Error =>
      new MeasureError(
        `The app launched, but its agent did not connect within ${this.timeoutSeconds} s. Check that the app calls ` +
          `startAgent from cv-bench/react, opens ${link} links, and may use cleartext traffic to 127.0.0.1.`,
      );
    await within(this.timeoutSeconds * 1000, this.guard(this.arrival), late);
  }

  /** `seconds` is how long the call should take. The scenario's timeout is added to that. */
  async call<T>(schema: z.ZodType<T>, method: string, args: unknown[] = [], seconds = 0): Promise<T> {
    const late = `The app's JavaScript did not answer for ${this.timeoutSeconds} s, so nothing was measured. Check that the app is in the foreground and not in an endless loop, or raise timeoutSeconds.`;
    const answer = schema.safeParse(await this.calls.call({ method, args }, seconds + this.timeoutSeconds, late));
    if (answer.success) return answer.data;
    throw new MeasureError(`The agent's answer to "${method}" was not understood. ${OTHER_VERSION}`);
  }

  /** Rejects as soon as the app goes away. */
  guard<T>(work: Promise<T>): Promise<T> {
    return Promise.race([work, this.lost.then((hangup) => Promise.reject(hangup))]);
  }

  close(): void {
    for (const client of this.server.clients) client.terminate();
    this.server.close();
  }
}
