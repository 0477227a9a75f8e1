import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CDPSession, Protocol } from 'puppeteer-core';
import * as z from 'zod';
import { attempt } from '../../../../server/attempt.js';
import { listFiles } from '../../../analyse/changes/same-work.js';
import { Script } from '../../../analyse/readers/source/script.js';
import type { SourcePaths } from '../../../analyse/readers/source/source-paths.js';
import { sourcesOf, type Sources } from '../../../analyse/readers/source/sources.js';
import type { Place } from '../../../core/run/place.js';
import { askApp, bodyOf } from '../../../project/build/ask-app.js';
import type { ScriptCoverage } from '../replay/coverage.js';
import { unknownPlace, type Scripts } from '../replay/scripts.js';
import type { Tab } from './tab.js';
import type { PageWorker } from './workers.js';

type Parsed = Protocol.Debugger.ScriptParsedEvent;

const MAX_REDIRECTS = 5;

const locationSchema = z.object({ scriptId: z.string(), lineNumber: z.number(), columnNumber: z.number() });

export interface PageScripts {
  byUrl: Scripts;
  byId: ReadonlyMap<string, Script>;
}

/** Reads an app's scripts and source maps once, and keeps them for all its iterations. */
export class ScriptCache {
  private readonly scripts = new Map<string, Promise<Script>>();
  /** The paths of those that came with a map. */
  private readonly mapped = new Set<string>();

  constructor(
    private readonly paths: SourcePaths,
    private readonly headers: Record<string, string>,
    private readonly appOrigin: string,
  ) {}

  /** This turns the debugger on, which changes how code runs: call it once the measuring is over. */
  async of(tab: Tab, worker?: PageWorker): Promise<PageScripts> {
    const { cdp } = worker ?? tab;
    const parsed: Parsed[] = worker?.parsed ?? [];
    const note = (script: Parsed): void => void parsed.push(script);
    if (!worker) cdp.on('Debugger.scriptParsed', note);
    await tab.guard(cdp.send('Debugger.enable')).finally(() => cdp.off('Debugger.scriptParsed', note));
    await tab.guard(cdp.send('Debugger.setSkipAllPauses', { skip: true }));
    const own = parsed.filter(({ url }) => url !== '' && !/^(cv-bench|pptr):/.test(url));
    const loaded = await Promise.all(
      own.map(async (script) => ({ ...script, script: await this.get(tab, cdp, script) })),
    );
    return {
      byUrl: new Map(loaded.map(({ url, script }) => [url, script])),
      byId: new Map(loaded.map(({ scriptId, script }) => [scriptId, script])),
    };
  }

