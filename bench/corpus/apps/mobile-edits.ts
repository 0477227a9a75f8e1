import type { Edit } from '../app.js';

const ROW = 'src/markets/CoinRow.tsx';
const QUOTE = 'src/markets/LiveQuote.tsx';
const LIST = 'src/markets/use-market-list.tsx';
const SCREEN = 'src/markets/MarketsScreen.tsx';
const SECTION = 'src/markets/SectionHeader.tsx';
const RECENT = 'src/prices/use-recent-prices.ts';
const PATH = 'src/ui/sparkline-path.ts';

export const mobileEdits: Edit[] = [
  {
    name: 'split-coin-names',
    intent: 'everyday',
    files: {
      [ROW]: [
        [
          `<View style={styles.names}>
          <Text numberOfLines={1} style={styles.name}>
            {name}
          </Text>
          <Text style={styles.symbol}>{symbol}</Text>
        </View>`,
          '<CoinNames name={name} symbol={symbol} />',
        ],
        [
          'const createStyles =',
          `function CoinNames({ name, symbol }: Pick<Coin, 'name' | 'symbol'>): ReactElement {
  const styles = parts.useStyles(createStyles);
  return (
    <View style={styles.names}>
      <Text numberOfLines={1} style={styles.name}>
        {name}
      </Text>
      <Text style={styles.symbol}>{symbol}</Text>
    </View>
  );
}

const createStyles =`,
        ],
      ],
    },
  },
  {
    name: 'sparkline-helpers',
    intent: 'everyday',
    files: {
      [PATH]: [
        ['const INSET = 2;', 'const INSET = 2;\n\nconst tenths = (value: number): string => value.toFixed(1);'],
        ['${x.toFixed(1)} ${y.toFixed(1)}', '${tenths(x)} ${tenths(y)}'],
      ],
      'src/prices/price-store.ts': [
        ['before.at(-1) === price', 'latestOf(before) === price'],
        [
          'const KEPT_PRICES = 32;',
          'const KEPT_PRICES = 32;\n\nconst latestOf = (prices: RecentPrices) => prices.at(-1);',
        ],
      ],
    },
  },
  {
    name: 'quote-test-ids',
    intent: 'everyday',
    files: {
      [QUOTE]: [
        ['<Text style={styles.price}>', '<Text testID={`price-${coinId}`} style={styles.price}>'],
        ['<Text style={change < 0', '<Text testID={`change-${coinId}`} style={change < 0'],
      ],
    },
  },
  {
    name: 'validate-prices-in-steps',
    intent: 'everyday',
    files: {
      'src/prices/price-store.ts': [
        [
          '    for (const [coinId, price] of Object.entries(prices)) {',
          `    const quotes = Object.entries(prices).filter(([, price]) => Number.isFinite(price));
    for (const [coinId, price] of quotes) {`,
        ],
      ],
      'src/markets/use-leaders-value.ts': [
        [
          `  let total = 0;
  for (const { id, price, marketCap } of coins) total += (marketCap / price) * (priceStore.get(id).at(-1) ?? price);
  return total;`,
          `  return coins
    .map(({ id, price, marketCap }) => (marketCap / price) * (priceStore.get(id).at(-1) ?? price))
    .reduce((total, value) => total + value, 0);`,
        ],
      ],
    },
  },
  {
    name: 'reset-rows-by-key',
    intent: 'costly',
    files: {
      [LIST]: [['<CoinRow {...item.coin}', '<CoinRow key={item.key} {...item.coin}']],
      [ROW]: [
        ['<Text style={styles.symbol}>{symbol}</Text>', '<Text style={styles.symbol}>{symbol.toUpperCase()}</Text>'],
      ],
      'src/ui/Sparkline.tsx': [['strokeWidth={1.5}', 'strokeWidth={1.25}']],
    },
    fault: [{ file: LIST, text: '<CoinRow key={item.key}' }],
  },
  {
    name: 'normalise-opened-id',
    intent: 'costly',
    files: {
      [SCREEN]: [
        ['onOpenCoin={openCoin}', 'onOpenCoin={(id) => openCoin(id.toLowerCase())}'],
        ['combined  ${', 'together  ${'],
      ],
      [LIST]: [['<SectionHeader title={item.title} />', '<SectionHeader title={item.title.trim()} />']],
      [QUOTE]: [['width={56} height={26}', 'width={56} height={24}']],
    },
    fault: [{ file: SCREEN, text: 'onOpenCoin={(id) =>' }],
  },
  {
    name: 'trim-sparkline-zeros',
    intent: 'costly',
    files: {
      [RECENT]: [
        [
          '  return useSyncExternalStore(subscribe, () => priceStore.get(coinId));',
          '  const read = () => priceStore.get(coinId);\n  return useSyncExternalStore(subscribe, read);',
        ],
      ],
      [PATH]: [
        ['const INSET = 2;', 'const INSET = 2;\nconst ONE_DECIMAL = { maximumFractionDigits: 1, useGrouping: false };'],
        [
          '${x.toFixed(1)} ${y.toFixed(1)}',
          "${x.toLocaleString('en-US', ONE_DECIMAL)} ${y.toLocaleString('en-US', ONE_DECIMAL)}",
        ],
      ],
    },
    fault: [{ file: PATH, text: 'x.toLocaleString(' }],
  },
  {
    name: 'name-size-tiers',
    intent: 'error',
    files: {
      'src/markets/market-items.ts': [
        [
          "{ type: 'section'; key: string; title: string }",
          "{ type: 'section'; key: string; title: string; band: number }",
        ],
        ['key: `section:${section}`, title }', 'key: `section:${section}`, title, band: section }'],
      ],
      [LIST]: [['<SectionHeader title={item.title} />', '<SectionHeader title={item.title} band={item.band} />']],
      [SECTION]: [
        [
          'interface SectionHeaderProps {\n',
          "const TIERS = [{ label: 'Mega' }, { label: 'Large' }, { label: 'Mid' }, { label: 'Small' }];\n\ninterface SectionHeaderProps {\n  band?: number;\n",
        ],
        ['({ title }: Section', '({ title, band = 0 }: Section'],
        ['        {title}', '        {`${title} · ${TIERS[band]!.label} cap`}'],
      ],
    },
    fault: [{ file: SECTION, text: 'TIERS[band]!.label' }],
  },
];
