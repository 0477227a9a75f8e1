import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { projectScenarios } from '../../src/project/scenario/catalogue.js';
import { tapeOf } from '../../src/project/scenario/tape-file.js';
import { ROOT, writeFiles } from '../support/cli.js';
import { ACTION } from '../support/program.js';
import { workspace } from '../support/workspace.js';
import { blocksOf, PAGES, type Block } from './pages.js';

const KINDS = {
  commands: ({ lang }: Block) => lang === 'sh',
  output: ({ lang }: Block) => lang === 'text',
  workflow: ({ lang }: Block) => lang === 'yaml',
  config: ({ file = '' }: Block) => file.startsWith('cv-bench.config.'),
  scenario: ({ file = '' }: Block) => file.startsWith('cv-bench/'),
  tape: ({ file = '' }: Block) => file.endsWith('.tape.json'),
  code: ({ file = '' }: Block) => /\.(tsx?|mjs)$/.test(file),
};

const blocks = PAGES.flatMap(blocksOf);

// Each page's examples make a project of their own.
const folder = workspace();
symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
for (const { page, file, text } of blocks) if (file) writeFiles(join(folder, page), { [file]: text });
const pathOf = ({ page, file }: Block) => join(folder, page, file!);

it('knows every block', () => {
  expect(blocks.filter((block) => !Object.values(KINDS).some((isKind) => isKind(block)))).toEqual([]);
});

it('loads every config, and through it every scenario', async () => {
  const pages = [
    ...new Set(blocks.filter((block) => KINDS.config(block) || KINDS.scenario(block)).map(({ page }) => page)),
  ];
  for (const page of pages) mkdirSync(join(folder, page, 'cv-bench'), { recursive: true });
  // A page that shows only a scenario goes on from a config such as this.
  for (const page of pages.filter((each) => !blocksOf(each).some(KINDS.config)))
    writeFiles(join(folder, page), { 'cv-bench.config.json': { app: { dir: 'dist' }, scenarios: ['cv-bench'] } });
  const loaded = await Promise.all(pages.map((page) => projectScenarios(join(folder, page))));
  const files = loaded.flat().map(({ file }) => file);
  expect(files.sort()).toEqual(blocks.filter(KINDS.scenario).map(pathOf).sort());
});

it.each(blocks.filter(KINDS.tape))('loads $file', (block) => {
  expect(tapeOf({ file: pathOf(block) }).streams).not.toEqual([]);
});

it('type-checks the code against the real exports', () => {
  const files = blocks.filter(KINDS.code).map(pathOf);
  const program = ts.createProgram(files, {
    strict: true,
    checkJs: true,
    allowJs: true,
    noEmit: true,
    jsx: ts.JsxEmit.ReactJSX,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    typeRoots: [join(ROOT, 'node_modules', '@types')],
    types: ['node'],
    paths: { 'cv-bench': [join(ROOT, 'src', 'index.ts')], 'cv-bench/react': [join(ROOT, 'src', 'react', 'index.ts')] },
  });
  const errors = files
    .map((file) => program.getSourceFile(file)!)
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)])
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  expect(errors).toEqual([]);
});

it.each(blocks.filter(KINDS.workflow))("uses only the action's inputs and outputs in $page", ({ text }) => {
  const step = parse(text).steps.find(({ uses = '' }) => uses.endsWith('/cv-bench'));
  const outputs = [...text.matchAll(/steps\.(\w+)\.outputs\.([\w-]+)/g)];
  expect(Object.keys(ACTION.inputs)).toEqual(expect.arrayContaining(Object.keys(step.with)));
  for (const [, id, output] of outputs) expect([id, output! in ACTION.outputs]).toEqual([step.id, true]);
});

it.each(blocksOf('README.md').filter(KINDS.output))('shows output that names real lines in $page', ({ text }) => {
  const [, file, line, before] = /Undoing (\w+\.tsx):(\d+).*\n *│-(.*)/.exec(text)!;
  const source = readFileSync(join(ROOT, 'app-under-test', 'mobile', 'src', 'markets', file!), 'utf8');
  for (const part of before!.trim().split(' ')) expect(source.split('\n')[Number(line) - 1]).toContain(part);
});
