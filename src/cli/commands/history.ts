import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Selection } from '../../analyse/history/select-runs.js';
import { EXIT } from '../../core/exit-code.js';
import { loadHistory } from '../../jobs/load-history.js';
import { writeSite, type SiteFolder } from '../../jobs/write-site.js';
import { historyTerminal } from '../../report/history/terminal.js';
import { readStore } from '../../store/store.js';
import type { Context } from '../context.js';
import { shortPath, writeOutput } from '../show-result.js';

export async function history(
  { db, cwd, output }: Context,
  scenario: string | undefined,
  { out, ...selection }: Selection & { out?: string },
): Promise<number> {
  const found = await readStore(db, async (store) => {
    const loaded = await loadHistory(store, { cwd, scenario, ...selection });
    if (out !== undefined) writeSite(store, loaded, folderAt(out));
    return loaded;
  });
  const site = out === undefined ? undefined : resolve(out, 'index.html');
  const text = historyTerminal(found, scenario !== undefined, output.paint);
  output.show(text + (site ? `\n\nSite: ${shortPath(site)}` : ''), { ...found, site });
  return EXIT.ok;
}

function folderAt(path: string): SiteFolder {
  return {
    has: (name) => existsSync(resolve(path, name)),
    write: (name, content) => void writeOutput(resolve(path, name), content),
  };
}
