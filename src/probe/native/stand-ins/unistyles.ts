import { NO_INSETS, PIXEL_RATIO } from '../views/view-tree.js';
import type { ShadowNode, View } from '../views/view.js';
import type { StandIn } from './stand-in.js';
import { breakpointOf, resolveStyle, type Style } from './unistyles-styles.js';

type Sheet = Record<string, Style | ((...args: unknown[]) => Style)>;
interface Secret {
  uni__getStyles(): Style;
  uni__dependencies: unknown;
}
interface Config {
  themes?: Record<string, object>;
  breakpoints?: Record<string, number>;
  settings?: { initialTheme?: string | (() => string); adaptiveThemes?: boolean };
}

const [THEME, THEME_NAME] = [0, 1];
const nothing = (): void => undefined;

/** Unistyles 3. As on a device, a new theme restyles views without React. */
export const unistyles: StandIn = ({ hybrids, tree, owner, settings: { viewport: screen, colorScheme } }) => {
  const themes: Record<string, object> = {};
  const breakpoints: Record<string, number> = {};
  const listeners = new Set<(changed: number[]) => void>();
  const linked = new Map<View, Style[]>();
  const bar = { width: screen.width, height: 0 };
  const isLandscape = screen.width > screen.height;
  const device = {
    colorScheme,
    screen,
    insets: { ...NO_INSETS, ime: 0 },
    pixelRatio: PIXEL_RATIO,
    fontScale: 1,
    rtl: false,
  };
  const facts = {
    ...device,
    isLandscape,
    isPortrait: !isLandscape,
    contentSizeCategory: 'Default',
    statusBar: bar,
    navigationBar: bar,
  };
  const chosen: { themeName?: string | undefined; breakpoint?: string | undefined; hasAdaptiveThemes: boolean } = {
    hasAdaptiveThemes: false,
  };
  const runtime = {
    ...facts,
    ...chosen,
    breakpoints,
    orientation: isLandscape ? 'landscape' : 'portrait',
    miniRuntime: {},
  };
  let [scopedTheme, sheets, edition] = [undefined as string | undefined, 0, 0];
  let processColor = (colour: unknown): unknown => colour;

  const getTheme = (name = chosen.themeName): object => themes[name ?? ''] ?? {};
  function choose(changes: Partial<typeof chosen>): void {
    edition++;
    Object.assign(runtime, Object.assign(chosen, changes), { miniRuntime: { ...facts, ...chosen } });
  }
  function retheme(changes: Partial<typeof chosen>): void {
    choose(changes);
    owner.post(() => {
      for (const [view, styles] of linked) {
        const entries = styles.flatMap((style) => Object.entries(secretOf(style)?.uni__getStyles() ?? style));
        tree.setProps(
          view,
          Object.fromEntries(entries.map(([key, value]) => [key, /color$/i.test(key) ? processColor(value) : value])),
        );
      }
      for (const listener of [...listeners]) listener([THEME, THEME_NAME]);
    });
  }

  function create(given: Sheet | ((theme: object, runtime: object) => Sheet)): object {
    const id = ++sheets;
    const computed = new Map<string, Sheet>();
    const sheetIn = (theme: string | undefined): Sheet => {
      const key = `${edition} ${theme}`;
      if (!computed.has(key))
        computed.set(key, typeof given === 'function' ? given(getTheme(theme), runtime.miniRuntime) : given);
      return computed.get(key) ?? {};
    };
    const styleOf = (name: string, variants: Style, args?: unknown[]): unknown => {
      const theme = scopedTheme;
      const raw = (): Style => {
        const entry = sheetIn(theme)[name];
        return (typeof entry === 'function' ? entry(...(args ?? [])) : entry) ?? {};
      };
      const first = raw();
      const secret: Secret = Object.create({
        uni__getStyles: () => resolveStyle(raw(), { variants, breakpoints, screen }),
        uni__dependencies: first.uni__dependencies ?? [],
      });
      return { ...resolveStyle(first, { variants, breakpoints, screen }), [`unistyles_${id}_${name}`]: secret };
    };
    const withVariants = (variants: Style): object => {
      const kept = new Map<string, unknown>();
      return new Proxy(sheetIn(undefined), {
        get(sheet, name) {
          if (name === 'useVariants') return withVariants;
          if (typeof name === 'symbol' || !(name in sheet)) return undefined;
          if (typeof sheet[name] === 'function') return (...args: unknown[]) => styleOf(name, variants, args);
          const key = `${edition} ${scopedTheme} ${name}`;
          return (kept.has(key) ? kept : kept.set(key, styleOf(name, variants))).get(key);
        },
      });
    };
    return withVariants({});
  }

  hybrids.set('UnistylesStyleSheet', () => ({
    hairlineWidth: 1 / PIXEL_RATIO,
    init(this: { jsMethods?: { processColor: typeof processColor } }) {
      processColor = this.jsMethods?.processColor ?? processColor;
      choose({});
    },
    configure({ settings: { initialTheme, adaptiveThemes = false } = {}, ...config }: Config) {
      Object.assign(themes, config.themes);
      Object.assign(breakpoints, config.breakpoints);
      const initial = typeof initialTheme === 'function' ? initialTheme() : (initialTheme ?? Object.keys(themes)[0]);
      choose({
        themeName: adaptiveThemes ? colorScheme : initial,
        breakpoint: breakpointOf({ breakpoints, screen }),
        hasAdaptiveThemes: adaptiveThemes,
      });
    },
    create,
    addChangeListener: (listener: (changed: number[]) => void) => (
      listeners.add(listener),
      () => listeners.delete(listener)
    ),
  }));
  const createBar = (): object => ({ ...bar, setHiddenNative: nothing, setHidden: nothing });
  hybrids.set('UnistylesRuntime', () =>
    Object.assign(runtime, {
      getTheme,
      setTheme: (themeName: string) => retheme({ themeName }),
      updateTheme: (name: string, update: (theme: object) => object) =>
        retheme(((themes[name] = update(getTheme(name))), {})),
      setAdaptiveThemes: (on: boolean) => retheme({ hasAdaptiveThemes: on, ...(on && { themeName: colorScheme }) }),
      createHybridStatusBar: createBar,
      createHybridNavigationBar: createBar,
      setImmersiveModeNative: nothing,
      nativeSetRootViewBackgroundColor: nothing,
    }),
  );
  hybrids.set('UnistylesShadowRegistry', () => ({
    link: ({ view }: ShadowNode, styles: Style[]) => styles.some(secretOf) && linked.set(view, styles),
    unlink: ({ view }: ShadowNode) => linked.delete(view),
    suspend: nothing,
    flush: nothing,
    setScopedTheme: (name?: string) => void (scopedTheme = name),
    getScopedTheme: () => scopedTheme,
  }));
};

function secretOf(style: Style): Secret | undefined {
  return style[Object.keys(style).find((key) => key.startsWith('unistyles_')) ?? ''] as Secret | undefined;
}
