#!/usr/bin/python3
"""Loads three service processes with concurrent clients, and reports throughput and latency.

Fails on anything but a right answer or RESOURCE_EXHAUSTED.
"""

import argparse
import concurrent.futures
import itertools
import time

from api import code_of
from stack import Stack
from workload import Cases

# What a refusal's RetryInfo asks for.
RETRY_SECONDS = 0.05


def run(master, cases, clients, seconds):
    """Returns the latencies of the answered calls, and those of the refused ones."""
    answered, refused = [], []
    end = time.monotonic() + seconds

    def keep_solving(first_case):
        client = master.client()
        for number in itertools.count(first_case):
            start = time.monotonic()
            if start > end:
                return
            call = client.start_solve(cases.request(number))
            if code_of(call) == "RESOURCE_EXHAUSTED":
                refused.append(time.monotonic() - start)
                time.sleep(RETRY_SECONDS)
            else:
                answered.append(time.monotonic() - start)
                cases.check(number, call.result())

    with concurrent.futures.ThreadPoolExecutor(clients) as pool:
        list(pool.map(keep_solving, range(clients)))
    return answered, refused


def describe(latencies, seconds):
    if not latencies:
        return "0"
    ordered = sorted(latencies)
    median, p99 = (1000 * ordered[int(share * len(ordered))] for share in (0.5, 0.99))
    return f"{len(ordered)} ({len(ordered) / seconds:.0f} a second), median {median:.1f} ms, p99 {p99:.1f} ms"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clients", type=int, default=32)
    parser.add_argument("--seconds", type=float, default=120)
    options = parser.parse_args()
    with Stack() as stack:
        master, _, _ = stack.chain()
        answered, refused = run(master, Cases(master.client()), options.clients, options.seconds)
    print("right answers:", describe(answered, options.seconds))
    print("refusals:", describe(refused, options.seconds))


if __name__ == "__main__":
    main()
