import puppeteer, { type Browser } from 'puppeteer-core';
import { findBrowser } from '../../../src/measure/targets/web/browser/find-browser.js';
import type { CorpusApp, Edit } from '../app.js';
import { repositoryOf } from '../repository.js';
import { mediansOf, type Figures } from './figures.js';
import { scenarioSchema } from './scenario.js';
import { openSite, type Site } from './site.js';
import { visit } from './visit.js';

export async function launchBrowser(): Promise<Browser> {
  const { path, env } = await findBrowser(undefined);
  return puppeteer.launch({
    executablePath: path,
    env: { ...process.env, ...env },
    headless: 'shell',
    args: process.getuid?.() === 0 || process.env.CV_BENCH_NO_SANDBOX ? ['--no-sandbox'] : [],
  });
}

/** The edits share the base's runs. Each round visits every side, so that a drift of the machine reaches them all. */
export async function measureEdits(
  browser: Browser,
  app: CorpusApp,
  edits: Edit[],
  rounds: number,
): Promise<{ edit: Edit; base: Figures; head: Figures }[]> {
  const scenario = scenarioSchema.parse(app.scenario);
  const repository = await repositoryOf(app);
  const isLeak = ({ intent }: Edit): boolean => intent === 'leak';
  const base = { branch: 'main', withHeap: edits.some(isLeak), runs: [] as Figures[] };
  const heads = edits.map((edit) => ({ edit, branch: edit.name, withHeap: isLeak(edit), runs: [] as Figures[] }));
  const middle = Math.floor(heads.length / 2);
  const sides: (typeof base & { site: Site })[] = [];
  try {
    for (const side of [...heads.slice(0, middle), base, ...heads.slice(middle)])
      sides.push({ ...side, site: await openSite(repository, side.branch, scenario.app) });
    for (let round = 0; round < rounds; round++)
      for (const { branch, site, withHeap, runs } of sides) {
        const figures = await visit(browser, site.url, scenario, withHeap).catch((cause: unknown) => {
          throw new Error(`Could not play ${app.name} on ${branch}.`, { cause });
        });
        runs.push(figures);
      }
  } finally {
    await Promise.all(sides.map(({ site }) => site.close()));
  }
  return heads.map(({ edit, runs }) => ({ edit, base: mediansOf(base.runs), head: mediansOf(runs) }));
}
