"""Many runs of one model: on threads and processes here, or on a Dask cluster.

Workers return each run's own samples, and one place takes them in the order of the runs. So no
result depends on how the runs were shared out.
"""
