import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { replaceFile } from '../../core/system/replace-file.js';
import { digestOf } from '../../project/build/file-set.js';
import { readJson } from '../../project/packages/manifest.js';

const RECORD = '.converted.json';

/** A folder of converted scenarios. It remembers what was written, so that it can tell a file that someone has edited. */
export class ConvertedFiles {
  private readonly digests: Record<string, string>;

  constructor(private readonly folder: string) {
    this.digests = readJson(join(folder, RECORD), z.record(z.string(), z.string())) ?? {};
  }

  /** A formatter's work is no edit. */
  isEdited(file: string): boolean {
    return (
      existsSync(file) &&
      this.digests[basename(file)] !== digestOf(readJson(file, z.unknown()) ?? readFileSync(file, 'utf8'))
    );
  }

  write(file: string, text: string): void {
    replaceFile(file, `${text}\n`);
    this.digests[basename(file)] = digestOf(JSON.parse(text));
    replaceFile(join(this.folder, RECORD), `${JSON.stringify(this.digests, null, 2)}\n`);
  }
}

/** With a line for each step. */
export function scenarioText(scenario: object): string {
  const fields = Object.entries(scenario).filter(([, value]) => value !== undefined);
  const textOf = (value: unknown): string =>
    Array.isArray(value)
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  return `{\n${fields.map(([key, value]) => `  "${key}": ${textOf(value)}`).join(',\n')}\n}`;
}
