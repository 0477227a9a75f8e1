import { Worker } from 'node:worker_threads';
import * as z from 'zod';
import type { RunningServer } from '../../../../server/http-server.js';
import type { SourceRequest } from '../../../../server/source.js';
import type { Site } from '../../../../server/static-site.js';
import { MeasureError } from '../../../core/errors.js';
import { packageFile } from '../../../core/system/package-files.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import type { RespondOrder, ServerOrder, ServerSetup } from './server-messages.js';

const statusSchema = z.object({
  epochMs: z.number(),
  ticks: z.number(),
  flushes: z.number(),
  messages: z.number(),
  droppedClients: z.number(),
  maxLagMs: z.number(),
});
export type FeedStatus = z.infer<typeof statusSchema>;

export type Answer = ReturnType<RunningServer['respond']>;

/** The feed server on a thread of its own, so that nothing the CLI does can delay a tick. */
export class FeedServer {
  origin = '';
  private readonly waiting: { resolve(answer: unknown): void; reject(error: Error): void }[] = [];
  private failure: Error | undefined;

  private constructor(private readonly worker: Worker) {
    worker.on('message', (answer) => this.waiting.shift()?.resolve(answer));
    worker.on('error', (error) => this.fail(`The feed server stopped. ${error.message}`));
    worker.on('exit', () => this.fail('The feed server stopped.'));
  }

  static async start({ feed, tape, file, name }: Scenario, site?: Site): Promise<FeedServer> {
    const setup: ServerSetup = {
      site,
      traffic: { tape, feed: feed && { ...feed, shape: undefined } },
      shapeFrom: feed?.shape && { file, name },
    };
    const server = new FeedServer(
      new Worker(packageFile('dist', 'cli', 'server-thread.js'), {
        workerData: setup,
        execArgv: [],
      }),
    );
    server.origin = z.string().parse(await server.answer());
    return server;
  }

  /** `fresh` begins an iteration. `restart` begins its steps, so that they always meet the same ticks. */
  async order(order: ServerOrder): Promise<FeedStatus> {
    this.worker.postMessage(order);
    return statusSchema.parse(await this.answer());
  }

  /** From the source that also plays the sockets, so that an id given to the one comes back on the other. */
  async respond({ method, url, body }: SourceRequest): Promise<Answer> {
    this.worker.postMessage({ type: 'respond', method, url: url.href, body } satisfies RespondOrder);
    return (await this.answer()) as Answer;
  }

  /** The names of the app's files that have been asked for, in that order. */
  async servedFiles(): Promise<Record<'loaded' | 'missed', string[]>> {
    this.worker.postMessage({ type: 'served' });
    return z.record(z.enum(['loaded', 'missed']), z.array(z.string())).parse(await this.answer());
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private answer(): Promise<unknown> {
    return new Promise((resolve, reject) =>
      this.failure ? reject(this.failure) : this.waiting.push({ resolve, reject }),
    );
  }

  private fail(message: string): void {
    this.failure ??= new MeasureError(message);
    for (const { reject } of this.waiting.splice(0)) reject(this.failure);
  }
}
