import { EXIT } from '../../core/exit-code.js';
import { projectScenarios } from '../../project/scenario/catalogue.js';
import { builtInListing, listed } from '../../project/scenario/listing.js';
import { oneLine, table } from '../../report/terminal/text.js';
import type { Context } from '../context.js';

export async function list({ output, cwd }: Context): Promise<number> {
  const groups = [
    { title: 'Your scenarios', builtIn: false, scenarios: (await projectScenarios(cwd)).map(listed) },
    { title: 'Built in', builtIn: true, scenarios: builtInListing() },
  ].filter(({ scenarios }) => scenarios.length > 0);
  const text = groups.map(({ title, scenarios }) => {
    const rows = scenarios.map(({ name, description = '' }) => [`  ${oneLine(name)}`, oneLine(description)]);
    return [output.paint.bold(title), ...table(rows, 'll')].join('\n');
  });
  const scenarios = groups.flatMap(({ builtIn, scenarios }) => scenarios.map((each) => ({ ...each, builtIn })));
  output.show(text.join('\n\n'), { scenarios });
  return EXIT.ok;
}
