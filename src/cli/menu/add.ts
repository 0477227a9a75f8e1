import type { Command } from 'commander';
import type { Context } from '../context.js';

/** A command: it gets its arguments and then its flags, as commander parsed them, and returns its exit code. */
export type Handler = (context: Context, ...args: never[]) => Promise<number>;

/** Declares a command. Its code is loaded only when it runs, which keeps start-up quick. */
export type Add = (usage: string, description: string, load: () => Promise<Handler>, parent?: Command) => Command;
