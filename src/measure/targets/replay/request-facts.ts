import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

/** Loopback servers seldom compress, and those in production do, so every text is weighed gzipped. */
export async function gzippedBytes(body: Uint8Array): Promise<number> {
  return body.length === 0 ? 0 : (await promisify(gzip)(body)).length;
}

/** Numbers the different requests of one replay. A digest would let a weak secret in one be guessed. */
export class Identities {
  private readonly known = new Map<string, number>();

  of(method: string, url: string, body = ''): number {
    const key = `${method} ${url} ${body}`;
    const identity = this.known.get(key) ?? this.known.size;
    this.known.set(key, identity);
    return identity;
  }
}
