import { traceSchema, withPairsJoined } from '../../../analyse/readers/trace/events.js';
import { summariseTrace } from '../../../analyse/readers/trace/summarise-trace.js';
import { UsageError } from '../../../core/errors.js';
import type { Document } from '../../../core/input/document.js';
import { validate } from '../../../core/input/validate.js';
import type { Reading } from './foreign-run.js';

export function readChromeTrace(document: Document): Reading {
  const events = withPairsJoined(validate(traceSchema, document));
  const { frames = [], longTasks = [], mainThreadMs } = summariseTrace(events) ?? {};
  // A category that was not recorded is not a zero.
  const drawn = frames.length > 0 && {
    'presented-frames': frames.filter(({ presented, dropped }) => presented && !dropped).length,
    'dropped-frames': frames.filter(({ dropped }) => dropped).length,
  };
  const worked = mainThreadMs &&
    mainThreadMs.script + mainThreadMs.style + mainThreadMs.layout + mainThreadMs.paint > 0 && {
      'long-tasks': longTasks.length,
      'script-time': mainThreadMs.script,
      'style-time': mainThreadMs.style,
      'layout-time': mainThreadMs.layout,
      'paint-time': mainThreadMs.paint,
      'gc-time': mainThreadMs.gc,
    };
  if (!drawn && !worked) {
    throw new UsageError(
      `${document.file} is a trace with no frames or main-thread work of a page. Record one in the Performance panel of DevTools.`,
    );
  }
  return { tool: 'chrome-trace', iterations: [{ ...drawn, ...worked }] };
}
