import { statSync } from 'node:fs';
import { MeasureError, UsageError } from '../../../core/errors.js';
import { within } from '../../../core/system/deadline.js';
import { describeLocator, type Locator } from '../../../core/scenario/steps.js';
import type { Tab } from './tab.js';

const CHOOSER_MS = 3000;

/** The field that is to get some files: the element itself, or the one whose chooser a tap on it opens. */
export async function findFileField(
  tab: Tab,
  locator: Locator,
  files: string[],
  tap: () => Promise<void>,
): Promise<{ objectId: string } | { backendNodeId?: number }> {
  const missing = files.find((file) => !statSync(file, { throwIfNoEntry: false })?.isFile());
  if (missing !== undefined)
    throw new UsageError(`There is no file ${missing} to upload. Give its path from the scenario's file.`);
  const { cdp } = tab;
  const expression = `__cvBench.fileField(${JSON.stringify(locator)})`;
  const { objectId } = (await tab.guard(cdp.send('Runtime.evaluate', { expression }))).result;
  if (objectId !== undefined) return { objectId };

  const opened = new Promise<{ backendNodeId?: number }>((resolve) => cdp.once('Page.fileChooserOpened', resolve));
  await tab.guard(cdp.send('Page.setInterceptFileChooserDialog', { enabled: true }));
  await tap();
  const none = (): Error =>
    new MeasureError(
      `A tap on the element with ${describeLocator(locator)} opened no file chooser, so nothing was measured. Name the file field itself, even if it is hidden.`,
    );
  return { backendNodeId: (await within(CHOOSER_MS, opened, none)).backendNodeId };
}
