#!/usr/bin/python3
"""Follows the resident memory of three service processes over many solves, some of them cancelled.

Fails if any process grows by more than 5% in the second half.
"""

import argparse
import concurrent.futures
import sys

from stack import ROLES, Stack
from workload import Cases, check_guarantee, endless, request

SAMPLES = 10
ALLOWED_GROWTH = 1.05


def solve_one(client, cases, number):
    if number % 20 == 0:
        stream = client.stream_solve(endless("ASSIGNMENT" if number % 40 else "CUTTING_PLANE", jobs=14))
        next(stream)
        stream.cancel()
    elif number % 20 == 1:
        client.start_solve(cases.request(number)).cancel()
    elif number % 100 == 2:
        solve = request(4, number, method="ASSIGNMENT")
        check_guarantee(solve, client.solve(solve))
    else:
        cases.check(number, client.solve(cases.request(number)))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solves", type=int, default=20_000)
    step = parser.parse_args().solves // SAMPLES
    samples = []
    with Stack() as stack, concurrent.futures.ThreadPoolExecutor(3) as pool:
        services = stack.chain()
        client = services[0].client()
        cases = Cases(client)
        print("solves", *(f"{role} MiB" for role in ROLES), sep="\t")
        for done in range(step, step * SAMPLES + 1, step):
            list(pool.map(lambda number: solve_one(client, cases, number), range(done - step, done)))
            samples.append([service.resident_mib() for service in services])
            print(done, *(round(mib) for mib in samples[-1]), sep="\t", flush=True)
    for role, halfway, last in zip(ROLES, samples[SAMPLES // 2 - 1], samples[-1]):
        if last > ALLOWED_GROWTH * halfway:
            sys.exit(f"the {role} service grew from {halfway:.0f} to {last:.0f} MiB")


if __name__ == "__main__":
    main()
