// Drives a notebook on a real Jupyter server, on loopback and with no network.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chartsDrawn, check, launch, open, slidersMove } from './browser.js';

const folder = mkdtempSync(join(process.env.work ?? tmpdir(), 'live-'));
cpSync(new URL('../../notebooks', import.meta.url), folder, { recursive: true });
const cells = [
  '#!import setup.dib',
  '#!fit gamma --data swedish-30 --amount payment',
  '#!whatif fit',
  'Plotly.NET.CSharp.Chart.Point<double, double, string>(new[] { 1.0, 2 }, new[] { 3.0, 4 })',
  'fit.Distribution',
  'new Study(Models.ZtpNormal, Models.ZtpNormal.Create(1, 1, 1)) { Replications = 40_000 }.Run(Live.Progress("Study"), Live.Stop)',
  '$"{fit.Sample.Size} claims are still here"',
];
writeFileSync(join(folder, 'live.ipynb'), JSON.stringify({
  ...JSON.parse(readFileSync(join(folder, '00-start-here.ipynb'))),
  cells: cells.map((source, i) => ({ cell_type: 'code', id: `cell-${i}`, metadata: {}, execution_count: null, outputs: [], source })),
}));

const token = randomUUID();
const server = spawn('/usr/bin/jupyter-notebook', ['--no-browser', '--allow-root', '--ip=127.0.0.1', `--NotebookApp.token=${token}`], { cwd: folder });
const address = await new Promise((resolve, reject) => {
  server.stderr.on('data', text => /http:\/\/127\.0\.0\.1:\d+/.test(text) && resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(text)[0]));
  server.on('exit', () => reject(new Error('Jupyter did not start')));
});
const browser = await launch();
try {
  const page = await open(browser);
  const ready = () => page.waitForFunction(() => window.Jupyter?.notebook?.kernel?.is_connected() && Jupyter.notebook.kernel.info_reply.status, null, { timeout: 90_000 });
  const start = i => page.evaluate(i => Jupyter.notebook.get_cell(i).execute(), i);
  const finished = i => page.waitForFunction(i => Jupyter.notebook.get_cell(i).input_prompt_number !== '*', i, { timeout: 60_000 });
  const run = async i => { await start(i); await finished(i); };
  const charts = 7;
  await page.goto(`${address}/notebooks/live.ipynb?token=${token}`);
  await ready();

  await check('live: charts and formulas draw, and sliders move', async () => {
    for (const i of [0, 1, 2, 3, 4]) await run(i);
    assert.equal(await chartsDrawn(page, charts), charts);
    assert.equal(await page.locator('.cn-math .katex').count(), 1);
    await slidersMove(page);
    if (process.env.SCREENSHOT) await page.setViewportSize({ width: 1100, height: 2400 }).then(() => page.screenshot({ path: process.env.SCREENSHOT }));
  });
  await check('live: running cells again blanks nothing', async () => {
    for (const i of [0, 1]) await run(i);
    assert.equal(await chartsDrawn(page, charts), charts);
  });
  await check('live: a long study shows progress, and interrupting it leaves the kernel usable', async () => {
    await start(5);
    await page.waitForSelector('progress', { timeout: 60_000 });
    await page.evaluate(() => Jupyter.notebook.kernel.interrupt());
    await finished(5);
    assert.equal(await page.getByText('Simulation study of').count(), 0, 'the study ran to its end');
    await run(6);
    await page.getByText('30 claims are still here', { exact: true }).waitFor({ timeout: 10_000 });
  });
  await check('live: reloading the page blanks nothing', async () => {
    await page.evaluate(() => Jupyter.notebook.save_notebook());
    await page.reload();
    assert.equal(await chartsDrawn(page, charts), charts);
    await slidersMove(page);
    assert.deepEqual(page.problems.filter(problem => problem.startsWith('asked the network')), []);
  });
} finally {
  await browser.close();
  server.kill();
}
