#!/bin/bash
# Renders and strictly validates every overlay, the Compose file and the alerts.
set -euo pipefail
. deploy/drills/tools.sh

need_commands promtool:prometheus docker-compose:docker-compose
need_npm typescript@5.9.3 kubernetes-models@5.1.0 \
  @kubernetes-models/cert-manager@4.4.4 @kubernetes-models/prometheus-operator@6.0.0
need_kubectl

schemas=$PWD/deploy/drills/check-schemas.mjs
/usr/bin/python3 -m manifests | (cd target/tools && node "$schemas")
/usr/bin/python3 -m unittest -v test_manifests
docker-compose -f deploy/compose.yaml config -q
promtool check config deploy/monitoring/prometheus.yaml
promtool test rules deploy/monitoring/alerts-test.yaml
