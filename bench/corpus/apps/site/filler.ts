import { crc32, deflateSync } from 'node:zlib';

const WORDS = (
  'account archive backup branch bucket budget build cache channel client cluster column config cursor deploy domain ' +
  'draft event export field filter folder gateway header import index invoice label layout limit market member metric ' +
  'module network notice order package policy preview project queue record region release report request review ' +
  'route schema secret server signal socket storage stream target ticket token update upload version window worker'
).split(' ');

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** Seeded, so that an app has the same data on every machine. */
export class Filler {
  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick(choices: string[]): string {
    return choices[this.below(choices.length)] ?? '';
  }

  words(count: number): string {
    return times(count, () => this.pick(WORDS)).join(' ');
  }

  title(count: number): string {
    return this.words(count).replace(/^./, (letter) => letter.toUpperCase());
  }

  /** A square PNG. Its grain keeps it from compressing much better than a photograph. */
  picture(size: number, tint: number): Buffer {
    const rowBytes = 1 + size * 3;
    const rows = Buffer.alloc(size * rowBytes);
    for (let y = 0; y < size; y++)
      for (let x = 0; x < size; x++) {
        const light = Math.floor((y / size) * 60) + this.below(8) * 3;
        rows.set([60 + tint * 14 + light, 110 + light, 170 - tint * 14 + light], y * rowBytes + 1 + x * 3);
      }
    const header = Buffer.concat([uint32(size), uint32(size), Buffer.from([8, 2, 0, 0, 0])]);
    const chunks = [chunk('IHDR', header), chunk('IDAT', deflateSync(rows)), chunk('IEND', Buffer.alloc(0))];
    return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks]);
  }
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}
