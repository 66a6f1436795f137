"""The sources inside a block, as users build them into their own programs."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import fmpy
import numpy as np
import pytest
from fmpy.build import build_platform_binary

from controller_blocks import export, running
from plant_cases import ROOT
from product import rokdeepc

HARNESS = ROOT / "src/test/c/controller"
STRICT = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
CORTEX_M7 = ["-target", "thumb-linux-musleabihf", "-mcpu=cortex_m7+fp_armv8d16"]
STACK_BYTES = 8192
NARX_ALONE = "/controller/narx/"
WINDOWS_ALONE = "/controller/(solve/|model/|window_|linalg/(qp|symmetric)|estimate/(offset|past))"
PURE_FUNCTIONS = {"exp", "log", "sqrt", "fmin", "fmax", "memcmp", "memcpy", "memmove", "memset"}


@pytest.fixture(scope="module")
def blocks(tmp_path_factory):
    """Each file, with the folder that it is unpacked in."""
    folder = tmp_path_factory.mktemp("sources")
    files = [
        export(folder / f"{name}.fmu", "bilinear", "data.samples=250", f"controller.type={method}")
        for name, method in (("First", "rokdeepc"), ("Second", "deepc"))
    ]
    return {file: Path(fmpy.extract(str(file), folder / file.stem)) for file in files}


def symbols(file, *flags):
    return set(subprocess.check_output(["nm", "-j", *flags, file], text=True).split())


def inputs_of(file, samples):
    with running(file) as block:
        for k, (measured, reference) in enumerate(samples):
            block["y"], block["y.reference"] = measured, reference
            block.fmu.doStep(k * block["sampleTime"], block["sampleTime"])
            yield block["u"]


def test_two_blocks_link_into_one_program(blocks, tmp_path):
    objects, arguments = [], []
    for file, folder in blocks.items():
        [configuration] = fmpy.read_model_description(folder).buildConfigurations[:1]
        [listed] = configuration.sourceFileSets[0].sourceFiles
        objects.append(tmp_path / f"{file.stem}.o")
        # One as an importer builds it, and one with the user's own prefix.
        own = [f"-DFMI2_FUNCTION_PREFIX={file.stem}_", folder / "sources/all.c"]
        source = own if arguments else [folder / "sources" / listed]
        subprocess.run(["gcc", *STRICT, "-c", *source, "-o", objects[-1]], check=True)
        names = symbols(objects[-1], "--defined-only", "--extern-only")
        assert {name.partition("fmi2")[0] for name in names} == {f"{file.stem}_"}
        arguments += [folder / "resources", fmpy.read_model_description(folder).guid]
    program = tmp_path / "two_blocks"
    subprocess.run(["gcc", HARNESS / "two_blocks.c", *objects, "-lm", "-o", program], check=True)
    printed = subprocess.check_output([program, *arguments], text=True)
    expected = [next(inputs_of(file, [(0, 0.1)])) for file in blocks]
    assert list(map(float, printed.split())) == pytest.approx(expected, abs=1e-9)


def test_the_controller_runs_without_fmi(blocks, tmp_path):
    file, folder = next(iter(blocks.items()))
    sources, unit, program = folder / "sources", tmp_path / "rokdeepc.o", tmp_path / "embed"
    subprocess.run(["gcc", *STRICT, "-c", sources / "embedded/rokdeepc.c", "-o", unit], check=True)
    assert symbols(unit, "--undefined-only") - {"__stack_chk_fail"} <= PURE_FUNCTIONS
    assert all(name.startswith("rokdeepc") for name in symbols(unit, "--defined-only", "-g"))
    subprocess.run(
        ["gcc", *STRICT, "-I", sources, HARNESS / "embed.c", unit, "-lm", "-o", program], check=True
    )
    samples = [(0.01 * k, 0.1) for k in range(8)]
    printed = subprocess.check_output(
        [program, folder / "resources/controller.bin"],
        input="".join(f"{measured} {reference}\n" for measured, reference in samples),
        text=True,
    )
    inputs = list(map(float, printed.split()[1:]))
    assert inputs == pytest.approx(list(inputs_of(file, samples)), abs=1e-9)


def test_a_program_of_release_0_1_0_steps_as_that_release_did(blocks, tmp_path):
    sources, program = next(iter(blocks.values())) / "sources", tmp_path / "release1"
    units = [HARNESS / "release1.c", sources / "controller.c"]
    subprocess.run(["gcc", *STRICT, "-I", sources, *units, "-lm", "-o", program], check=True)
    old = ROOT / "src/test/resources/releases/0.1.0/Controller.fmu"
    samples = [(0.01 * k, 0.1) for k in range(8)]
    for file in (old, *blocks):
        stored = Path(fmpy.extract(str(file), tmp_path / file.stem)) / "resources/controller.bin"
        lines = "".join(f"{measured} {reference}\n" for measured, reference in samples)
        printed = subprocess.check_output([program, stored], input=lines, text=True)
        expected = list(inputs_of(file, samples))
        assert list(map(float, printed.split())) == pytest.approx(expected, abs=1e-5)
    refusal = subprocess.run([program, old], capture_output=True, text=True, check=False)
    assert "another kind of file" in refusal.stdout


@pytest.mark.parametrize("builder", ["fmpy", "rokdeepc"])
def test_importers_build_a_library_from_the_sources(builder, blocks, tmp_path):
    file, folder = next(iter(blocks.items()))
    bare = shutil.copytree(folder, tmp_path / "bare", ignore=shutil.ignore_patterns("binaries"))
    if builder == "fmpy":
        build_platform_binary(bare)
        u = fmpy.simulate_fmu(bare, stop_time=0.002, start_values={"y.reference": 0.1})["u"][-1]
    else:
        flags = ["--stop-time", "0.002", "--start-value", "y.reference=0.1"]
        table = tmp_path / "result.csv"
        archive = shutil.make_archive(str(bare), "zip", bare)
        run = rokdeepc("simulate", archive, *flags, "--output-file", table)
        assert run.returncode == 0, run.stderr
        u = np.genfromtxt(table, delimiter=",", names=True)["u"][-1]
    assert u == pytest.approx(next(inputs_of(file, [(0, 0.1)])), abs=1e-9)


def test_it_compiles_for_a_cortex_m7_within_its_stack(blocks, tmp_path):
    """Nothing recurses, so the sum of the frames that one method may use bounds the stack."""
    source = next(iter(blocks.values())) / "sources/embedded/rokdeepc.c"
    usage = ["-Xclang", "-stack-usage-file", "-Xclang", tmp_path / "frames"]
    compiler = [sys.executable, "-m", "ziglang", "cc", *CORTEX_M7, *STRICT, "-Wvla", "-O2", *usage]
    subprocess.run([*compiler, "-c", source, "-o", tmp_path / "rokdeepc.o"], check=True)
    frames = [line.split("\t") for line in (tmp_path / "frames").read_text().splitlines()]
    assert {kind for _, _, kind in frames} == {"static"}
    queries = ("rokdeepcMemory", "rokdeepcSizes")
    for others in (NARX_ALONE, WINDOWS_ALONE):
        used = [
            size
            for name, size, _ in frames
            if not re.search(others, name) and not name.endswith(queries)
        ]
        assert len(used) < len(frames) - len(queries)
        assert sum(map(int, used)) < STACK_BYTES
