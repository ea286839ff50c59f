// The controls of a live what-if: a slider with its number, and a model's expression.
const typingPauseMs = 300;
const shownDigits = 6;
const tidy = value => Number(value.toPrecision(shownDigits));

const decimalMark = (0.5).toLocaleString().replace(/\d/g, '');

/**
 * Gives the function that reads a number input. A browser drops what it does not expect, so that "1,5" would be 15 and
 * "5k" would be 5. After such a key the input reads as NaN, until it is emptied, typed over or set.
 */
function numberReader(input, onGarbled) {
  let isGarbled = false;
  input.addEventListener('beforeinput', ({ data }) => {
    if ([...data?.trim() ?? ''].every(key => /[\d.eE+-]/.test(key) || key === decimalMark)) return;
    isGarbled = true;
    onGarbled();
  });
  input.addEventListener('input', ({ data }) => {
    const isCleared = !data && input.value === '';
    if (isCleared || input.value === data) isGarbled = false;
  });
  return {
    read: () => isGarbled ? NaN : input.valueAsNumber,
    set(x) {
      isGarbled = false;
      input.value = x;
    },
  };
}

/** A slider and its number input. onMove gets each new value, which is NaN if what was typed is no number. */
function sliderControl({ label, from, to, value, isWhole }, onMove) {
  const fineStep = isWhole ? 1 : 10 ** Math.floor(Math.log10((to - from) / 500));
  const range = make('input', { type: 'range', min: from, max: to, step: isWhole ? 1 : 'any', value, ariaLabel: label });
  const number = make('input', { type: 'number', step: isWhole ? 1 : 'any', value: tidy(value), ariaLabel: `${label}, as a number` });
  const round = x => Number((Math.round(x / fineStep) * fineStep).toPrecision(14));
  const typed = numberReader(number, () => moveTo(NaN));
  let pause;

  function moveTo(x) {
    clearTimeout(pause);
    pause = null;
    if (!Number.isNaN(x)) range.value = x;
    onMove(x);
  }

  function setTo(x) {
    typed.set(x);
    moveTo(x);
  }

  range.addEventListener('input', () => setTo(Math.min(to, Math.max(from, round(range.valueAsNumber)))));

  // On the way to 0.5 a reader types 0, which may be out of range.
  number.addEventListener('input', () => {
    clearTimeout(pause);
    pause = setTimeout(() => moveTo(typed.read()), typingPauseMs);
  });
  number.addEventListener('change', () => pause && moveTo(typed.read()));

  // The browser's own step is 1, whatever the parameter's size.
  number.addEventListener('keydown', event => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction || isWhole) return;
    event.preventDefault();
    setTo(round((number.valueAsNumber || 0) + 10 * direction * fineStep));
  });
  return make('span', { className: 'cn-control' }, make('span', {}, label), range, number);
}

/** A model's expression, to type over. Enter, or leaving it, calls onTyped. */
function modelControl({ label }, onTyped) {
  const area = make('textarea', { rows: 1, spellcheck: false, ariaLabel: `${label} expression` });
  let isDraft = false;
  function submit() {
    isDraft = false;
    onTyped();
  }
  area.addEventListener('input', () => { isDraft = true; });
  area.addEventListener('blur', () => isDraft && submit());
  area.addEventListener('keydown', event => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    submit();
  });
  return {
    element: make('label', { className: 'cn-model' }, make('span', {}, label), area),
    text: () => area.value,
    show(text) {
      if (isDraft) return;
      area.value = text;
      area.rows = Math.min(4, Math.ceil(8 * text.length / (area.clientWidth || 600)));
    },
  };
}

/** A button that copies C#. Where a page may not write to the clipboard, it shows the code, selected. */
function copyControl(code) {
  const label = 'Copy as C#';
  const shown = make('textarea', { className: 'cn-copied', readOnly: true, hidden: true, ariaLabel: 'C# to copy' });
  const button = make('button', { type: 'button', className: 'cn-copy' }, label);
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(code());
      button.textContent = 'Copied';
      setTimeout(() => { button.textContent = label; }, 1500);
    } catch {
      Object.assign(shown, { value: code(), hidden: false }).select();
    }
  });
  return { button, shown };
}
