// Notebooks on a real Jupyter server with the real kernel, on loopback and with no network.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check, launch, open } from './browser.js';

const patience = { timeout: 180_000 };

/** One notebook, open in a page of its own. */
class Notebook {
  constructor(page, inPage, file, url) {
    Object.assign(this, { page, inPage, file, url });
  }

  /** Opens the saved file afresh, with nothing left of the scripts that had run. */
  async load() {
    await this.page.goto('about:blank');
    await this.page.goto(this.url);
    await this.page.waitForFunction(this.inPage.isReady, null, patience);
  }

  /** Does one of the things that front-ends.js lists, to a cell if it takes one. */
  do(action, cell) {
    return this.page.evaluate(this.inPage[action], cell);
  }

  finished(cell) {
    return this.page.waitForFunction(this.inPage.hasFinished, cell, patience);
  }

  async run(...cells) {
    for (const cell of cells) {
      await this.do('start', cell);
      await this.finished(cell);
    }
  }

  /** Saves the notebook, and returns what the file holds. */
  async save() {
    await this.do('save');
    return JSON.parse(readFileSync(this.file));
  }

  /** Runs every cell, none of which may fail or warn, and saves. */
  async runAll() {
    await this.run(...JSON.parse(readFileSync(this.file)).cells.keys());
    const saved = await this.save();
    assert.deepEqual(saved.cells.flatMap(cell => cell.outputs).filter(output => output.ename || output.name === 'stderr'), []);
    return saved;
  }

  /** Changes the file behind Jupyter's back, so that its signature no longer holds, and opens it again. */
  async loadUntrusted() {
    const saved = await this.save();
    saved.cells.at(-1).source = `${[saved.cells.at(-1).source].flat().join('')} // ${randomUUID()}`;
    writeFileSync(this.file, JSON.stringify(saved));
    await this.load();
  }

  /** Set SCREENSHOTS to a folder to keep pictures of what was checked. */
  async picture(name) {
    if (process.env.SCREENSHOTS) await this.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  }

  /** In JupyterLab the kernel's own first output asks for require.js, which nothing of ours uses. */
  assertOffline() {
    assert.deepEqual(this.page.problems.filter(problem => /^asked the network(?!.*require(\.min)?\.js)/.test(problem)), []);
  }

  async close() {
    await this.do('shutDown');
    await this.page.close();
  }
}

function addressOf(server) {
  let log = '';
  return new Promise((resolve, reject) => {
    server.stderr.on('data', text => {
      const address = /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec(log += text);
      if (address) resolve(address[0]);
    });
    server.on('error', reject);
    server.on('exit', () => reject(new Error(`Jupyter did not start\n${log}`)));
  });
}

/**
 * Serves a copy of the notebooks' folder. The body gets `check`, which names the front end, and `create`, which opens a new
 * notebook of the given cells.
 */
export async function withJupyter(frontEnd, body) {
  const folder = mkdtempSync(join(process.env.work ?? tmpdir(), 'live-'));
  cpSync(new URL('../../notebooks', import.meta.url), folder, { recursive: true });
  const template = JSON.parse(readFileSync(join(folder, '00-start-here.ipynb')));
  const token = randomUUID();
  const [program, ...options] = frontEnd.command(token);
  const env = { ...process.env, JUPYTER_CONFIG_PATH: fileURLToPath(new URL('../jupyter', import.meta.url)) };
  const server = spawn(program, options, { cwd: folder, env, stdio: ['ignore', 'ignore', 'pipe'] });
  const address = await addressOf(server);
  const browser = await launch();

  async function create(sources) {
    const name = randomUUID();
    const file = join(folder, `${name}.ipynb`);
    const cell = (source, i) => ({ cell_type: 'code', id: `cell-${i}`, metadata: {}, execution_count: null, outputs: [], source });
    writeFileSync(file, JSON.stringify({ ...template, cells: sources.map(cell) }));
    const page = await open(browser, { viewport: { width: 1300, height: 3000 } });
    page.on('dialog', dialog => dialog.accept());
    const notebook = new Notebook(page, frontEnd.inPage, file, `${address}${frontEnd.pathOf(name)}?token=${token}`);
    await notebook.load();
    return notebook;
  }

  try {
    await body({ create, check: (name, test) => check(`${frontEnd.name}: ${name}`, test) });
  } finally {
    await browser.close();
    server.kill();
    await once(server, 'exit');
  }
}
