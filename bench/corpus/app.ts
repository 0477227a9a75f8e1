import type { Edits } from '../../test/support/react-app.js';

/** A check that can fail a gate. */
type Reason =
  | 'load-time'
  | 'response-time'
  | 'content-time'
  | 'requests'
  | 'cpu-time'
  | 'estimated-cpu'
  | 'js-fps'
  | 'leak'
  | 'memory'
  | 'error';

/** What one pull request does to an app. */
export interface Edit {
  /** Lower case with dashes, and unique in its app. It names the edit's branch. */
  name: string;
  /**
   * What its author meant. Only the measurement says whether an `everyday` or `costly` edit is harmless. An
   * `improvement` should pass by gaining more than it loses, and `waste` is work that changes nothing on screen.
   */
  intent: 'everyday' | 'improvement' | 'costly' | 'waste' | 'paint' | 'leak' | 'stale' | 'error';
  /** The URL of the public report that it is rebuilt from. */
  report?: string;
  /** For a harmful edit: any one of these checks would be the right reason to fail it. */
  reason?: Reason[];
  files: Edits;
  /**
   * The edited lines that a reviewer would accept as the cause, each by a piece of its text in the head. Where lines
   * were only removed, it is the line that follows them.
   */
  fault?: { file: string; text: string }[];
}

export interface CorpusApp {
  name: string;
  target: 'web' | 'native-js';
  /** Its `app` names built files under `dist`, and has no build command. */
  scenario: Record<string, unknown>;
  /** Writes the unedited source into an empty folder. */
  lay(folder: string): Promise<void> | void;
  /** Makes `dist` in that folder, with source maps. It may leave a `node_modules` there, which git ignores. */
  build(folder: string): Promise<void>;
  edits: Edit[];
}
