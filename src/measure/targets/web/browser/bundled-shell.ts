import { spawnSync } from 'node:child_process';
import { createReadStream, createWriteStream, existsSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import { extract } from 'tar-fs';
import { cached } from '../../../../core/system/cache.js';
import { allSettledOrThrow } from '../../../../core/system/together.js';

export interface Executable {
  path: string;
  env?: Record<string, string>;
}

export const SHELL_VERSION = '147.0.0';

// Relative to this file, so that it still holds once the cache has moved the folder into place.
const FONTS_CONF = `<?xml version="1.0"?>
<fontconfig>
  <dir prefix="relative">fonts</dir>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

/** The headless shell that ships inside an npm package. The package would unpack it to a shared, fixed path, so we do it. */
export async function bundledShell(): Promise<Executable | undefined> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const archives = join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '..', '..', 'bin');
  if (!existsSync(join(archives, 'chromium.br'))) return undefined;
  const folder = await cached('browsers', `headless-shell-${SHELL_VERSION}`, async (scratch) => {
    const unpack = (name: string, into: NodeJS.WritableStream): Promise<void> =>
      pipeline(createReadStream(join(archives, name)), createBrotliDecompress(), into);
    // Nothing may still be writing when a failure has the folder removed.
    await allSettledOrThrow([
      unpack('chromium.br', createWriteStream(join(scratch, 'chromium'), { mode: 0o755 })),
      ...['swiftshader', 'al2023', 'fonts'].map((name) =>
        unpack(`${name}.tar.br`, extract(scratch, { chown: false } as object)),
      ),
    ]);
    writeFileSync(join(scratch, 'fonts.conf'), FONTS_CONF);
  });
  const path = join(folder, 'chromium');
  const fonts = { FONTCONFIG_FILE: join(folder, 'fonts.conf') };
  const withLibraries = {
    ...fonts,
    LD_LIBRARY_PATH: [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
  };
  // Its own NSS libraries are for hosts that have none. On a host without glibc neither way starts.
  const env = [fonts, withLibraries].find(
    (extra) => spawnSync(path, ['--version'], { env: { ...process.env, ...extra } }).status === 0,
  );
  return env && { path, env };
}
