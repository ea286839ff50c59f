// Draws every chart, formula and slider on the page, now and whenever a notebook adds an output.
// It runs inside a function whose arguments are the library's version, the style sheet and the packed libraries.
if (window.CompoundNotebooks?.version === version) return window.CompoundNotebooks.draw();
addToHead('style', styles);

const config = { displaylogo: false, typesetMath: false, modeBarButtonsToRemove: ['select2d', 'lasso2d', 'autoScale2d'] };
// What one formula defines, the later ones can use.
const macros = {};
const ink = element => getComputedStyle(element).color;
const unclaimed = selector => [...document.querySelectorAll(selector)].filter(element => !element.claimed);
const fresh = selector => unclaimed(selector).map(element => Object.assign(element, { claimed: true }));
const resized = new ResizeObserver(entries => entries.forEach(({ target }) => fit(target)));
const narrowed = new ResizeObserver(entries => requestAnimationFrame(() => entries.forEach(({ target }) => fitWidth(target))));
// A front end that sanitises an output strips its data attributes, and what stands in for the chart or formula must then stay.
const charts = '.cn-chart[data-figure]';
const formulas = '.cn-math:is([data-tex], :not(:has(*)))';
const smallestFormula = 0.72;

// A formula too wide for the page is shrunk while it stays legible. What still overflows says that it scrolls.
function fitWidth(element) {
  const formula = element.querySelector('.katex-display');
  if (formula) {
    formula.style.fontSize = '';
    const share = element.clientWidth / element.scrollWidth;
    if (share < 1) formula.style.fontSize = `${Math.max(smallestFormula, share - 0.02)}em`;
  }
  element.classList.toggle('cn-overflows', element.scrollWidth > element.clientWidth + 2);
}

function fit(plot) {
  if (plot.offsetWidth > 0 && plot.layout && plot.layout.width !== plot.offsetWidth) Plotly.relayout(plot, { width: plot.offsetWidth });
}

async function drawChart(holder) {
  const { data, layout, frames } = JSON.parse(holder.dataset.figure);
  const caption = holder.appendChild(document.createElement('div'));
  caption.className = 'cn-caption';
  caption.textContent = layout.meta?.caption ?? '';
  const plot = holder.appendChild(document.createElement('div'));
  plot.className = 'cn-plot';

  // A user's own chart keeps its template's colours. Ours have none, and take the page's.
  plot.themed = !layout.template;
  if (plot.themed) layout.font = { color: ink(holder), family: getComputedStyle(holder).fontFamily, size: 12, ...layout.font };
  const legendRows = Math.ceil(data.reduce((width, t) => width + (t.showlegend === false ? 0 : 50 + 7 * (t.name ?? '').length), 0) / (plot.offsetWidth || 700));
  Object.assign(layout, { width: plot.offsetWidth || 700, height: layout.height ?? 290 + 19 * Math.min(legendRows, 8) });
  layout.modebar = { bgcolor: 'rgba(0,0,0,0)', color: '#8a8f98', activecolor: '#2b83c6', orientation: 'v', ...layout.modebar };
  await Plotly.newPlot(plot, { data, layout, frames, config });
  resized.observe(plot);
  const whatIf = holder.closest('.cn-whatif');
  if (whatIf?.dataset.start) connectLive(whatIf, plot);
  else if (whatIf) connectPrecomputed(whatIf, plot);
  holder.dataset.drawn = 'true';
}

function start(holder) {
  holder.claimed = true;
  holder.replaceChildren();
  return drawChart(holder).catch(error => {
    holder.textContent = `This chart could not be drawn (${error.message}). Run its cell again, or reload the page.`;
    console.error(error);
  });
}

// Charts are drawn one at a time, so that the page answers meanwhile.
async function draw() {
  for (const element of window.katex ? fresh(formulas) : []) {
    const displayMode = element.classList.contains('cn-display');
    katex.render(element.dataset.tex ?? element.textContent, element, { displayMode, macros, throwOnError: false });
    if (displayMode) narrowed.observe(element);
  }
  fresh('.cn-scroll').forEach(table => narrowed.observe(table));
  for (const holder of window.Plotly ? unclaimed(charts) : []) {
    if (holder.claimed) continue;
    await start(holder);
    await new Promise(resolve => setTimeout(resolve));
  }
}

// Printing does not wait, so whatever is folded is opened and whatever is not drawn yet is drawn at once.
function prepareToPrint() {
  const closed = [...document.querySelectorAll('details.fold:not([open])')];
  closed.forEach(fold => { fold.open = true; });
  window.addEventListener('afterprint', () => closed.forEach(fold => { fold.open = false; }), { once: true });
  if (window.Plotly) unclaimed(charts).forEach(start);
  restyle();
}

function restyle() {
  document.querySelectorAll('.cn-plot').forEach(plot => {
    if (plot.themed && plot.layout && plot.layout.font.color !== ink(plot)) Plotly.relayout(plot, { 'font.color': ink(plot) });
    fit(plot);
  });
  document.querySelectorAll('.cn-display').forEach(fitWidth);
}

function watchPage() {
  let pending;
  new MutationObserver(() => { pending ??= setTimeout(() => { pending = null; draw(); }, 30); }).observe(document.body, { childList: true, subtree: true });
  new MutationObserver(restyle).observe(document.body, { attributes: true });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', restyle);
  matchMedia('print').addEventListener('change', restyle);
  window.addEventListener('beforeprint', prepareToPrint);
  document.fonts.addEventListener('loadingdone', restyle);
  loadFormulas().then(draw);
  loadCharts().then(draw);
}

window.CompoundNotebooks = { version, draw };
if (document.body) watchPage();
else document.addEventListener('DOMContentLoaded', watchPage);
