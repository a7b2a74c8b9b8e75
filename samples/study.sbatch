#!/bin/bash
# Runs a study as a Slurm job array, one shard a task. The arguments go to `flowshop study`:
#   sbatch --array=1-40 samples/study.sbatch lee-kim --full
#   flowshop merge rows-*.csv --output rows.csv
# A task that is killed resumes from its rows. To resubmit only some, keep the count: SHARDS=40 sbatch --array=7,9 ...
#SBATCH --job-name=flowshop-study
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=4G
#SBATCH --time=24:00:00
#SBATCH --output=shard-%a.log
set -euo pipefail

# The searches get half of the task's memory, in megabytes, unless the arguments set their limit.
memory=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_PER_TASK:-1}))}
if ((memory > 0)) && [[ " $*" != *" --memory-limit"* ]]; then
  set -- "$@" --memory-limit $((memory / 2))
fi

exec "${FLOWSHOP:-flowshop}" study "$@" \
  --shard "${SLURM_ARRAY_TASK_ID}/${SHARDS:-$SLURM_ARRAY_TASK_MAX}" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --output "rows-${SLURM_ARRAY_TASK_ID}.csv"
