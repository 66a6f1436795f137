"""Runs the programs of OpenModelica."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class OpenModelica:
    """An installation, by the folder of its programs."""

    programs: Path

    @staticmethod
    def find() -> "OpenModelica | None":
        """The one in $OPENMODELICA_HOME, or else the one on the path."""
        if home := os.environ.get("OPENMODELICA_HOME"):
            return OpenModelica(Path(home) / "bin")
        omc = shutil.which("omc")
        return OpenModelica(Path(omc).parent) if omc else None

    def run(self, program: str, *arguments: str | Path, cwd: Path) -> str:
        """Returns all that the program printed. It must exit with 0."""
        # Last on the path, as conda-forge's build brings a Python of its own.
        path = f"{os.environ['PATH']}{os.pathsep}{self.programs}"
        done = subprocess.run(
            [self.programs / program, *arguments],
            cwd=cwd,
            env={**os.environ, "PATH": path},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            check=False,
        )
        assert done.returncode == 0, done.stdout
        return done.stdout

    def omc(self, script: str, folder: Path) -> str:
        """Runs a script. omc exits with 0 even if a command fails, so check what it leaves."""
        (folder / "script.mos").write_text(script, encoding="utf-8")
        return self.run("omc", "script.mos", cwd=folder)
