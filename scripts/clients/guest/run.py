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


def sides(run, job):
    """For each side, the command that a program's name stands for."""
    # A newer shell refuses the --reportformat that Debian's lvmdbusd sends, so that one gets Debian's lvm.
    lvm = "/sbin/lvm" if run == "lvmdbusd-shell" else job["lvm"]
    return {
        "lvm2": lambda name: [lvm] if name == "lvm" else [lvm, name],
        "lvmlens": lambda name: [f"{job['links']}/{name}"],
    }


def main():
    job = json.loads(Path("job.json").read_text())
    subprocess.run([job["lvm"], "vgchange", "-qq", "-ay", "--monitor", "n"], check=True)
    BIN.mkdir()
    os.environ.update(PATH=f"{BIN}:{os.environ['PATH']}", LVM_BINARY=str(BIN / "lvm"))
    for name in job["runs"]:
        for side, command_for in sides(name, job).items():
            stand_in(command_for)
            Path(f"answers/{name}.{side}.json").write_text(json.dumps(ask(clients.RUNS[name], job), indent=1))


main()
