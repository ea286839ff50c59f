// Makes a report of what-ifs with the built tool, and uses them as a reader does.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const tool = fileURLToPath(new URL('../../src/Compound.Cli/bin/Release/net10.0/compound.dll', import.meta.url));

export const compound = (...args) => execFileSync('dotnet', [tool, ...args], { encoding: 'utf8', stdio: 'pipe' });

/** A folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'what-ifs-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs C# cells into a report, and returns its address. */
export function reportOf(cells) {
  const folder = scratchFolder();
  const code = source => ({ cell_type: 'code', metadata: {}, source, outputs: [], execution_count: null });
  writeFileSync(join(folder, 'what-ifs.ipynb'), JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata: {}, cells: cells.map(code) }));
  compound('run', join(folder, 'what-ifs.ipynb'), '--out', folder);
  return pathToFileURL(join(folder, 'what-ifs.html'));
}

/** Waits until a what-if has nothing left to compute, and returns its figures with every digit, or null after an error. */
export async function settled(whatIf) {
  await whatIf.and(whatIf.page().locator(':not([aria-busy=true])')).waitFor({ timeout: 120_000 });
  return whatIf.evaluate(element => element.readings);
}

/** Types into the number or the expression that has a label, and waits for the answer. */
export async function type(whatIf, label, text) {
  const field = whatIf.getByLabel(new RegExp(`^${label}(, as a number| expression)$`));
  await field.fill(String(text));
  await field.press('Enter');
  return settled(whatIf);
}
