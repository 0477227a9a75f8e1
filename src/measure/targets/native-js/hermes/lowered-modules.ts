import { createHash } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod';
import { cacheFolder } from '../../../../core/system/cache.js';
import { toolVersion } from '../../../../core/system/package-files.js';
import { replaceFile } from '../../../../core/system/replace-file.js';
import { readJson } from '../../../../project/packages/manifest.js';
import { lower } from './lower.js';

/** Several apps' worth. */
const MAX_KEPT = 12_000;

/** Rewriting a bundle takes many seconds, and a change leaves nearly all its modules alone. So they are cached one by one. */
export class LoweredModules {
  private readonly file = join(cacheFolder('hermes-modules'), `${toolVersion()}.json`);
  /** The latest used last. */
  private readonly known = new Map(readJson(this.file, z.array(z.tuple([z.string(), z.string()]))));
  private hasNews = false;

  get(code: string, rewrite = lower): string {
    const key = createHash('sha256').update(code).digest('base64');
    this.hasNews ||= !this.known.has(key);
    const lowered = this.known.get(key) ?? rewrite(code);
    this.known.delete(key);
    this.known.set(key, lowered);
    return lowered;
  }

  save(): void {
    if (this.hasNews) replaceFile(this.file, JSON.stringify([...this.known].slice(-MAX_KEPT)));
    this.hasNews = false;
  }
}
