import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { packageFile } from '../../core/system/package-files.js';
import type { Scenario } from './schema.js';

const listedSchema = z.object({
  name: z.string(),
  description: z.string().optional(),
  file: z.string(),
  variants: z.array(z.string()),
});

/** What is shown of a scenario in a list of them. */
export type Listed = z.infer<typeof listedSchema>;

export function listed({ name, description, file, app }: Scenario): Listed {
  return { name, description, file, variants: Object.keys(app.variants ?? {}) };
}

/** The build writes this down, because loading every built-in scenario takes longer than all the rest of `list`. */
export function builtInListing(): Listed[] {
  const listing: unknown = JSON.parse(readFileSync(packageFile('dist', 'built-in-scenarios.json'), 'utf8'));
  return z
    .array(listedSchema)
    .parse(listing)
    .map((entry) => ({ ...entry, file: packageFile('scenarios', entry.file) }));
}
