// `--mode quick` runs what `npm test` does, `--mode long` runs the rest, and without either everything runs.
import { playwright } from '@vitest/browser-playwright';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { boundImports } from './scripts/bound-imports-plugin.ts';
import { availableDrivers, launchOptions, PLAIN_PAINTING } from './scripts/browser.js';
import { bundled } from './scripts/bundled-plugin.ts';
import { assemblyScript } from './scripts/kernels-plugin.ts';

type Project = NonNullable<TestProjectInlineConfiguration['test']>;

const gl = (driver: ReturnType<typeof availableDrivers>[number]): Project => ({
  name: driver,
  include: ['tests/gl/*.test.js'],
  provide: { driver },
  sequence: { groupOrder: 1 },
  maxWorkers: 2,
  browser: {
    enabled: true,
    headless: true,
    screenshotFailures: false,
    provider: playwright({ launchOptions: launchOptions(driver, PLAIN_PAINTING) }),
    instances: [{ browser: 'chromium' }],
  },
});

export default defineConfig(({ mode }) => {
  const [firstDriver, ...otherDrivers] = availableDrivers();
  const tagsFilter = { quick: ['!long'], long: ['long'] }[mode];
  // In Node, a worker keeps its modules from file to file, since loading them takes longer than most files' tests.
  const partlyLong: Project[] = [
    { name: 'unit', include: ['tests/unit/*.test.js'], maxWorkers: '100%', isolate: false },
    gl(firstDriver),
    {
      name: 'e2e',
      include: ['tests/e2e/*.test.js'],
      setupFiles: 'tests/support/close-browsers.js',
      isolate: false,
      globalSetup: 'tests/support/build-and-serve.js',
      sequence: { groupOrder: 2 },
      maxWorkers: 2,
    },
  ];
  const whollyLong: Project[] = [
    // A further driver is there to find what differs between drivers, for which the quick tests are enough.
    ...otherDrivers.map((driver) => ({ ...gl(driver), tagsFilter: ['!long'] })),
    {
      name: 'package',
      include: ['tests/package/*.test.js'],
      setupFiles: 'tests/support/close-browsers.js',
      globalSetup: 'tests/support/build.js',
      // It mostly uses one core, so it runs beside the unit tests.
      maxWorkers: '100%',
      testTimeout: 400_000,
    },
  ];
  const projects = [...partlyLong.map((test) => ({ ...test, tagsFilter })), ...(mode === 'quick' ? [] : whollyLong)];
  return {
    plugins: [bundled(), assemblyScript(), boundImports()],
    // Finding a package halfway through a run would make Vite reload the tests.
    optimizeDeps: { entries: ['tests/gl/*.test.js'] },
    test: {
      tags: [{ name: 'long' }],
      testTimeout: 120_000,
      hookTimeout: 120_000,
      expect: { poll: { timeout: 30_000 } },
      projects: projects.map((test) => ({ extends: true as const, test })),
    },
  };
});
