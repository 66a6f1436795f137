"""Times set, step and get in FMPy, on the FMU of FmiStepBenchmark."""

import statistics
import tempfile
import time
from pathlib import Path

from fmpy import extract, instantiate_fmu, read_model_description

FMU = Path(__file__).resolve().parents[2] / "fmus" / "BilinearPlant.fmu"
STEP_SECONDS = 0.002
STEPS_PER_ROUND = 50_000
ROUNDS = 5


def main() -> None:
    description = read_model_description(FMU)
    references = {variable.name: variable.valueReference for variable in description.modelVariables}
    inputs, outputs, values = [references["u"]], [references["y"]], [0.1]
    with tempfile.TemporaryDirectory() as folder:
        plant = instantiate_fmu(extract(FMU, folder), description)
        plant.setupExperiment(startTime=0)
        plant.enterInitializationMode()
        plant.exitInitializationMode()
        microseconds = []
        for first in range(0, ROUNDS * STEPS_PER_ROUND, STEPS_PER_ROUND):
            start = time.perf_counter()
            for k in range(first, first + STEPS_PER_ROUND):
                plant.setReal(inputs, values)
                plant.doStep(k * STEP_SECONDS, STEP_SECONDS)
                plant.getReal(outputs)
            microseconds.append((time.perf_counter() - start) / STEPS_PER_ROUND * 1e6)
        plant.terminate()
        plant.freeInstance()
    print(f"FMPy: {statistics.median(microseconds):.2f} us per set, step and get")


if __name__ == "__main__":
    main()
