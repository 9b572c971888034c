export { type DensityOptions, type DensityResult, renderDensity } from './density.ts';
export { type JpegOptions, renderJpeg } from './jpeg.ts';
export { type PngOptions, renderPng } from './poster.ts';
export { renderSvg, type SvgOptions } from './svg.ts';
export { renderVideo, type VideoOptions } from './video.ts';
