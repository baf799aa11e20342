"""Runs independent tasks in a pool of processes or on a Dask cluster. It knows no job."""
