"""Controls a stirred-tank reactor that is written in Python. Writes its files to this folder."""

import numpy as np
from numpy.typing import NDArray

import rokdeepc


class Reactor:
    """A first-order exothermic reaction. The coolant's temperature sets the reactor's."""

    feed_temperature = 350.0

    def reset(self) -> list[float]:
        self.concentration, self.temperature = 0.877, 324.5
        return [self.temperature]

    def step(self, u: NDArray[np.float64]) -> list[float]:
        minutes = 0.005
        for _ in range(20):
            rate = 7.2e10 * np.exp(-8750 / self.temperature) * self.concentration
            cooling = 2.09 * (self.temperature - u[0])
            self.concentration += minutes * (1 - self.concentration - rate)
            self.temperature += minutes * (
                self.feed_temperature - self.temperature + 209 * rate - cooling
            )
        return [self.temperature]


SCENARIO = {
    "plant": {
        "sampleTime": 6,
        "inputs": [{"name": "coolant", "min": 285, "max": 315}],
        "outputs": [{"name": "temperature", "noiseVariance": 0.0025, "safeMax": 345}],
    },
    "run": {
        "stopTime": 1800,
        "reference": {"temperature": [[0, 324.5], [120, 330], [600, 320]]},
        "events": [{"time": 1200, "set": {"feed_temperature": 355}}],
    },
}

if __name__ == "__main__":
    design = rokdeepc.design(SCENARIO, plant=Reactor())
    design.save("reactor.design")
    design.export("ReactorController.fmu")

    saved = {"controller": {"type": "saved", "file": "reactor.design"}}
    result = rokdeepc.run(SCENARIO | saved, plant=Reactor())
    print("Verdict:", result.summary["verdict"]["grade"])
    result.plot().savefig("reactor.png")

    # A loop of your own
    plant, controller = Reactor(), design.controller()
    measured = plant.reset()
    for _ in range(50):
        measured = plant.step(controller.step(measured, reference=[328]))
    print(f"After 50 samples: {measured[0]:.2f} K, with the status {controller.status}")
