import { MeasureError, UsageError } from '../../../core/errors.js';

export interface Listed {
  id: string;
  name?: string | undefined;
}

/** The device that `--device` names, or else the only one. `none` says how to get one. */
export function chooseDevice<T extends Listed>(devices: T[], wanted: string | undefined, none: string): T {
  const list = (some: T[]): string => some.map(({ id, name }) => (name ? `${id} (${name})` : id)).join(', ');
  if (devices.length === 0) throw new MeasureError(none);
  const matches = devices.filter(({ id, name }) => wanted === undefined || wanted === id || wanted === name);
  const [chosen] = matches;
  if (!chosen) throw new MeasureError(`There is no device "${wanted}". Give --device one of: ${list(devices)}.`);
  if (matches.length > 1)
    throw new UsageError(`There are ${matches.length} devices: ${list(matches)}. Choose one with --device ID.`);
  return chosen;
}
