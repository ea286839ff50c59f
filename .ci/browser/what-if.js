// Uses the what-ifs of a saved report with the network off, and holds their answers to those of the tool.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chartsDrawn, check, launch, open } from './browser.js';
import { compound, reportOf, scratchFolder, settled, type } from './sliders.js';

const agreement = 1e-10;
const [frequency, severity] = ['poisson(lambda=10)', 'gpd(xi=0.5, sigma=7, from=10)'];
const layerAt = deductible => `layer(lognormal(mu=8, sigma=1.2), deductible=${deductible}, limit=500000)`;
const report = reportOf([
  `WhatIf.Of(Models.Parse("${layerAt(1000)}"))`,
  `WhatIf.Of(Treaty.Parse("100 xs 50").WithReinstatements(1).Price(Models.Parse("${frequency}"), Models.Parse("${severity}")))`,
  'WhatIf.Of(v => Models.Gamma.Create(v["k"], v["k"])).Slide("k", 1, 5)',
]);

// One of each mechanism, since trimming or the browser's arithmetic could break any of them alone.
const models = [
  'negative-binomial(r=2.5, p=0.1)',
  'cmp(lambda=3, nu=0.6)',
  'burr(shape1=2, shape2=1.5, scale=3e6)',
  'pareto(shape=0.8, scale=10)',
  'compound(zero-truncated(poisson(lambda=2)), normal(mu=3, sigma=1))',
  'composite(weibull(shape=2, scale=1), pareto(shape=2, scale=1))',
  'mixed-poisson(lognormal(mu=1, sigma=0.5))',
  'density("theta^2/(1+theta) * (1+x) * exp(-theta*x)", theta=0.3)',
  'compound(poisson(lambda=100), lognormal(mu=0, sigma=2))',
  'compound(negative-binomial(r=5, p=0.3), layer(pareto(shape=1.5, scale=10), deductible=20, limit=100))',
  'maximal-loss(gamma(shape=2, rate=1), loading=0.3)',
];

function assertAgree(readings, expected) {
  assert.ok(readings, 'the page gave no figures');
  expected.map(Number).forEach((value, i) => {
    const shown = Number(readings.figures[i].value);
    assert.ok(shown === value || Math.abs(shown / value - 1) <= agreement, `${readings.figures[i].label} is ${shown}, not ${value}`);
  });
}

function evaluated(model) {
  const { mean, levels: [level] } = JSON.parse(compound('eval', model, '--levels', '0.995', '--json'));
  return [mean, level.var, level.tvar];
}

const browser = await launch();
const page = await open(browser, { offline: true, permissions: ['clipboard-read', 'clipboard-write'] });
await page.goto(report.href);
const [law, treaty, lambda] = [0, 1, 2].map(i => page.locator('.cn-whatif').nth(i));
const traces = whatIf => whatIf.locator('.cn-plot').evaluate(plot => plot.data.map(({ name, y }) => ({ name, y })));
const message = whatIf => whatIf.locator('.cn-warning').textContent();

await check('what-if: the first picture starts no worker', async () => {
  await chartsDrawn(page, 3);
  assertAgree(await settled(law), evaluated(layerAt(1000)));
  assert.equal(await law.locator('input[type=range]').count(), 4);
  assert.equal(page.workers().length, 0);
});

await check('what-if: a typed value answers as compound eval does', async () => {
  assertAgree(await type(law, 'deductible', 2750), evaluated(layerAt(2750)));
  assert.equal(await law.getByLabel('model expression').inputValue(), layerAt(2750));
  assert.equal(page.workers().length, 1);
});

await check('what-if: the copied code is the model as it stands', async () => {
  await law.locator('.cn-copy').click();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `Models.Parse("${layerAt(2750)}")`);
});

await check('what-if: a pinned curve stays while the other moves', async () => {
  const curve = async name => (await traces(law)).find(trace => trace.name === name)?.y;
  const pinned = await curve('what if');
  await law.locator('.cn-pin').click();
  await type(law, 'sigma', 1.4);
  assert.deepEqual(await curve('pin 1'), pinned);
  assert.notDeepEqual(await curve('what if'), pinned);
  assert.match(await law.locator('.cn-pins').innerText(), /sigma = 1\.2, deductible = 2750/);
  await law.getByLabel('Remove pin 1').click();
  assert.equal(await curve('pin 1'), undefined);
});

