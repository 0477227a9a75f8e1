import { rendersBecause } from '../../core/run/replay-samples.js';
import { mostBy, sum } from '../stats/describe.js';
import { whole, type Rule } from './rule.js';

const MIN_MESSAGES_PER_SECOND = 30;
/** A virtualised list may commit twice in a frame of scrolling: once for new rows, and once when it has measured them. */
const SCROLL_COMMITS_PER_FRAME = 2;

export const commitsTrackMessages: Rule = ({ live, components, scrolls }) => {
  const seconds = sum(live.map(({ durationMs }) => durationMs)) / 1000;
  const messages = sum(live.map(({ messagesAtMs }) => messagesAtMs.length));
  const commits = sum(live.map(({ react }) => react?.commitsAtMs.length ?? 0));
  const fromScrolling = scrolls
    ? SCROLL_COMMITS_PER_FRAME * sum(live.map(({ frameTimesMs }) => frameTimesMs.length))
    : 0;
  if (messages <= MIN_MESSAGES_PER_SECOND * seconds || commits - fromScrolling < messages / 5) return undefined;
  return {
    rule: 'commits-track-messages',
    message: `React commits ${whole(commits / seconds)} times a second under ${whole(messages / seconds)} messages a second.`,
    fix: 'Merge messages in a buffer and flush it about five times a second, as useWebSocket in cv-bench/react does.',
    place: mostBy(components, (component) => rendersBecause(component, 'state'))?.place,
  };
};
