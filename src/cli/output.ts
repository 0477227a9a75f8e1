import { Chalk, supportsColor, supportsColorStderr, type ChalkInstance } from 'chalk';
import { codeOf } from '../core/errors.js';
import { masker } from '../core/secrets/mask.js';
import { wrap } from '../report/terminal/wrap.js';

const colours = (support: typeof supportsColor): ChalkInstance =>
  new Chalk({ level: process.env.NO_COLOR || !support ? 0 : support.level });

const columnsOf = (stream: NodeJS.WriteStream): number => (stream.isTTY && stream.columns) || Infinity;

/** How a write fails when its reader has gone, as with `| head`. That is the reader's choice, and no fault. */
const READER_GONE = /^(EPIPE|ECONNRESET|EOF|ERR_STREAM_DESTROYED)$/;

/** Where a command's words go. Under `--json`, stdout gets one JSON document and everything else goes to stderr. */
export class Output {
  readonly paint: ChalkInstance;
  private answered = false;
  private loss: Error | undefined;
  /** The last write to each stream. */
  private readonly writes = new Map<NodeJS.WriteStream, Promise<void>>();

  constructor(readonly json: boolean) {
    this.paint = colours(json ? supportsColorStderr : supportsColor);
    // A write that fails is no reason to lose a run. `flush` tells of it.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  }

  /** The width that an answer's tables may take. A log or a pipe has no edge. */
  get columns(): number {
    return columnsOf(this.forPeople);
  }

  private get forPeople(): NodeJS.WriteStream {
    return this.json ? process.stderr : process.stdout;
  }

  /** A command's answer, for people and for programs. Users' text in `text` must have been through `plain`. */
  show(text: string, document: object): void {
    if (text) this.tell(this.forPeople, masker.data(text));
    if (this.json && !this.answered)
      this.write(process.stdout, masker.data(JSON.stringify({ schemaVersion: 1, ...document }, null, 2)));
    this.answered = true;
  }

  /** Progress and errors. */
  say(text: string): void {
    this.tell(process.stderr, masker.text(text));
  }

  /** Waits until all is written. False, after saying so, when stdout could not take the answer. */
  async flush(): Promise<boolean> {
    await this.writes.get(process.stdout);
    if (this.loss) this.say(`Could not write to stdout (${this.loss.message}). Redirect it to a disk with free space.`);
    await this.writes.get(process.stderr);
    return this.loss === undefined;
  }

  private tell(stream: NodeJS.WriteStream, text: string): void {
    this.write(stream, wrap(text, columnsOf(stream)));
  }

  private write(stream: NodeJS.WriteStream, text: string): void {
    const written = new Promise<Error | null | undefined>((resolve) => stream.write(`${text}\n`, resolve));
    const noted = written.then((error) => {
      if (error && stream === process.stdout && !READER_GONE.test(codeOf(error) ?? '')) this.loss ??= error;
    });
    this.writes.set(stream, noted);
  }
}
