// Writes the JSON Schemas of scenario and config files into dist/.
import { writeFileSync } from 'node:fs';
import { z } from 'zod';
import { configSchema, scenarioSchema } from '../dist/src/project/scenario/schema.js';
import { stepsSchema } from '../dist/src/core/scenario/steps.js';

for (const [name, schema] of Object.entries({ scenario: scenarioSchema, config: configSchema })) {
  const json = z.toJSONSchema(schema, {
    // The draft that every editor reads.
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      // A custom check stands for a function, which a JSON file cannot hold.
      if (zodSchema instanceof z.ZodCustom) jsonSchema.not = {};
      // Refinements are not exported, and this is the one that is easiest to get wrong.
      if (zodSchema === stepsSchema.element) Object.assign(jsonSchema, { minProperties: 1, maxProperties: 1 });
    },
  });
  const text = JSON.stringify({ title: `cv-bench ${name}`, ...json }, null, 2);
  writeFileSync(new URL(`../dist/${name}.schema.json`, import.meta.url), `${text}\n`);
}
