import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { useStyles } from './use-styles.js';

type CreateStyles = (theme: string) => { colour: string };

function Row({ createStyles, theme }: { createStyles: CreateStyles; theme: string }): string {
  return useStyles(createStyles, theme).colour;
}

function renderRows(rows: [CreateStyles, string][]): string[] {
  return rows.map(([createStyles, theme]) => renderToString(<Row createStyles={createStyles} theme={theme} />));
}

test('builds the styles once for any number of components', () => {
  const createStyles = vi.fn((theme: string) => ({ colour: theme }));
  expect(renderRows(Array(50).fill([createStyles, 'dark']))).toEqual(Array(50).fill('dark'));
  expect(createStyles).toHaveBeenCalledTimes(1);
});

test('follows the theme there and back', () => {
  const createStyles = (theme: string) => ({ colour: theme });
  const themes = ['light', 'dark', 'light'];
  expect(renderRows(themes.map((theme) => [createStyles, theme]))).toEqual(themes);
});

test('keeps the styles of different factories apart', () => {
  const text = (theme: string) => ({ colour: `${theme} text` });
  const border = (theme: string) => ({ colour: `${theme} border` });
  expect(
    renderRows([
      [text, 'dark'],
      [border, 'dark'],
    ]),
  ).toEqual(['dark text', 'dark border']);
});
