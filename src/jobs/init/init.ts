import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isExplained, UsageError } from '../../core/errors.js';
import type { Survey } from '../../core/scenario/survey.js';
import type { Watch } from '../../core/system/watch.js';
import { chooseTarget, isBrowser, setUpKindOf } from '../../core/targets.js';
import { surveyApp } from '../../measure/targets/all.js';
import { HERMES_PACKAGE, hermesFile } from '../../measure/targets/native-js/hermes/vm.js';
import type { TargetOptions } from '../../measure/targets/target.js';
import { completeScenario } from '../../project/scenario/load-scenario.js';
import { scenarioSchema } from '../../project/scenario/schema.js';
import { githubFiles } from './ci/github.js';
import { gitlabFiles } from './ci/gitlab.js';
import { jobOf } from './ci/job.js';
import { configFile, FIRST_SCENARIO, SCENARIO_FOLDER, scenarioFile } from './definition-files.js';
import { requireFramework } from './frameworks/detect.js';
import type { Recipe } from './frameworks/framework.js';
import { reactNative } from './frameworks/react-native.js';
import { detectPackageManager } from './package-manager.js';
import { Project } from './project.js';
import { addIgnoreRules, createFile, type FileOutcome } from './write-files.js';

export interface InitOptions extends TargetOptions {
  ci?: 'github' | 'gitlab' | undefined;
  /** Whether GitHub's job keeps a comment on the pull request. */
  comment?: boolean | undefined;
  /** Whether to build and open the app, to find what scrolls. */
  build: boolean;
}

const MAESTRO_FOLDERS = ['.maestro', 'maestro', 'e2e/maestro', 'e2e/flows', '__e2e__/flows'];

interface InitResult {
  /** Absent when there was a config already, which then says how the app is built. */
  framework: string | undefined;
  packageManager: string;
  files: FileOutcome[];
  todo: string[];
}

/** Sets a project up. Running it again adds only what is missing, such as a CI job. */
export async function initProject(folder: string, options: InitOptions, watch: Watch): Promise<InitResult> {
  if (options.comment && options.ci !== 'github')
    throw new UsageError('--comment is for GitHub. Give --ci github with it.');
  const project = new Project(folder);
  const manager = await detectPackageManager(project);
  const installed = project.declares('cv-bench');
  const existing = project.read(/^cv-bench\.config\.(m?[jt]s|json)$/);
  const result: InitResult = { framework: undefined, packageManager: manager.name, files: [], todo: [] };

  if (existing) result.files.push({ path: join(folder, existing.name), action: 'kept' });
  else {
    const framework = requireFramework(
      project,
      options.target === undefined ? undefined : setUpKindOf(options.target, 'init') === 'bundle',
    );
    const { app, todo } = framework.recipe(project, manager);
    const scenario = join(folder, SCENARIO_FOLDER, `${FIRST_SCENARIO}.ts`);
    const look = existsSync(scenario) ? { todo: [] } : await lookAtApp(app, folder, options, watch);
    result.framework = framework.name;
    result.todo.push(...todo, ...look.todo);
    if (framework !== reactNative && project.read(/^playwright\.config\.[cm]?[jt]s$/))
      result.todo.push(
        'Your Playwright tests can be scenarios:\nnpx playwright test --trace on\nnpx cv-bench convert test-results',
      );
    const flows = project.dependsOn('react-native') ? MAESTRO_FOLDERS.find((name) => project.has(name)) : undefined;
    if (flows) result.todo.push(`Your Maestro flows can be scenarios:\nnpx cv-bench convert ${flows}`);
    const engine = framework === reactNative ? (options.engine ?? 'hermes') : undefined;
    if (engine === 'hermes' && hermesFile(folder) === undefined)
      result.todo.push(
        `Timing needs a Hermes VM. Add it: ${manager.add} ${HERMES_PACKAGE}\nOr set engine: 'v8' in the config, which is further from what phones do.`,
      );
    // The config comes last, because it marks the project as set up.
    const first = createFile(scenario, scenarioFile(look.survey, installed));
    result.files.push(createFile(join(folder, 'cv-bench.config.ts'), configFile(app, engine, installed)), first);
  }
  result.files.push(addIgnoreRules(folder));
  if (options.ci) {
    const job = jobOf(project, manager);
    const { files, todo } = options.ci === 'github' ? githubFiles(job, options.comment === true) : gitlabFiles(job);
    for (const { path, content } of files) {
      result.files.push(createFile(path, content));
      if (readFileSync(path, 'utf8') !== content)
        todo.unshift(
          `${relative(job.root, path)} was kept, and is not what init would write now. To see that, move it aside and run this again.`,
        );
    }
    result.todo.push(...todo);
    if (!installed)
      result.todo.push(
        `The CI job runs the project's own cv-bench. Add it: ${manager.add} <its git URL or package file>`,
      );
  }
  return result;
}

/** An app that cannot be opened yet still gets its files, and the reason. */
async function lookAtApp(
  app: Recipe['app'],
  folder: string,
  options: InitOptions,
  watch: Watch,
): Promise<{ survey?: Survey; todo: string[] }> {
  const fallback = 'so the first scenario measures start-up. Add steps that exercise the app.';
  if (!options.build) return { todo: [`The app was not opened, ${fallback}`] };
  const parsed = scenarioSchema.parse({ name: FIRST_SCENARIO, app, steps: [{ wait: { seconds: 1 } }] });
  try {
    const scenario = completeScenario(parsed, join(folder, 'package.json'), undefined);
    const isNative = !isBrowser(chooseTarget(undefined, [scenario]));
    const survey = await surveyApp(scenario, options, watch);
    const { notes = [] } = survey;
    if (survey.scroller) return { survey, todo: notes };
    const seen = survey.text
      ? `Nothing scrolls on the first screen${isNative ? ` ("${survey.text.slice(0, 60)}…")` : ''}`
      : `The first screen shows no text${isNative ? '' : ' (check app.dir and app.basePath)'}`;
    return { survey, todo: [...notes, `${seen}, ${fallback}`] };
  } catch (error) {
    watch.signal.throwIfAborted();
    if (!isExplained(error)) throw error;
    return { todo: [`The app could not be opened, ${fallback} What happened:\n${error.message}`] };
  }
}
