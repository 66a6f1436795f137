"""narx-mpc in real time beside TinyMPC, by their instructions on an emulated Cortex-M4F.

Both position one damped mass with a bounded force, at horizon 40 and with the same cost. TinyMPC
has the true model and both states, and runs in floats. Ours has a log, and measures the position.
Needs the tools of the firmware example, and libstdc++-arm-none-eabi-newlib.
"""

import json
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import tinympc

ROOT = Path(__file__).resolve().parents[2]
BOARD = ROOT / "examples/firmware"
TARGET = ["-O2", "-mcpu=cortex-m4", "-mthumb", "-mfpu=fpv4-sp-d16", "-mfloat-abi=hard"]
LINK = ["--specs=rdimon.specs", "-Wl,--section-start=.vectors=0,--defsym=__stack=0x20400000"]
LINK += ["-Wl,--defsym=getentropy=0"]  # The C++ library names it, and nothing here calls it.
QEMU = ["-M", "mps2-an386", "-nographic", "-nic", "none", "-semihosting", "-icount", "shift=0"]

A, B = np.array([[1, 0.1], [0, 0.98]]), np.array([[0.005], [0.1]])
HORIZON, OUTPUT_WEIGHT, INPUT_WEIGHT = 40, 100.0, 1.0
PENALTIES = (0.1, 0.3, 1.0, 3.0, 10.0, 30.0)
MOST_ITERATIONS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100)
SAME_COST = 1.01

# Prints the mean cost, and the instructions of the longest sample.
LOOP = f"""
static void loop(void) {{
  static const double references[] = {{1, -1, 0.3, 0}};
  double position = 0, speed = 0, cost = 0;
  uint32_t longest = 0;
  for (int k = 0; k < 400; k++) {{
    const float seen[] = {{position, speed, references[k / 100]}};
    const uint32_t start = boardInstructions();
    const float u = decide(seen[0], seen[1], seen[2]);
    const uint32_t spent = boardInstructions() - start;
    longest = spent > longest ? spent : longest;
    position += {A[0, 1]} * speed + {B[0, 0]} * u;
    speed = {A[1, 1]} * speed + {B[1, 0]} * u;
    const double error = position - references[k / 100];
    cost += {OUTPUT_WEIGHT} * error * error + {INPUT_WEIGHT} * u * u;
  }}
  printf("loop %g %lu\\n", cost / 400, (unsigned long)longest);
}}
"""
OURS = """
#include <stdio.h>
#include "board.h"
#include "sources/embedded/rokdeepc_data.h"
static Rokdeepc *c;
static float decide(float position, float speed, float reference) {
  c->measured[0] = position, c->reference[0] = reference;
  rokdeepcStep(c);
  return c->input[0];
}
%s
int main(void) {
  static RokdeepcMemory memory;
  rokdeepcOpen(&c, &ROKDEEPC_DATA, ROKDEEPC_DATA_BYTES, &memory, sizeof memory);
  loop();
}
"""
# It regulates the error, so that its reference is always 0. Each cap starts from the same state.
THEIRS = """
#include <stdio.h>
#include "tinympc/admm.hpp"
#include "tinympc/tiny_data.hpp"
extern "C" {
#include "board.h"
}
static float decide(float position, float speed, float reference) {
  tiny_solver.work->x(0, 0) = position - reference, tiny_solver.work->x(1, 0) = speed;
  solve(&tiny_solver);
  return tiny_solver.solution->u(0, 0);
}
%s
int main(void) {
  const TinyWorkspace fresh = *tiny_solver.work;
  for (int most : {%s}) {
    *tiny_solver.work = fresh;
    tiny_solver.settings->max_iter = most;
    loop();
  }
}
"""


def run(folder: Path, *command: str | Path) -> str:
    return subprocess.check_output(command, cwd=folder, stdin=subprocess.DEVNULL, text=True)


def emulate(folder: Path, compiler: str, *files: str | Path) -> list[tuple[float, int]]:
    run(folder, "arm-none-eabi-gcc", *TARGET, "-c", BOARD / "board.c")
    run(folder, compiler, *TARGET, "-I", BOARD, *files, "board.o", *LINK, "-lm", "-o", "loop.elf")
    printed = run(folder, "qemu-system-arm", *QEMU, "-kernel", "loop.elf")
    rows = [line.split() for line in printed.splitlines() if line.startswith("loop")]
    return [(float(cost), int(longest)) for _, cost, longest in rows]


