import { rendersBecause } from '../../core/run/replay-samples.js';
import { mostBy } from '../stats/describe.js';
import { whole, type Rule } from './rule.js';

const MIN_EVENTS = 30;

export const rendersOnScroll: Rule = ({ count, components }) => {
  const events = count?.dom?.scrollEvents ?? 0;
  if (events < MIN_EVENTS) return undefined;
  // Only a single instance can be said to render on each event.
  const following = components.filter(
    (component) =>
      component.mounted === 1 &&
      Math.min(component.scrollRenders, rendersBecause(component, 'state')) >= events * 0.9 &&
      component.renders <= events * 1.5,
  );
  const worst = mostBy(following, ({ subtreeRenders }) => subtreeRenders);
  if (!worst) return undefined;
  return {
    rule: 'renders-on-scroll',
    message: `${worst.place.name} sets state and renders ${whole(worst.scrollRenders)} times in ${whole(events)} scroll events, for ${whole(worst.subtreeRenders)} renders in all.`,
    fix: 'Keep the scroll position out of state, such as in a ref, and set state only when what is shown must change.',
    place: worst.place,
  };
};
