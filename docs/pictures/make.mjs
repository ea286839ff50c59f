// Remakes the README's pictures from real reports.
// After `dotnet build -c Release` and `npm ci` in .ci/browser: node docs/pictures/make.mjs
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chartsDrawn, launch, open } from '../../.ci/browser/browser.js';
import { compound, reportOf, scratchFolder, type } from '../../.ci/browser/sliders.js';

const here = path => fileURLToPath(new URL(path, import.meta.url));
const margin = 16;
const folder = scratchFolder();
const browser = await launch();
const page = await open(browser, { viewport: { width: 900, height: 2000 } });

async function visit(address) {
  await page.goto(address.href);
  await chartsDrawn(page);
}

/** Saves the page from the top of one element to the foot of another. */
async function save(name, first, last) {
  await first.evaluate(element => element.scrollIntoView({ block: 'center' }));
  const [top, foot] = [await first.boundingBox(), await last.boundingBox()];
  const clip = { x: 0, y: top.y - margin, width: page.viewportSize().width };
  clip.height = foot.y + foot.height + margin - clip.y;
  await page.screenshot({ path: here(name), clip });
}

compound('run', here('../../notebooks/04-exponentiated-composites.ipynb'), '--out', folder);
await visit(pathToFileURL(join(folder, '04-exponentiated-composites.html')));
const section = page.getByRole('heading', { name: 'One more parameter' });
await save('lesson.png', section, page.getByText('The side enters only through'));

await visit(reportOf([`
  var fires = Datasets.DanishDated().Amounts("loss").TruncatedAt(1);
  WhatIf.Of(Models.Family("survival('(1+(x/s)^c)^(-a)')").Fit(fires))`]));
const whatIf = page.locator('.cn-whatif');
await whatIf.locator('.cn-pin').click();
await type(whatIf, 'a', 0.45);
await save('what-if.png', whatIf, whatIf);

const price = join(folder, 'price.html');
const terms = ['--severity', 'gpd(from=10)', '--layer', '150 xs 50', '--reinstatements', '1,1'];
compound('price', 'danish-dated', ...terms, '--out', price);
await visit(pathToFileURL(price));
await save('price.png', page.locator('h1'), page.getByText('Amounts are as recorded'));
await browser.close();
