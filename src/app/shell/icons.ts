import { element, svgElement } from './dom.ts';

/** Outlines on a grid of 24. */
const PATHS = {
  play: 'M8 5v14l11-7z',
  pause: 'M8 5v14M16 5v14',
  close: 'M6 6l12 12M18 6 6 18',
  plus: 'M5 12h14M12 5v14',
  minus: 'M5 12h14',
  code: 'M8 7l-5 5 5 5M16 7l5 5-5 5',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  save: 'M12 4v11M7 11l5 5 5-5M5 20h14',
  poster: 'M4 4h16v16H4zM4 16l5-5 4 4 3-3 4 4M15.5 8.5h.01',
  keyframe: 'M10 6l6 7-6 7-6-7zM19 2v6M16 5h6',
  bin: 'M5 7h14M10 4h4M7 7l1 13h8l1-13',
  open: 'M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z',
  gallery: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z',
  dice: 'M4 4h16v16H4zM8.5 8.2v.6M12 11.7v.6M15.5 15.2v.6',
  undo: 'M8 5 4 9l4 4M4 9h11a5 5 0 0 1 0 10h-4',
  redo: 'M16 5l4 4-4 4M20 9H9a5 5 0 0 0 0 10h4',
  frame: 'M8 6h12l-4 12H4zM19 5h2v2h-2zM3 17h2v2H3z',
  branch: 'M12 21V4M12 15 5 8M12 15l7-7',
  target: 'M4 4h16v16H4zM14 4v16M4 10h16',
  pen: 'M4 20l1-5L16 4l4 4L9 19zM13 7l4 4',
  star: 'M12 3l2.7 6 6.3.6-4.8 4.3L17.6 20 12 17l-5.6 3 1.4-6.1L3 9.6 9.3 9z',
  link: 'M9 15l6-6M11 7l2-2a4 4 0 0 1 6 6l-2 2M13 17l-2 2a4 4 0 0 1-6-6l2-2',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  share: 'M12 15V3M8 7l4-4 4 4M8 11H5v10h14V11h-3',
  eye: 'M2 12c5-9 15-9 20 0-5 9-15 9-20 0zM12 10a2 2 0 1 0 .01 0',
  help: 'M8.5 8.5a3.5 3.5 0 1 1 5 3.2c-1 .6-1.5 1.2-1.5 2.8M12 18.7v.6',
  more: 'M5 11.5v1M12 11.5v1M19 11.5v1',
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  const svg = svgElement('svg', { viewBox: '0 0 24 24', 'aria-hidden': 'true' });
  svg.append(svgElement('path', { d: PATHS[name] }));
  return svg;
}

export function iconButton(name: IconName, label: string, onclick: () => unknown): HTMLButtonElement {
  return element('button', { className: 'icon', ariaLabel: label, title: label, onclick }, icon(name));
}
