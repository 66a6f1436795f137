"""Runs the archive's Windows launcher on a Windows Java, under Wine."""

import os
import shutil
import subprocess
from pathlib import Path


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


class Wine:
    """A Wine prefix of its own. `java` is a conda environment with OpenJDK for win-64."""

    def __init__(self, prefix: Path, java: Path, home: Path) -> None:
        jdk = java / "Library/lib/jvm"
        # Wine's own C runtime lacks functions that this Java needs.
        shutil.copy(java / "ucrtbase.dll", jdk / "bin")
        self.home = home
        self.environment = {
            **{name: value for name, value in os.environ.items() if "JAVA" not in name},
            "WINEPREFIX": str(prefix),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winedbg.exe=;ucrtbase=n,b",
            "JAVA_HOME": windows_path(jdk),
            "LC_ALL": "C.UTF-8",
        }
        self._run(["wine", "winecfg", "-v", "win10"], prefix).check_returncode()

    def rokdeepc(self, line: str, folder: Path, **variables: str) -> tuple[int, str]:
        """Runs what a user types after `rokdeepc`. Returns the exit code and what it printed."""
        script, said = folder / "typed.cmd", folder / "said.txt"
        # Names beyond ASCII go by variables, as a script is read in the console's code page.
        script.write_text(f'@"%LAUNCHER%" {line} 2>said.txt\r\n')
        launcher = windows_path(self.home / "rokdeepc.cmd")
        run = self._run(["wine", "cmd", "/c", script.name], folder, LAUNCHER=launcher, **variables)
        return run.returncode, run.stdout + said.read_text(encoding="utf-8")

    def close(self) -> None:
        self._run(["wineserver", "--kill"], self.home)

    def _run(
        self, command: list[str], folder: Path, **variables: str
    ) -> subprocess.CompletedProcess[str]:
        # Wine's services inherit the streams and outlive the command, so a pipe would never end.
        with (folder / "printed.txt").open("w+", encoding="utf-8", errors="replace") as printed:
            code = subprocess.call(
                command,
                cwd=folder,
                env=self.environment | variables,
                stdin=subprocess.DEVNULL,
                stdout=printed,
                stderr=printed,
                timeout=600,
            )
            printed.seek(0)
            return subprocess.CompletedProcess(command, code, printed.read())
