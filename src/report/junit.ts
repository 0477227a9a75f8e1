import { isUnsettled, outcomeOf, type Entry, type Outcome, type Result } from '../analyse/result.js';
import { describeCause } from './cause-words.js';
import { formatChange, formatLocation, formatValue } from './figures.js';
import { describeChecks, describeSides, headline, notableMetrics, notesOf, PASS_TITLES } from './wording.js';

type Element = 'failure' | 'error' | 'skipped';

const ELEMENTS: Partial<Record<Outcome, Element>> = {
  regressed: 'failure',
  'over-budget': 'failure',
  failed: 'error',
  interrupted: 'error',
  'not-comparable': 'error',
  inconclusive: 'skipped',
  new: 'skipped',
  untouched: 'skipped',
};

/** One test case for each scenario. It fails exactly when the scenario fails the command. */
export function renderJunit({ entries }: Result, strict = false): string {
  const elementOf = (entry: Entry): Element | undefined => {
    const element = ELEMENTS[outcomeOf(entry)];
    return element !== 'error' && strict && isUnsettled(entry) ? 'failure' : element;
  };
  const count = (element: Element): number => entries.filter((entry) => elementOf(entry) === element).length;
  const totals = `name="cv-bench" tests="${entries.length}" failures="${count('failure')}" errors="${count('error')}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals} skipped="${count('skipped')}">`,
    ...entries.flatMap((entry) => testCase(entry, elementOf(entry))),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}

function testCase(entry: Entry, element: Element | undefined): string[] {
  const { scenario, target } = entry.head;
  const details = text(detailsOf(entry).join('\n'));
  return [
    `    <testcase name="${attribute(scenario)}" classname="cv-bench.${attribute(target)}">`,
    ...(element ? [`      <${element} message="${attribute(headline(entry))}">${details}</${element}>`] : []),
    `      <system-out>${details}</system-out>`,
    '    </testcase>',
  ];
}

function detailsOf(entry: Entry): string[] {
  const { head, summary, comparison } = entry;
  const metrics = comparison
    ? notableMetrics(comparison).map(([id, metric]) => {
        const values = `${formatValue(metric.base, metric.unit)} → ${formatValue(metric.head, metric.unit)}`;
        return `${id} (${PASS_TITLES[metric.pass]}): ${values}, ${formatChange(metric)}`;
      })
    : Object.entries(summary.metrics).map(
        ([id, { value, unit, pass }]) => `${id} (${PASS_TITLES[pass]}): ${formatValue(value, unit)}`,
      );
  return [
    describeSides(entry),
    head.failure ?? headline(entry),
    ...describeChecks(entry),
    ...(comparison?.causes ?? []).map(describeCause),
    ...(comparison?.changedLines ?? []).map((at) => `Changed, and ran: ${formatLocation(at)}`),
    ...metrics,
    ...notesOf(entry).map((message) => `Note: ${message}`),
  ];
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML cannot hold most control characters or half a surrogate pair, even escaped. */
function text(raw: string): string {
  return raw
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '�')
    .replace(/[&<>"]/g, (mark) => ENTITIES[mark] ?? mark);
}

function attribute(raw: string): string {
  return text(raw).replaceAll('\n', '&#10;');
}
