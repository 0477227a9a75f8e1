import * as z from 'zod';

export const placeSchema = z.object({
  name: z.string(),
  /** With `/` separators; relative to the repository root where the file could be found there. */
  file: z.string(),
  line: z.number(),
  /** `unmapped` is a position in a bundle that has no source map. */
  origin: z.enum(['own', 'library', 'unmapped']),
  /** The text of that line, for the user's own source. */
  code: z.string().optional(),
});

/** A named position in the app's source. */
export type Place = z.infer<typeof placeSchema>;

export function placeKey({ file, name }: Pick<Place, 'file' | 'name'>): string {
  return `${file}\n${name}`;
}

/** The package that a library's file belongs to. */
export function packageOf(file: string): string | undefined {
  return /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];
}

export function libraryOf({ file }: Place): string {
  const name = packageOf(file) ?? 'libraries';
  // The same render starts from the scheduler in one build and from a microtask in another.
  return ['react', 'react-dom', 'scheduler'].includes(name) ? 'React' : name;
}
