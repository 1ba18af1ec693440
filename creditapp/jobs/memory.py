from contextlib import suppress

import psutil


def megabytes_of(pid: int | None) -> float:
    """What a process and its descendants hold in memory; nothing once it has ended."""
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        return sum(each.memory_info().rss for each in (process, *process.children(recursive=True))) / 2**20
    return 0