  /** Asks the app's server and not the page, which may hang, and whose debugger does not know its workers' scripts. */
  async fetched(urls: string[]): Promise<Scripts> {
    const read = async (url: string): Promise<Script> => {
      const source = (await this.fetchText(url)) ?? '';
      const sourceMapURL = [...source.matchAll(/^\/\/# sourceMappingURL=(\S+)/gm)].at(-1)?.[1];
      return new Script(url, source, await this.fetchMap({ url, sourceMapURL }), this.paths);
    };
    const once = async (url: string): Promise<[string, Script]> => {
      const script = this.scripts.get(url) ?? read(url);
      this.scripts.set(url, script);
      return [url, await script];
    };
    // An error's own text may name any address, and asking for one can have effects.
    return new Map(await Promise.all(urls.filter((url) => /\.[cm]?[jt]sx?([?#]|$)/.test(url)).map(once)));
  }

  /** Of every script that an iteration has loaded, and of the stylesheets that have a map. */
  async sources(): Promise<Sources> {
    return sourcesOf(await Promise.all(this.scripts.values()));
  }

  /** The user's files in the maps of a built folder, but for those that `sources` has read. */
  ownSourcesIn(dir: string): Map<string, string> {
    const maps = [...(listFiles(dir) ?? [])].filter(
      ([name]) => /\.[cm]?js\.map$/.test(name) && !this.mapped.has(name.replace(/\.map$/, '')),
    );
    return new Map(
      maps.flatMap(([name, path]) =>
        new Script(name, '', readFileSync(path, 'utf8'), this.paths)
          .sources()
          .flatMap(({ file, library, content }) => (library ? [] : [[file, content] as const])),
      ),
    );
  }

  /** A file of a built folder, with the map that lies beside it. */
  inFolder(dir: string, name: string): Script {
    const [source, map] = [name, `${name}.map`].map((each) => attempt(() => readFileSync(join(dir, each))));
    return new Script(name, new TextDecoder().decode(source), map?.toString(), this.paths);
  }

  /** Call it once the measuring is over. A stylesheet without a map is known only through git. */
  async readStyles(tab: Tab): Promise<void> {
    // The CSS domain would load the page's files again, through a service worker that gets no more frames.
    for (const url of await tab.call(z.array(z.string()), 'styleSheets')) {
      const sourceMapURL = /\/\*# sourceMappingURL=(\S+?)\s*\*\/\s*$/.exec((await this.fetchText(url)) ?? '')?.[1];
      const map = await this.fetchMap({ url, sourceMapURL });
      this.scripts.set(url, Promise.resolve(new Script(url, '', map, this.paths)));
    }
  }

  private get(tab: Tab, cdp: CDPSession, parsed: Parsed): Promise<Script> {
    const script = this.scripts.get(parsed.hash) ?? this.read(tab, cdp, parsed);
    this.scripts.set(parsed.hash, script);
    script.catch(() => this.scripts.delete(parsed.hash));
    return script;
  }

  private async read(tab: Tab, cdp: CDPSession, parsed: Parsed): Promise<Script> {
    const [{ scriptSource }, map] = await Promise.all([
      tab.guard(cdp.send('Debugger.getScriptSource', { scriptId: parsed.scriptId })),
      this.fetchMap(parsed),
    ]);
    const path = parsed.url.replace(/^https?:\/\/[^/]+\/|\?.*$/g, '') || 'index.html';
    // A blob's URL is new each time.
    const name = /^(blob|data):/.exec(path)?.[1] ?? path;
    const script = new Script(name, scriptSource, map, this.paths, parsed.isModule);
    if (script.sources().length > 0) this.mapped.add(name);
    return script;
  }

  /** A build with hidden source maps has them beside its scripts, unannounced. */
  private async fetchMap({ url, sourceMapURL }: Pick<Parsed, 'url' | 'sourceMapURL'>): Promise<string | undefined> {
    if (url.startsWith('blob:') && !sourceMapURL) return undefined;
    return this.fetchText(sourceMapURL || `${url.replace(/\?.*/, '')}.map`, url.replace(/^blob:/, ''));
  }

  /** Other sites are never asked. */
  private async fetchText(path: string, base?: string): Promise<string | undefined> {
    try {
      let url = new URL(path, base);
      if (url.protocol === 'data:') return await (await fetch(url)).text();
      for (let left = MAX_REDIRECTS; left >= 0 && url.origin === this.appOrigin; left--) {
        const response = await askApp(url, this.headers, 20_000);
        if (response.statusCode === 200) return await bodyOf(response);
        response.destroy();
        if (!response.headers.location) break;
        url = new URL(response.headers.location, url);
      }
      return undefined;
    } catch {
      return undefined;
    }
  }
}

/** The scripts that the page made from strings and that have functions in them. Our own calls into it have none. */
export async function evaluatedTexts(tab: Tab, coverage: ScriptCoverage[]): Promise<string[]> {
  const made = coverage.filter(
    ({ url, functions }) =>
      /^(blob:|data:|$)/.test(url) && functions.some(({ ranges }) => (ranges[0]?.startOffset ?? 0) > 0),
  );
  const read = async (scriptId: string): Promise<string> =>
    (await tab.guard(tab.cdp.send('Debugger.getScriptSource', { scriptId }).catch(() => undefined)))?.scriptSource ??
    '';
  return Promise.all([...new Set(made.map(({ scriptId }) => scriptId))].map(read));
}

/** Where each component that the probe met is defined. A function cannot say so itself; only the debugger knows. */
export async function componentPlaces(tab: Tab, scripts: PageScripts): Promise<Place[]> {
  const objectGroup = 'components';
  const properties = (objectId = ''): Promise<Protocol.Runtime.GetPropertiesResponse> =>
    tab.guard(tab.cdp.send('Runtime.getProperties', { objectId, ownProperties: true }));
  const list = await tab.guard(tab.cdp.send('Runtime.evaluate', { expression: '__cvBench.components()', objectGroup }));
  const components = (await properties(list.result.objectId)).result.filter(({ name }) => /^\d+$/.test(name));
  const places = await Promise.all(
    components.map(async ({ value }) => {
      const { result, internalProperties = [] } = await properties(value?.objectId);
      const text = (key: string): string | undefined =>
        z.string().safeParse(result.find(({ name }) => name === key)?.value?.value).data;
      const name = text('displayName') ?? text('name') ?? '';
      const at = locationSchema.safeParse(
        internalProperties.find((property) => property.name === '[[FunctionLocation]]')?.value?.value,
      ).data;
      const place =
        at && scripts.byId.get(at.scriptId)?.functionAt({ line: at.lineNumber, column: at.columnNumber }, name);
      return place ?? unknownPlace(name);
    }),
  );
  await tab.guard(tab.cdp.send('Runtime.releaseObjectGroup', { objectGroup }));
  return places;
}
