"""Runs each client on lvm2 and on lvmlens, and writes what it learnt and what it started to answers/."""

import json
import os
import shlex
import subprocess
import traceback
from pathlib import Path

import clients

PROGRAMS = ["lvm", "pvs", "vgs", "lvs", "lvdisplay"]
BIN = Path("/var/tmp/bin")
STARTS = Path("/var/tmp/starts")


def stand_in(command_for):
    """Puts programs first on the PATH that note their arguments, then become the real ones."""
    STARTS.write_text("")
    for name in PROGRAMS:
        command = shlex.join(command_for(name))
        (BIN / name).write_text(f'#!/bin/sh\necho {name} "$@" >>{STARTS}\nexec {command} "$@"\n')
        (BIN / name).chmod(0o755)


def ask(client, job):
    try:
        outcome = {"learnt": client(job)}
    except Exception:
        outcome = {"failure": traceback.format_exc()}
    return {**outcome, "starts": STARTS.read_text().splitlines()}


def main():
    job = json.loads(Path("job.json").read_text())
    sides = {
        "lvm2": lambda name: [job["lvm"]] if name == "lvm" else [job["lvm"], name],
        "lvmlens": lambda name: [f"{job['links']}/{name}"],
    }
    subprocess.run([job["lvm"], "vgchange", "-qq", "-ay", "--monitor", "n"], check=True)
    BIN.mkdir()
    os.environ.update(PATH=f"{BIN}:{os.environ['PATH']}", LVM_BINARY=str(BIN / "lvm"))
    for run, side in job["runs"]:
        stand_in(sides[side])
        Path(f"answers/{run}.{side}.json").write_text(json.dumps(ask(clients.RUNS[run], job), indent=1))


main()
