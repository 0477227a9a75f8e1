import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from '../../../../../test/support/workspace.js';
import type { Platform } from '../../../../core/targets.js';
import { Modules } from '../../../../probe/native/modules/registry.js';
import type { HostOwner, HostSettings } from '../../../../probe/native/owner.js';
import { refuseOldArchitecture } from './architecture.js';
import { findInstalled } from './installed.js';

const owner = { post: (task: () => void) => queueMicrotask(task) } as HostOwner;
const SPEC = { codegenConfig: { jsSrcsDir: 'src' } };

/** The modules that an app would get, if it had one package with these files. */
function modulesOf(files: Record<string, unknown>, platform: Platform = 'android', project: object = {}) {
  const inPackage = Object.entries({ 'package.json': {}, ...files }).map(([name, text]) => [
    `node_modules/lib/${name}`,
    text,
  ]);
  const folder = workspace({
    'package.json': { dependencies: { lib: '1' }, ...project },
    ...Object.fromEntries(inPackage),
  });
  const modules = new Modules({ installed: findInstalled(folder, platform) } as HostSettings, owner);
  return (name: string) => modules.get(name) as Record<string, ((...args: unknown[]) => unknown) & (new () => object)>;
}

describe('automatic stand-ins', () => {
  const typed = {
    'package.json': SPEC,
    'android/build.gradle': '',
    'src/types.ts':
      "export enum Mode { On = 'on' }\nexport interface State { mode: Mode; cells: Array<number>; note?: string; next: State | null }",
    'src/NativeBattery.ts': `import type { State as Charge } from './types';
      export interface Spec extends TurboModule {
        getConstants(): { volts: Double };
        state(): Promise<Readonly<Charge>>;
        name: () => string;
        read(onError: (why: string) => void, done: (error: string, level: number) => void): void;
        readonly onDrain: CodegenTypes.EventEmitter<number>;
      }
      export default TurboModuleRegistry.getEnforcing<Spec>(\n'Battery',\n);`,
  };

  it('answer in the shape of a TypeScript spec', async () => {
    const battery = modulesOf(typed)('Battery');
    expect(await battery.state!()).toEqual({ mode: 'on', cells: [], next: null });
    expect([battery.volts, battery.name!(), battery.undeclared]).toEqual([0, '', undefined]);
    expect(
      await new Promise((resolve, reject) => battery.read!(reject, (...args: unknown[]) => resolve(args))),
    ).toEqual([null, 0]);
    expect(battery.onDrain!()).toEqual({ remove: expect.any(Function) });
  });

  it('are absent where nothing is linked', () => {
    expect(modulesOf(typed)('ExpoGo')).toBeUndefined();
    expect(modulesOf(typed, 'ios')('Battery')).toBeUndefined();
    expect(modulesOf(typed, 'android', { expo: { autolinking: { exclude: ['lib'] } } })('Battery')).toBeUndefined();
  });

  it('answer in the shape of a Flow spec', async () => {
    const spec = `// @flow
      export interface Spec extends TurboModule { +size: () => Promise<{| width: number, tags: $ReadOnlyArray<string> |}>; +id: () => ?string }
      export default (TurboModuleRegistry.get<Spec>('Ruler'): ?Spec);`;
    const ruler = modulesOf({ 'package.json': SPEC, 'lib.podspec': '', 'src/NativeRuler.js': spec }, 'ios')('Ruler');
    expect([await ruler.size!(), ruler.id!()]).toEqual([{ width: 0, tags: [] }, null]);
  });

  it.each([
    ['android', 'android/src/M.kt', 'override fun definition() = ModuleDefinition {', 'Class(Lens::class)'],
    ['ios', 'ios/M.swift', 'func definition() -> ModuleDefinition {', 'Class("Lens", Lens.self)'],
  ] as const)("follow an Expo module's definition and types on %s", async (platform, file, opening, lens) => {
    const camera = modulesOf(
      {
        'expo-module.config.json': { platforms: ['android', 'apple'] },
        [file]: `${opening}\n Name("Camera")\n Constant("brand") { 1 }\n AsyncFunction("list") { }\n AsyncFunction("getPermissionsAsync") { }\n ${lens} { AsyncFunction("focus") { } }\n}`,
        'src/Camera.ts':
          "declare class M extends NativeModule<E> { list(): Promise<string[]> }\nexport default requireNativeModule<M>('Camera');",
      },
      platform,
    )('Camera');
    expect([camera.brand, await camera.list!()]).toEqual([null, []]);
    expect(await camera.getPermissionsAsync!()).toMatchObject({ granted: true });
    expect(Reflect.get(new camera.Lens!(), 'focus')()).toBeInstanceOf(Promise);
  });

  it.each([
    [
      'android',
      'android/M.java',
      'static final String NAME = "Old";\npublic String getName() { return NAME; }\n@ReactMethod\npublic void ask(String what, Promise promise) {}\n@ReactMethod public void tell() {}',
    ],
    [
      'ios',
      'ios/M.m',
      '@implementation RCTOld\nRCT_EXPORT_MODULE()\nRCT_EXPORT_METHOD(ask:(id)what done:(RCTPromiseResolveBlock)resolve) {}\nRCT_EXPORT_METHOD(tell) {}',
    ],
  ] as const)('know which methods of a module with no spec are asynchronous on %s', (platform, file, source) => {
    const old = modulesOf({ [file]: source }, platform)('Old');
    expect([old.ask!(), old.tell!()]).toEqual([expect.any(Promise), undefined]);
  });

  it('answer as the function around them says, and never with a function for a constant', async () => {
    const updates = modulesOf({
      'expo-module.config.json': { platforms: ['android'] },
      'android/src/M.kt':
        'override fun definition() = ModuleDefinition {\n Name("Updates")\n Constants { madeElsewhere() }\n AsyncFunction("pick") { }\n Shared(this)\n}',
      'android/src/Shared.kt': 'fun ModuleDefinitionBuilder.Shared(m: Module) {\n AsyncFunction("isOn") { }\n}',
      'src/index.ts': `type Picked = { canceled: false; assets: string[] };
        type Left = { canceled: true; assets: null };
        type Result = Picked | Left;
        export async function pick(): Promise<Result> {}
        export async function isOn(): Promise<boolean> {}`,
    })('Updates');
    expect([updates.manifestString, updates.isEnabled]).toEqual([undefined, undefined]);
    expect([await updates.pick!(), await updates.isOn!()]).toEqual([{ canceled: true, assets: null }, false]);
  });

  it('follow a class that is marked as an Expo module', async () => {
    const source = `@ExpoModule("Files")\npublic final class FilesModule: Module {
      @JS var isReady: Bool { true }
      @JS(.concurrent)
      func list(at: String) async throws -> [String] { [] }
      func definition() -> ModuleDefinition { Class(Handle.self) { Function("close") { } } }\n}
final class Handle: SharedObject {\n @JS func size() -> Int { 0 }\n}`;
    const files = modulesOf({ 'ios/Files.swift': source }, 'ios')('Files');
    expect([new files.Handle!().size(), new files.Handle!().close()]).toEqual([0, undefined]);
    expect([files.isReady, await files.list!()]).toEqual([false, []]);
  });

  it('are found in a pod that has its sources and types at its root', async () => {
    const source = '@implementation Disk\nRCT_EXPORT_MODULE()\nRCT_EXPORT_METHOD(list:(RCTPromiseResolveBlock)done) {}';
    const types = 'export function list(): Promise<string[]>';
    const disk = modulesOf({ 'Disk.podspec': '', 'Disk.m': source, 'index.d.ts': types }, 'ios')('Disk');
    expect(await disk.list!()).toEqual([]);
  });

  it("are found through pnpm's links, for the dependencies of dependencies", () => {
    const store = 'node_modules/.pnpm/kit@1/node_modules';
    const inner = Object.entries(typed).map(([name, text]) => [`${store}/inner/${name}`, text]);
    const folder = workspace({
      'package.json': { dependencies: { kit: '1' } },
      [`${store}/kit/package.json`]: { dependencies: { inner: '1', gone: '1' } },
      ...Object.fromEntries(inner),
    });
    mkdirSync(join(folder, 'modules'));
    symlinkSync(join(folder, store, 'kit'), join(folder, 'node_modules', 'kit'), 'junction');
    expect(Object.keys(findInstalled(folder, 'android')!.modules)).toEqual(['Battery']);
  });
});

it.each([
  [75, 'android', {}, undefined, 'off by default'],
  [75, 'android', { 'android/gradle.properties': 'newArchEnabled=true' }, undefined, undefined],
  [79, 'ios', { 'ios/Podfile': "ENV['RCT_NEW_ARCH_ENABLED'] = '0'\n" }, undefined, 'ios/Podfile'],
  [
    79,
    'android',
    { 'android/gradle.properties': '# newArchEnabled=false' },
    { ios: { newArchEnabled: false } },
    undefined,
  ],
  [81, 'android', {}, { newArchEnabled: false }, 'its Expo config'],
  [82, 'android', {}, { newArchEnabled: false }, undefined],
] as const)('judges the architecture of 0.%i on %s with %j and %j', (minor, platform, files, expo, refusal) => {
  const judge = () => refuseOldArchitecture(workspace(files), platform, { major: 0, minor, patch: 0 }, expo);
  if (refusal) expect(judge).toThrow(refusal);
  else expect(judge).not.toThrow();
});
