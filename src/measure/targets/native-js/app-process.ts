import { fork, type ChildProcess } from 'node:child_process';
import * as z from 'zod';
import { MeasureError } from '../../../core/errors.js';
import { withinCoreTime } from '../../../core/system/deadline.js';
import { packageFile } from '../../../core/system/package-files.js';
import { cleanUpIfKilled } from '../../../core/system/watchdog.js';
import type { OrderName, ReplaySettings } from '../../../probe/native/replay.js';
import { EXACT_COUNT_FLAGS } from '../replay/coverage.js';
import type { AppSide } from './app-side.js';
import { Notes } from './hermes/notes.js';

const answerSchema = z.union([z.object({ failure: z.string() }), z.object({ result: z.unknown() })]);

/** With no compiler or collector in the background, the CPU time of the process is that of the app's thread. */
const TIMING_FLAGS = ['--single-threaded'];
const INTERPRETER_FLAGS = [...TIMING_FLAGS, ...EXACT_COUNT_FLAGS, '--no-sparkplug', '--regexp-interpret-all'];
/** For all but frames: starting Node, compiling the bundle and reading coverage are slow on a busy machine. */
const HARNESS_SECONDS = 60;

/** The child process in which an app runs for one iteration. */
export class AppProcess {
  /** False once it has hung or died. */
  responds = true;
  /** For Hermes, when the settings ask for that. */
  readonly notes: Notes | undefined;
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private waiting: { resolve(answer: unknown): void; reject(error: Error): void } | undefined;
  private failure: Error | undefined;
  private stderr = '';

  constructor(
    readonly settings: ReplaySettings,
    private readonly timeoutSeconds: number,
  ) {
    this.notes = settings.recording ? new Notes() : undefined;
    this.child = fork(packageFile('dist', 'cli', 'app-main.js'), {
      execArgv: [
        '--expose-gc',
        ...(settings.counting ? EXACT_COUNT_FLAGS : settings.interpreted ? INTERPRETER_FLAGS : TIMING_FLAGS),
      ],
      // Dates and numbers must format the same on every machine.
      env: { ...process.env, TZ: 'UTC', LC_ALL: 'en_US.UTF-8' },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    // An app in an endless loop would never notice that we have gone.
    this.child.once('exit', cleanUpIfKilled(this.child.pid));
    this.child.stderr?.on('data', (chunk: Buffer) => (this.stderr = (this.stderr + chunk.toString()).slice(-20_000)));
    this.child.on('message', (answer) => this.waiting?.resolve(answer));
    this.ended = new Promise<string>((resolve) => {
      this.child.on('error', (error) => resolve(error.message));
      this.child.on('close', (code, signal) => resolve(signal ?? `exit ${code}`));
    }).then((how) => {
      this.responds = false;
      this.failure = this.crash(how);
      this.waiting?.reject(this.failure);
    });
  }

  async open(): Promise<void> {
    await this.answer(HARNESS_SECONDS);
    this.send('open', [this.settings]);
    await this.answer(HARNESS_SECONDS);
  }

  async call<T>(schema: z.ZodType<T>, method: keyof AppSide, ...args: unknown[]): Promise<T> {
    this.send(method, args);
    const seconds = Math.max(this.timeoutSeconds, method === 'frame' ? 0 : HARNESS_SECONDS);
    return schema.parse(await this.answer(seconds));
  }

  /** Has a step do something between frames. */
  order<T>(schema: z.ZodType<T>, name: OrderName, ...args: unknown[]): Promise<T> {
    this.notes?.order(name, ...args);
    return this.call(schema, 'order', name, ...args);
  }

  close(): Promise<void> {
    this.child.kill('SIGKILL');
    return this.ended;
  }

  private send(method: string, args: unknown[]): void {
    // If the channel has closed, the end of the process says why.
    this.child.send({ method, args }, () => undefined);
  }

  private async answer(seconds: number): Promise<unknown> {
    if (this.failure) throw this.failure;
    const next = new Promise((resolve, reject) => (this.waiting = { resolve, reject }));
    const hung = (): Error =>
      new MeasureError(
        `The app hung: its JavaScript did not yield for ${seconds} s, so nothing was measured. Look for an endless loop or chain of promises, or raise timeoutSeconds.`,
      );
    this.responds = false;
    const answer = answerSchema.parse(await withinCoreTime(seconds * 1000, next, hung));
    this.responds = true;
    if ('result' in answer) return answer.result;
    throw new MeasureError(
      `The native host failed, so nothing was measured: ${answer.failure}\nCheck the files named in app.native.standIns and viewStandIns, if there are any.`,
    );
  }

  private crash(how: string): MeasureError {
    if (/out of memory|invalid (size|array length)/i.test(this.stderr))
      return new MeasureError(
        'The app ran out of memory, so nothing was measured. Look for something that grows without bound, or raise the limit with NODE_OPTIONS=--max-old-space-size.',
      );
    const output = this.stderr.trim().split('\n').slice(-12).join('\n');
    return new MeasureError(
      `The app's process ended (${how}), so nothing was measured. Try again, and check that the machine has memory to spare.\n${output}`.trim(),
    );
  }
}
