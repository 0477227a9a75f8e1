// Measures the held-out edits that have no figures yet, in a plain browser and with none of cv-bench's own metrics.
// Usage: label.ts [apps...]
import { HELD_OUT_APPS } from '../held-out.js';
import { saveTruth, truthOf } from './figures.js';
import { launchBrowser, measureEdits } from './measure.js';
import { plainLabelOf } from './truth.js';

const ROUNDS = 3;
const EDITS_PER_BASE = 6;
const MAX_DURATION_MS = 8 * 60_000;

const names = process.argv.slice(2);
const known = HELD_OUT_APPS.map(({ name }) => name);
const unknown = names.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no held-out app "${unknown}". There are: ${known.join(', ')}.`);

const batches = HELD_OUT_APPS.filter(({ name }) => names.length === 0 || names.includes(name)).flatMap((app) => {
  const edits = app.edits.filter((edit) => !truthOf(app, edit));
  return Array.from({ length: Math.ceil(edits.length / EDITS_PER_BASE) }, (_, index) => ({
    app,
    edits: edits.slice(index * EDITS_PER_BASE, (index + 1) * EDITS_PER_BASE),
  }));
});

const browser = await launchBrowser();
try {
  let longestBatchMs = 0;
  for (const { app, edits } of batches) {
    const startMs = performance.now();
    if (startMs + longestBatchMs > MAX_DURATION_MS) {
      console.log('Stopped to stay within eight minutes. Run this again for the rest.');
      break;
    }
    for (const { edit, base, head } of await measureEdits(browser, app, edits, ROUNDS)) {
      saveTruth(app, edit, base, head);
      console.log(`${app.name} ${edit.name} (${edit.intent}): ${plainLabelOf(app, edit)}`);
    }
    longestBatchMs = Math.max(longestBatchMs, performance.now() - startMs);
  }
} finally {
  await browser.close();
}
