"""Runs jobs on a Dask cluster. Only `client` and `task` need Dask."""
