// The error of a sparse, smoothed flame, against flam3's with its density estimation. Vite must load this file.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFlame } from '../../src/formats/flame/write/write-flame.ts';
import { PRESETS, preset } from '../../src/gallery/presets.ts';
import { readScenes, renderPng } from '../../src/index.ts';
import { flam3Render, hasFlam3 } from '../support/flam3.js';
import { atOracleSize, isForFlam3, onEqualTerms } from '../support/flames.js';
import { decodePng } from '../support/images.js';

const SIZE = { width: 256, height: 192 };
const [SPARSE, CONVERGED] = [10, 300];
const FLAM3_RADIUS = 9;
const TARGET = 0.65;

/** The root mean square of the differences in red, green and blue. */
function difference({ data: a }, { data: b }) {
  const squares = a.reduce((sum, value, at) => sum + (at % 4 < 3 ? (value - b[at]) ** 2 : 0), 0);
  return Math.sqrt(squares / (0.75 * a.length));
}

/** Undefined for a flame that one of the two cannot draw, or that shows nothing. */
async function errorsOf(xml) {
  const [ours, theirs] = [[], []];
  for (const [seed, [quality, radius]] of [
    [SPARSE, FLAM3_RADIUS],
    [CONVERGED, 0],
  ].entries()) {
    const options = { ...SIZE, samples: quality * SIZE.width * SIZE.height, seed };
    const sized = atOracleSize(xml, options)
      .replace(/\sestimator_(curve|minimum)="[^"]*"/g, '')
      .replace('estimator_radius="0"', `estimator_radius="${radius}"`);
    const { entries, problems } = await readScenes(sized);
    if (entries.length === 0 || /variation/.test(problems[0]?.message)) return undefined;
    if (!isForFlam3(entries[0].scene, sized)) return undefined;
    theirs.push(flam3Render(sized, { isaac_seed: `seed ${seed}` }));
    ours.push(await decodePng(await renderPng(entries[0].scene, options)));
  }
  const errors = { ours: difference(...ours), baseline: difference(...theirs) };
  return errors.baseline > 0 ? errors : undefined;
}

/** The first flame of each file, but for every third file: those and the gallery are what the constants were fitted to. */
function heldOutIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.flam[e3]$/i.test(name));
  return files.sort().flatMap((file, index) => {
    const xml = /<flame\s[\s\S]*?<\/flame>/.exec(readFileSync(join(folder, file), 'latin1'))?.[0];
    return xml && index % 3 > 0 ? [[file, onEqualTerms(xml)]] : [];
  });
}

export async function* benchSmoothing() {
  if (!hasFlam3) return console.log("Skipped: flam3-render is not on PATH. It is in Debian's flam3-utils.");
  const { FERNLIGHT_CORPUS: folder } = process.env;
  const gallery = Object.keys(PRESETS).filter((id) => preset(id).look?.tone === 'flame');
  const sets = { gallery: gallery.map((id) => [id, writeFlame(preset(id))]), corpus: folder ? heldOutIn(folder) : [] };
  const row = (name, errors) => ({
    name: `${name}: ${(errors.ours / errors.baseline).toFixed(2)} of flam3's`,
    ...errors,
    unit: 'levels',
    score: errors.baseline / errors.ours,
    target: Math.round(100 / TARGET) / 100,
  });
  for (const [set, flames] of Object.entries(sets)) {
    const all = [];
    for (const [name, xml] of flames) {
      const errors = await errorsOf(xml);
      if (!errors) continue;
      all.push(errors);
      yield { ...row(name, errors), target: undefined };
    }
    const mean = (key) => all.reduce((product, errors) => product * errors[key], 1) ** (1 / all.length);
    if (all.length > 0)
      yield row(`${all.length} ${set} flames, by geometric mean`, { ours: mean('ours'), baseline: mean('baseline') });
  }
}
