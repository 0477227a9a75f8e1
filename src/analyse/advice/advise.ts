import { samplesOf, type Run } from '../../core/run/run.js';
import { commitsTrackMessages } from './commits-track-messages.js';
import { equalProps } from './equal-props.js';
import { everyRowMounted } from './every-row-mounted.js';
import { formatterPerRender } from './formatter-per-render.js';
import { rendersOnScroll } from './renders-on-scroll.js';
import type { Advice, Rule } from './rule.js';

const RULES: Rule[] = [commitsTrackMessages, everyRowMounted, rendersOnScroll, equalProps, formatterPerRender];

export function advise(run: Run): Advice[] {
  const [count] = samplesOf(run, 'count');
  const { steps } = run.workload;
  const evidence = {
    live: samplesOf(run, 'live'),
    count,
    components: count?.react?.components.filter(({ place }) => place.origin !== 'library') ?? [],
    scrolls: Array.isArray(steps) && steps.some((step) => step instanceof Object && 'scroll' in step),
  };
  return RULES.flatMap((rule) => rule(evidence) ?? []);
}
