const SPECIFIER = /(?:from|import|require)\s*\(?\s*['"]([^'"]+)['"]/g;

/** What a file and the imports of it have in common, whatever the aliases: its last name, with no extension. */
export const stemOf = (path: string): string => path.replace(/(\/index)?(\.\w+)?$/, '').replace(/.*\//, '');

export const importsIn = (source: string): string[] =>
  [...source.matchAll(SPECIFIER)].map(([, path = '']) => stemOf(path));

/** Gives the files that import one. */
export function importersAmong(sources: ReadonlyMap<string, string>): (file: string) => string[] {
  let all: [file: string, stems: string[]][] | undefined;
  return (file) => {
    const stem = stemOf(file);
    all ??= [...sources].map(([name, source]) => [name, importsIn(source)]);
    return all.filter(([, stems]) => stems.includes(stem)).map(([name]) => name);
  };
}
