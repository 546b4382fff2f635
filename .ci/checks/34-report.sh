#!/bin/bash
# Opens reports in headless Chromium, and measures what it lays out.
set -euo pipefail
. .ci/tools.sh
. .ci/docs.sh

need_commands chromium:chromium
need_npm playwright-core@1.64.1

for count in 8 500; do
  awk -v count="$count" 'BEGIN {
    print "id,nominal,max_delay"
    print "</title></svg><img src=x onerror=alert(1)>,50,90"
    for (job = 2; job <= count; job++) print "job-" job "," 40 + job * 7 % 21 "," 1 + job * 53 % 200
  }' >"$scratch/$count.csv"
done
./reslot solve "$scratch/8.csv" --gamma 3 --speeds 1,1,2.5 --report "$scratch/8.html" >/dev/null
./reslot evaluate "$scratch/500.csv" --gamma 150 --swaps 5 --report "$scratch/500.html" >/dev/null
./reslot sweep "$scratch/8.csv" --gamma 0..2 --swaps 0,1 --report "$scratch/sweep.html" >/dev/null

NODE_PATH=target/tools/node_modules node .ci/report.js "$(command -v chromium)" "$scratch"
