import type { Result } from '../result.js';

export interface HtmlOptions {
  /** The path of a stored trace, from its name in an iteration. */
  tracePath(name: string): string;
}

export function renderHtml(result: Result, options: HtmlOptions): string {
  return `<!doctype html><title>${result.entries.length} ${typeof options}</title>`;
}
