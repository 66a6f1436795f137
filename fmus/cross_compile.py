"""Compiles a folder of C files to a shared library for each FMI platform, with `zig cc`."""

import struct
import subprocess
import sys
import tempfile
from pathlib import Path

FLAGS = [
    *("-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror"),
    *("-shared", "-fPIC", "-fvisibility=hidden", "-O2", "-s"),
    # Fused multiply-add would make the results depend on the processor.
    "-ffp-contract=off",
]

FAT_MAGIC = 0xCAFEBABE
FAT_ALIGNMENT_BITS = 14


def compile_binaries(name: str, sources: dict[str, bytes], fmi_version: int) -> dict[str, bytes]:
    """Returns each library under its path inside an archive of FMI 2.0 or 3.0."""
    dylib = f"{name}.dylib"
    intel, arm = (
        _compile(sources, dylib, f"{processor}-macos.11.0", f"-Wl,-install_name,@rpath/{dylib}")
        for processor in ("x86_64", "aarch64")
    )
    linux, arm_linux = (
        _compile(sources, f"{name}.so", f"{processor}-linux-gnu.2.17")
        for processor in ("x86_64", "aarch64")
    )
    windows = _compile(sources, f"{name}.dll", "x86_64-windows-gnu")
    if fmi_version == 2:
        return {
            f"binaries/linux64/{name}.so": linux,
            f"binaries/aarch64-linux/{name}.so": arm_linux,
            f"binaries/win64/{name}.dll": windows,
            f"binaries/darwin64/{dylib}": _universal_binary([intel, arm]),
        }
    return {
        f"binaries/x86_64-linux/{name}.so": linux,
        f"binaries/aarch64-linux/{name}.so": arm_linux,
        f"binaries/x86_64-windows/{name}.dll": windows,
        f"binaries/x86_64-darwin/{dylib}": intel,
        f"binaries/aarch64-darwin/{dylib}": arm,
    }


def c_files(sources: dict[str, bytes]) -> list[str]:
    """Those to compile. Files in folders are included by them."""
    return sorted(name for name in sources if name.endswith(".c") and "/" not in name)


def _compile(sources: dict[str, bytes], library: str, target: str, *flags: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        for name, content in sources.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_bytes(content)
        compiler = [sys.executable, "-m", "ziglang", "cc", "-target", target, *FLAGS, *flags]
        subprocess.run([*compiler, *c_files(sources), "-o", library], cwd=folder, check=True)
        return Path(folder, library).read_bytes()


def _universal_binary(slices: list[bytes]) -> bytes:
    """Joins Mach-O files for several processors, as Apple's lipo does."""
    alignment = 1 << FAT_ALIGNMENT_BITS
    header = struct.pack(">II", FAT_MAGIC, len(slices))
    body = b""
    for binary in slices:
        body += bytes(-len(body) % alignment)
        cpu_type, cpu_subtype = struct.unpack_from("<II", binary, offset=4)
        offset = alignment + len(body)
        header += struct.pack(">5I", cpu_type, cpu_subtype, offset, len(binary), FAT_ALIGNMENT_BITS)
        body += binary
    return header.ljust(alignment, b"\0") + body
