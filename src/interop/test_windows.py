"""The archive on Windows, as far as Wine can stand in for it."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from product import packaged
from wine import Wine, windows_path

MODEL = """
#include <stdio.h>
#include <stdlib.h>
#define API __declspec(dllexport)
#define OK(name) API int fmi2##name() { return 0; }
OK(SetupExperiment) OK(EnterInitializationMode) OK(ExitInitializationMode) OK(Terminate)
OK(FreeInstance) OK(GetReal)
int helper(void);
static void (*logger)(void *, const char *, int, const char *, const char *, ...);
API void *fmi2Instantiate(char *name, int type, char *guid, char *resources, void **callbacks) {
  logger = callbacks[0];
  return &logger;
}
API int fmi2DoStep(void *model, double t, double h) { STEP; return 0; }
"""
DESCRIPTION = """<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="m" guid="m"><CoSimulation modelIdentifier="m"/>
<ModelVariables><ScalarVariable name="Δϑ" valueReference="0" causality="output"><Real/>
</ScalarVariable></ModelVariables></fmiModelDescription>"""


@pytest.fixture(scope="module")
def wine(tmp_path_factory):
    java = os.environ.get("WINDOWS_JAVA")
    if not java or not shutil.which("wine"):
        pytest.skip("install Wine, and set WINDOWS_JAVA as .ci/run does")
    folder = tmp_path_factory.mktemp("windows") / "Meine Prüfungen (neu)"
    shutil.unpack_archive(packaged("bin.tar.gz"), folder)
    windows = Wine(tmp_path_factory.mktemp("prefix"), Path(java), next(folder.iterdir()))
    yield windows
    windows.close()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "Läufe für März").mkdir()
    return tmp_path / "Läufe für März"


def cost(results):
    return json.loads((results / "summary.json").read_bytes())["realisedCost"]


def compile_dll(folder, name, source, *flags):
    (folder / f"{name}.c").write_text(source)
    compiler = [sys.executable, "-m", "ziglang", "cc", "-target", "x86_64-windows-gnu", "-shared"]
    flags = ("-O2", "-s", "-w", *flags)
    subprocess.run([*compiler, f"{name}.c", *flags, "-o", f"{name}.dll"], cwd=folder, check=True)


def fmu_that_steps_by(statement, folder, *flags):
    compile_dll(folder, "m", MODEL.replace("STEP", statement), *flags)
    with zipfile.ZipFile(folder / "m.fmu", "w") as archive:
        archive.write(folder / "m.dll", "binaries/win64/m.dll")
        archive.writestr("modelDescription.xml", DESCRIPTION)


def test_the_main_job_costs_what_it_does_on_linux(wine, folder):
    scenario = wine.home / "scenarios/converter-grid.yaml"
    subprocess.run([wine.home / "rokdeepc", "run", scenario, "--out", folder / "linux"], check=True)

    code, said = wine.rokdeepc('run "%S%" --out windows', folder, S=windows_path(scenario))

    assert code == 0, said
    assert "OpenBLAS" not in said
    print("relative difference", cost(folder / "windows") / cost(folder / "linux") - 1)
    assert cost(folder / "windows") == pytest.approx(cost(folder / "linux"), rel=1e-6)


def test_an_exported_block_runs_from_a_temporary_folder_with_umlauts(wine, folder):
    scenario = wine.home / "scenarios/bilinear.yaml"
    names = {"S": windows_path(scenario), "TMP": windows_path(folder)}
    block = ["--set", "controller.type=fmu", "--set", "controller.file=Block.fmu"]
    quoted = " ".join(f'"{word}"' for word in block)

    code, said = wine.rokdeepc('export "%S%" --output-file Block.fmu', folder, **names)
    assert code == 0, said
    code, said = wine.rokdeepc(f'run "%S%" {quoted} --out windows', folder, **names)
    assert code == 0, said

    linux = [wine.home / "rokdeepc", "run", scenario, *block, "--out", "linux"]
    subprocess.run(linux, cwd=folder, check=True)
    assert cost(folder / "windows") == pytest.approx(cost(folder / "linux"), rel=1e-6)


def test_a_redirected_scenario_is_utf8(wine, folder):
    shutil.copy(wine.home / "fmus/BilinearPlant.fmu", folder / "Strecke für Öl.fmu")

    code, said = wine.rokdeepc('init "%F%" > plant.yaml', folder, F="Strecke für Öl.fmu")

    assert code == 0, said
    assert "Strecke für Öl.fmu" in (folder / "plant.yaml").read_text(encoding="utf-8")


def test_a_crash_is_named_with_what_the_fmu_said(wine, folder):
    (folder / "table.txt").write_text("7")
    fmu_that_steps_by(
        'int key = getchar(), cell = fgetc(fopen("table.txt", "r"));'
        'logger(0, "m", 3, "", "%d %c #r0# %.2f %s", key, cell, 0.25, "gone");'
        "*(volatile int *)8 = 1",
        folder,
    )

    code, said = wine.rokdeepc("simulate m.fmu --output-file out.csv", folder)

    assert code == 1
    assert "fmi2DoStep at t = 0 s crashed (EXCEPTION_ACCESS_VIOLATION)" in said
    assert "-1 7 Δϑ 0.25 gone" in said


def test_a_missing_dll_is_named(wine, folder):
    helper = "__declspec(dllexport) int helper(void) { return 0; }"
    compile_dll(folder, "vendor_solver", helper, "-Wl,--out-implib,vendor_solver.lib")
    fmu_that_steps_by("helper()", folder, "vendor_solver.lib")
    (folder / "vendor_solver.dll").unlink()

    code, said = wine.rokdeepc("simulate m.fmu", folder)

    assert code == 2
    assert "needs the library vendor_solver.dll" in said


def test_the_launcher_misses_java_and_takes_another_collector(wine, folder):
    code, said = wine.rokdeepc("--version", folder, JAVA_HOME="C:\\nowhere")
    assert code == 2
    assert "Java 17 or newer was not found" in said

    code, said = wine.rokdeepc("--version", folder, JAVA_OPTS="-XX:+UseG1GC -Xlog:gc")
    assert code == 0, said
    assert "Using G1" in said
