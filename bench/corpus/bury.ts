import type { Node } from '@babel/types';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { childrenOf, parseSource } from '../../src/analyse/readers/source/syntax.js';
import { writeFiles } from '../../test/support/cli.js';

const WORDS = ['badge', 'banner', 'drawer', 'footer', 'filter', 'legend', 'notice', 'pager', 'toolbar', 'tooltip'];
const rows = (count: number, row: (word: string, index: number) => string): string =>
  Array.from({ length: count }, (_, index) => row(`${WORDS[index % WORDS.length]}${index}`, index)).join('\n');

/** Each looks like a usual cause of a regression, on too little data to be one. */
const DECOYS: Record<string, string> = {
  rank: 'return Object.values(TABLE).slice(0, 4).sort((a, b) => b.weight - a.weight)[0].label + name;',
  copy: 'return JSON.parse(JSON.stringify(TABLE.badge0)).label + name;',
  search: 'return KEYS.slice(0, 4).filter((key) => KEYS.slice(0, 4).includes(key + name)).length;',
  match: 'return new RegExp(`^${name}`).test(KEYS[0]);',
  merge: 'return KEYS.slice(0, 3).reduce((all, key) => ({ ...all, [key]: name }), {});',
  remember: 'seen.add(name);\n  return seen.size;',
  delay: 'if (!seen.has(name)) setTimeout(() => seen.add(name + name), 400);\n  return seen.add(name).size;',
  describe: 'return `${TABLE.banner1.label} ${name}`.toUpperCase();',
};

function helper(name: string, body: string): string {
  return `const TABLE = {
${rows(30, (word, index) => `  ${word}: { label: '${word}', weight: ${(index * 7) % 11} },`)}
};
const KEYS = Object.keys(TABLE);
const seen = new Set(KEYS.slice(0, 1));
const answers = new Map();

function work(name) {
  ${body}
}

export function ${name}Label(name) {
  if (!answers.has(name)) answers.set(name, work(name));
  return answers.get(name);
}
`;
}

/**
 * Adds harmless changes that run to an app: eight new modules, a call of one in every component and hook, a new object and a
 * new function as props of plain elements, and some style rules. Lines for which `isSpared` holds stay as they are.
 */
export function bury(folder: string, isSpared: (file: string, line: string) => boolean): void {
  const source = join(folder, 'src');
  const names = Object.keys(DECOYS);
  let next = 0;
  for (const name of readdirSync(source, { recursive: true, encoding: 'utf8' }).sort()) {
    const path = join(source, name);
    if (name.endsWith('.css'))
      writeFileSync(
        path,
        `${rows(4, (word) => `.${word} {\n  box-shadow: 0 1px 8px #0003;\n  filter: blur(2px);\n}`)}\n${readFileSync(path, 'utf8')}`,
      );
    if (!/\.[jt]sx?$/.test(name)) continue;
    const text = readFileSync(path, 'utf8');
    const lines = text.split('\n');
    const insertions: [offset: number, text: string][] = [];
    const used = new Set<string>(/^main\./.test(name) ? names : []);
    const visit = (node: Node): void => {
      const isFree = !isSpared(`src/${name}`, lines[(node.loc?.start.line ?? 1) - 1] ?? '');
      const isComponent =
        (node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression') &&
        /^([A-Z]|use)/.test(node.id?.name ?? '');
      if (isFree && isComponent) {
        const called = names[next++ % names.length] ?? '';
        used.add(called);
        insertions.push([(node.body.start ?? 0) + 1, `\n  ${called}Label('${node.id?.name}');`]);
      }
      if (
        isFree &&
        node.type === 'JSXOpeningElement' &&
        node.name.type === 'JSXIdentifier' &&
        /^(h\d|main|section|form|ul|nav|p)$/.test(node.name.name)
      ) {
        const hasStyle = text.slice(node.start ?? 0, node.end ?? 0).includes('style=');
        insertions.push([
          node.name.end ?? 0,
          hasStyle || next++ % 2 === 0 ? ' onCopy={() => undefined}' : ' style={{ outline: 0 }}',
        ]);
      }
      childrenOf(node).forEach(visit);
    };
    const program = parseSource(text, name);
    if (program) visit(program);
    const from = (called: string): string => `./${relative(dirname(path), join(source, 'labels', `${called}.js`))}`;
    const imports = [...used].map((called) => `import { ${called}Label } from '${from(called)}';\n`).join('');
    const calls = /^main\./.test(name) ? names.map((called) => `${called}Label('main');\n`).join('') : '';
    const edited = insertions
      .sort(([a], [b]) => b - a)
      .reduce((all, [offset, more]) => all.slice(0, offset) + more + all.slice(offset), text);
    writeFileSync(path, imports + edited + calls);
  }
  writeFiles(
    source,
    Object.fromEntries(Object.entries(DECOYS).map(([name, body]) => [`labels/${name}.js`, helper(name, body)])),
  );
}
