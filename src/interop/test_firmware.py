"""Exports in single precision, on an emulated Cortex-M4F and over a long run."""

import re
import subprocess

import fmpy
import numpy as np
import pytest

from plant_cases import ROOT
from product import rokdeepc

SCENARIO = ROOT / "examples/firmware/bilinear.yaml"
CORTEX_M4F = ["-O2", "-mcpu=cortex-m4", "-mthumb", "-mfpu=fpv4-sp-d16", "-mfloat-abi=hard"]
STRICT = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Wdouble-promotion", "-Werror"]
NARX = "controller={type: narx-mpc, outputLags: 1, inputLags: 2, kernels: 6, %s}"
VARIANTS = {
    "PID": ["controller={type: pid, loops: [{kp: 0.1, ki: 50, kd: 1.0e-5, plausibleJump: 1}]}"],
    "plain": [NARX % "solver: {realTime: true}"],
    "everything": [
        NARX % "adapt: true, risk: 0.01, periodic: {frequency: 50}",
        "controller.constraints.inputs=[{coefficients: [2], max: 0.3}]",
        "run.limits.y.max=[[0, 0.2], [0.2, 0.08]]",
    ],
}


def figure(name, text):
    return int(re.search(rf"{name} +(?:about )?(\d+)", text)[1])


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """What the example prints, and the folder that it builds in."""
    out = tmp_path_factory.mktemp("firmware")
    make = ["make", "-f", "examples/firmware/Makefile", f"OUT={out}"]
    return subprocess.check_output(make, cwd=ROOT, stdin=subprocess.DEVNULL, text=True), out


def test_the_example_follows_its_references_within_the_budget(example):
    printed, _ = example
    holds = np.array(re.findall(r"reference (\S+), output (\S+), status (\d)", printed), float)
    assert holds[:, 1] == pytest.approx([0.1, -0.03, 0.05], abs=5e-4)
    assert not holds[:, 2].any()
    longest, estimate = figure("longest sample:", printed), figure("Work", printed)
    assert 0.6 * estimate < longest <= estimate <= 250_000
    assert figure("Memory", printed) <= 32_000


@pytest.mark.parametrize("name", VARIANTS)
def test_it_builds_without_doubles_in_the_flash_that_export_estimates(name, tmp_path):
    settings = [f"--set={setting}" for setting in VARIANTS[name]]
    file = tmp_path / "Block.fmu"
    run = rokdeepc("export", SCENARIO, "--precision=single", "--output-file", file, *settings)
    assert run.returncode == 0, run.stderr
    fmpy.extract(str(file), tmp_path / "block")
    sources = sorted(tmp_path.glob("block/sources/embedded/*.c"))
    compiler = ["arm-none-eabi-gcc", *CORTEX_M4F, *STRICT, "-r", "-nostdlib"]
    subprocess.run([*compiler, *sources, "-o", tmp_path / "all.o"], check=True)

    called = subprocess.check_output(["arm-none-eabi-nm", "-uj", tmp_path / "all.o"], text=True)
    allowed = {"expf", "logf", "sqrtf", "memcmp", "memcpy", "memset"}
    assert set(called.split()) <= allowed
    sizes = subprocess.check_output(["arm-none-eabi-size", tmp_path / "all.o"], text=True)
    code, data, zeros = map(int, sizes.split()[6:9])
    assert (data, zeros) == (0, 0)
    assert code / 1000 == pytest.approx(figure("Flash", run.stdout), rel=0.1, abs=1)
    assert code < 64_000


def test_a_million_samples_bring_no_drift_and_keep_the_covariance_positive(example):
    _, out = example
    harness = ROOT / "src/test/c/controller/endure.c"
    flags = ["-O2", "-Wall", "-Wextra", "-Werror", "-I", out / "sources"]
    subprocess.run(["gcc", *flags, harness, "-lm", "-o", out / "endure"], check=True)
    printed = subprocess.check_output([out / "endure", "1000000"], text=True)

    errors, gains, troubles, pivots = np.loadtxt(printed.splitlines()).T
    assert not troubles.any()
    assert pivots.min() > 0
    stepping, resting = np.r_[1:34, 69:100], np.r_[35:68]
    assert errors[stepping] == pytest.approx(errors[1], rel=0.05)
    assert errors[resting].max() < 0.001
    assert gains[resting] == pytest.approx(gains[35], abs=0.001)
