#!/bin/bash
# Lints the API's protos.
set -euo pipefail
. .ci/tools.sh

need_npm @bufbuild/buf@1.76.0
buf lint proto
