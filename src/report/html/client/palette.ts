export type Palette = Record<'base' | 'head' | 'text' | 'grid' | 'rule' | 'span' | 'ink', string>;

/** The style sheet's colours as they are now: light, dark or print. */
export function currentPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    base: colour('base'),
    head: colour('accent'),
    text: colour('muted'),
    grid: colour('line'),
    rule: colour('bad'),
    span: colour('span'),
    ink: colour('text'),
  };
}
