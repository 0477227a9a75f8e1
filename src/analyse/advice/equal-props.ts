import type { ComponentCount } from '../../core/run/replay-samples.js';
import { mostBy, whole, type Rule } from './rule.js';

const LEAST_RENDERS = 50;

/** Nobody can keep a value that a library makes. */
const unstable = ({ reasons, inlineProps }: ComponentCount): ComponentCount['reasons'] =>
  reasons.filter(
    ({ kind, name }) => (kind === 'equal-prop' || kind === 'function-prop') && (inlineProps?.includes(name) ?? true),
  );

/** One render can have several such props, so the commonest is a floor on the renders. */
const avoidable = (component: ComponentCount): number =>
  Math.max(0, ...unstable(component).map(({ renders }) => renders));

export const equalProps: Rule = ({ components }) => {
  const suspects = components.filter(
    (component) => avoidable(component) >= Math.max(LEAST_RENDERS, component.renders / 2),
  );
  const worst = mostBy(suspects, ({ subtreeRenders }) => subtreeRenders);
  if (!worst) return undefined;
  const names = unstable(worst).map(({ name }) => `"${name}"`);
  return {
    rule: 'equal-props',
    message: `${whole(avoidable(worst))} of the ${whole(worst.renders)} renders of ${worst.place.name} had no changed data, only a new ${names.join(' and ')}.`,
    fix: 'Hoist the value, or keep it with useMemo or useCallback, so that memo can skip the render.',
    place: worst.place,
  };
};
