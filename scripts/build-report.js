/** The script and styles that every HTML page carries inside itself. `shared` holds the build's common options. */
export function reportAssets(shared) {
  return {
    ...shared,
    entryPoints: {
      'report/script': 'src/report/html/client/main.ts',
      'report/style': 'src/report/html/client/style.css',
    },
    bundle: true,
    minify: true,
    format: 'iife',
    target: ['chrome111', 'firefox121', 'safari16.4'],
    legalComments: 'eof',
  };
}
