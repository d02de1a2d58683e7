"""What the benchmarks share: a stopwatch, a memory gauge and a table."""

import time
import tracemalloc


def timed(job, repeats=1):
    """The least processor time that the job takes, in seconds, and its result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = job()
        times.append(time.process_time() - start)
    return min(times), result


def peak_megabytes(job):
    """The most memory that the job holds at once, beyond its input."""
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def table(header, rows):
    rule = [":--", *["--:"] * (len(header) - 1)]
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [header, rule, *rows])
