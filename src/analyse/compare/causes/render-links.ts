import type { Reason } from '../../../core/run/replay-samples.js';
import type { ChangedLine } from '../../changes/changed-lines.js';
import type { RenderGrowth } from '../../cost/renders.js';
import { dropsMemo, isIn } from './code-links.js';
import { linkToDriver } from './libraries.js';
import { firstLink, strongest, type Link } from './suspect.js';

export type Why = Omit<Reason, 'renders'>;

const ROWS_AT_ONCE =
  /[oO]verscan|OVERSCAN|windowSize|WINDOW|drawDistance|rowBuffer|pageSize|PAGE_SIZE|initialNum|irtuali[sz]|_ROWS$/;

export function linkToMount(line: ChangedLine, name: string): Link | undefined {
  const keyed = line.feeds.find(({ prop }) => prop === 'key');
  const byKey = 'it is remounted because its key changed';
  const definesInside = line.declares.some(
    (declared) => /^[A-Z]/.test(declared) && line.functions.some((each) => each !== declared),
  );
  return firstLink(
    [keyed?.element === name, 1, `gives ${name} a key that changes`, byKey],
    [
      definesInside && line.declares.includes(name),
      1,
      `defines ${name} inside another component`,
      'it is a new component in each render',
    ],
    [
      keyed !== undefined && line.runsInSteps,
      0.85,
      `gives ${keyed?.element || 'an element'} a key that changes`,
      byKey,
    ],
    [definesInside, 0.8, 'defines a component inside another'],
    [line.mentions(/^(keyExtractor|getItemType|getRowId|getItemKey|itemKey)$/), 0.8, 'changes how rows are keyed'],
    [line.adds(/^\w/) && line.mentions(ROWS_AT_ONCE), 0.65, 'changes how many rows are mounted'],
    [line.words.includes(name) && line.runsInSteps, 0.3, `changes where ${name} is rendered`],
  );
}

export function linkToReason(line: ChangedLine, growth: RenderGrowth, why: Why): Link | undefined {
  return strongest([linkInOwnCode(line, growth, why), linkToDriver(line)]);
}

function linkInOwnCode(line: ChangedLine, { place, head }: RenderGrowth, { kind, name }: Why): Link | undefined {
  const parent = head[0]?.renderedBy;
  const [inside, inParent] = [isIn(line, place), parent !== undefined && isIn(line, parent)];
  const losesMemo = line.drops(/^memo$/) && !line.adds(/^memo$/);
  if (losesMemo && (line.words.includes(place.name) || line.file === place.file) && kind !== 'mount')
    return { strength: line.words.includes(place.name) ? 1 : 0.8, does: `removes memo from ${place.name}` };

  if (kind === 'mount') return linkToMount(line, place.name);
  if (kind === 'context' || kind === 'equal-context') {
    const provides = line.feeds.some(
      ({ prop, element }) => element !== '' && (prop === 'value' || /Provider$/.test(element)),
    );
    return firstLink(
      [provides, 1, 'gives a context a new value in each render'],
      [inside && line.adds(/^use[A-Z]/), 0.8, `makes ${place.name} read a context`],
      [dropsMemo(line), 0.7, 'no longer memoises a value'],
    );
  }
  if (kind === 'state') {
    const subscribes =
      line.inHook && !/^use(Memo|Callback|Ref|Id)$/.test(line.calls.find((call) => /^use[A-Z]/.test(call)) ?? '');
    const selects = /select|store|subscri|snapshot|^use[A-Z]/i;
    return firstLink(
      [
        inside && subscribes,
        line.mentions(/select|store|subscri/i) ? 1 : 0.8,
        `changes what ${place.name} subscribes to`,
      ],
      [
        [...line.functions, ...line.declares].some((each) => selects.test(each)) &&
          (subscribes || line.mentions(/select|store|subscri|listener/i)),
        0.75,
        'changes a selector or a subscription',
      ],
      [line.adds(/^(set[A-Z]\w*|dispatch)$/), 0.65, 'sets state'],
      [
        line.mentions(/throttl|debounc|flush|interval|hz$|listener|subscri|notify|emit/i),
        0.6,
        'changes how updates are propagated',
      ],
      [line.functions.some((each) => selects.test(each)) && line.runsInSteps, 0.35, 'changes a hook or a selector'],
    );
  }
  if (kind === 'parent')
    return firstLink(
      [losesMemo, 0.7, 'removes a memo'],
      [inParent && line.inHook, 0.3, `changes what ${parent?.name} subscribes to`],
    );

  const fed = line.feeds.filter(({ prop }) => prop === name || prop === '...');
  const passes = `passes a new ${name}`;
  const direct = firstLink(
    [fed.some(({ element }) => element === place.name), 1, passes],
    [fed.some(({ element }) => !/^[a-z]/.test(element)) && !inside, 0.75, passes],
    [dropsMemo(line) && !inside, line.words.includes(name) ? 0.9 : 0.6, 'no longer memoises a value'],
    [line.words.includes(name) && !inside, 0.4, `changes ${name}`],
    [inParent, 0.2, `changes ${parent?.name}`],
  );
  return strongest([direct, inside ? undefined : linkToNewValue(line, kind, parent?.name)]);
}

/** A value that is made anew further up arrives under another name, or inside another value. */
function linkToNewValue(line: ChangedLine, kind: Why['kind'], parent: string | undefined): Link | undefined {
  const isNew =
    (kind !== 'equal-prop' && line.adds(/^(=>|function|bind)$/)) ||
    line.adds(/^(\[|\.\.\.|map|filter|slice|concat|toSorted|new|structuredClone|JSON|clone\w*)$/) ||
    (line.adds(/^\{$/) && /=\{\{|[=(,:] \{|\(\{/.test(line.code));
  const given = line.feeds.find(({ element }) => /^[A-Z]/.test(element));
  const passes = `passes a new ${given?.prop} to ${given?.element}`;
  const keeps = /^use(Memo|Callback)$/.test(line.calls[0] ?? '') && /\[[^\]]*\]\)?[,;]?$/.test(line.code);
  const runs = line.runsInSteps;
  return firstLink(
    [runs && isNew && given !== undefined && given.element === parent, 0.85, passes],
    [runs && keeps, 0.6, 'changes when a value is recomputed'],
    [runs && isNew && given !== undefined, 0.5, passes],
    [runs && line.adds(/^(structuredClone|JSON|clone\w*|map|\.\.\.)$/), 0.4, 'creates new objects'],
  );
}
