// What the browser checks share: an offline Chromium, and the questions asked of a page.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { settled } from './sliders.js';

export const launch = () => chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync('command -v chromium').toString().trim(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
});

/** A page that can reach only files and loopback. Whatever goes wrong on it is collected in page.problems. */
export async function open(browser, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  page.problems = [];
  page.on('console', message => message.type() === 'error' && page.problems.push(`${message.text()} ${message.location().url}`));
  page.on('pageerror', error => page.problems.push(String(error)));
  await page.route(url => url.protocol !== 'file:' && url.hostname !== '127.0.0.1', route => {
    page.problems.push(`asked the network for ${route.request().url()}`);
    return route.abort();
  });
  return page;
}

/** Waits until there are at least so many charts and every one has drawn something, and returns their number. */
export async function chartsDrawn(page, least = 1) {
  await page.waitForFunction(least => {
    const charts = [...document.querySelectorAll('.cn-chart')];
    return charts.length >= least && charts.every(chart => chart.dataset.drawn && chart.querySelector('.trace path'));
  }, least, { timeout: 120_000 });
  return page.locator('.cn-chart').count();
}

/** Moves every slider, which must change its curve, and then resets it, which must bring the curve back. */
export async function slidersMove(page) {
  for (const whatIf of await page.locator('.cn-whatif').all()) {
    const state = () => whatIf.evaluate(w => w.querySelector('.cn-facts').textContent + [...w.querySelectorAll('.trace path')].map(p => p.getAttribute('d') + p.getAttribute('transform')));
    const before = await state();
    const sliders = await whatIf.locator('input[type=range]').all();
    assert.ok(sliders.length > 0, 'a what-if has no slider');
    for (const slider of sliders) {
      await slider.press(await slider.inputValue() === await slider.getAttribute('max') ? 'Home' : 'End');
      await settled(whatIf);
      assert.notEqual(await state(), before, 'a slider did not change its chart');
      assert.doesNotMatch(await whatIf.locator('.cn-warning').textContent(), /in the browser/);
      await whatIf.locator('.cn-reset').click();
      assert.equal(await state(), before, 'the reset button did not restore the chart');
    }
  }
}

/** Runs one check and prints its result in the form that .ci/run counts. */
export async function check(name, body) {
  try {
    await body();
    console.log(`PASS ${name}`);
  } catch (error) {
    console.log(`FAIL ${name}\n${error.stack}`);
    process.exitCode = 1;
  }
}
