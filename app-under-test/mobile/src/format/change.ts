export function percentFormat(): Intl.NumberFormat {
  return new Intl.NumberFormat('en-US', { style: 'percent', minimumFractionDigits: 2, maximumFractionDigits: 2 });
}

const format = percentFormat();

export function formatChange(fraction: number, using: Intl.NumberFormat = format): string {
  return `${fraction < 0 ? '−' : '+'}${using.format(Math.abs(fraction))}`;
}
