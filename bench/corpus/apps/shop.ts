import type { CorpusApp } from '../app.js';
import { SHOP_EDITS } from './shop-edits.js';
import { Filler, times } from './site/filler.js';
import { siteApp } from './site/site-app.js';

const PICTURES = 6;
const SIZES = { small: 96, medium: 300, original: 900 };

function generate(): Record<string, unknown> {
  const filler = new Filler(1);
  const products = times(360, (id) => ({
    id,
    name: [
      filler.pick(['Hand-finished', 'Stackable', 'Small', 'Extra large', 'Classic']),
      filler.pick(['oak', 'linen', 'stoneware', 'copper', 'recycled glass']),
      filler.pick(['bowl', 'lamp', 'side table', 'storage basket', 'picture frame']),
    ].join(' '),
    room: filler.pick(['Kitchen', 'Bedroom', 'Hall', 'Garden']),
    description: filler.title(30),
    cents: 499 + filler.below(120) * 100,
    stars: 1 + filler.below(5),
    stock: filler.below(40),
    picture: id % PICTURES,
  }));
  const pictures = Object.entries(SIZES).flatMap(([name, size]) =>
    times(PICTURES, (index) => [`public/pictures/${index}-${name}.png`, filler.picture(size, index)] as const),
  );
  return {
    ...Object.fromEntries(pictures),
    'public/data/products.json': products,
    'public/data/countries.json': ['Austria', 'Belgium', 'France', 'Germany', 'Italy', 'Spain'],
    'public/data/delivery.json': { cents: 495 },
    'public/data/tax.json': { rate: 0.2 },
  };
}

/** A catalogue with pictures on a phone, a dialog, and a lazy checkout form. */
export const shop: CorpusApp = {
  ...siteApp('shop', generate),
  scenario: {
    name: 'shop',
    app: { dir: 'dist' },
    ready: { testId: 'catalogue' },
    viewport: { width: 390, height: 844 },
    steps: [
      { tap: { testId: 'view-1' } },
      { expect: { selector: '.photo.loaded' } },
      { wait: { seconds: 0.2 } },
      { tap: { testId: 'add' } },
      { expect: { testId: 'quick-view', absent: true } },
      { tap: { testId: 'basket' } },
      { expect: { testId: 'checkout' } },
      { type: { testId: 'postcode', text: '1010' } },
      { tap: { testId: 'home' } },
      { expect: { testId: 'catalogue' } },
    ],
  },
  edits: SHOP_EDITS,
};
