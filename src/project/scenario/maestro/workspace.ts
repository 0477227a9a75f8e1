import { dirname, parse } from 'node:path';
import { isInside } from '../../git/re-root.js';
import type { Command, Flow } from './flow.js';
import { subflowOf } from './translate.js';

/** The flows of a folder that are tests: not those that others run, nor those that its `config.yaml` leaves out by their tags. */
export function testsAmong(flows: Flow[]): Flow[] {
  const run = (commands: Command[], file: string): string[] =>
    commands.flatMap((command) => [subflowOf(command, file) ?? [], run(command.inner, file)].flat());
  const runBy = new Map(
    flows.map(({ file, commands = [], afterwards }) => [file, run([...commands, ...afterwards], file)]),
  );
  const called = new Set([...runBy.values()].flat());
  // Flows that only run each other stay, so that they are refused by name.
  const subflows = new Set([...runBy].flatMap(([file, others]) => (called.has(file) ? [] : others)));
  for (const file of subflows) runBy.get(file)?.forEach((other) => subflows.add(other));
  const configs = flows.filter(({ commands }) => !commands);
  const isWanted = ({ file, tags }: Flow): boolean =>
    configs
      .filter((config) => isInside(dirname(config.file), file))
      .every(
        ({ includeTags, excludeTags }) =>
          !tags.some((tag) => excludeTags.includes(tag)) &&
          (includeTags.length === 0 || tags.some((tag) => includeTags.includes(tag))),
      );
  return flows.filter((flow) => flow.commands && !subflows.has(flow.file) && isWanted(flow));
}

/** The tests that a `config.yaml` runs before this one, in their order. */
export function testsBefore(test: Flow, flows: Flow[]): Flow[] {
  const ordered = flows
    .filter((config) => !config.commands && isInside(dirname(config.file), test.file))
    .flatMap(({ executionOrder }) => executionOrder?.flowsOrder ?? [])
    .flatMap((wanted) => flows.find(({ name, file }) => wanted === name || wanted === parse(file).name) ?? []);
  return ordered.includes(test) ? ordered.slice(0, ordered.indexOf(test)) : ordered;
}
