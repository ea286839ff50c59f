// The ways of loading the library, alone and beside Plotly.NET.Interactive, and light mode. Usage: node loading.js FEED VERSION
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { chartsDrawn } from './browser.js';
import { classic, lab } from './front-ends.js';
import { withJupyter } from './jupyter.js';

const [feed, version] = process.argv.slice(2);
const setUp = '#!import setup.dib';
const ours = `#i "nuget: ${feed}"\n#r "nuget: Compound.Notebooks, ${version}"`;
const plotly = '#r "nuget: Plotly.NET.Interactive, 6.0.0"';
const light = 'NotebookExtension.UseLightMode();';
const ourChart = 'Plot.Density(Models.Gamma.Create(2, 1))';
const ownChart = name => `Plotly.NET.CSharp.Chart.Point<double, double, string>([1.0], [3.0], Name: "${name}", ShowLegend: true)`;

// The order matters to the kernel alone, so each is tried in one front end. In one cell, packages are loaded before any import.
const orders = [
  { frontEnd: lab, name: 'after setup.dib', cells: [setUp, ourChart, plotly] },
  { frontEnd: classic, name: 'before setup.dib', cells: [plotly, setUp] },
  { frontEnd: classic, name: 'in one cell with setup.dib', cells: [`${setUp}\n${plotly}`] },
  { frontEnd: classic, name: 'after our package', cells: [ours, plotly] },
  { frontEnd: lab, name: 'before our package', cells: [plotly, ours] },
  { frontEnd: lab, name: 'in one cell with our package', cells: [`${ours}\n${plotly}`] },
];
const lightSetUps = [
  { frontEnd: lab, name: 'in the cell after setup.dib', cells: [setUp, `${plotly}\n${light}`] },
  { frontEnd: classic, name: 'in one cell with our package', cells: [`${ours}\n${plotly}\n${light}`] },
];

const copiesOfScripts = cell => cell.outputs.filter(output => JSON.stringify(output).includes('window.CompoundNotebooks')).length;

async function answerForCdns(page) {
  const local = file => route => route.fulfill({ path: fileURLToPath(new URL(`node_modules/${file}`, import.meta.url)) });
  await page.route('https://cdn.plot.ly/plotly-2.28.0.min.js', local('plotly.js-dist-min/plotly.min.js'));
  await page.route('https://cdnjs.cloudflare.com/ajax/libs/require.js/2.3.6/require.min.js', local('requirejs/require.js'));
}

async function drawsOffline(notebook, charts) {
  await notebook.runAll();
  assert.equal(await chartsDrawn(notebook.page, charts), charts);
  notebook.assertOffline();
}

async function keepsItsScripts(notebook) {
  await notebook.runAll();
  await notebook.run(0);
  assert.deepEqual((await notebook.save()).cells.map(copiesOfScripts), [1, 0]);
  await notebook.load();
  await chartsDrawn(notebook.page);
}

const markup = '</script><i id=injected>[LAYOUT] $a$ and $b$';
const lightCells = ['#!fit gamma --data swedish-30 --amount payment', '#!whatif fit', 'fit.Distribution', ownChart(markup)];
const lightCharts = 7;

async function isLight(notebook, picture) {
  const { page } = notebook;
  await notebook.runAll();
  await page.locator('.cn-undrawn:visible', { hasText: 'needs the network' }).nth(lightCharts - 1).waitFor();
  await notebook.run(0);
  const saved = await notebook.save();
  assert.deepEqual(saved.cells.filter(copiesOfScripts), []);
  const size = JSON.stringify(saved).length;
  assert.ok(size < 100e3, `the notebook is ${size} bytes`);

  await answerForCdns(page);
  await notebook.load();
  await page.locator('.cn-light:has(.trace path)').nth(lightCharts - 1).waitFor();
  await page.locator('.cn-math :is(mjx-container, .MathJax)').waitFor();
  await page.getByText('Light mode has no sliders').waitFor();
  await notebook.picture(picture);
  assert.equal(await page.locator('.cn-undrawn:visible, #injected').count(), 0);
  assert.equal(await page.locator('.js-plotly-plot').last().evaluate(plot => plot.data[0].name), markup);
}

for (const frontEnd of [classic, lab]) {
  await withJupyter(frontEnd, async ({ create, check }) => {
    const checkNotebook = (name, cells, test) => check(name, async () => {
      const notebook = await create(cells);
      await test(notebook).finally(() => notebook.close());
    });
    const here = cases => cases.filter(one => one.frontEnd === frontEnd);

    await checkNotebook("running the package's cell again keeps the scripts in its output", [ours, ourChart], keepsItsScripts);
    for (const { name, cells } of here(orders)) {
      const charts = cells.includes(ourChart) ? 3 : 2;
      await checkNotebook(`charts draw offline with Plotly.NET.Interactive ${name}`, [...cells, ourChart, ownChart('own')],
        notebook => drawsOffline(notebook, charts));
    }
    for (const { name, cells } of here(lightSetUps)) {
      await checkNotebook(`light mode, ${name}, saves as kilobytes and draws from the CDN`, [...cells, ...lightCells],
        notebook => isLight(notebook, `${frontEnd.name}-light`));
    }
  });
}
