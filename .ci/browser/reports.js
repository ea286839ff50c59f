// Opens every page in the given folders, offline. Usage: node reports.js FOLDER...
import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chartsDrawn, check, launch, open, slidersMove } from './browser.js';

/** Solutions and appendices start closed, and open at a click. */
async function foldsOpen(page) {
  assert.equal(await page.locator('details.fold[open]').count(), 0, 'a solution or an appendix starts open');
  for (const summary of await page.locator('details.fold > summary').all()) await summary.click();
  assert.equal(await page.locator('details.fold:not([open])').count(), 0, 'a fold did not open');
}

const browser = await launch();
for (const folder of process.argv.slice(2)) {
  for (const name of readdirSync(folder).filter(name => name.endsWith('.html'))) {
    await check(`browser: ${name} draws offline`, async () => {
      const page = await open(browser);
      await page.goto(pathToFileURL(resolve(folder, name)).href);
      if (name !== 'index.html') await chartsDrawn(page);
      await foldsOpen(page);
      await slidersMove(page);
      assert.ok(statSync(resolve(folder, name)).size < 7e6, 'the page is over 7 MB');
      assert.equal(await page.locator('.cn-math:not(:has(.katex)), .katex-error').count(), 0, 'a formula did not render');
      assert.equal(await page.locator('.cn img, .cn script').count(), 0, "a user's text became markup");
      const text = await page.evaluate(() => [...document.querySelectorAll('.cn')].map(view => view.innerText).join('\n'));
      assert.deepEqual(text.match(/.*(\bNaN\b|No reason is recorded|Nothing was computed).*/g), null);

      // In a model expression, a value that would round to 1 keeps every digit, since 1 is often outside its range.
      const expressions = await page.locator('.cn-code').allInnerTexts();
      assert.deepEqual(text.split('\n').filter(line => /\d\.\d{14}/.test(line) && !expressions.includes(line)), []);

      await page.setViewportSize({ width: 390, height: 800 });
      await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth, null, { timeout: 30_000 });
      assert.deepEqual(page.problems, []);
      await page.close();
    });
  }
}
await browser.close();
