// Lowers the host for Hermes once, where each gate with a cold cache would take a second over it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { lower } from '../dist/src/measure/targets/native-js/hermes/lower.js';

/** The host's calls of polyfills, which are not the app's. */
const POLYFILLED = /\.(at|toSorted|toReversed)\(/g;

const [source, target] = ['hermes', 'hermes-lowered'].map(
  (name) => new URL(`../dist/probe/${name}.js`, import.meta.url),
);
const lowered = lower(readFileSync(source, 'utf8').replace(POLYFILLED, '.$$$1('));
if (!existsSync(target) || readFileSync(target, 'utf8') !== lowered) writeFileSync(target, lowered);
