import { MeasureError } from '../../../core/errors.js';
import type { Place } from '../../../core/run/place.js';
import type { ComponentCount, CountSamples, FunctionCount } from '../../../core/run/replay-samples.js';
import type { AppErrorSample } from '../../../core/run/screen-samples.js';
import type { Span } from '../../../core/run/timeline.js';
import type { IterationOptions } from '../target.js';
import { builtInCounts, placesOnStack } from './built-ins.js';
import { componentCounts, type WorkReport } from './components.js';
import { functionCounts, mergeCoverage } from './coverage.js';
import type { Replayed } from './frame-hooks.js';
import { loadingOf } from './loading.js';
import type { Scripts } from './scripts.js';
import { countedSpans, type SpanCounts } from './span-costs.js';

const MAX_ERRORS = 20;
/** Reading the source takes time, and no advice is given on fewer renders. */
const MIN_UNSTABLE = 25;

export interface HeardError {
  kind: 'uncaught' | 'logged';
  message: string;
  stack: string;
}

/** What a target gathers in a counted replay. */
export interface Gathered {
  replayed: Replayed;
  report: WorkReport;
  spans: Span[];
  /** One for each span. */
  counts: SpanCounts[];
  includeStartup: boolean;
  /** In the order of the report's components. */
  components: Place[];
  errors: HeardError[];
  /** Absent when the steps never began. */
  keptBytes: number | undefined;
  /** What ended the steps early. */
  failure: MeasureError | undefined;
}

/** Runs a replay. Where the app may survive an error, a step that fails is given and not thrown: the error may be why. */
export async function failureOf(
  replay: Promise<unknown>,
  { survive }: IterationOptions,
): Promise<MeasureError | undefined> {
  try {
    await replay;
    return undefined;
  } catch (error) {
    if (survive && error instanceof MeasureError) return error;
    throw error;
  }
}

/** The samples that every target has. It throws the failure of a step that no error of the app's explains. */
export function countSamples(gathered: Gathered, scripts: Scripts, { detailed }: IterationOptions): CountSamples {
  const { replayed, report, spans, counts, components, keptBytes, failure } = gathered;
  const { react, renders, builtIns, screen } = report;
  const errors = [
    ...renders.boundaries.map((index): AppErrorSample => ({
      kind: 'boundary',
      message: '',
      places: components.slice(index, index + 1),
    })),
    ...distinctErrors(gathered.errors, scripts),
  ];
  if (failure && errors.length === 0) throw failure;
  return {
    pass: 'count',
    frames: replayed.frames,
    messages: replayed.messages,
    ...functionsThatRan(gathered, scripts, { detailed }),
    builtIns: builtInCounts(builtIns, scripts),
    react: react.found
      ? {
          commits: renders.commits,
          components: componentCounts(renders, components).map((each) => withInlineProps(each, scripts)),
        }
      : undefined,
    screen: { ...screen, log: detailed ? screen.log : undefined },
    errors,
    cutShort: failure?.message,
    kept: keptBytes === undefined ? undefined : { bytes: keptBytes, seconds: replayed.seconds },
    timeline: countedSpans(spans, counts, scripts),
    loading: detailed
      ? loadingOf(
          ranIn(gathered, scripts, ({ waitOf }) => waitOf === 'load'),
          scripts,
        )
      : undefined,
  };
}

type Spent = Pick<Gathered, 'spans' | 'counts' | 'includeStartup'>;

function ranIn({ spans, counts }: Spent, scripts: Scripts, isWanted: (span: Span) => boolean): FunctionCount[] {
  const takes = spans.flatMap((span, index) => (isWanted(span) ? [counts[index]?.coverage ?? []] : []));
  return functionCounts(mergeCoverage(takes), scripts);
}

/** On one thread: in what is counted, and before it. */
export function functionsThatRan(
  spent: Spent,
  scripts: Scripts,
  { detailed }: IterationOptions,
): Pick<CountSamples, 'functions' | 'ranBefore'> {
  const isCounted = ({ step }: Span): boolean => spent.includeStartup || step !== undefined;
  return {
    functions: ranIn(spent, scripts, isCounted),
    ranBefore: detailed ? ownNames(ranIn(spent, scripts, (span) => !isCounted(span))) : undefined,
  };
}

export function ownNames(functions: { place: Place }[]): CountSamples['ranBefore'] {
  return functions.flatMap(({ place: { origin, file, name } }) => (origin === 'own' ? [{ file, name }] : []));
}

function withInlineProps(component: ComponentCount, scripts: Scripts): ComponentCount {
  const { place, reasons } = component;
  const unstable = reasons.filter(
    ({ kind, renders }) => (kind === 'equal-prop' || kind === 'function-prop') && renders >= MIN_UNSTABLE,
  );
  if (place.origin === 'library' || unstable.length === 0) return component;
  const inline = [...scripts.values()].flatMap((script) => script.inlinePropsOf(place.name));
  return { ...component, inlineProps: unstable.map(({ name }) => name).filter((name) => inline.includes(name)) };
}

function distinctErrors(heard: HeardError[], scripts: Scripts): AppErrorSample[] {
  const byKind = new Map(heard.toReversed().map((error) => [error.kind + error.message.replace(/\d+/g, ''), error]));
  return [...byKind.values()]
    .slice(-MAX_ERRORS)
    .toReversed()
    .map(({ kind, message, stack }) => ({
      kind,
      message: message.split('\n', 1).join().slice(0, 200),
      places: placesOnStack(stack, scripts)
        .filter(({ origin }) => origin === 'own')
        .slice(0, 5),
    }));
}
