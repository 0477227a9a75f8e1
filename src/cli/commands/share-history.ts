import { EXIT } from '../../core/exit-code.js';
import { pullHistory, pushHistory } from '../../jobs/share-history.js';
import { counted } from '../../report/figures.js';
import { plain } from '../../report/terminal/text.js';
import type { BranchPlace } from '../../store/branch/data-branch.js';
import type { Context } from '../context.js';

export async function push(context: Context, place: BranchPlace): Promise<number> {
  const outcome = await pushHistory({ ...context, ...place });
  const { to, pushed, leftOut } = outcome;
  const done = pushed > 0 ? `Pushed ${counted(pushed, 'run')} to ${to}.` : `${to} has these runs already.`;
  const left = leftOut > 0 ? ` Left out: ${counted(leftOut, 'run')} of variants or uncommitted changes.` : '';
  context.output.show(plain(done + left), outcome);
  return EXIT.ok;
}

export async function pull(context: Context, flags: BranchPlace & { days?: number }): Promise<number> {
  const outcome = await pullHistory({ ...context, ...flags });
  const { from, exists, pulled, unreadable } = outcome;
  const done = exists
    ? `Pulled ${counted(pulled, 'new run')} from ${from}.`
    : `There is no branch ${from} yet. \`cv-bench push\` creates it.`;
  context.output.show(plain(done), outcome);
  for (const path of unreadable)
    context.output.say(plain(`${path} is damaged, so its runs are missing. Restore it on that branch, or delete it.`));
  return EXIT.ok;
}
