import { payloadOf } from '../../virtual-streams.js';
import type { Natives } from '../owner.js';
import { withConstants, type Modules } from './registry.js';

export interface BlobData {
  blobId: string;
  offset: number;
  size: number;
  type?: string | undefined;
}

type Part = { type: 'string'; data: string } | { type: 'blob'; data: BlobData };

export function base64Of(bytes: Uint8Array): string {
  const payload = payloadOf(bytes);
  return 'base64' in payload ? payload.base64 : '';
}

/** The bytes of blobs, which React Native keeps outside JavaScript. Its `fetch` reads every response as one. */
export class Blobs {
  private readonly stored = new Map<string, Uint8Array>();
  private lastId = 0;

  constructor(private readonly natives: Natives) {}

  add(bytes: Uint8Array, type?: string): BlobData {
    const blobId = `response-${++this.lastId}`;
    this.stored.set(blobId, bytes);
    return { blobId, offset: 0, size: bytes.length, type };
  }

  bytesOf({ blobId, offset, size }: BlobData): Uint8Array {
    return this.stored.get(blobId)?.subarray(offset, offset + size) ?? new Uint8Array();
  }

  provide(modules: Modules): void {
    const { encodeUtf8, decodeUtf8 } = this.natives;
    const bytesOfPart = (part: Part): number[] => [
      ...(part.type === 'string' ? encodeUtf8(part.data) : this.bytesOf(part.data)),
    ];
    const methods = {
      createFromParts: (parts: Part[], id: string) => this.stored.set(id, Uint8Array.from(parts.flatMap(bytesOfPart))),
      release: (id: string) => this.stored.delete(id),
      addNetworkingHandler: () => undefined,
    };
    modules.standIn('BlobModule', withConstants({ BLOB_URI_SCHEME: 'blob', BLOB_URI_HOST: null }, methods));
    modules.provide('FileReaderModule', {
      readAsText: (blob: BlobData) => Promise.resolve(decodeUtf8(this.bytesOf(blob))),
      readAsDataURL: (blob: BlobData) =>
        Promise.resolve(`data:${blob.type || 'application/octet-stream'};base64,${base64Of(this.bytesOf(blob))}`),
    });
  }
}
