// Jupyter's classic notebook and JupyterLab: how each is served, and how the same things are done in each.
// LAB_BIN is the folder of jupyter-lab. The functions under inPage run in the browser.
const serverOptions = app => ['--no-browser', '--allow-root', `--${app}.ip=127.0.0.1`];

export const classic = {
  name: 'classic',
  command: token => ['/usr/bin/jupyter-notebook', ...serverOptions('NotebookApp'), `--NotebookApp.token=${token}`],
  pathOf: name => `/notebooks/${name}.ipynb`,
  inPage: {
    isReady: () => window.Jupyter?.notebook?.kernel?.is_connected() && Jupyter.notebook.kernel.info_reply.status,
    start: i => Jupyter.notebook.get_cell(i).execute(),
    hasFinished: i => Jupyter.notebook.get_cell(i).input_prompt_number !== '*',
    interrupt: () => Jupyter.notebook.kernel.interrupt(),
    clear: i => Jupyter.notebook.get_cell(i).clear_output(),
    collapse: i => Jupyter.notebook.get_cell(i).collapse_output(),
    save: () => Jupyter.notebook.save_notebook(),
    shutDown: () => new Promise(resolve => Jupyter.notebook.session.delete(resolve, resolve)),
  },
};

export const lab = {
  name: 'JupyterLab',
  command: token => [
    `${process.env.LAB_BIN}/jupyter-lab`,
    ...serverOptions('ServerApp'),
    `--IdentityProvider.token=${token}`,
    '--expose-app-in-browser',
  ],

  // A workspace of its own keeps other notebooks, and their scripts, off the page.
  pathOf: name => `/lab/workspaces/${name}/tree/${name}.ipynb`,
  inPage: {
    isReady: () => {
      window.panel = window.jupyterapp?.shell.currentWidget;
      return panel?.context?.isReady && panel.sessionContext.session?.kernel?.status === 'idle';
    },
    start: i => {
      panel.content.activeCellIndex = i;
      window.running = new Set(window.running).add(i);
      jupyterapp.commands.execute('notebook:run-cell').finally(() => running.delete(i));
    },
    hasFinished: i => !running.has(i),
    interrupt: () => panel.sessionContext.session.kernel.interrupt(),
    clear: i => panel.content.widgets[i].model.clearExecution(),
    collapse: i => { panel.content.widgets[i].outputHidden = true; },
    save: () => panel.context.save(),
    shutDown: () => panel.sessionContext.shutdown(),
  },
};
