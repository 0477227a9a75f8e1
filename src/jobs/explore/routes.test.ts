import { expect, it } from 'vitest';
import { chooseFinds } from './routes.js';

const move = (kind: string) => ({ kind, label: kind, steps: [{ [kind]: {} }] });
const find = (kinds: string[], goals: string[]) => ({ route: kinds.map(move), walk: [], goals, blocks: 10 });
const routesOf = (finds: object[]) =>
  chooseFinds(finds, { wanted: new Set(['a:1', 'a:2']) }).map(({ route }) => route.map(({ kind }) => kind).join());

it('goes on to type where typing runs a changed line again, and only there', () => {
  const opens = find(['tap'], ['a:1', 'a:2']);
  expect(routesOf([opens, find(['tap', 'type'], ['a:1'])])).toEqual(['tap,type']);
  expect(routesOf([opens, find(['tap', 'type'], [])])).toEqual(['tap']);
});
