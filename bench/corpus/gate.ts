// Puts each edit through a gate, and keeps the runs in the user's cache for score.ts and fit.ts.
// Usage: gate.ts default|count [apps...]. Delete corpus/gates in the cache to measure again.
import * as z from 'zod';
import { appsNamed } from './corpus.js';
import { gateOnce } from './gates.js';
import { labelOf } from './labels.js';
import { repositoryOf } from './repository.js';

const gate = z.enum(['default', 'count']).parse(process.argv[2]);

for (const app of appsNamed(process.argv.slice(3))) {
  const repository = await repositoryOf(app);
  // The prices are fitted to the edits between the labels too, and only the slow gate leaves them out.
  for (const edit of app.edits)
    if (gate === 'count' || labelOf(app, edit) !== 'between') await gateOnce(gate, app, repository, edit);
}
