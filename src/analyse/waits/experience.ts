import type { CountSamples, CpuSamples } from '../../core/run/replay-samples.js';
import type { CountedSpan, SentRequest, TimedSpan } from '../../core/run/timeline.js';
import { estimateMs, priceOf, pricesFor, spinningMs, type Work } from '../cost/estimate.js';
import type { Prices, WorkKind } from '../cost/prices.js';
import { groupBy } from '../group-by.js';
import { mostBy, sum } from '../stats/describe.js';
import { bytesOf, cpuMsOf, playOut, responseOf, type Wait } from './wait.js';

export type Replay = CountSamples | CpuSamples;

export interface StepExperience {
  /** Of its slowest tap or key. */
  response: Wait | undefined;
  /** Undefined when the scenario did not have to wait for anything after it. */
  content: Wait | undefined;
  cpuMs: number;
  frames: number;
}

/** What a user would have gone through in one replay. A counted replay's CPU is the estimate. */
export interface Experience {
  load: Wait;
  loadBytes: number;
  /** From the start of loading until what the first steps need is there. It is `load` itself where that comes with it. */
  firstContent: Wait;
  /** By their place among the named steps. */
  steps: Map<number, StepExperience>;
  /** During the steps. */
  requests: SentRequest[];
  /** The CPU of a frame in which the user does nothing, or more. */
  frameMs: number;
}

const RENDERING: WorkKind[] = ['mutation', 'text', 'style', 'element', 'element-frame', 'canvas-pixels'];

const known = new WeakMap<Replay, Experience>();

/** Undefined for a replay from before there were timelines. */
export function experienceOf(replay: Replay): Experience | undefined {
  if (!replay.timeline) return undefined;
  const experience = known.get(replay) ?? follow(replay);
  known.set(replay, experience);
  return experience;
}

function follow(replay: Replay): Experience {
  const spans =
    replay.pass === 'cpu'
      ? (replay.timeline ?? [])
      : (replay.timeline ?? []).map((span) => priced(span, pricesFor(replay)));
  const inSteps = spans.filter(({ step }) => step !== undefined);
  const toCpu = cpuScale(replay, spans);
  const steps = [...groupBy(inSteps, ({ step = 0 }) => step)].map(([step, own]): [number, StepExperience] => {
    const awaited = spans.filter(({ waitOf }) => waitOf === step);
    const inputs = own.filter(({ kind }) => kind === 'input');
    const responses = [...groupBy(inputs, ({ interaction }) => interaction).values()].map((events) =>
      responseOf(events, spans[spans.indexOf(events[0]) - 1]),
    );
    return [
      step,
      {
        response: mostBy(responses, ({ ms }) => ms),
        content: awaited.length > 0 ? playOut(awaited) : undefined,
        cpuMs: toCpu(own),
        frames: framesIn(own),
      },
    ];
  });
  const loaded = spans.slice(0, spans.findLastIndex(({ waitOf }) => waitOf === 'load') + 1);
  // The warm-up has the end of loading in it, and the steps' frames what the inputs set off.
  const samples = [inSteps, spans.slice(loaded.length).filter(({ step }) => step === undefined)]
    .map((some) => some.filter(({ kind }) => kind === 'frames'))
    .filter(({ length }) => length > 0);
  const load = playOut(spans.filter(({ waitOf }) => waitOf === 'load'));
  const comesLater = spans.some(({ waitOf }) => waitOf === 'first-content');
  return {
    load,
    firstContent: comesLater ? playOut(spans.filter(({ waitOf }) => typeof waitOf === 'string')) : load,
    loadBytes: bytesOf(requestsIn(loaded)) + ((replay.pass === 'count' && replay.native?.bundleBytes) || 0),
    steps: new Map(steps),
    requests: requestsIn(inSteps),
    frameMs: Math.min(...samples.map((some) => toCpu(some) / framesIn(some))),
  };
}

const framesIn = (spans: TimedSpan[]): number => sum(spans.map(({ frames }) => frames));
const requestsIn = (spans: TimedSpan[]): SentRequest[] => spans.flatMap(({ requests = [] }) => requests);

/** Gives the CPU of some spans as `cpu-time` or `estimated-cpu` would have it. */
function cpuScale(replay: Replay, spans: TimedSpan[]): (some: TimedSpan[]) => number {
  const rawMs = (some: TimedSpan[]): number => sum(some.map(cpuMsOf));
  if (replay.pass === 'cpu') return (some) => Math.max(0, rawMs(some) - (replay.ownFrameMs ?? 0) * framesIn(some));
  // A span's work lacks what is counted only over all of them, such as renders and layouts.
  const isFromStartup = replay.frames === framesIn(spans);
  const counted = spans.filter(({ step }) => isFromStartup || step !== undefined);
  const shareOf = (totalMs: number, weigh: typeof rawMs): typeof rawMs => {
    const all = weigh(counted);
    return (some) => (all > 0 ? (weigh(some) * totalMs) / all : 0);
  };
  const waitsMs = spinningMs(replay);
  const [work, waits] = [
    shareOf(estimateMs(replay) - waitsMs, rawMs),
    shareOf(waitsMs, (some) => sum(some.map(({ spunMs }) => spunMs))),
  ];
  return (some) => work(some) + waits(some);
}

function priced({ work, ...span }: CountedSpan, prices: Prices): TimedSpan {
  const scripts = (span.requests ?? []).filter(({ kind }) => kind === 'script');
  const all: Work = { ...work, 'script-byte': sum(scripts.map(({ rawBytes }) => rawBytes)) };
  const renderingMs = priceOf(Object.fromEntries(RENDERING.map((kind) => [kind, all[kind]])), prices);
  return { ...span, scriptMs: priceOf(all, prices) - renderingMs, renderingMs };
}
