import { largest } from '../../stats/describe.js';
import { defineWaitMetric } from '../metric.js';

export const NO_CONTENT = { absent: 'the steps never had to wait for an element' };

export const contentTime = defineWaitMetric({
  id: 'content-time',
  name: 'content time',
  threshold: { percent: 10, floor: 100 },
  explanation: 'From an input until what the scenario next needs is there, at the slowest step.',
  measure: ({ steps, load, firstContent }) => {
    const waitsMs = [...steps.values()].flatMap(({ content }) => content?.ms ?? []);
    if (firstContent !== load) waitsMs.push(firstContent.ms);
    return waitsMs.length > 0 ? largest(waitsMs) : NO_CONTENT;
  },
});
