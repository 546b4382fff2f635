#!/bin/bash
# Checks when ./reslot builds, in a copy whose mvn and java only record their calls.
set -euo pipefail
. .ci/tools.sh
. .ci/docs.sh

need_commands shellcheck:shellcheck
shellcheck -x reslot cli/src/main/sh/*

root="$scratch/a checkout"
mkdir -p "$root"/{proto,core/src/{main,test},service-kit,master-service,cli/src/main} "$scratch/bin"
cp reslot pom.xml "$root"
cp -r cli/src/main/sh "$root/cli/src/main"
touch "$root/core/src/main/Old.java"
cat >"$scratch/bin/mvn" <<'END'
#!/bin/sh
echo built | tee -a ../builds
sleep 1
[ ! -e ../broken ] && mkdir -p cli/target/lib && touch cli/target/reslot-cli.jar
END
cat >"$scratch/bin/java" <<'END'
#!/bin/sh
for last; do :; done
echo "$$ $last"
END
chmod +x "$scratch"/bin/*
ln -s "../a checkout/reslot" "$scratch/bin/link"
export PATH=$scratch/bin:$PATH JAVA_HOME=
cd "$scratch"

builds_are() {
  [ "$(wc -l <builds)" = "$1" ] || { echo "Expected $1 builds $2." >&2 && exit 1; }
}

bin/link 'one *' >first &
first=$!
bin/link two >second
wait "$first"
builds_are 1 'after two starts at once'
# The JVM has the launcher's process id and its arguments, and the build stays off stdout.
[ "$(cat first)" = "$first one *" ]

touch "$root/core/src/test/NewTest.java"
bin/link x
builds_are 1 'after a change to a test'

sleep 1
rm "$root/core/src/main/Old.java"
touch broken
if bin/link x; then
  echo 'A failed build ran the old jar.' >&2
  exit 1
fi
rm broken
# The lock of a process that has ended.
ln -s "$first" "$root/cli/target/build.lock"
bin/link x
builds_are 3 'after a deleted source and a failed build'
