module.exports = {
  testMatch: 'shop.spec.cjs',
  outputDir: process.env.TRACES,
  workers: 1,
  reporter: 'line',
  use: {
    trace: { mode: 'on', screenshots: false },
    baseURL: `http://127.0.0.1:${process.env.PORT}`,
    testIdAttribute: 'data-qa',
    viewport: { width: 900, height: 700 },
    launchOptions: { executablePath: process.env.BROWSER },
  },
  webServer: { command: 'node server.cjs', url: `http://127.0.0.1:${process.env.PORT}` },
};
