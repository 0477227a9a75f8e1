import { homesAmong, lineCoverage } from '../../analyse/changes/coverage.js';
import { sum } from '../../analyse/stats/describe.js';
import type { ChangedFile } from '../../core/run/changes.js';
import { placeKey } from '../../core/run/place.js';
import { functionCounts } from '../../measure/targets/replay/coverage.js';
import { ranLinesOf } from '../../measure/targets/replay/ran-lines.js';
import type { Visit } from '../../measure/targets/replay/visit.js';

type Ran = Awaited<ReturnType<Visit['takeRan']>>;

/** What some steps came to. */
export interface Gain {
  goals: string[];
  /** How much they ran of the files in question, in blocks. */
  blocks: number;
}

/** The code that exploring is to reach. */
export interface Goals {
  /** Undefined where any of the app's code will do. */
  wanted: Set<string> | undefined;
  gainOf(ran: Ran): Gain;
  /** Whether that code has a control's words in it, which makes the control worth trying first. */
  mentions(label: string): boolean;
}

export const anyFunction: Goals = {
  wanted: undefined,
  mentions: () => false,
  gainOf({ coverage, scripts }) {
    const counts = functionCounts(coverage, scripts).filter(({ place }) => place.origin !== 'library');
    return {
      goals: counts.map(({ place }) => `${placeKey(place)}\n${place.line}`),
      blocks: sum(counts.map(({ blocks }) => blocks)),
    };
  },
};

/** Each goal is a `file:line`. `built` has the head's own sources. */
export function changedLines(files: ChangedFile[], built: ReadonlyMap<string, string>): Goals {
  const [cover, homesOf] = [lineCoverage(files), homesAmong(built)];
  const homes = new Set(files.flatMap(({ file }) => [file, ...homesOf(file)]));
  const text = files
    .map(({ file, after }) => `${file} ${after}`)
    .join()
    .toLowerCase();
  const all = cover({ ranLines: new Map(), isLoaded: () => false, whenRun: () => undefined });
  return {
    wanted: new Set(all.map(({ file, line }) => `${file}:${line}`)),
    mentions: (label) =>
      label
        .toLowerCase()
        .match(/\p{L}{4,}/gu)
        ?.some((word) => text.includes(word)) ?? false,
    gainOf({ coverage, scripts }) {
      const counts = functionCounts(coverage, scripts).filter(({ place }) => homes.has(place.file));
      const called = new Set(counts.map(({ place }) => placeKey(place)));
      const lines = cover({
        ranLines: ranLinesOf({ steps: coverage, load: [] }, scripts, homes),
        isLoaded: (file) => counts.some(({ place }) => homesOf(file).includes(place.file)),
        whenRun: (file, name) => (called.has(placeKey({ file, name })) ? 'steps' : undefined),
      });
      return {
        goals: lines.flatMap(({ file, line, ran }) => (ran === 'no' ? [] : `${file}:${line}`)),
        blocks: sum(counts.map(({ blocks }) => blocks)),
      };
    },
  };
}
