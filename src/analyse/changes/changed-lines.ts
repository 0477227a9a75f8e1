import type { ChangedFile, Changes } from '../../core/run/changes.js';
import { editsIn, linesOf, type Edit } from './edits.js';
import { isScript } from './file-kinds.js';
import { followRenames } from './renames.js';
import { NOWHERE, SourceFile, type Surroundings } from './surroundings.js';
import type { WhenRun } from './when-run.js';

/** A changed line that can have had an effect, with what is known of it. */
export interface ChangedLine extends Omit<Edit, 'hunk' | 'offsets'>, Omit<Surroundings, 'isType'> {
  file: string;
  hunk?: string | undefined;
  /** All that it has, changed or not, and those that it has lost. */
  words: string[];
  /** The packages whose imports it names. */
  packages: string[];
  /** The package whose version it sets. */
  dependency?: string | undefined;
  /** A function of React's that it no longer calls. */
  dropsFromReact?: string | undefined;
  /** It only moves what the base had. */
  familiar?: boolean;
  runsInSteps?: boolean;
  /** Both sides have it, and only the head runs it. */
  switched?: boolean | undefined;
}

const DEPENDENCY = /^"(?!version")([^"]+)"\s*:\s*"(?:[~^>=]*\d[\d.x]*["+ -]|\w+:)/;
const FROM_REACT = /import[^;]*?\{([^}]*)\}\s*from\s*['"]react['"]/;

/** The changed lines that ran or were loaded. */
export function changedLinesOf(
  { files, packages, switched }: Omit<Changes, 'pass' | 'against'>,
  whenRun: WhenRun,
): ChangedLine[] {
  const oldLines = new Set(files.flatMap(({ before }) => linesOf(before).map((line) => line.trim())));
  const lines = followRenames(files).flatMap((file) =>
    linesIn(file, whenRun).map((line) => ({ ...line, familiar: line.removed.length === 0 && oldLines.has(line.code) })),
  );
  // A version can change in the lockfile alone.
  const unasked = packages.flatMap(({ name, at }) =>
    at && !lines.some(({ dependency }) => dependency === name)
      ? [{ ...NOWHERE, ...at, added: [], removed: [], words: [], packages: [], hunkIndex: -at.line, dependency: name }]
      : [],
  );
  return switched ? lines.map((line) => ({ ...line, hunk: undefined, switched })) : [...lines, ...unasked];
}

function linesIn({ file, before, after }: ChangedFile, whenRun: WhenRun): ChangedLine[] {
  const source = isScript(file) ? new SourceFile(after, file) : undefined;
  const ofReact: string[] = FROM_REACT.exec(before)?.[1]?.match(/\w+/g) ?? [];
  return (after === '' ? [] : editsIn({ file, before, after })).flatMap(({ offsets, ...edit }) => {
    const { isType, ...around } = source?.around(offsets, edit.removed) ?? NOWHERE;
    const dependency = file.endsWith('package.json') ? DEPENDENCY.exec(edit.code)?.[1] : undefined;
    // A function that is new and never called is still made by the one around it, as a new prop is.
    const [inner, outer] = [...around.functions.map((name) => whenRun(file, name)), 'before'];
    const ran = inner ?? (around.feeds.length + around.declares.length > 0 ? outer : undefined);
    if (isType || !ran || (file.endsWith('package.json') && !dependency)) return [];
    const words = [...(edit.code.match(/[\w$]+/g) ?? []), ...edit.removed];
    return {
      ...{ ...edit, ...around, file, words, dependency },
      packages: words.flatMap((word) => source?.packages.get(word) ?? []),
      dropsFromReact: edit.removed.find(
        (word) => !around.imports && ofReact.includes(word) && !edit.added.includes(word),
      ),
      runsInSteps: ran === 'steps' || around.readers.some((name) => whenRun(file, name) === 'steps'),
    };
  });
}
