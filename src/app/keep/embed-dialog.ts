import '../../core/flame/variations/all.ts';
import { onTimeline } from '../../editor/timeline.ts';
import type { Page } from '../page.ts';
import { openDialog } from '../shell/dialog.ts';
import { copyText, element } from '../shell/dom.ts';
import { snippetFor } from './snippet.ts';

const THIS_COMPUTER = /^(localhost|127\.[\d.]+|\[::1\])$/;

export function showEmbed({ editor }: Page): void {
  const { scene, news } = onTimeline(editor.state.work, editor.framer);
  const script = new URL('element.js', location.href);
  const code = element('textarea', {
    value: snippetFor(scene, script),
    ariaLabel: 'The HTML',
    readOnly: true,
    rows: 6,
    onfocus: () => code.select(),
  });
  const outcome = element('span', { role: 'status' });
  const onclick = async (): Promise<void> => {
    const isCopied = await copyText(code.value);
    outcome.textContent = isCopied ? 'Copied.' : 'It is selected: copy it from there.';
    if (!isCopied) code.focus();
  };
  const hosting = element(
    'p',
    {},
    'That address works only on this computer. To publish, put ',
    element('a', { href: script.href, download: 'element.js' }, 'element.js'),
    ' on your site and point the script at it.',
  );
  openDialog(
    'Embed in a page',
    element('p', {}, 'Paste this into any web page, for a live figure that its readers can zoom.'),
    code,
    ...(news ? [element('p', { className: 'warning' }, news)] : []),
    ...(THIS_COMPUTER.test(script.hostname) ? [hosting] : []),
    element('p', { className: 'buttons' }, element('button', { className: 'primary', onclick }, 'Copy'), outcome),
  );
}
