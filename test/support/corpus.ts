import { join } from 'node:path';

const folder = process.env.CV_BENCH_CORPUS;
if (!folder) console.warn('CV_BENCH_CORPUS is not set, so the tests on public data are skipped.');

export const noCorpus = !folder;
export const corpusFile = (...parts: string[]) => join(folder ?? '', ...parts);
