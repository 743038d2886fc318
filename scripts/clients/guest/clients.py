"""What each client is asked. A client is imported when it runs, so that a missing one fails alone."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

# The VM is emulated, and may share its processor.
PATIENCE_SECONDS = 900
ABSENT = "nosuch"


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def lvmdbusd(command, **variables):
    import dbus

    name, root = "com.redhat.lvmdbus1", "/com/redhat/lvmdbus1"
    private_bus = ["dbus-daemon", "--session", "--nofork", "--print-address", "--address=unix:tmpdir=/var/tmp"]
    with running(private_bus, stdout=subprocess.PIPE, text=True) as bus_daemon:
        address = bus_daemon.stdout.readline().strip()
        with running(command, env={**os.environ, **variables, "DBUS_SYSTEM_BUS_ADDRESS": address}) as daemon:
            bus = dbus.bus.BusConnection(address)

            def call(path, interface, method):
                return bus.call_blocking(name, path, interface, method, "", [], PATIENCE_SECONDS)

            deadline = time.monotonic() + PATIENCE_SECONDS
            while not bus.name_has_owner(name):
                if daemon.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError("lvmdbusd did not appear on the bus")
                time.sleep(1)
            # This waits for the first report, and has a shell answer a second command.
            call(f"{root}/Manager", f"{name}.Manager", "Refresh")
            return call(root, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects")


def built_lvmdbusd(job):
    folder = Path(job["lvmdbusd"])
    # -P keeps the program's own folder, where "lvmdbusd" is no package, off the module path.
    command = [sys.executable, "-P", folder / "lvmdbusd", "--lvmshell"]
    return lvmdbusd(command, PYTHONPATH=str(folder.parent), LVM_DBUSD_LOCKFILE="/var/tmp/lvmdbusd.lock")


def ansible(_job):
    arguments = {"gather_subset": ["!all", "!min", "hardware"], "gather_timeout": PATIENCE_SECONDS}
    request = json.dumps({"ANSIBLE_MODULE_ARGS": arguments})
    reply = subprocess.check_output([sys.executable, "-m", "ansible.modules.setup"], input=request, text=True)
    return json.loads(reply)["ansible_facts"]["ansible_lvm"]


def os_brick(job):
    from os_brick import privileged
    from os_brick.local_dev.lvm import LVM

    # Root needs no helper daemon to run commands for it.
    privileged.default.set_client_mode(False)
    vg = LVM(job["vg"], None)
    # The constructor would create or activate a pool of its own naming.
    vg.vg_thin_pool = job.get("pool")
    vg.update_volume_group_info()
    return {
        "vg": {name: value for name, value in vars(vg).items() if name.startswith(("vg_", "pv_"))},
        "vgs": LVM.get_all_volume_groups(None),
        "lvs": LVM.get_lv_info(None),
        "lv": vg.get_volume(job["lv"]),
        "absent lv": vg.get_volume(ABSENT),
        "absent vg": LVM.get_lv_info(None, ABSENT),
        "is active": vg._lv_is_active(job["lv"]),
        "has snapshot": vg.lv_has_snapshot(job["lv"]),
        "supports thin": LVM.supports_thin_provisioning(None),
    }


def blockdev(job):
    import gi

    gi.require_version("BlockDev", "2.0")
    from gi.repository import BlockDev

    def fields(record):
        return {field.get_name(): getattr(record, field.get_name()) for field in record.__info__.get_fields()}

    BlockDev.reinit(BlockDev.plugin_specs_from_names(["lvm"]), True, None)
    vg, lv, pool = job["vg"], job["lv"], job.get("pool")
    learnt = {
        "pvs": [fields(record) for record in BlockDev.lvm.pvs()],
        "vgs": [fields(record) for record in BlockDev.lvm.vgs()],
        "lvs": [fields(record) for record in BlockDev.lvm.lvs(None)],
        "pvinfo": fields(BlockDev.lvm.pvinfo(job["pv"])),
        "vginfo": fields(BlockDev.lvm.vginfo(vg)),
        "lvinfo": fields(BlockDev.lvm.lvinfo(vg, lv)),
        "origin": BlockDev.lvm.lvorigin(vg, lv),
    }
    if pool:
        learnt["pool"] = BlockDev.lvm.thlvpoolname(vg, lv)
        learnt["pool data"] = BlockDev.lvm.data_lv_name(vg, pool)
    return learnt


RUNS = {
    "lvmdbusd-shell": lambda _job: lvmdbusd(["/sbin/lvmdbusd", "--lvmshell"]),
    "lvmdbusd-exec": lambda _job: lvmdbusd(["/sbin/lvmdbusd"]),
    "lvmdbusd-ptys": built_lvmdbusd,
    "ansible": ansible,
    "os-brick": os_brick,
    "blockdev": blockdev,
}
