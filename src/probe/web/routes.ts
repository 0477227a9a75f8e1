import type { Routes } from '../protocol.js';

export function absoluteUrl(url: string | URL): string {
  return new URL(url, typeof document === 'undefined' ? location.href : document.baseURI).href;
}

export function socketUrl(url: string | URL): string {
  return absoluteUrl(url).replace(/^http/, 'ws');
}

export function isRouted({ sockets }: Routes, url: string): boolean {
  return sockets.some((pattern) => new RegExp(pattern).test(url));
}

/** Where the server takes a stream that the app meant for `url`. */
export function routedUrl({ server }: Routes, kind: 'ws' | 'sse', url: string): string {
  return `${kind === 'ws' ? server.replace(/^http/, 'ws') : server}/${kind}/routed?url=${encodeURIComponent(url)}`;
}
