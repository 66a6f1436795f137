"""What `mvn package` leaves in target, used as someone without a checkout would."""

import json
import os
import re
import shutil
import subprocess
import zipfile

import pytest

from plant_cases import ROOT
from product import packaged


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
    for pattern in ["fmus/*.fmu", "models/*.mo", "scenarios/*.yaml", "docs/*/*", "rokdeepc.cmd"]:
        assert list(home.glob(pattern)), pattern


@pytest.mark.parametrize(
    "platform", ["linux-x86_64", "linux-arm64", "macosx-x86_64", "macosx-arm64", "windows-x86_64"]
)
def test_carries_openblas_for(platform, home):
    assert len(list(home.glob(f"lib/openblas-*-{platform}.jar"))) == 1


def test_says_so_when_openblas_does_not_load(home, tmp_path):
    other = "-Dorg.bytedeco.javacpp.platform=linux-riscv64"
    scenario = home / "scenarios/bilinear.yaml"
    run = launch(home / "rokdeepc", "run", scenario, cwd=tmp_path, JAVA_OPTS=other)
    assert run.returncode == 0, run.stderr
    assert run.stderr.count("OpenBLAS does not load") == 1


@pytest.mark.parametrize(("megabytes", "code"), [(1200, 0), (500, 2)])
def test_runs_under_a_limit_on_addresses_or_says_why_not(megabytes, code, home, tmp_path):
    limited = f'ulimit -v {megabytes * 1024} && exec "$0" run "$1"'
    scenario = home / "scenarios/converter-grid.yaml"
    run = launch("sh", "-c", limited, home / "rokdeepc", scenario, cwd=tmp_path)
    assert run.returncode == code, run.stdout + run.stderr
    assert ("ulimit -v" in run.stderr) == (code != 0)
    assert "OpenBLAS does not load" not in run.stderr


def test_every_library_has_a_notice_and_its_licence(home):
    notice = (home / "licenses/NOTICE.txt").read_text(encoding="utf-8")
    listed = tuple(f"{a}-{v}" for a, v in re.findall(r"^[\w.-]+:(\S+):(\S+)$", notice, re.M))
    jars = [jar.name for jar in home.glob("lib/*.jar") if not jar.name.startswith("rokdeepc")]
    assert [jar for jar in jars if not jar.startswith(listed)] == []
    for name, words in [("LGPL-3.0-only", "LESSER"), ("GCC-exception-3.1", "RUNTIME LIBRARY")]:
        assert name in notice
        assert words in (home / f"licenses/{name}.txt").read_text(encoding="utf-8")


def test_a_library_without_a_licence_fails_the_build(home, tmp_path):
    jar = tmp_path / "org/example/0bare/1/0bare-1.jar"
    jar.parent.mkdir(parents=True)
    zipfile.ZipFile(jar, "w").close()
    jar.with_suffix(".pom").write_text("<project/>")
    # It comes first by its name, so the libraries that the program itself needs are not reached.
    path = os.pathsep.join(map(str, [jar, *home.glob("lib/jackson-*.jar")]))
    tool = [ROOT / "src/assembly/Notices.java", tmp_path, ROOT / "src/assembly/notices.txt"]
    run = launch("java", "-cp", path, *tool, "unused", tmp_path / "out")
    assert run.returncode == 1
    assert "bare-1.jar has no licence" in run.stderr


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
