// The entry of the program that Hermes runs.
import { NativeReplay, type NativeFrameOrder, type OrderName } from '../replay.js';
import { textOf } from '../views/find.js';
import { Meter } from './meter.js';
import { interposePatterns } from './patterns.js';
import { installPolyfills, reached } from './polyfills.js';
import { runMicrotasks, unhandled } from './promise.js';
import { recordedNatives, type Worklets } from './recorded-natives.js';
import { TALLIES, talliesOf, type HermesReport, type Transcript } from './transcript.js';

type Internal = ConstructorParameters<typeof Meter>[0];
type Manager = Record<string, (...args: unknown[]) => unknown>;

/** The app's code, as it was rewritten for this VM. */
interface Compiled {
  bundle(): void;
  worklets: Worklets;
  patterns: Record<string, () => RegExp>;
}

/** On a phone these are C++. The rest of the UI manager calls back into the app. */
const HOSTS_OWN = /^(createNode|clone|completeRoot|setNativeProps|dispatchCommand)/;

function firstDifference(mine: string, theirs: string): string {
  let same = 0;
  while (mine[same] === theirs[same]) same++;
  const around = (text: string): string => text.slice(Math.max(0, same - 20), same + 40);
  return `its last screen has "${around(mine)}" where V8's has "${around(theirs)}"`;
}

export function play(
  transcript: Transcript,
  { worklets, patterns, bundle }: Compiled,
  internal: Internal,
): HermesReport {
  installPolyfills();
  if (Object.keys(patterns).length > 0)
    interposePatterns((literal) => (reached.add('new RegExp() with names or properties'), patterns[literal]?.()));
  const meter = new Meter(internal);
  const report: HermesReport = {
    ticks: [],
    evaluation: [0, 0],
    hostTurns: meter.hostTurns,
    workletTurns: meter.workletTurns,
    allocatedBytes: 0,
    collections: 0,
    polyfills: [],
  };
  let frame = 0;
  const part = (how: string): never => {
    report.parted ??= { frame, how };
    throw new Error(how);
  };
  const { parse } = JSON;
  const collect = (globalThis as unknown as { gc(): void }).gc;
  const replay = new NativeReplay(
    transcript.settings,
    recordedNatives(transcript, worklets, meter, part),
    runMicrotasks,
  );
  const manager = Reflect.get(globalThis, 'nativeFabricUIManager') as Manager;
  for (const [name, method] of Object.entries(manager)) if (HOSTS_OWN.test(name)) manager[name] = meter.asHost(method);

  let before: { bytes: number; collections: number } | undefined;
  let spareErrors = transcript.tallies.reduce((total, each) => total + (each[TALLIES.indexOf('errors')] ?? 0), 0);
  const read = meter.asHost((order: string) => parse(order) as [string, ...unknown[]]);
  const endFrame = meter.asHost((fromMs: number) => {
    report.ticks.push([fromMs, meter.now()]);
    const sent = replay.takeOutbox();
    const [mine, theirs = []] = [talliesOf(replay, sent), transcript.tallies[frame]];
    const fatal = sent.errors.find((error) => error.fatal);
    // V8's errors include the rejections that nothing handles, a frame late, so those are compared over the whole replay.
    const at = mine.findIndex((count, index) =>
      TALLIES[index] === 'errors' ? count > (theirs[index] ?? 0) : count !== theirs[index],
    );
    const error = sent.errors[0] && `, after ${sent.errors[0].message.slice(0, 300)}`;
    if (fatal) report.parted ??= { frame, how: `it threw ${fatal.message.slice(0, 300)}` };
    if (at >= 0)
      report.parted ??= { frame, how: `it had ${mine[at]} ${TALLIES[at]} where V8 had ${theirs[at]}${error ?? ''}` };
    spareErrors -= sent.errors.length;
    if (unhandled.size > spareErrors && frame < transcript.tallies.length - 1) {
      const why = String([...unhandled.values()].pop()).slice(0, 300);
      report.parted ??= { frame, how: `a promise was rejected with ${why}` };
    }
    frame++;
  });

  for (let index = 0; index < transcript.orders.length && !report.parted; index++) {
    const order = read(transcript.orders[index]);
    if (order[0] === 'measure') {
      // Otherwise the garbage of start-up is collected during the steps.
      if (meter.isTimed) collect();
      before = { collections: meter.collections(), bytes: meter.appBytes() };
    } else if (order[0] === 'launch') {
      const beganMs = meter.now();
      replay.run(() => bundle.call(globalThis));
      report.evaluation = [beganMs, meter.now()];
      replay.start(order[1] as string | null);
      endFrame(beganMs);
    } else if (order[0] === 'frame') {
      const beganMs = meter.now();
      replay.frame(order[1] as NativeFrameOrder);
      endFrame(beganMs);
    } else Reflect.apply(replay.orders[order[0] as OrderName], undefined, order.slice(1));
  }
  report.allocatedBytes = meter.appBytes() - (before?.bytes ?? 0);
  report.collections = meter.collections() - (before?.collections ?? 0);
  const text = textOf(replay.host.tree.root);
  if (text !== transcript.text) report.parted ??= { frame: frame - 1, how: firstDifference(text, transcript.text) };
  return { ...report, polyfills: [...reached] };
}
