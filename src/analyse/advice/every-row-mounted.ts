import { rendersBecause } from '../../core/run/replay-samples.js';
import { whole, type Rule } from './rule.js';

/** Many screens of rows, and more than any list keeps as a buffer. */
const MIN_MOUNTED = 300;

export const everyRowMounted: Rule = ({ components, scrolls }) => {
  const many = components.filter(
    (component) => component.mounted >= MIN_MOUNTED && rendersBecause(component, 'mount') === 0,
  );
  // A row's children are as many as the rows, or more.
  const isRow = (name: string): number => Number(/(row|item|card|cell)$/i.test(name));
  const [row] = many.sort((a, b) => a.mounted - b.mounted || isRow(b.place.name) - isRow(a.place.name));
  if (!scrolls || !row) return undefined;
  return {
    rule: 'every-row-mounted',
    message: `${whole(row.mounted)} of ${row.place.name} stay mounted while the list scrolls.`,
    fix: 'Virtualise the list, so that only the rows in view exist.',
    place: row.place,
  };
};
