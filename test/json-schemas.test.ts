import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { z } from 'zod';
import { ROOT } from './support/cli.js';
import { tickerScenario } from './support/react-app.js';

beforeAll(() => void execFileSync(process.execPath, ['scripts/build-schemas.js'], { cwd: ROOT }));

const schema = (name: string) => JSON.parse(readFileSync(join(ROOT, 'dist', `${name}.schema.json`), 'utf8'));
const accepts = (name: string, value: unknown) => z.fromJSONSchema(schema(name)).safeParse(value).success;

it('accepts files that leave out every default', () => {
  expect(accepts('scenario', tickerScenario({ $schema: 'scenario.schema.json' }))).toBe(true);
  expect(accepts('config', { app: { dir: 'dist' }, scenarios: ['folder', tickerScenario()] })).toBe(true);
});

it.each([
  { steps: undefined },
  { step: [] },
  { steps: [{ scrol: {} }] },
  { colorScheme: 'blue' },
  { feed: { shape: 'text' } },
])('rejects a scenario with %j', (changes) => {
  expect(accepts('scenario', tickerScenario(changes))).toBe(false);
});

it('tells an editor what a key means, and that a step has one action', () => {
  const { properties, definitions } = schema('scenario');
  const { cpuThrottle, steps } = properties;
  expect(cpuThrottle.description).toContain('live pass');
  expect(definitions[steps.items.$ref.replace('#/definitions/', '')]).toMatchObject({
    minProperties: 1,
    maxProperties: 1,
  });
});
