import type { App } from '../../../project/scenario/app.js';
import type { PackageManager } from '../package-manager.js';
import type { Project } from '../project.js';

/** Builds go here where the tool allows, so that one with source maps is never deployed by mistake. */
export const BUILD_FOLDER = '.cv-bench/build';

/** How to build and serve one app. */
export interface Recipe {
  app: Pick<App, 'build' | 'dir' | 'basePath' | 'start' | 'url' | 'native'>;
  /** What the user must do because init may not: it changes none of the app's files. */
  todo: string[];
}

export interface Framework {
  name: string;
  /** The dependency by which it is known. */
  dependency: string;
  recipe(project: Project, manager: PackageManager): Recipe;
  /** Exactly how to turn source maps on. */
  sourceMaps?(project: Project): string;
}

/** The path under which a public URL or path puts the app, unless that is the root. */
export function basePathOf(publicUrl: string | undefined): string | undefined {
  const path = publicUrl && URL.canParse(publicUrl) ? new URL(publicUrl).pathname : publicUrl;
  return path?.startsWith('/') && path !== '/' ? path : undefined;
}
