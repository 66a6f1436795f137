#!/bin/sh
# Runs `rokdeepc compare` as a Slurm job array, one shard per task. Submitted without --array, it
# merges the shards. Its arguments go to `rokdeepc compare`, and must be the same both times:
#
#   job=$(sbatch --parsable --array=1-8 slurm/compare.sbatch study.yaml --repeats 1000)
#   sbatch --dependency=afterany:"$job" slurm/compare.sbatch study.yaml --repeats 1000
#
# To run some shards again, say how many there are in all: SHARDS=8 sbatch --array=3,5 ...
# ROKDEEPC names the launcher, if it is neither in the working directory nor on the PATH.
#
#SBATCH --job-name=rokdeepc-compare
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=2
#SBATCH --mem-per-cpu=1G
#SBATCH --time=01:00:00
#SBATCH --requeue
set -eu

if [ -z "${ROKDEEPC:-}" ]; then
  ROKDEEPC=rokdeepc
  [ ! -f rokdeepc ] || ROKDEEPC=./rokdeepc
fi

if [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  exec "$ROKDEEPC" compare "$@" --merge
fi

if [ -z "${SHARDS:-}" ]; then
  SHARDS=$SLURM_ARRAY_TASK_COUNT
  if [ "${SLURM_ARRAY_TASK_MIN:?}" -ne 1 ] || [ "$SLURM_ARRAY_TASK_MAX" -ne "$SHARDS" ]; then
    echo "error: the array is not 1-N. Submit --array=1-N, or set SHARDS=N for a part of it." >&2
    exit 2
  fi
fi

exec "$ROKDEEPC" compare "$@" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" --threads "${SLURM_CPUS_PER_TASK:-1}"
