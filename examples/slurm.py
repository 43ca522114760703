"""Proves a basis on a Slurm cluster. Run it on a login node, with dask-jobqueue installed.

    python examples/slurm.py 6 6 --interface INTERFACE --jobs 4 --cores 16

Whoever can reach the scheduler can run code as you, so name an interface on a trusted network.
"""

import argparse

from dask_jobqueue import SLURMCluster

import forksat

STATUS_PAGES = "127.0.0.1:0"
"""Dask always serves HTTP, and on every interface unless it is given an address."""


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("s", help="the most entries in one push")
    parser.add_argument("t", help="the most entries in one pop")
    parser.add_argument("--interface", required=True, help="the network that the nodes share")
    parser.add_argument("--jobs", type=int, default=4, help="Slurm jobs to submit")
    parser.add_argument("--cores", type=int, default=16, help="cores for each job")
    options = parser.parse_args()
    name = f"U-{options.s}-{options.t}"

    with SLURMCluster(
        cores=options.cores,
        processes=options.cores,
        memory=f"{2 * options.cores}GB",
        walltime="04:00:00",
        interface=options.interface,
        scheduler_options={"dashboard": False, "dashboard_address": STATUS_PAGES},
        worker_extra_args=["--no-dashboard", "--dashboard-address", STATUS_PAGES],
    ) as cluster:
        cluster.scale(jobs=options.jobs)
        cluster.wait_for_workers(1)
        with forksat.Workers(scheduler=cluster.scheduler_address, progress=True) as workers:
            basis = forksat.find_basis(
                options.s,
                options.t,
                certificate=f"{name}.jsonl.gz",
                checkpoint=f"{name}.checkpoint",
                workers=workers,
            )
    print(basis)


if __name__ == "__main__":
    main()
