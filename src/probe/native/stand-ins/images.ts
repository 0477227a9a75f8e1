import type { View, ViewStandIn } from '../views/view.js';
import type { StandIn } from './stand-in.js';

export const USUAL_PIXELS = 100;

interface Source {
  uri?: string;
  width?: number;
  height?: number;
}

/** An image loads as soon as it has a source, at the size that the source states. Nothing is fetched. */
export const images: StandIn = ({ tree, events }) => {
  const loading = (loaded: (source: Required<Source>) => object): ViewStandIn => {
    const load = (view: View): void => {
      const { source, src, onLoadStart, onLoad, onLoadEnd, onDisplay } = view.reactProps;
      const [given] = [source ?? src].flat() as (Source | undefined)[];
      if (given?.uri === undefined || given.uri === view.state.uri) return;
      view.state.uri = given.uri;
      const event = loaded({
        uri: given.uri,
        width: given.width ?? USUAL_PIXELS,
        height: given.height ?? USUAL_PIXELS,
      });
      for (const [name, listener] of Object.entries({ onLoadStart, onLoad, onLoadEnd, onDisplay }))
        if (listener) events.emit(view, name, name === 'onLoad' ? event : {});
    };
    return { mount: load, update: load };
  };
  const core = loading((source) => ({ source }));
  const expo = loading(({ uri, ...size }) => ({ cacheType: 'memory', source: { url: uri, mediaType: null, ...size } }));
  tree.standIns
    .set('RCTImageView', core)
    .set('ViewManagerAdapter_ExpoImage', expo)
    .set(
      'FastImageView',
      loading((source) => source),
    );
};
