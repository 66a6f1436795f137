"""The sources inside a block, built with AddressSanitizer and UBSan."""

import shutil
import struct
import subprocess
import zlib
from pathlib import Path

import fmpy
import pytest

from controller_blocks import export
from plant_cases import ROOT

HARNESS = ROOT / "src/test/c/controller"
HEADER_BYTES, CHECKED_FROM, SETTING_COUNT = 32, 16, 40
REFUSED = 2
LIMITS = ["min=0.97", "max=1.03", "maxRate=0.01"]
FORECAST = ["plant.disturbances=[{name: Ug, offset: 1, scale: 1}]", "run.forecast.Ug=1"]
CONFIGURATIONS = {
    "two channels with limits": [
        "converter-pq",
        "controller.offsetFree=true",
        "controller.controlHorizon=2",
        "run.preview=true",
        "plant.outputs.Q_E.max=0.05",
        "controller.constraints.inputs=[{coefficients: {Ud_ref: 1}, max: 1.02}]",
        *(f"plant.inputs.Ud_ref.{limit}" for limit in LIMITS),
    ],
    "low-rank polynomial": [
        "bilinear",
        "controller.kernel={type: polynomial}",
        "controller.lowRank.rank=113",
    ],
    "kernel MPC": ["bilinear", "controller.type=kernel-mpc", "controller.kernel.type=exponential"],
    "DeePC": ["bilinear", "controller.type=deepc", "plant.inputs.u.max=0.05"],
    "Koopman MPC with a forecast": ["converter-grid", "controller.type=koopman-mpc", *FORECAST],
    "narx-mpc with limits": [
        "converter-pq",
        "controller={type: narx-mpc, horizon: 10, outputLags: 2, inputLags: 2, kernels: 4}",
        "plant.outputs.Q_E.max=0.05",
        *FORECAST,
    ],
    "PID": ["bilinear", "controller={type: pid, loops: [{kp: 0.1, ki: 50, kd: 1.0e-5}]}"],
}


@pytest.fixture(scope="module")
def blocks(tmp_path_factory):
    folders = {}
    for name, (scenario, *settings) in CONFIGURATIONS.items():
        folder = tmp_path_factory.mktemp("runtime")
        file = export(folder / "Block.fmu", scenario, "data.samples=250", *settings, version=3)
        folders[name] = Path(fmpy.extract(str(file), folder / "unpacked"))
    return folders


@pytest.fixture(scope="module")
def drive(blocks):
    sources = blocks["DeePC"] / "sources"
    shutil.copy(HARNESS / "arena.h", sources / "controller")
    files = ["-I", sources, HARNESS / "drive.c"]
    checks = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
    warnings = ["-std=c99", "-Wall", "-Wextra", "-Werror"]
    program = sources / "drive"
    subprocess.run(
        ["gcc", "-g", "-Og", *warnings, *checks, *files, "-lm", "-o", program], check=True
    )

    def run(block, resources):
        command = [program, resources, fmpy.read_model_description(block).guid]
        return subprocess.run(command, capture_output=True, text=True, check=False, timeout=60)

    return run


@pytest.mark.parametrize("name", CONFIGURATIONS)
def test_wild_inputs_cause_no_fault_and_no_allocation(name, blocks, drive):
    result = drive(blocks[name], blocks[name] / "resources")
    assert (result.returncode, result.stderr) == (0, ""), result.stdout
    assert "3 fmi3SetFloat64: expected a finite value" in result.stdout


def with_setting(stored, index, value):
    """With a checksum that fits, so that the checks behind it are reached."""
    changed = bytearray(stored)
    struct.pack_into("<d", changed, HEADER_BYTES + 8 * index, value)
    struct.pack_into("<I", changed, CHECKED_FROM - 4, zlib.crc32(changed[CHECKED_FROM:]))
    return changed


def damaged(stored):
    for size in (0, 7, HEADER_BYTES - 1, HEADER_BYTES, len(stored) // 2, len(stored) - 1):
        yield stored[:size]
    yield stored + b"\0"
    for position in (*range(HEADER_BYTES), len(stored) // 2, len(stored) - 1):
        yield stored[:position] + bytes([stored[position] ^ 0x82]) + stored[position + 1 :]
    for index in range(SETTING_COUNT):
        yield with_setting(stored, index, float("nan"))
    for index in range(4):
        yield from (with_setting(stored, index, value) for value in (-1, 999, 1e300))


def test_a_damaged_resource_is_an_error_with_a_message(blocks, drive, tmp_path):
    block = blocks["two channels with limits"]
    for stored in damaged((block / "resources/controller.bin").read_bytes()):
        (tmp_path / "controller.bin").write_bytes(stored)
        result = drive(block, tmp_path)
        assert (result.returncode, result.stderr) == (REFUSED, "")
        assert result.stdout.startswith("3 fmi3InstantiateCoSimulation: controller.bin: ")


def test_another_blocks_resource_or_none_is_refused(blocks, drive, tmp_path):
    assert "expected the GUID" in drive(blocks["DeePC"], blocks["kernel MPC"] / "resources").stdout
    assert "cannot open controller.bin" in drive(blocks["DeePC"], tmp_path).stdout


@pytest.mark.parametrize("scheme", ["file:", "file://", "file://localhost"])
@pytest.mark.parametrize("spelling", ["a%20b", "a b"])
def test_resources_are_found_however_the_uri_is_written(scheme, spelling, blocks, drive, tmp_path):
    shutil.copytree(blocks["DeePC"] / "resources", tmp_path / "a b")
    assert drive(blocks["DeePC"], f"{scheme}{tmp_path}/{spelling}/").returncode == 0
