// Puts plotly.js and KaTeX on the page, from the values of `packed`.
function addToHead(tag, text) {
  document.head.appendChild(document.createElement(tag)).textContent = text;
}

// Jupyter has require.js, to which a bundle that sees define would hand itself instead of to the window.
async function loadLibrary(name, base64) {
  if (!base64 || window[name]) return;
  addToHead('script', `(function (define, module, exports) {\n${await unpack(base64).text()}\n}).call(window);`);
}

async function loadFormulas() {
  if (packed.katexStyles) addToHead('style', await unpack(packed.katexStyles).text());
  await loadLibrary('katex', packed.katex);
}

const loadCharts = () => loadLibrary('Plotly', packed.plotly);
