// Works in a notebook as a user does, and then opens it in the states in which its scripts do not run.
import assert from 'node:assert/strict';
import { chartsDrawn, slidersMove } from './browser.js';
import { classic, lab } from './front-ends.js';
import { withJupyter } from './jupyter.js';
import { compound, type } from './sliders.js';

const agreement = 1e-10;
const layerAt = deductible => `layer(lognormal(mu=8, sigma=1.2), deductible=${deductible}, limit=500000)`;
const cells = {
  setUp: '#!import setup.dib',
  fit: '#!fit gamma --data swedish-30 --amount payment',
  whatIf: '#!whatif fit',
  ownChart: 'Plotly.NET.CSharp.Chart.Point<double, double, string>(new[] { 1.0, 2 }, new[] { 3.0, 4 })',
  law: 'fit.Distribution',
  layer: `WhatIf.Of(Models.Parse("${layerAt(1000)}"))`,
  twoLineTable: 'new Study(Models.Gamma, Models.Gamma.Create(2, 1)) { Replications = 20 }.Run()',
  longStudy: 'new Study(Models.ZtpNormal, Models.ZtpNormal.Create(1, 1, 1)) { Replications = 40_000 }.Run(Live.Progress("Study"), Live.Stop)',
  afterwards: '$"{fit.Sample.Size} claims are still here"',
};
const at = Object.fromEntries(Object.keys(cells).map((name, i) => [name, i]));

async function answersAsTheTool(page, deductible) {
  const { figures } = await type(page.locator('.cn-whatif').last(), 'deductible', deductible);
  const { mean, levels: [level] } = JSON.parse(compound('eval', layerAt(deductible), '--levels', '0.995', '--json'));
  for (const [i, expected] of [mean, level.var, level.tvar].entries()) {
    const { label, value } = figures[i];
    assert.ok(Math.abs(value / expected - 1) <= agreement, `${label} is ${value}, not ${expected}`);
  }
}

async function viewsReadBare(page, charts) {
  const notes = page.locator('.cn-chart:visible', { hasText: /is not drawn.*run the set-up cell/ });
  await notes.nth(charts - 1).waitFor();
  await page.locator('.cn-math :is(mjx-container, .MathJax)').waitFor();

  // JupyterLab shows its cells a few at a time, and this table is the last output that is read.
  await page.locator('.cn td:has(small)').first().waitFor();
  assert.equal(await page.evaluate(() => typeof CompoundNotebooks), 'undefined', 'the scripts ran after all');
  const text = (await page.locator('.cn').allInnerTexts()).join('\n');
  assert.match(text, /^VaR 0\.995: [\d,.]+$/m);
  assert.doesNotMatch(text, /Pin this curve/);
  assert.match(text, /^Verdict: \w+\. /m);
  const twoLines = await page.locator('.cn td:has(small)').allInnerTexts();
  assert.ok(twoLines.length > 0 && twoLines.every(cell => cell.includes('\n')), "a cell's second line ran into its first");
}

for (const frontEnd of [classic, lab]) {
  await withJupyter(frontEnd, async ({ create, check }) => {
    const notebook = await create(Object.values(cells));
    const { page } = notebook;
    const charts = 8;

    await check('charts and formulas draw, and sliders move', async () => {
      await notebook.run(at.setUp, at.fit, at.whatIf, at.ownChart, at.law, at.layer, at.twoLineTable);
      assert.equal(await chartsDrawn(page, charts), charts);
      assert.equal(await page.locator('.cn-math .katex').count(), 1);
      assert.equal(await page.locator('.cn-bare:visible, .cn-undrawn:visible').count(), 0);
      await slidersMove(page);
      await notebook.picture(`${frontEnd.name}-drawn`);
    });
    await check('a what-if answers for a typed value as compound eval does', () => answersAsTheTool(page, 2750));
    await check('running cells again blanks nothing', async () => {
      await notebook.run(at.setUp, at.fit);
      assert.equal(await chartsDrawn(page, charts), charts);
    });
    await check('a long study shows progress, and interrupting it leaves the kernel usable', async () => {
      await notebook.do('start', at.longStudy);
      await page.waitForSelector('progress', { timeout: 60_000 });
      await notebook.do('interrupt');
      await notebook.finished(at.longStudy);
      assert.equal(await page.getByText('Simulation study of').count(), 1, 'the long study ran to its end');
      await notebook.run(at.afterwards);
      await page.getByText('30 claims are still here', { exact: true }).waitFor({ timeout: 10_000 });
    });
    await check('reloading the page blanks nothing', async () => {
      await notebook.save();
      await notebook.load();
      assert.equal(await chartsDrawn(page, charts), charts);
      await answersAsTheTool(page, 1234.5);
    });

    // The classic notebook runs the scripts of a collapsed output.
    for (const action of frontEnd === lab ? ['collapse', 'clear'] : ['clear']) {
      await check(`after a ${action} of the set-up output, views read bare, and running that cell draws them`, async () => {
        await notebook.do(action, at.setUp);
        await notebook.save();
        await notebook.load();
        await viewsReadBare(page, charts);
        await notebook.picture(`${frontEnd.name}-${action}`);
        await notebook.run(at.setUp);
        assert.equal(await chartsDrawn(page, charts), charts);
      });
    }
    await check('untrusted, views read bare, and a chart draws once its cell has run', async () => {
      await notebook.loadUntrusted();
      await viewsReadBare(page, charts);
      await notebook.picture(`${frontEnd.name}-untrusted`);
      await notebook.run(at.setUp, at.ownChart);
      await page.locator('.cn-chart .trace path').first().waitFor();
      assert.equal(await page.locator('.cn-undrawn:visible').count(), charts - 1, 'a chart that cannot draw no longer says so');
    });
    await check('nothing was asked of the network', () => notebook.assertOffline());
  });
}
