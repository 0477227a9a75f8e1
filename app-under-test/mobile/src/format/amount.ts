import { dollarFormat } from './price';

const UNITS = [
  { size: 1e12, suffix: 'T' },
  { size: 1e9, suffix: 'B' },
  { size: 1e6, suffix: 'M' },
  { size: 1e3, suffix: 'K' },
];

const wholeDollars = dollarFormat(0);

export function formatAmount(dollars: number): string {
  return wholeDollars.format(dollars);
}

// Without Intl, whose compact notation Hermes does not support on every platform.
export function formatShortAmount(dollars: number): string {
  const unit = UNITS.find(({ size }) => dollars >= size);
  return unit ? `$${(dollars / unit.size).toFixed(2)}${unit.suffix}` : formatAmount(dollars);
}
