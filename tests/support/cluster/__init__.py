"""A Dask cluster on this machine, and jobs for it."""
