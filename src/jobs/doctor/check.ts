/** `failed` means that nothing can be measured; `warning`, that results will be poorer. */
export interface Check {
  id:
    | 'config'
    | 'database'
    | 'browser'
    | 'build'
    | 'scenario'
    | 'replay'
    | 'stand-ins'
    | 'source-maps'
    | 'production-mode'
    | 'machine-noise';
  status: 'ok' | 'warning' | 'failed' | 'skipped';
  /** The scenario that it was made with, if any. */
  scenario?: string;
  seen: string;
  /** What to do about it. */
  advice?: string;
}
