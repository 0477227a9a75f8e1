import { allocatedBytes } from './count/allocated-bytes.js';
import { bundleSize } from './count/bundle-size.js';
import { bytecodeSize } from './count/bytecode-size.js';
import { clockReads } from './count/clock-reads.js';
import { commitCount } from './count/commit-count.js';
import { domMutations } from './count/dom-mutations.js';
import { estimatedCpu } from './count/estimated-cpu.js';
import { forcedLayouts } from './count/forced-layouts.js';
import { intlConstructions } from './count/intl-constructions.js';
import { jsBlocks } from './count/js-blocks.js';
import { jsCalls } from './count/js-calls.js';
import { jsonBytes } from './count/json-bytes.js';
import { layoutCount } from './count/layout-count.js';
import { loadBytes } from './count/load-bytes.js';
import { localeCalls } from './count/locale-calls.js';
import { renderCount } from './count/render-count.js';
import { requests } from './count/requests.js';
import { streamDelay } from './count/stream-delay.js';
import { styleRecalcs } from './count/style-recalcs.js';
import { viewsCreated } from './count/views-created.js';
import { viewsUpdated } from './count/views-updated.js';
import { wastedRenders } from './count/wasted-renders.js';
import { workerCalls } from './count/worker-calls.js';
import { workerEstimatedCpu } from './count/worker-estimated-cpu.js';
import { workletCalls } from './count/worklet-calls.js';
import { workletEstimatedCpu } from './count/worklet-estimated-cpu.js';
import { bundleEvaluationTime } from './cpu/bundle-evaluation-time.js';
import { cpuHeadroom } from './cpu/cpu-headroom.js';
import { cpuTime } from './cpu/cpu-time.js';
import { cpuWorstFrame } from './cpu/cpu-worst-frame.js';
import { garbageCollections } from './cpu/garbage-collections.js';
import { workerTime } from './cpu/worker-time.js';
import { workletTime } from './cpu/worklet-time.js';
import { workletWorstFrame } from './cpu/worklet-worst-frame.js';
import { clientMessageRate } from './live/client-message-rate.js';
import { cls } from './live/cls.js';
import { commitRate } from './live/commit-rate.js';
import { droppedFrames } from './live/dropped-frames.js';
import { frameTimeMax } from './live/frame-time-max.js';
import { frameTimeP95 } from './live/frame-time-p95.js';
import { gcTime } from './live/gc-time.js';
import { heapGrowth } from './live/heap-growth.js';
import { inp } from './live/inp.js';
import { jsFpsMax } from './live/js-fps-max.js';
import { jsFpsMin } from './live/js-fps-min.js';
import { jsFps } from './live/js-fps.js';
import { layoutTime } from './live/layout-time.js';
import { lcp } from './live/lcp.js';
import { longTasks } from './live/long-tasks.js';
import { paintTime } from './live/paint-time.js';
import { presentedFrames } from './live/presented-frames.js';
import { recoveryTime } from './live/recovery-time.js';
import { refreshRate } from './live/refresh-rate.js';
import { renderRate } from './live/render-rate.js';
import { scriptTime } from './live/script-time.js';
import { serverFlushRate } from './live/server-flush-rate.js';
import { stalenessMax } from './live/staleness-max.js';
import { startupTime } from './live/startup-time.js';
import { styleTime } from './live/style-time.js';
import { tickToPaintP95 } from './live/tick-to-paint-p95.js';
import { ticksPerSecond } from './live/ticks-per-second.js';
import { uiFrameTimeP95 } from './live/ui-frame-time-p95.js';
import { uiFrames } from './live/ui-frames.js';
import { uiJankyFrames } from './live/ui-janky-frames.js';
import type { Metric } from './metric.js';
import { contentTime } from './waits/content-time.js';
import { loadTime } from './waits/load-time.js';
import { responseTime } from './waits/response-time.js';

/** Every metric, in the order that outputs show them. */
export const METRICS: readonly Metric[] = [
  loadTime,
  responseTime,
  contentTime,
  loadBytes,
  requests,
  jsFps,
  jsFpsMin,
  jsFpsMax,
  refreshRate,
  frameTimeP95,
  frameTimeMax,
  presentedFrames,
  droppedFrames,
  uiFrames,
  uiJankyFrames,
  uiFrameTimeP95,
  longTasks,
  scriptTime,
  styleTime,
  layoutTime,
  paintTime,
  gcTime,
  ticksPerSecond,
  serverFlushRate,
  clientMessageRate,
  commitRate,
  renderRate,
  tickToPaintP95,
  stalenessMax,
  recoveryTime,
  startupTime,
  inp,
  lcp,
  cls,
  heapGrowth,
  cpuTime,
  cpuWorstFrame,
  cpuHeadroom,
  garbageCollections,
  bundleEvaluationTime,
  workerTime,
  workletTime,
  workletWorstFrame,
  estimatedCpu,
  streamDelay,
  allocatedBytes,
  jsCalls,
  jsBlocks,
  renderCount,
  wastedRenders,
  commitCount,
  viewsCreated,
  viewsUpdated,
  domMutations,
  layoutCount,
  styleRecalcs,
  forcedLayouts,
  intlConstructions,
  localeCalls,
  jsonBytes,
  clockReads,
  workerEstimatedCpu,
  workerCalls,
  workletEstimatedCpu,
  workletCalls,
  bundleSize,
  bytecodeSize,
];

/** The waits are the cpu pass's here, since it has the last word on them. */
export function metricsMadeBy(pass: Metric['pass']): Metric[] {
  return METRICS.filter((metric) => metric.pass === pass || (metric.isWait && pass === 'cpu'));
}

export function metricsOfPass(pass: Metric['pass']): Metric[] {
  return METRICS.filter((metric) => metric.pass === pass);
}
