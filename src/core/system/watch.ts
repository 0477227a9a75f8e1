/** What long work needs from whoever asked for it. */
export interface Watch {
  signal: AbortSignal;
  /** Says what is being waited for. */
  note(text: string): void;
}
