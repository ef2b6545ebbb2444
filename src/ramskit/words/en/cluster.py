"""Work on several cores or machines."""

PHRASES = {
    "help_workers": "How many cores to use on this machine. All, unless given.",
    "help_scheduler": "Send the work to the Dask scheduler at this address, such as tcp://server:8786.",
    "no_dask": "A cluster needs Dask, which is not installed.",
    "no_dask_fix": 'Install the extra: pip install "ramskit[cluster]".',
    "bad_address": "'{address}' cannot be used as the address of a scheduler.",
    "bad_address_fix": "Give the address that `dask scheduler` prints, such as tcp://server:8786.",
    "no_certificates": "{address} needs certificates, and Dask's configuration names none.",
    "no_certificates_fix": "Name them under distributed.comm.tls in that configuration.",
    "unreachable": "No Dask scheduler answers at {address}.",
    "unreachable_fix": "Check that `dask scheduler` is running there, and that no firewall closes the port.",
    "no_workers": "The scheduler at {address} has no workers.",
    "no_workers_fix": "Start `dask worker` with that address on each machine.",
    "other_version": "Not every worker at {address} has ramskit {version}.",
    "other_version_fix": "Install the same versions of ramskit and Python on every machine.",
    "lost": "The cluster at {address} stopped before the work was done.",
    "lost_fix": "The logs of its scheduler and workers say why.",
    "idle_workers": "This has no effect on a cluster, where every worker is used.",
    "needs_each": "This has no effect without --each.",
    "idle_with_report": "This has no effect with --report, which is computed and written on this machine.",
}
