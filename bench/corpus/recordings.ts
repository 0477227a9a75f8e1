import { existsSync } from 'node:fs';
import type { Run } from '../../src/core/run/run.js';
import type { Sides } from '../../src/core/run/sides.js';
import { readRecording, recordingFile, writeRecording } from '../../test/support/recordings.js';
import type { CorpusApp, Edit } from './app.js';
import { digestOf } from './repository.js';

/** One default gate of an edit. */
export interface RecordedGate extends Sides<Run> {
  /** The lines that a reviewer would accept as the cause. */
  faults: { file: string; from: number; to: number }[];
}

type Recorded = Partial<Record<string, RecordedGate>>;

const known = new Map<string, Recorded>();
const keyOf = (edit: Edit): string => `${edit.name} ${digestOf(edit)}`;

function gatesOf({ name }: CorpusApp): Recorded {
  const file = `corpus/${name}`;
  const gates = known.get(name) ?? (existsSync(recordingFile(file)) ? readRecording<Recorded>(file) : {});
  known.set(name, gates);
  return gates;
}

/** Undefined when the edit, as it is now, has not been recorded. */
export function findRecording(app: CorpusApp, edit: Edit): RecordedGate | undefined {
  return gatesOf(app)[keyOf(edit)];
}

export function addRecording(app: CorpusApp, edit: Edit, gate: RecordedGate): void {
  const gates = Object.assign(gatesOf(app), { [keyOf(edit)]: gate });
  writeRecording(`corpus/${app.name}`, Object.fromEntries(app.edits.map((each) => [keyOf(each), gates[keyOf(each)]])));
}
