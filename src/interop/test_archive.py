"""What `mvn package` leaves in target, used as someone without a checkout would."""

import json
import os
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

TARGET = Path(__file__).resolve().parents[2] / "target"


def packaged(suffix):
    found = list(TARGET.glob(f"rokdeepc-*-{suffix}"))
    assert len(found) == 1, f"run `mvn clean package` to get one rokdeepc-*-{suffix}"
    return found[0]


def launch(launcher, *arguments, cwd=None, **environment):
    return subprocess.run(
        [launcher, *arguments],
        cwd=cwd,
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive") / "Meine Prüfungen"
    shutil.unpack_archive(packaged("bin.tar.gz"), folder)
    return next(folder.iterdir())


def test_runs_from_another_folder_through_a_link_in_the_c_locale(home, tmp_path):
    link = tmp_path / "rokdeepc"
    link.symlink_to(os.path.relpath(home / "rokdeepc", tmp_path))
    out = "Lauf * $eins ü"
    run = launch(
        link, "run", home / "scenarios/bilinear.yaml", "--out", out, cwd=tmp_path, LC_ALL="C"
    )
    assert run.returncode == 0, run.stderr
    assert "WARNING" not in run.stderr
    assert json.loads((tmp_path / out / "summary.json").read_bytes())["complete"]


def test_holds_the_plants_and_the_manual(home):
    for pattern in ["fmus/*.fmu", "models/*.mo", "scenarios/*.yaml", "docs/*.md", "rokdeepc.cmd"]:
        assert list(home.glob(pattern)), pattern


def test_library_has_sources_and_javadoc():
    for suffix, extension in [("sources.jar", "java"), ("javadoc.jar", "html")]:
        with zipfile.ZipFile(packaged(suffix)) as jar:
            assert f"org/rokdeepc/data/Experiment.{extension}" in jar.namelist()


def test_java_opts_reach_java(home):
    run = launch(home / "rokdeepc", "--version", JAVA_OPTS="-XX:+UseG1GC -Xlog:gc")
    assert run.returncode == 0, run.stderr
    assert "Using G1" in run.stdout


def test_an_old_java_is_refused(home, tmp_path):
    java = tmp_path / "bin/java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2\n")
    java.chmod(0o755)
    run = launch(home / "rokdeepc", "--version", JAVA_HOME=str(tmp_path))
    assert run.returncode == 2
    assert "is not Java 17 or newer" in run.stderr
