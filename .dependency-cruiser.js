/** What each folder may import besides itself. docs/architecture.md draws this. */
const MAY_IMPORT = {
  'src/cli': ['src/jobs', 'src/measure', 'src/report', 'src/store', 'src/project', 'src/analyse', 'src/core', 'server'],
  'src/jobs': ['src/measure', 'src/report', 'src/store', 'src/project', 'src/analyse', 'src/core', 'server'],
  'src/measure': ['src/store', 'src/project', 'src/analyse', 'src/react', 'src/probe', 'src/core', 'server'],
  'src/report': ['src/analyse', 'src/core'],
  'src/store': ['src/analyse', 'src/core', 'server'],
  'src/project': ['src/analyse', 'src/core', 'server'],
  'src/analyse': ['src/core'],
  'src/react': ['src/probe'],
  'src/probe': ['src/core', 'server'],
  'src/core': ['server'],
  server: [],
};

const within = (folders) => `^(${folders.join('|')})/`;

export default {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([folder, below]) => ({
      name: `layer-${folder.replace('src/', '')}`,
      comment: `${folder} may import ${below.join(', ') || 'no other folder'}.`,
      severity: 'error',
      from: { path: within([folder]) },
      to: { path: within(['src', 'server', 'test', 'bench', 'scenarios']), pathNot: within([folder, ...below]) },
    })),
    {
      name: 'known-folder',
      comment: 'A new folder needs its place in MAY_IMPORT.',
      severity: 'error',
      from: { path: '^src/', pathNot: [within(Object.keys(MAY_IMPORT)), '^src/index\\.ts$'] },
      to: {},
    },
    { name: 'no-cycle', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'resolves',
      comment: 'An import that is not found would pass every other rule.',
      severity: 'error',
      from: {},
      to: { couldNotResolve: true, path: '^\\.' },
    },
  ],
  options: {
    // An import of types alone counts too.
    tsPreCompilationDeps: true,
    exclude: ['\\.(test|fixture)\\.tsx?$', 'node_modules'],
  },
};
