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
  private readonly names = new Set<string>();

  constructor(readonly folder: string) {
    this.digests = readJson(join(folder, RECORD), z.record(z.string(), z.string())) ?? {};
  }

  /** A name that no other test of this command has. */
  nameFor(titles: string[]): string {
    const words = titles
      .join(' ')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu);
    const stem = words?.join('-').slice(0, 80) ?? 'test';
    let name = stem;
    for (let number = 2; this.names.has(name); number++) name = `${stem}-${number}`;
    this.names.add(name);
    return name;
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
