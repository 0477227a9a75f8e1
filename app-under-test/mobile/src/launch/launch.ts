import { setPerformanceTelemetryHandler } from 'cv-bench/react';
import { Linking } from 'react-native';
import { findVariant } from '../../variants';
import { defaultParts } from '../parts/default-parts';
import { installParts } from '../parts/parts';
import { postSamples } from '../telemetry/post-samples';
import { parseSettings, type Settings } from './settings';

/** Everything that is decided once, before the first screen renders. */
export async function launch(): Promise<Settings> {
  const settings = parseSettings(await Linking.getInitialURL());
  installParts({ ...defaultParts, ...findVariant(settings.variant) });
  if (settings.telemetry) setPerformanceTelemetryHandler((samples) => postSamples(settings.feed, samples));
  return settings;
}
