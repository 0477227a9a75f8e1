import type { ComponentCount } from '../../core/run/replay-samples.js';
import { mostBy } from '../stats/describe.js';
import { whole, type Rule } from './rule.js';

const MIN_RENDERS = 50;

const unstable = ({ reasons }: ComponentCount): ComponentCount['reasons'] =>
  reasons.filter(({ kind }) => kind === 'equal-prop' || kind === 'function-prop');

/**
 * One render can have several such props, so the commonest is a floor on the renders.
 * Only those count that the user's source is seen to make: nobody can keep a value that a library makes.
 */
function avoidable(component: ComponentCount): number {
  const own = unstable(component).filter(({ name }) => component.inlineProps?.includes(name) ?? true);
  return Math.max(0, ...own.map(({ renders }) => renders));
}

export const equalProps: Rule = ({ components }) => {
  const suspects = components.filter(
    (component) => avoidable(component) >= Math.max(MIN_RENDERS, component.renders / 2),
  );
  const worst = mostBy(suspects, ({ subtreeRenders }) => subtreeRenders);
  if (!worst) return undefined;
  // Keeping one of two such props saves no render, so all that are as common are named, wherever they are made.
  const names = unstable(worst)
    .filter(({ renders }) => renders >= avoidable(worst) / 2)
    .map(({ name }) => `"${name}"`);
  return {
    rule: 'equal-props',
    message: `${whole(avoidable(worst))} of the ${whole(worst.renders)} renders of ${worst.place.name} had no changed data, only a new ${names.join(' and ')}.`,
    fix: `Hoist ${names.length > 1 ? 'each' : 'the'} value, or memoise it with useMemo or useCallback, so that memo can skip the render.`,
    place: worst.place,
  };
};
