#!/usr/bin/env bash
# Runs a sharded verify and a sharded simulate on a real one-node Slurm, killing one task of each and rerunning it.
# Usage, as root and in a network namespace of its own: unshare -n bash one-node-slurm.sh TOOL EMPTY_FOLDER
set -euo pipefail
tool=$1
base=$2
chmod 755 "$base"
ip link set lo up
ip addr add 127.0.0.2/8 dev lo

daemons=()
trap 'status=$?; ((status == 0)) || tail -n 15 "$base"/*.log "$base"/*/*/*.out >&2 || true; kill -9 "${daemons[@]}" 2>/dev/null; exit $status' EXIT

await() {
  local deadline=$((SECONDS + 180))
  until "$@"; do
    ((SECONDS < deadline)) || { echo "Timed out waiting for: $*" >&2; return 1; }
    sleep 0.1
  done
}
node_is_idle() { [[ $(sinfo -h -o %T 2>/dev/null) == idle ]]; }
queue_is_empty() { local jobs; jobs=$(squeue -h) && [[ -z $jobs ]]; }

mkdir "$base/state" "$base/spool"
(umask 077 && head -c 128 /dev/urandom >"$base/munge.key")
export SLURM_CONF=$base/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=local
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$base/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
StateSaveLocation=$base/state
SlurmdSpoolDir=$base/spool
SlurmctldPidFile=$base/slurmctld.pid
SlurmdPidFile=$base/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
CONF
munged --foreground --force --key-file="$base/munge.key" --socket="$base/munge.socket" --pid-file="$base/munge.pid" --seed-file="$base/munge.seed" >"$base/munge.log" 2>&1 &
daemons+=($!)
await test -S "$base/munge.socket"
slurmctld -D >"$base/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N localhost >"$base/slurmd.log" 2>&1 &
daemons+=($!)
await node_is_idle

# Every name here would break a script that quotes badly.
mkdir "$base/it's a \$(dir)"
cd "$base/it's a \$(dir)"
cat >'an "experiment".json' <<'JSON'
{ "market": { "students": 400, "schools": 50, "capacity": 15 }, "sweep": { "minimum": [2, 4, 6] },
  "mechanisms": ["esda", "msda", "plda"], "markets": 600, "seed": 3 }
JSON

check() {
  local dir=$1 victim
  shift
  "$tool" "$@" >whole.txt 2>/dev/null
  "$tool" slurm --shards 3 --shard-dir "$dir" --output jobs.sh -- "$@"

  # The task's process is caught as it starts, a second or more before it could finish.
  sh jobs.sh
  await pgrep -f -- "--shard 1/3 --shard-dir $base/" >victim.txt
  victim=$(head -n 1 victim.txt)
  kill -9 "$victim"
  await queue_is_empty
  [[ ! -s $dir/merged.txt ]]
  grep -F 'shard-1-of-3.json: this shard is missing' "$dir/merged.log"

  sh jobs.sh
  await queue_is_empty
  [[ $(cat "$dir"/slurm-*.out | grep -c 'was finished before') == 2 ]]
  cmp whole.txt "$dir/merged.txt"
  echo "$1 on Slurm equals the single process."
}
check 'verify `shards`' verify --mechanism fda --require fair,strategyproof --constraints regional --size 3x3
check 'simulate; shards' simulate 'an "experiment".json' --json
