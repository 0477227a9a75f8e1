import { fork, type ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { attempt } from '../../../../../server/attempt.js';
import { MeasureError, UsageError } from '../../../../core/errors.js';
import { packageFile } from '../../../../core/system/package-files.js';
import { Calls, Hangup, Refusal } from '../calls.js';
import { configuredSchema, type Configured, type DetoxOrder } from './orders.js';

const CONFIGURE_SECONDS = 60;
const EXIT_MS = 10_000;

/** Detox, running in a child process in the user's project. */
export class DetoxProcess {
  private readonly child: ChildProcess;
  private readonly calls = new Calls((order) => this.child.send(order, () => undefined));
  private readonly exited: Promise<void>;
  private output = '';

  constructor(private readonly project: string) {
    this.child = fork(
      packageFile('dist', 'src', 'measure', 'targets', 'device', 'detox', 'detox-child.js'),
      [findDetox(project)],
      {
        cwd: project,
        execArgv: [],
        // With this set, Detox would take itself for a worker of some other test run.
        env: { ...process.env, DETOX_CONFIG_SNAPSHOT_PATH: undefined },
        stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      },
    );
    const keep = (chunk: Buffer): void => void (this.output = (this.output + chunk.toString()).slice(-2000));
    this.child.stdout?.on('data', keep);
    this.child.stderr?.on('data', keep);
    this.child.on('message', (message) => this.calls.receive(message));
    this.exited = new Promise<unknown>((resolve) => this.child.on('exit', resolve).on('error', resolve)).then(() =>
      this.calls.end(new Hangup('Detox stopped.')),
    );
  }

  /** Reads the user's configuration. It must come before any other order. */
  async configure(configuration: string | undefined): Promise<Configured> {
    const answer = await this.order({ type: 'configure', configuration }, 'read its configuration', CONFIGURE_SECONDS)
      .then((result) => configuredSchema.safeParse(result).data)
      .catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        throw new UsageError(`${error.message}\nCorrect it in ${this.project}, or choose one with --configuration.`);
      });
    if (answer) return answer;
    throw new UsageError(`An app in Detox's configuration in ${this.project} lacks a type or a binaryPath. Add them.`);
  }

  /** `what` completes "Detox could not". */
  async order(order: DetoxOrder, what: string, seconds: number): Promise<unknown> {
    const late = `Detox could not ${what} within ${seconds} s. Check that the device is unlocked and the app responds, or raise timeoutSeconds.`;
    try {
      return await this.calls.call(order, seconds, late);
    } catch (error) {
      if (error instanceof Refusal) throw new Refusal(`Detox could not ${what}:\n${firstLines(error.message)}`);
      if (!(error instanceof Hangup)) throw error;
      throw new MeasureError(
        `Detox stopped before it could ${what}. Check that \`npx detox test\` works.\n${firstLines(this.output)}`.trim(),
      );
    }
  }

  async close(): Promise<void> {
    if (this.child.connected) this.child.disconnect();
    const timer = setTimeout(() => this.child.kill('SIGKILL'), EXIT_MS);
    await this.exited;
    clearTimeout(timer);
  }
}

/** The project's own comes first, because it must match the native code in the app. */
function findDetox(project: string): string {
  for (const from of [join(project, 'package.json'), import.meta.url]) {
    const found = attempt(() => createRequire(from).resolve('detox/package.json'));
    if (found) return found;
  }
  throw new UsageError(`The device targets need Detox 20. Run \`npm install --save-dev detox\` in ${project}.`);
}

function firstLines(text: string): string {
  return stripVTControlCharacters(text).trim().split(/\n+/).slice(0, 20).join('\n');
}
