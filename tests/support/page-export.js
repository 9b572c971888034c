// Works the page's export tool.
import { button, downloadFrom, enter } from './page.js';

export const startExport = (page) => page.locator('#drawer').getByRole('button', { name: 'Export' }).click();
export const exportState = (page) => page.locator('.task p').textContent();

/** A number is typed, and a string is picked from a list. */
export async function chooseExport(page, settings) {
  for (const [name, value] of Object.entries(settings)) {
    const setting = page.locator('#drawer').getByLabel(name, { exact: true }).locator('visible=true');
    await (typeof value === 'number' ? enter(setting, value) : setting.selectOption(value));
  }
}

export async function openExport(page, settings) {
  await button(page, 'Export').click();
  await chooseExport(page, settings);
}

export async function filmBriefly(page, Format, fps = '24') {
  await page.evaluate(() => {
    const scene = fernlight.preset('de-jong-loop');
    fernlight.viewer.setScene({ ...scene, animation: { ...scene.animation, duration: 0.5 } });
  });
  await openExport(page, { Format, Width: 161, Height: 121, 'Samples a pixel': 4, 'Frames a second': fps });
  return downloadFrom(page, () => startExport(page));
}
