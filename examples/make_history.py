"""Writes history.csv: 60 made-up runs of the jobs in jobs.csv. Run it in this folder."""

import csv
import random

random.seed(1)
with open("jobs.csv", newline="") as table:
    jobs = list(csv.DictReader(table))
with open("history.csv", "w") as history:
    print("job,run,duration", file=history)
    for run in range(1, 61):
        for job in jobs:
            # A job mostly takes about its nominal time, and one time in five runs into trouble.
            duration = float(job["nominal"]) * random.uniform(0.95, 1.05)
            if random.random() < 0.2:
                duration += float(job["max_delay"]) * random.uniform(0.3, 1)
            print(f"{job['id']},{run},{duration:.0f}", file=history)
