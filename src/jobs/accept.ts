import type { Entry } from '../analyse/result.js';
import { UsageError } from '../core/errors.js';
import { suggest } from '../core/input/suggest.js';
import { builtInScenarios, projectScenarios } from '../project/scenario/catalogue.js';
import type { Scenario } from '../project/scenario/schema.js';
import { parseAcceptText, type ScenarioNames } from './accept-text.js';

export const ACCEPT_TRAILER = 'Cv-Bench-Accept';

export interface Acceptance {
  /** Absent: every scenario. */
  scenarios?: string[];
  reason: string;
}

type Named = Pick<Scenario, 'name' | 'formerNames'>;

const FOR_ALL = 'To accept every scenario, begin with *=.';

/** Reads the values of `--accept`. Each must be for all scenarios, or for one of those that the command has. */
export async function readAcceptFlags(
  texts: string[] | undefined,
  scenarios: Named[],
  cwd: string,
): Promise<Acceptance[]> {
  if (!texts?.length) return [];
  const names = await loadNames(scenarios, cwd);
  const selected = scenarios.map(({ name }) => name);
  const notSelected = (name: string): UsageError =>
    new UsageError(
      `--accept names "${name}", which is not one of these scenarios.${suggest(name, selected)} ${FOR_ALL}`,
    );
  return texts.map((text) => {
    const parsed = parseAcceptText(text, names);
    if (parsed.kind === 'unknown-name') throw notSelected(parsed.name);
    if (parsed.kind === 'some' && !parsed.scenarios.some((name) => selected.includes(name)))
      throw notSelected(parsed.scenarios.join(', '));
    if (parsed.reason === '')
      throw new UsageError('--accept needs a reason, such as --accept "Worth it" or --accept "orders=Worth it".');
    return parsed;
  });
}

/** Reads the values of the trailer. A pushed commit is hard to correct, and may be for another app, so none is an error. */
export async function readAcceptTrailers(
  texts: string[],
  scenarios: Named[],
  cwd: string,
  note: (text: string) => void,
): Promise<Acceptance[]> {
  if (texts.length === 0) return [];
  const names = await loadNames(scenarios, cwd);
  return texts.flatMap((text, index): Acceptance[] => {
    const explain = (what: string): void => {
      if (texts.indexOf(text) === index) note(`"${ACCEPT_TRAILER}: ${text}" ${what}`);
    };
    const parsed = parseAcceptText(text, names);
    if (parsed.kind === 'unknown-name') {
      const hint = suggest(parsed.name, [...new Set(names.values())]);
      explain(`accepts nothing here: there is no scenario "${parsed.name}".${hint} ${FOR_ALL}`);
      return [];
    }
    if (parsed.reason === '') {
      explain('accepts nothing: it has no reason. Add a trailer of the form scenario=reason.');
      return [];
    }
    if (parsed.kind === 'some' && !parsed.scenarios.some((name) => text.startsWith(`${name}=`)))
      explain(`accepts only what it names: ${parsed.scenarios.join(', ')}. ${FOR_ALL}`);
    return [parsed];
  });
}

/** Marks a regression as accepted. The last reason given for its scenario wins, and else the last for all. */
export function withAcceptance(entry: Entry, acceptances: Acceptance[]): Entry {
  if (entry.comparison?.verdict !== 'regressed') return entry;
  const own = acceptances.findLast(({ scenarios }) => scenarios?.includes(entry.head.scenario));
  const general = acceptances.findLast(({ scenarios }) => scenarios === undefined);
  return { ...entry, accepted: own?.reason ?? entry.accepted ?? general?.reason };
}

export async function acceptAll(entries: Entry[], texts: string[] | undefined, cwd: string): Promise<Entry[]> {
  const scenarios = entries.map(({ head }) => ({ name: head.scenario }));
  const acceptances = await readAcceptFlags(texts, scenarios, cwd);
  return entries.map((entry) => withAcceptance(entry, acceptances));
}

/** A reason can name any scenario of the project, and not only those that this command has. */
async function loadNames(selected: Named[], cwd: string): Promise<ScenarioNames> {
  const own = await projectScenarios(cwd);
  const builtIn = own.length === 0 ? await builtInScenarios() : [];
  const usesBuiltIn = builtIn.some(({ name }) => selected.some((scenario) => scenario.name === name));
  const all: Named[] = [...own, ...(usesBuiltIn ? builtIn : []), ...selected];
  // Current names come last, so that they win over another scenario's former name.
  return new Map([
    ...all.flatMap(({ name, formerNames = [] }) => formerNames.map((former) => [former, name] as const)),
    ...all.map(({ name }) => [name, name] as const),
  ]);
}
