"""Keeps JupyterLab off the network. Checks put this folder on JUPYTER_CONFIG_PATH."""
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"
