// The library, as `window.fernlight`.
import * as api from '../api.ts';

type Exports = typeof import('../export/api.ts');

function loadedWhenCalled<Name extends keyof Exports>(name: Name): Exports[Name] {
  return async (...args: unknown[]) => Reflect.apply((await import('../export/api.ts'))[name], undefined, args);
}

export const PAGE_API: typeof import('../index.ts') = {
  ...api,
  renderDensity: loadedWhenCalled('renderDensity'),
  renderJpeg: loadedWhenCalled('renderJpeg'),
  renderPng: loadedWhenCalled('renderPng'),
  renderSvg: loadedWhenCalled('renderSvg'),
  renderVideo: loadedWhenCalled('renderVideo'),
};
