import type { Option } from 'commander';
import type { Context } from '../context.js';

/** A command: it gets its arguments and then its flags, as commander parsed them, and returns its exit code. */
export type Handler = (context: Context, ...args: never[]) => Promise<number>;

/** A command, or a word for several. Its code is loaded only when it runs, which keeps `--help` quick. */
export type MenuItem = { usage: string; description: string } & (
  { flags?: Option[]; load: () => Promise<Handler> } | { items: MenuItem[] }
);
