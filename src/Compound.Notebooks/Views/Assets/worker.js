// Runs Compound.Browser off the page's thread. The first message holds the runtime's packed files; each later one asks for an answer.

// From file:// a page may fetch nothing, and may import only data: addresses, in which import.meta.url is no base for other addresses.
async function moduleAddress(base64) {
  const code = (await unpack(base64).text()).replaceAll('import.meta.url', '"file:///"');
  return `data:text/javascript,${encodeURIComponent(code)}`;
}

async function startRuntime(files) {
  const modules = {};
  for (const name of Object.keys(files).filter(name => name.endsWith('.js'))) modules[name] = await moduleAddress(files[name]);
  const load = (type, name) => modules[name] ?? unpack(files[name]).arrayBuffer()
    .then(bytes => new Response(bytes, { headers: { 'Content-Type': 'application/wasm' } }));

  // Otherwise the runtime takes a worker for one of its own threads, and waits for a main one.
  self.dotnetSidecar = true;
  const { dotnet } = await import(modules['dotnet.js']);
  const runtime = await dotnet.withResourceLoader(load).create();
  const exports = await runtime.getAssemblyExports(runtime.getConfig().mainAssemblyName);
  return exports.Compound.Browser.Program;
}

let library;

async function respond({ files, question }) {
  if (files) {
    library = await startRuntime(files);
    return null;
  }
  if (question) library.Ask(question);
  return library.Next();
}

addEventListener('message', ({ data }) => respond(data).then(
  answer => postMessage({ answer }),
  failure => postMessage({ failure: String(failure?.message ?? failure) })));
