import { Box, render, Text } from 'ink';
import type { ReactElement } from 'react';
import type { ProgressEvent } from '../../measure/session.js';
import type { Pulse } from '../../measure/targets/target.js';
import { formatValue } from '../../report/figures.js';
import { oneLine } from '../../report/terminal/text.js';
import { describeOutlook, type ProgressView } from './view.js';

interface State {
  step?: Exclude<ProgressEvent, { type: 'pulse' }>;
  pulse?: Pulse;
}

const BAR_WIDTH = 24;
const tint = (colour: string): string | undefined => (process.env.NO_COLOR ? undefined : colour);

function Rates({ pulse: { fps, ticks, flushes, messages, commits } }: { pulse: Pulse }): ReactElement {
  const rate = (value: number): string => formatValue(value, '/s');
  return (
    <Text wrap="truncate">
      {fps !== null && <Text color={tint(fps >= 55 ? 'green' : fps >= 35 ? 'yellow' : 'red')}>{fps} fps · </Text>}
      ticks {rate(ticks)} → flushes {rate(flushes)} → messages {rate(messages)} → commits {rate(commits)}
    </Text>
  );
}

function Progress({ step, pulse }: State): ReactElement {
  if (step?.type !== 'iteration') return <Text wrap="truncate">{oneLine(step?.text ?? 'Starting')}…</Text>;
  const filled = Math.round(BAR_WIDTH * step.outlook.share);
  return (
    <Box flexDirection="column">
      <Text wrap="truncate">
        {oneLine(`${step.scenario} · ${step.label} · ${step.pass} ${step.number}/${step.planned}`)}
      </Text>
      <Text wrap="truncate">
        <Text color={tint('cyan')}>{'█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled)}</Text>{' '}
        {describeOutlook(step.outlook)}
      </Text>
      {pulse && step.pass === 'live' && <Rates pulse={pulse} />}
    </Box>
  );
}

/** It has no spinner and no timer: it draws when told something, at most once a second while a page is being timed. */
export function startInkView(): ProgressView {
  let state: State = {};
  const ink = render(<Progress />, { stdout: process.stderr, patchConsole: false, exitOnCtrlC: false });
  return {
    show(event) {
      state = event.type === 'pulse' ? { ...state, pulse: event.pulse } : { ...state, step: event };
      ink.rerender(<Progress {...state} />);
    },
    close() {
      ink.rerender(<></>);
      ink.unmount();
    },
  };
}
