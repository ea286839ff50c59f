// The libraries travel gzipped and in base 64, as the values of `packed`.
function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')));
}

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
