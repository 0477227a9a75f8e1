import type { Survey } from '../../core/scenario/survey.js';
import type { Engine } from '../../core/targets.js';
import type { Recipe } from './frameworks/framework.js';

export const SCENARIO_FOLDER = 'cv-bench';
export const FIRST_SCENARIO = 'first-screen';

const FASTEST_PX_PER_SECOND = 2000;
const SCROLL_SECONDS = 1.5;

export function configFile(app: Recipe['app'], engine: Engine | undefined, typed: boolean): string {
  const settings = Object.entries(app).flatMap(([key, value]) =>
    value ? [`  ${key}: ${typeof value === 'string' ? quote(value) : '{}'},`] : [],
  );
  return definition('Config', typed, [
    'app: {',
    ...settings,
    "  // To build only after a change, list all that the build reads: inputs: ['src', 'package.json', …].",
    '},',
    ...(engine ? ['// The engine that times the native bundle. Phones run Hermes.', `engine: ${quote(engine)},`] : []),
    '// Every file in this folder is a scenario.',
    `scenarios: [${quote(SCENARIO_FOLDER)}],`,
  ]);
}

/** A scenario that scrolls what the survey found. With nothing to scroll, it measures start-up. */
export function scenarioFile(survey: Survey | undefined, typed: boolean): string {
  const more = [
    "  // { tap: { text: 'Sort' } },",
    "  // { type: { testId: 'search', text: 'hello' } },",
    "  // { expect: { testId: 'results' } },",
  ];
  const name = `name: ${quote(FIRST_SCENARIO)},`;
  if (!survey?.scroller) {
    return definition('Scenario', typed, [
      name,
      '// Measures loading too. Remove this once the steps exercise the app.',
      'includeStartup: true,',
      'steps: [',
      '  { wait: { seconds: 1 } },',
      "  // { scroll: { testId: 'list', pxPerSecond: 2000, seconds: 3 } },",
      ...more,
      '],',
    ]);
  }
  const { locator, axis, roomPx } = survey.scroller;
  // Short of the end, so that it still fits when the content shrinks a little.
  const pxPerSecond = Math.min(FASTEST_PX_PER_SECOND, Math.floor((roomPx * 0.8) / SCROLL_SECONDS / 10) * 10);
  const where = Object.entries(locator).flatMap(([key, value]) => (value ? [`${key}: ${quote(value)}`] : []));
  const scroll = [...where, ...(axis === 'x' ? ["axis: 'x'"] : []), `pxPerSecond: ${pxPerSecond}`];
  return definition('Scenario', typed, [
    name,
    '// Measuring begins this long after loading. To wait for an element, add ready: { testId: … }.',
    `warmUpSeconds: ${survey.afterSeconds + 0.5},`,
    'steps: [',
    `  // Scrolls ${where.length > 0 ? 'the first thing that scrolls in this element' : 'the screen'}, there and back.`,
    `  { scroll: { ${scroll.join(', ')}, seconds: ${SCROLL_SECONDS}, back: true } },`,
    ...more,
    '],',
  ]);
}

/** Without cv-bench among the app's dependencies there is no import, which would fail the app's own type check. */
function definition(type: 'Config' | 'Scenario', typed: boolean, lines: string[]): string {
  const body = `{\n${lines.map((line) => `  ${line}\n`).join('')}}`;
  if (typed) return `import { define${type} } from 'cv-bench';\n\nexport default define${type}(${body});\n`;
  const name = type.toLowerCase();
  const hint = `// For types, install cv-bench and wrap this object in its define${type}().`;
  return `${hint}\nconst ${name} = ${body};\n\nexport default ${name};\n`;
}

function quote(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}
