import * as z from 'zod';

const changedFileSchema = z.object({ file: z.string(), before: z.string(), after: z.string() });
/** A file that one side lacks is empty there. */
export type ChangedFile = z.infer<typeof changedFileSchema>;

const changedPackageSchema = z.object({
  name: z.string(),
  /** The line that asks for it, where that could be found. */
  at: z.object({ file: z.string(), line: z.number(), code: z.string() }).optional(),
});
export type ChangedPackage = z.infer<typeof changedPackageSchema>;

/** How a head's source differs from that of one base. It is kept with the head's iterations, and pruned with them. */
export const changesSchema = z.object({
  pass: z.literal('changes'),
  /** The base's run. */
  against: z.string(),
  files: z.array(changedFileSchema),
  packages: z.array(changedPackageSchema),
  /** How many changed files are left out, for their number or their size. */
  unread: z.number().optional(),
  /** The source is the same, and `before` lacks the functions that only the head ran. */
  switched: z.boolean().optional(),
});
export type Changes = z.infer<typeof changesSchema>;
