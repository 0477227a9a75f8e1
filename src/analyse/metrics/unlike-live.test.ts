import { expect, it } from 'vitest';
import type { LiveSamples } from '../../core/run/live-samples.js';
import type { CountSamples } from '../../core/run/replay-samples.js';
import { unlikeLive } from './unlike-live.js';

const USUAL = { messages: 30, commits: 30, longestList: 40, texts: ['Bitcoin 1'], durationMs: 3000, fps: 60 };

function replay() {
  const { messages, commits, longestList, texts } = USUAL;
  return {
    messages,
    react: { commits },
    screen: { endMs: 3000, last: { texts, graphics: 0, longestList } },
  } as CountSamples;
}

function live(changes: Partial<typeof USUAL>) {
  const { messages, commits, longestList, texts, durationMs, fps } = { ...USUAL, ...changes };
  const seen = {
    messagesAtMs: Array(messages),
    react: { commitsAtMs: Array(commits) },
    last: { texts, graphics: 0, longestList },
  };
  return { ...seen, durationMs, fps: { average: fps }, refreshRateHz: 60 } as LiveSamples;
}

it.each([
  [{ messages: 90 }, 'messages were 30 against 90'],
  [{ commits: 200 }, 'commits were 30 against 200'],
  [{ longestList: 12 }, 'list ends with 40 items against 12'],
  [{ texts: ['Please sign in'] }, 'ends on "Bitcoin 1" against "Please sign in"'],
])('names %j', (changes, said) => {
  expect(unlikeLive(replay(), [live(changes)], false)?.message).toContain(said);
});

it.each([
  ['prices that have moved on', [{ texts: ['Bitcoin 2'], messages: 31 }]],
  ['steps that took longer in real time', [{ messages: 60, durationMs: 6000 }]],
  ['an app that cannot keep up', [{ commits: 8, fps: 20 }]],
  ['one odd iteration', [{ messages: 90 }, {}]],
])('says nothing of %s', (_, lives) => {
  expect(unlikeLive(replay(), lives.map(live), false)).toBeUndefined();
});
