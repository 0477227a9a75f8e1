// The parts of Detox 20 that are used. Its own types declare globals, and it may not be installed.

interface DetoxApp {
  binaryPath: string;
  bundleId?: string | undefined;
}

export interface DetoxConfig {
  configurationName: string;
  apps: Record<string, DetoxApp>;
  device: object;
  behavior: object;
  session: { server?: string | undefined; autoStart: boolean; debugSynchronization: number };
  artifacts: { plugins: Record<string, object> };
}

export interface DetoxInternals {
  resolveConfig(options: { cwd: string; argv: object }): Promise<DetoxConfig>;
  init(): Promise<void>;
  cleanup(): Promise<void>;
}

export interface DetoxElement {
  atIndex(index: number): DetoxElement;
  tap(): Promise<void>;
  tapBackspaceKey(): Promise<void>;
  typeText(text: string): Promise<void>;
}

export interface DetoxClient {
  device: {
    readonly id: string | null;
    reverseTcpPort(port: number): Promise<void>;
    launchApp(options: { newInstance: boolean; url: string; launchArgs: object }): Promise<void>;
    terminateApp(): Promise<void>;
    openURL(options: { url: string }): Promise<void>;
    pressBack(): Promise<void>;
  };
  by: { id(testId: string): unknown; text(text: string): unknown; label(label: string): unknown };
  element(matcher: unknown): DetoxElement;
}

export interface DetoxRegistry {
  unregisterZombieDevices(): Promise<void>;
  registerDevice(choose: () => string | undefined): Promise<unknown>;
  getTakenDevicesSync(): { includes(deviceId: string): boolean };
}
