import { oneLine, plain } from './terminal/text.js';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  // With a zero-width space, so that a comment notifies nobody.
  '@': '@&#8203;',
};

/** Users' text for the middle of a line or a table cell, where it can make no markup, link, mention or new row. */
export function inline(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~#$]|[&<>@]/g, (character) => ENTITIES[character] ?? `\\${character}`)
    .replace(/:(?=\/\/)|(?<=\bwww)\./gi, '$&&#8203;');
}

/** A code block whose fence is longer than any inside it. */
export function fenced(text: string, language: 'text' | 'diff' = 'text'): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, ticks) => Math.max(most, ticks.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${plain(text)}\n${fence}`;
}

/** The first row is the header. `alignment` has an `l` or `r` for each column. */
export function markdownTable([header = [], ...rows]: string[][], alignment: string): string {
  const rule = [...alignment].map((side) => (side === 'r' ? '--:' : ':--'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
