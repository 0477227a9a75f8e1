import { EXIT } from '../../core/exit-code.js';
import { initProject, type InitOptions } from '../../jobs/init/init.js';
import { firstThatFits, plain, table } from '../../report/terminal/text.js';
import type { Context } from '../context.js';
import { shortPath } from '../show-result.js';

const NEXT_STEPS = [
  ['  npx cv-bench doctor', 'check the build, the scenarios and this machine'],
  ['  npx cv-bench explore', 'write scenarios for the main screens'],
  ['  npx cv-bench run', 'measure the app'],
  ['  npx cv-bench gate --base HEAD', 'change the app, and compare it with the last commit'],
];

export async function init({ output, cwd, signal }: Context, flags: InitOptions): Promise<number> {
  const result = await initProject(cwd, flags, { signal, note: (text) => output.say(plain(text)) });
  const { framework, packageManager, files, todo } = result;
  const { bold } = output.paint;
  const rows = files.map(({ path, action }) => [`  ${action}`, shortPath(path)]);
  const tasks = todo.map((task) => `  - ${plain(task).replaceAll('\n', '\n    ')}`);
  const stacked = NEXT_STEPS.flatMap(([command = '', purpose]) => [command, `      ${purpose}`]);
  const sections = [
    [bold(framework ? `${framework}, with ${packageManager}` : 'Already set up'), ...table(rows, 'll')],
    ...(tasks.length > 0 ? [[bold('To do'), ...tasks]] : []),
    [bold('Next'), ...firstThatFits([table(NEXT_STEPS, 'll'), stacked], output.columns)],
  ];
  output.show(sections.map((lines) => lines.join('\n')).join('\n\n'), result);
  return EXIT.ok;
}
