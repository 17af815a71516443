#!/bin/sh
# One shard of a sweep, a hunt or a bound for each task of a Slurm job array:
#
#     job=$(sbatch --parsable array.slurm parts sweep red-blue p=1..4 l=2..200)
#     sbatch --dependency=afterany:"${job%%;*}" \
#         --wrap 'locgap merge parts/*.json -o results.csv'
#
# (On some clusters sbatch prints "id;cluster", and only the id is wanted.)
# If merge names missing shards, submit those again with the same total, as in
#
#     SHARDS=16 sbatch --array=3,7 array.slurm parts sweep ...
#
#SBATCH --job-name=locgap
#SBATCH --array=1-16
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --time=1:00:00
#SBATCH --requeue
set -eu

parts=$1
shift
if [ "$1" = hunt ]; then kind=lg; else kind=json; fi
mkdir -p -- "$parts"
exec locgap "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
    -o "$parts/$SLURM_ARRAY_TASK_ID.$kind"