await check("what-if: bad input gets the library's message, as text", async () => {
  assert.equal(await type(law, 'sigma', -1), null);
  assert.throws(() => compound('eval', 'lognormal(mu=8, sigma=-1)'), { stderr: `compound: ${await message(law)}\n` });
  await type(law, 'sigma', '');
  assert.match(await message(law), /^Type a number for sigma/);
  await type(law, 'model', 'gamma(<img src=x onerror=alert(1)>)');
  assert.match(await message(law), /<img/);
  assert.equal(await law.locator('img').count(), 0);
});

await check('what-if: keys that the browser drops do not leave another number', async () => {
  await law.locator('.cn-reset').click();
  const field = law.getByLabel('deductible, as a number');
  async function keyIn(text) {
    await field.press('ControlOrMeta+a');
    await field.pressSequentially(text);
    await field.press('Enter');
    return settled(law);
  }
  for (const text of ['1,5', '5k', '1.000,5']) {
    assert.equal(await keyIn(text), null, text);
    assert.match(await message(law), /no thousands marks or letters/);
    assertAgree(await keyIn('2.75e3'), evaluated(layerAt(2750)));
  }
});

await check('what-if: an atom at 0 is on the axis, and stays with a pin', async () => {
  await type(law, 'model', 'gamma(shape=2, rate=0.001)');
  await type(law, 'model', 'layer(gamma(shape=2, rate=0.001), deductible=2000)');
  await law.locator('.cn-pin').click();
  const atom = (await traces(law)).findLast(trace => trace.name?.startsWith('pin'));
  assert.ok(Math.abs(atom.y[0] - (1 - 3 * Math.exp(-2))) < 1e-6, `the pinned atom is ${atom.y[0]}`);
  assert.ok(await law.locator('.cn-plot').evaluate(plot => plot.layout.xaxis.range[0] <= 0));
  await law.getByLabel(/^Remove pin/).click();
});

for (const model of models)
  await check(`what-if: typing ${model}`, async () => assertAgree(await type(law, 'model', model), evaluated(model)));

await check('what-if: a slow question is dropped for the next', async () => {
  const field = law.getByLabel('model expression');
  const [slowWorker] = page.workers();

  // No model is slow on every machine, so the worker is made to spin on its next question.
  await slowWorker.evaluate(() => { library = { Ask() { for (;;); } }; });
  const ended = slowWorker.waitForEvent('close');
  await field.fill('gamma(shape=2, rate=1)');
  await field.press('Enter');
  assertAgree(await type(law, 'model', layerAt(5)), evaluated(layerAt(5)));
  await ended;
});

await check('what-if: a treaty answers as compound price does', async () => {
  const terms = ['--layer', '100 xs 27.5', '--reinstatements', '1'];
  const price = JSON.parse(compound('price', '--frequency', frequency, '--severity', severity, ...terms, '--json'));
  assertAgree(await type(treaty, 'retention', 27.5), [price.expectedRecoveries, price.initialPremium]);
});

await check('what-if: a lambda says that it was computed beforehand', async () => {
  assert.match(await lambda.innerText(), /computed beforehand/);
  assert.deepEqual(page.problems, []);
});

await check('what-if: another host may put the scripts in its head', async () => {
  const file = join(scratchFolder(), 'host.html');
  const html = '$"<!DOCTYPE html><head><meta charset=utf-8>{View.Scripts}</head><body>{View.ToHtml(whatIf)}"';
  reportOf([`var whatIf = WhatIf.Of(Models.Parse("${layerAt(1000)}")); System.IO.File.WriteAllText(@"${file}", ${html});`]);
  await page.goto(pathToFileURL(file).href);
  await chartsDrawn(page);
  assertAgree(await type(law, 'deductible', 2750), evaluated(layerAt(2750)));
  assert.deepEqual(page.problems, []);
});
await browser.close();
