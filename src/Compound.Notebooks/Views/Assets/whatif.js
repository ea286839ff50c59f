// What every what-if does: shows figures and a curve, and pins them to compare with. Precomputed ones are driven from here too.
const pinColours = ['#e0701a', '#12a07c', '#cc79a7', '#d1a000', '#9a7fd1', '#56b4e9'];
const atomAxisMargin = { shown: 56, hidden: 16 };

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** The parts of a what-if that change. `describe` says where its sliders stand. */
function whatIfPanel(whatIf, plot, describe) {
  const [marks, curve] = [plot.data.length - 2, plot.data.length - 1];
  const figures = [...whatIf.querySelectorAll('.cn-facts b')];
  const warning = whatIf.querySelector('.cn-warning');
  const pin = whatIf.querySelector('.cn-pin');

  // A notebook takes a letter typed in an output for one of its shortcuts.
  whatIf.dataset.lmSuppressShortcuts = 'true';
  whatIf.addEventListener('keydown', event => event.target.matches('input, textarea') && event.stopPropagation());
  for (const hiding of ['hidden', 'style']) whatIf.querySelector('.cn-buttons')?.removeAttribute(hiding);
  pin?.addEventListener('click', pinner(plot, { curve, marks }, figures, describe));

  function atomAxisFor(dots) {
    if (!plot.layout.yaxis2) return {};
    const visible = dots.x.length > 0 || plot.data.some((trace, i) => i !== marks && trace.yaxis === 'y2' && trace.x.length > 0);
    return { 'yaxis2.visible': visible, 'margin.r': visible ? atomAxisMargin.shown : atomAxisMargin.hidden };
  }

  return {
    marks: plot.data[marks],
    curve: plot.data[curve],
    showFigures(texts, message) {
      figures.forEach((figure, i) => { figure.textContent = texts[i] ?? '–'; });
      warning.hidden = !message;
      warning.textContent = message ?? '';
    },
    /** Redraws with a new curve, new marks, or both. */
    draw({ line = plot.data[curve], dots = plot.data[marks], layout = {} }) {
      if (pin) pin.disabled = line.y.length === 0;
      const traces = { x: [dots.x, line.x], y: [dots.y, line.y], mode: ['markers', line.mode ?? plot.data[curve].mode] };
      return Plotly.update(plot, traces, { ...atomAxisFor(dots), ...layout }, [marks, curve]);
    },
  };
}

/** The action that keeps the present curve on the chart, and its figures in a table below. */
function pinner(plot, { curve, marks }, figures, describe) {
  const cell = (tag, text) => make(tag, { className: 'cn-number', textContent: text });
  const labels = figures.map(figure => cell('th', figure.parentElement.firstElementChild.textContent.replace(/:\s*$/, '')));
  const rows = make('tbody');
  const table = make('table', {}, make('thead', {}, make('tr', {}, make('th', {}, 'pin'), make('th', {}, 'at'), ...labels, make('th'))), rows);
  const holder = make('div', { className: 'cn-scroll cn-pins' }, table);
  let pinned = 0;
  return () => {
    const colour = pinColours[pinned++ % pinColours.length];
    const name = `pin ${pinned}`;
    const { x, y, mode } = plot.data[curve];
    const line = { name, x, y, mode, line: { color: colour, width: 1.6, dash: 'dash' }, marker: { color: colour, size: 5 } };
    const dots = { ...structuredClone(plot.data[marks]), name, showlegend: false, marker: { color: colour, size: 9, symbol: 'circle-open' } };
    Plotly.addTraces(plot, [line, dots].map(trace => ({ ...trace, legendgroup: name })));
    const remove = make('button', { type: 'button', ariaLabel: `Remove ${name}` }, 'Remove');
    const number = make('td', { style: `color: ${colour}; font-weight: 600` }, pinned);
    const values = figures.map(figure => cell('td', figure.textContent));
    const row = rows.appendChild(make('tr', {}, number, make('td', { className: 'cn-long' }, describe()), ...values, make('td', {}, remove)));
    remove.addEventListener('click', () => {
      Plotly.deleteTraces(plot, plot.data.flatMap((trace, i) => trace.legendgroup === name ? [i] : []));
      row.remove();
      if (!rows.hasChildNodes()) holder.remove();
    });
    plot.closest('.cn-chart').after(holder);
  };
}

function connectPrecomputed(whatIf, plot) {
  const { sliders, frames } = JSON.parse(whatIf.dataset.frames);
  const inputs = [...whatIf.querySelectorAll('input')];
  const describe = () => inputs.map(input => `${input.previousElementSibling.textContent} = ${input.nextSibling.textContent}`).join(', ');
  const panel = whatIfPanel(whatIf, plot, describe);
  const { x } = panel.curve;
  function update() {
    inputs.forEach((input, i) => {
      input.nextSibling.textContent = sliders[i][input.valueAsNumber];
      input.setAttribute('aria-valuetext', input.nextSibling.textContent);
    });
    const frame = frames[inputs.reduce((index, input, i) => index * sliders[i].length + input.valueAsNumber, 0)];
    panel.showFigures(frame.figures, frame.error);
    panel.draw({ line: { x, y: frame.y }, dots: { x: frame.markX, y: frame.markY } });
  }
  inputs.forEach(input => input.addEventListener('input', update));
  whatIf.querySelector('.cn-sliders button').addEventListener('click', () => {
    inputs.forEach(input => { input.value = input.defaultValue; });
    update();
  });
}
