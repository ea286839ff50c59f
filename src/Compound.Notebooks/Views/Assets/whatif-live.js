// A what-if that the library answers, through the engine. Its first picture came with the page, so nothing starts until it is used.
const headroom = 1.08;
const nothing = { x: [], y: [] };

/** Chooses the axes for each new curve. They stay as they were drawn, unless the curve would be lost on them. */
function axesKeeper(plot) {
  const { xaxis, yaxis } = structuredClone({ xaxis: plot.layout.xaxis.range, yaxis: plot.layout.yaxis.range });
  const firstTitle = plot.layout.yaxis.title.text;
  const first = { 'xaxis.range': xaxis, 'yaxis.range': yaxis, 'yaxis.title.text': firstTitle };
  let shown = JSON.stringify(first);

  // Only a change is passed on, so that a reader's own zoom lasts.
  function changeTo(layout) {
    const [before, now] = [shown, JSON.stringify(layout)];
    shown = now;
    return before === now ? {} : JSON.parse(now);
  }

  return {
    atStart: () => changeTo(first),
    suiting({ over, top, title }, isMoved) {
      const ends = [over.from, over.to].map(x => over.isLog ? Math.log10(x) : x);
      const height = isMoved && top > 0 ? headroom * top : Math.max(yaxis[1], top > yaxis[1] ? headroom * top : 0);
      // The first curve starts just inside its stretch, and a later law may have an atom at the very end.
      const asDrawn = [Math.min(xaxis[0], ends[0]), Math.max(xaxis[1], ends[1])];
      return changeTo({ 'xaxis.range': isMoved ? ends : asDrawn, 'yaxis.range': [0, height], 'yaxis.title.text': title.replace('>', '&gt;') });
    },
  };
}

function connectLive(whatIf, plot) {
  const start = JSON.parse(whatIf.dataset.start);
  const stretchAtStart = JSON.parse(whatIf.dataset.stretch);
  let scenario, readings, isRetyped;
  const describe = () => [...isRetyped ? readings.models : [], ...scenario.sliders.map(slider => `${slider.label} = ${tidy(slider.value)}`)].join(', ');
  const panel = whatIfPanel(whatIf, plot, describe);
  const firstPicture = structuredClone({ line: panel.curve, dots: panel.marks });
  const axes = axesKeeper(plot);
  const models = start.scenario.fields.map(field => modelControl(field, retype));
  const copy = copyControl(() => readings.code);
  whatIf.querySelector('.cn-sliders').before(...models.map(model => model.element));
  whatIf.querySelector('.cn-buttons').append(copy.button);
  whatIf.querySelector('.cn-sliders').append(copy.shown);

  function useScenario(next) {
    scenario = structuredClone(next);
    whatIf.querySelector('.cn-controls').replaceChildren(...scenario.sliders.map(slider => sliderControl(slider, value => move(slider, value))));
  }

  function showReadings(next) {
    whatIf.readings = readings = next;
    copy.button.disabled = false;
    copy.shown.hidden = true;
    panel.showFigures(readings.figures.map(figure => figure.text), readings.warnings.join(' '));
    models.forEach((model, i) => model.show(readings.models[i]));
  }

  function showError(message) {
    whatIf.readings = null;
    copy.button.disabled = true;
    panel.showFigures([], message);
    panel.draw({ line: nothing, dots: nothing });
  }

  function show(answer, isStale) {
    // The sliders of a newer question are those of the scenario before.
    if (answer.scenario && isStale) return;
    if (answer.scenario) {
      isRetyped = true;
      useScenario(answer.scenario);
    }
    if (answer.error && !isStale) showError(answer.error);
    if (answer.readings) showReadings(answer.readings);
    if (answer.drawing) {
      const { points, isDotted, over } = answer.drawing;
      const isMoved = over.from !== stretchAtStart.from || over.to !== stretchAtStart.to;
      const line = { ...points, mode: isDotted ? 'lines+markers' : 'lines' };
      panel.draw({ line, dots: answer.marks, layout: axes.suiting(answer.drawing, isMoved) });
    } else if (answer.marks) panel.draw({ dots: answer.marks });
  }

  function put(question) {
    whatIf.ariaBusy = 'true';
    ask(whatIf, structuredClone(question), show, () => { whatIf.ariaBusy = 'false'; });
  }

  function stop() {
    withdraw(whatIf);
    whatIf.ariaBusy = 'false';
  }

  function move(slider, value) {
    slider.value = value;
    const unread = scenario.sliders.find(other => Number.isNaN(other.value));
    if (!unread) return put({ scenario });
    stop();
    showError(`Type a number for ${unread.label} afresh, in digits, with no thousands marks or letters.`);
  }

  function retype() {
    const fields = scenario.fields.map((field, i) => ({ ...field, text: models[i].text() }));
    const sliders = scenario.sliders.map(slider => Number.isNaN(slider.value) ? { ...slider, value: slider.from } : slider);
    withdraw(whatIf);
    put({ scenario: { ...scenario, fields, sliders }, isRetyped: true });
  }

  function useStart() {
    stop();
    isRetyped = false;
    useScenario(start.scenario);
    showReadings(start.readings);
  }

  useStart();
  whatIf.querySelector('.cn-reset').addEventListener('click', () => {
    useStart();
    panel.draw({ ...firstPicture, layout: axes.atStart() });
  });
}
