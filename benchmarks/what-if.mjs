// Times what-ifs in Chromium: from a slider's move until its figures and its curve are drawn.
// After `dotnet build -c Release` and `npm ci` in .ci/browser: node benchmarks/what-if.mjs
import { statSync } from 'node:fs';
import { chartsDrawn, launch, open } from '../.ci/browser/browser.js';
import { reportOf } from '../.ci/browser/sliders.js';

const [warmUps, moves] = [8, 21];
const law = model => ({ name: model, cell: `WhatIf.Of(Models.Parse("${model}"))` });
const treaty = (name, terms) => ({
  name,
  cell: `WhatIf.Of(Treaty.Parse("100 xs 50")${terms}.Price(Models.Parse("poisson(lambda=10)"), Models.Parse("gpd(xi=0.5, sigma=7, from=10)")))`,
});
const cases = [
  law('gamma(shape=2, rate=0.5)'),
  law('burr(shape1=2, shape2=1.5, scale=3)'),
  law('layer(lognormal(mu=8, sigma=1.2), deductible=1000, limit=50000)'),
  law('composite(weibull(shape=2, scale=1), pareto(shape=2, scale=1))'),
  law("survival('(1+x/s)^(-a) * exp(a*x/(x+s))', a=3, s=2)"),
  law("density('theta^2/(1+theta) * (1+x) * exp(-theta*x)', theta=0.3)"),
  law('compound(poisson(lambda=3), gamma(shape=2, rate=0.5))'),
  law('compound(poisson(lambda=10), lognormal(mu=0, sigma=1))'),
  law('compound(poisson(lambda=100), lognormal(mu=0, sigma=2))'),
  law('compound(negative-binomial(r=5, p=0.3), layer(pareto(shape=1.5, scale=10), deductible=20, limit=100))'),
  law('compound(poisson(lambda=1000), lognormal(mu=0, sigma=1))'),
  treaty('100 xs 50', ''),
  treaty('100 xs 50, with a reinstatement', '.WithReinstatements(1)'),
];

/** Moves the first slider to a share of its range, and gives the milliseconds until the figures and until the curve. */
const timeMove = (whatIf, share) => whatIf.evaluate((element, share) => new Promise(resolve => {
  const slider = element.querySelector('input[type=range]');
  const started = performance.now();
  let figures;
  const observer = new MutationObserver(changes => {
    if (changes.some(change => change.type === 'childList')) figures ??= performance.now() - started;
    if (element.ariaBusy !== 'false') return;
    observer.disconnect();
    resolve({ figures, curve: performance.now() - started });
  });
  observer.observe(element, { attributeFilter: ['aria-busy'] });
  observer.observe(element.querySelector('.cn-facts'), { childList: true, subtree: true });
  slider.value = Number(slider.min) + share * (slider.max - slider.min);
  slider.dispatchEvent(new Event('input'));
}), share);

const median = values => Math.round(values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]);
const goldenShare = i => (i * 0.618034 + 0.3) % 1;

const report = reportOf(cases.map(({ cell }) => cell));
const browser = await launch();
const page = await open(browser);
await page.goto(report.href);
await chartsDrawn(page, cases.length);
const whatIfs = await page.locator('.cn-whatif').all();
console.log(`The page is ${(statSync(report).size / 1e6).toFixed(1)} MB. The first answer, which starts the runtime: ${Math.round((await timeMove(whatIfs[0], 0.5)).curve)} ms.`);
console.log('\n| What-if | Figures, ms | With the curve, ms | Slowest, ms |\n| --- | --- | --- | --- |');
for (const [i, { name }] of cases.entries()) {
  const times = [];
  for (let move = 0; move < warmUps + moves; move++) times.push(await timeMove(whatIfs[i], goldenShare(move)));
  const [figures, curves] = ['figures', 'curve'].map(part => times.slice(warmUps).map(time => time[part]));
  console.log(`| \`${name}\` | ${median(figures)} | ${median(curves)} | ${Math.round(Math.max(...curves))} |`);
}
await browser.close();
