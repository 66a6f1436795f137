"""Builds the jars with Maven, for the wheel."""

import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

GOALS = ["process-classes", "dependency:copy@licence-texts", "exec:exec@notices"]


class JarsHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("mvn was not found. Building rokdeepc needs Maven and a JDK 17.")
        built = Path(self.root, "target/launcher/wheel")
        shutil.rmtree(built, ignore_errors=True)
        flags = ["--batch-mode", "--quiet", "-Plauncher", f"-Dlauncher.work={built.name}"]
        subprocess.run([maven, *flags, *GOALS], cwd=self.root, check=True)
        plants = [it for it in Path(self.root, "fmus").iterdir() if it.suffix in (".fmu", ".ssd")]
        build_data["force_include"] |= {
            str(built / "launcher/lib"): "rokdeepc/lib",
            str(built / "licenses"): "rokdeepc/licenses",
            **{str(it): f"rokdeepc/fmus/{it.name}" for it in plants},
        }
        # One of the jars has OpenBLAS for this platform.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data |= {"pure_python": False, "tag": f"py3-none-{platform}"}
