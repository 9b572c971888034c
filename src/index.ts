/// <reference lib="dom" preserve="true" />
// The public API. Whatever it exports keeps working in every later release.

import './core/flame/variations/all.ts';

export * from './api.ts';
export * from './export/api.ts';
