from contextlib import suppress

import psutil


def listening_hosts(pid):
    """The addresses on which this process and its descendants accept connections."""
    hosts = set()
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        for member in (process, *process.children(recursive=True)):
            hosts |= {c.laddr.ip for c in member.net_connections() if c.status == "LISTEN"}
    return hosts
