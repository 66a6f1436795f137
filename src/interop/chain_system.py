"""Packs chain.ssd with its FMUs, as OMSimulator takes archives only."""

import zipfile
from pathlib import Path

from plant_cases import BILINEAR, CONVERTER

STEP = 1e-4


def pack(folder: Path) -> Path:
    archive = folder / "chain.ssp"
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.write(Path(__file__).with_name("chain.ssd"), "SystemStructure.ssd")
        for fmu in (BILINEAR, CONVERTER):
            zipped.write(fmu, f"resources/{fmu.name}")
    return archive
