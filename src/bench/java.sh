#!/bin/sh
# Builds the benchmarks and runs one of their main classes from the project's root, such as
#   src/bench/java.sh org.openjdk.jmh.Main SolveBenchmark
set -eu
cd "$(dirname "$0")/../.."
mvn -B -q -Pbench compile >&2
exec java -XX:+UseSerialGC -cp "target/bench/classes:$(cat target/bench/classpath)" "$@"
