// Writes what `cv-bench list` shows of the built-in scenarios into dist/, so that it need not load them.
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { builtInScenarios } from '../dist/src/project/scenario/catalogue.js';
import { listed } from '../dist/src/project/scenario/listing.js';

const listing = (await builtInScenarios()).map(listed).map((entry) => ({ ...entry, file: basename(entry.file) }));
writeFileSync(new URL('../dist/built-in-scenarios.json', import.meta.url), JSON.stringify(listing));
