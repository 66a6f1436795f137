"""The manual's commands, typed into a shell as a reader would, page by page."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from plant_cases import ROOT

# Lines that need a cluster, another tool or a benchmark's minutes are left to their own tests.
FOLLOWED = ("./rokdeepc ", "cp ", "mkdir ")


def commands(page: Path) -> list[str]:
    blocks = re.findall(r"(?ms)^```sh\n(.*?)^```$", page.read_text(encoding="utf-8"))
    lines = "".join(blocks).replace("\\\n", " ").splitlines()
    return [line for line in lines if line.startswith(FOLLOWED)]


PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*/*.md"))] if commands(page)]


def test_the_newcomer_starts_with_rokdeepc_on_the_converter():
    for page in ["README.md", "docs/guide/tutorial.md"]:
        assert commands(ROOT / page)[0].startswith("./rokdeepc run scenarios/converter.yaml")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_commands_run(page, tmp_path):
    for folder in ["fmus", "models", "scenarios"]:
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "rokdeepc").symlink_to(ROOT / "rokdeepc")

    for line in commands(page):
        once = re.sub(r"--repeats \d+", "--repeats 1", line)
        run = subprocess.run(
            ["sh", "-c", once], cwd=tmp_path, capture_output=True, encoding="utf-8", check=False
        )
        assert run.returncode == 0, f"{line}\n{run.stderr}"
