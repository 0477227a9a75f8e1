declare module '@bcoe/v8-coverage' {
  /** It may change what it is given. */
  export function mergeProcessCovs<Script>(coverages: { result: Script[] }[]): { result: Script[] };
}
