/** The name of the app's script in stacks, coverage and profiles. */
export const BUNDLE_URL = 'index.bundle';