def write_log(file: Path) -> None:
    """Random forces, and a spring that keeps the mass near."""
    random, x, rows = np.random.default_rng(1), np.zeros(2), []
    for k, push in enumerate(np.repeat(random.uniform(-1, 1, 400), 5)):
        u = np.clip(push - 0.1 * x[0] - 0.2 * x[1], -1, 1)
        rows.append((0.1 * k, u, x[0] + random.normal(0, 1e-3)))
        x = A @ x + B[:, 0] * u
    np.savetxt(file, rows, delimiter=",", header="time,u,y", comments="")


def ours(folder: Path) -> tuple[float, int]:
    write_log(folder / "log.csv")
    unscaled = {"offset": 0, "scale": 1}
    scenario = {
        "version": 1,
        "plant": {
            "sampleTime": 0.1,
            "inputs": [{"name": "u", "min": -1, "max": 1, **unscaled}],
            "outputs": [{"name": "y", **unscaled}],
        },
        "data": {"file": "log.csv"},
        "controller": {
            "type": "narx-mpc",
            "horizon": HORIZON,
            "outputLags": 2,
            "inputLags": 2,
            "kernels": 0,
            "weights": {"output": OUTPUT_WEIGHT, "input": INPUT_WEIGHT, "inputRate": 0},
            "solver": {"realTime": True},
        },
    }
    (folder / "mass.yaml").write_text(json.dumps(scenario))
    run(folder, ROOT / "rokdeepc", "export", "mass.yaml", "--precision", "single")
    with zipfile.ZipFile(folder / "Controller.fmu") as block:
        block.extractall(folder)
    (folder / "loop.c").write_text(OURS % LOOP)
    return emulate(folder, "arm-none-eabi-gcc", "loop.c", *folder.glob("sources/embedded/*.c"))[0]


def theirs(folder: Path) -> list[tuple[float, int, float, int]]:
    """The cost and the longest sample, for each penalty and cap on the iterations."""
    shutil.copytree(Path(tinympc.__file__).parent / "codegen/codegen_src", folder)
    types, admm = folder / "tinympc/types.hpp", folder / "tinympc/admm.cpp"
    types.write_text(types.read_text().replace("typedef double tinytype", "typedef float tinytype"))
    # Its line on each solve is no part of the work.
    admm.write_text(admm.read_text().replace("std::cout <<", "// "))
    (folder / "loop.cpp").write_text(THEIRS % (LOOP, ", ".join(map(str, MOST_ITERATIONS))))
    flags = ["-std=c++17", "-DNDEBUG", "-w", "-I.", "-Itinympc", "-Iinclude", "-Iinclude/Eigen"]
    shared = ["tinympc/admm.cpp", "tinympc/rho_benchmark.cpp"]
    run(folder, "arm-none-eabi-g++", *TARGET, *flags, "-c", *shared)
    objects = [Path(source).with_suffix(".o").name for source in shared]
    results = []
    for rho in PENALTIES:
        solver = tinympc.TinyMPC()
        Q, R, bound = np.diag([OUTPUT_WEIGHT, 0]), np.diag([INPUT_WEIGHT]), np.ones(1)
        solver.setup(A, B, Q, R, HORIZON + 1, rho=rho, u_min=-bound, u_max=bound)
        solver.update_settings(en_state_bound=False)
        # Its public call would go on to build a Python module.
        solver._solver.codegen(f"{folder}/", False)
        loops = emulate(
            folder, "arm-none-eabi-g++", *flags, "loop.cpp", "src/tiny_data.cpp", *objects
        )
        results += [(*one, rho, most) for one, most in zip(loops, MOST_ITERATIONS, strict=True)]
    return results


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        cost, longest = ours(Path(scratch))
        print(f"narx-mpc: cost {cost:.4g}, at worst {longest:,} instructions")
        results = theirs(Path(scratch) / "peer")
    line = "TinyMPC, {}: cost {:.4g}, at worst {:,} instructions (rho {}, up to {} iterations)"
    print(line.format("as it comes", *next(it for it in results if it[2:] == (1, 100))))
    print(line.format("at its least cost", *min(results)))
    if alike := [it for it in results if it[0] <= SAME_COST * cost]:
        print(line.format("cheapest within 1% of ours", *min(alike, key=lambda it: it[1])))


if __name__ == "__main__":
    main()
