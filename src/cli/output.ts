import { Chalk, supportsColor, supportsColorStderr, type ChalkInstance } from 'chalk';

const colours = (support: typeof supportsColor): ChalkInstance =>
  new Chalk({ level: process.env.NO_COLOR || !support ? 0 : support.level });

/** Where a command's words go. Under `--json`, stdout gets one JSON document and everything else goes to stderr. */
export class Output {
  readonly paint: ChalkInstance;
  /** Whether the JSON document has been written. */
  answered = false;

  constructor(readonly json: boolean) {
    this.paint = colours(json ? supportsColorStderr : supportsColor);
  }

  /** A command's answer, for people and for programs. Users' text in `text` must have been through `plain`. */
  show(text: string, document: object): void {
    if (text) (this.json ? process.stderr : process.stdout).write(`${text}\n`);
    if (this.json && !this.answered)
      process.stdout.write(`${JSON.stringify({ schemaVersion: 1, ...document }, null, 2)}\n`);
    this.answered = true;
  }

  /** Progress and errors. */
  say(text: string): void {
    process.stderr.write(`${text}\n`);
  }
}
