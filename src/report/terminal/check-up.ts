import type { ChalkInstance } from 'chalk';
import type { CheckUp } from '../../analyse/check-up.js';
import type { Entry } from '../../analyse/result.js';
import {
  formatShare,
  howMuchHeadroom,
  isItQuick,
  isItSmooth,
  QUESTIONS,
  whereTimeGoes,
  whyNoSplit,
} from '../check-up-words.js';
import { formatLocation } from '../figures.js';
import { whatWouldHelp, type Suggestion } from '../what-would-help.js';
import { oneLine } from './text.js';

export function checkUpLines(checkUp: CheckUp, entry: Entry, paint: ChalkInstance): string[] {
  const reply = ({ answer, grounds, place }: Suggestion): string[] => [
    `${paint.bold(oneLine(answer.replace(/\.?$/, '.')))} ${oneLine(grounds)}`,
    ...(place ? [paint.cyan(oneLine(formatLocation(place)))] : []),
  ];
  const splits = whereTimeGoes(checkUp).map(({ title, shares }) =>
    oneLine(`${title}: ${shares.map(({ name, share }) => `${name} ${formatShare(share)}`).join(', ')}.`),
  );
  const parts: [question: string, lines: string[]][] = [
    [QUESTIONS.quick, reply(isItQuick(checkUp, entry))],
    [QUESTIONS.smooth, reply(isItSmooth(checkUp, entry))],
    [QUESTIONS.headroom, reply(howMuchHeadroom(checkUp, entry))],
    [QUESTIONS.time, splits.length > 0 ? splits : [whyNoSplit(entry)]],
    [QUESTIONS.help, whatWouldHelp(checkUp, entry).flatMap(reply)],
  ];
  return ['', ...parts.flatMap(([question, lines]) => [paint.cyan(question), ...lines.map((line) => `  ${line}`)])];
}
