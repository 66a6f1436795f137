"""Builds the plant FMUs and the controller's runtime. The same sources give the same bytes."""

import argparse
import hashlib
import io
import sys
import uuid
import zipfile
from importlib import metadata
from pathlib import Path

from cross_compile import c_files, compile_binaries
from plant_description import c_header, model_description, read_plant

FMUS = Path(__file__).resolve().parent
ROOT = FMUS.parent
C_ROOT = ROOT / "src/main/c"
REQUIREMENTS = FMUS / "requirements.txt"
RUNTIMES = ROOT / "src/main/resources/org/rokdeepc/export"
CONFIGURATION = "controller/configuration.h"
RUNTIME_FOLDERS = ["block", "controller", "embedded"]
RUNTIME_UNIT = """\
/* The whole block. Define FMI{version}_FUNCTION_PREFIX to link it with other FMUs. */
#include "block/parts.c"
#include "fmi/fmi{version}_exchange.c"
"""

ZIP_TIME = (2026, 1, 1, 0, 0, 0)
ZIP_UNIX = 3
ZIP_FILE_MODE = 0o100644 << 16


def fmi_layer(version: int) -> list[Path]:
    shared = [path for path in C_ROOT.glob("fmi/*.[ch]") if not path.name.startswith("fmi")]
    return [*shared, C_ROOT / f"fmi/fmi{version}.c"]


def build_plant(declaration: Path) -> tuple[Path, bytes]:
    """Returns where the FMU that a TOML file declares belongs, and its bytes."""
    plant = read_plant(declaration)
    source_paths = [*fmi_layer(2), *plant.sources]
    model_paths = [declaration, *source_paths]
    guid = f"{{{uuid.uuid5(uuid.NAMESPACE_OID, checksums(model_paths))}}}"
    sources = {path.name: path.read_bytes() for path in source_paths}
    sources["variables.h"] = c_header(plant, guid).encode()
    members = {
        "modelDescription.xml": model_description(plant, guid, c_files(sources)),
        **code_members(plant.name, sources, model_paths, fmi_version=2),
    }
    return FMUS / f"{plant.name}.fmu", archive(members)


def build_runtimes(fmi_version: int) -> list[tuple[Path, bytes]]:
    """The part of a controller block that `rokdeepc export` copies, and where it belongs.

    A second archive has the libraries alone, in single precision.
    """
    exchange = [C_ROOT / "fmi/fmi_exchange.h", C_ROOT / f"fmi/fmi{fmi_version}_exchange.c"]
    own = [path for folder in RUNTIME_FOLDERS for path in C_ROOT.glob(f"{folder}/**/*.[ch]")]
    paths = [*fmi_layer(fmi_version), *exchange, *own]
    sources = {path.relative_to(C_ROOT).as_posix(): path.read_bytes() for path in paths}
    sources["all.c"] = RUNTIME_UNIT.format(version=fmi_version).encode()
    # These lie where release 0.1.0 had them, and are no part of the libraries.
    first_calls = sorted(C_ROOT.glob("release1/*.[ch]"))
    members = code_members("runtime", sources, [*paths, *first_calls], fmi_version)
    members |= {f"sources/{path.name}": path.read_bytes() for path in first_calls}
    single = sources | {CONFIGURATION: in_single_precision(sources[CONFIGURATION])}
    return [
        (RUNTIMES / f"runtime-fmi{fmi_version}.zip", archive(members)),
        (
            RUNTIMES / f"runtime-fmi{fmi_version}-single.zip",
            archive(compile_binaries("runtime", single, fmi_version)),
        ),
    ]


def in_single_precision(configuration: bytes) -> bytes:
    """With all that single precision can do."""
    text = configuration.replace(b"SINGLE_PRECISION 0", b"SINGLE_PRECISION 1")
    return text.replace(b"WINDOW 1", b"WINDOW 0").replace(
        b"WIDE_CONSTRAINTS 1", b"WIDE_CONSTRAINTS 0"
    )


def code_members(
    name: str, sources: dict[str, bytes], origins: list[Path], fmi_version: int
) -> dict[str, bytes]:
    built_from = checksums([*origins, REQUIREMENTS, *FMUS.glob("*.py")])
    return {
        "documentation/built-from.sha256": built_from.encode(),
        **{f"sources/{file}": content for file, content in sources.items()},
        **compile_binaries(name, sources, fmi_version),
    }


def checksums(paths: list[Path]) -> str:
    """Lists the files as sha256sum does, so that a test can tell a stale FMU with no compiler."""
    names = sorted(path.relative_to(ROOT).as_posix() for path in paths)
    return "".join(
        f"{hashlib.sha256((ROOT / name).read_bytes()).hexdigest()}  {name}\n" for name in names
    )


def archive(members: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as zipped:
        for name, content in sorted(members.items()):
            entry = zipfile.ZipInfo(name, ZIP_TIME)
            entry.create_system = ZIP_UNIX
            entry.external_attr = ZIP_FILE_MODE
            zipped.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=9)
    return buffer.getvalue()


def require_pinned_compiler() -> None:
    pinned = REQUIREMENTS.read_text(encoding="utf-8").strip()
    installed = [f"ziglang=={found.version}" for found in metadata.distributions(name="ziglang")]
    if pinned not in installed:
        found = ", ".join(installed) or "none"
        sys.exit(f"Expected {pinned}, but found {found}. Run: pip install -r {REQUIREMENTS}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--check", action="store_true", help="write nothing, and fail if a file would change"
    )
    check = parser.parse_args().check
    require_pinned_compiler()
    plants = [build_plant(each) for each in sorted(C_ROOT.glob("plants/*.toml"))]
    for path, content in [*plants, *build_runtimes(2), *build_runtimes(3)]:
        name = path.relative_to(ROOT)
        if path.exists() and path.read_bytes() == content:
            print(f"{name} is up to date")
        elif check:
            sys.exit(f"{name} differs from a fresh build. Run: python fmus/build.py")
        else:
            path.write_bytes(content)
            print(f"{name} written")


if __name__ == "__main__":
    main()
