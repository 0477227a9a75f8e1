import { mostBy } from '../stats/describe.js';
import { whole, type Rule } from './rule.js';

/** A cache of formatters builds a handful. */
const MIN_BUILT = 30;

export const formatterPerRender: Rule = ({ count }) => {
  const built = count?.builtIns.filter(({ kind, place }) => kind === 'intl' && place.origin !== 'library') ?? [];
  const worst = mostBy(built, ({ amount }) => amount);
  if (!worst || worst.amount < MIN_BUILT) return undefined;
  return {
    rule: 'formatter-per-render',
    message: `${worst.place.name} builds ${worst.api} ${whole(worst.amount)} times.`,
    fix: 'Build the formatter once, outside the component, and reuse it.',
    place: worst.place,
  };
};
