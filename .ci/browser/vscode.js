// Starts the real kernel as VS Code does, and stands in for the editor: a page that runs what is sent to its javascript kernel, and
// shows every output but the set-up cell's, as if that were off screen. VS Code itself is not run.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chartsDrawn, check, launch, open } from './browser.js';

const folder = fileURLToPath(new URL('../../notebooks', import.meta.url));
const kernel = spawn('dotnet-interactive', ['[vscode]', 'stdio', '--working-dir', folder], { stdio: ['pipe', 'pipe', 'inherit'], timeout: 120_000 });
const lines = createInterface({ input: kernel.stdout })[Symbol.asyncIterator]();
const send = message => kernel.stdin.write(`${JSON.stringify(message)}\n`);
const browser = await launch();
const page = await open(browser);
await page.setContent('<!DOCTYPE html>');

async function runInPage(request) {
  await page.evaluate(code => new Function(code)(), request.command.code);
  send({ eventType: 'CommandSucceeded', event: {}, command: request, routingSlip: [] });
}

/** Runs a cell, and returns the HTML of its outputs. */
async function run(code) {
  const token = randomUUID();
  send({ token, commandType: 'SubmitCode', command: { code, targetKernelName: 'csharp' }, routingSlip: [] });
  let html = '';
  for (let line = await lines.next(); !line.done; line = await lines.next()) {
    const message = JSON.parse(line.value);
    if (message.commandType === 'SubmitCode') await runInPage(message);
    assert.notEqual(message.eventType, 'CommandFailed', message.event?.message);
    if (message.eventType === 'CommandSucceeded' && message.command.token === token) return html;
    html += message.event?.formattedValues?.find(value => value.mimeType === 'text/html')?.value ?? '';
  }
  throw new Error('The kernel stopped');
}

await check("a stand-in for VS Code draws charts although the set-up cell's output is never shown", async () => {
  await run('#!import setup.dib');
  for (const cell of ['#!fit gamma --data swedish-30 --amount payment', 'fit.Distribution']) {
    const html = await run(cell);
    await page.evaluate(html => document.body.insertAdjacentHTML('beforeend', html), html);
  }
  await chartsDrawn(page);
  await page.locator('.cn-math .katex').waitFor();
  assert.deepEqual(page.problems, []);
});
await browser.close();
kernel.kill();
