"""Turns a scenario and data in Python's types into the texts that the command line reads."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from rokdeepc._jvm import samples

SCENARIOS = Path(__file__).with_name("scenarios")
Log = pd.DataFrame | Mapping[str, ArrayLike] | tuple[ArrayLike, ArrayLike]


def scenario_text(scenario: Mapping[str, Any]) -> str:
    """JSON, which is YAML too. The type is auto unless given, and so are its scales."""
    tree = json.loads(json.dumps(scenario, default=_plain))
    controller, plant = tree.setdefault("controller", {}), tree.get("plant")
    is_auto = isinstance(controller, dict) and controller.setdefault("type", "auto") == "auto"
    # Weights that are given are meant for the scales as they are.
    if is_auto and "weights" not in controller and isinstance(plant, dict):
        for side in ("inputs", "outputs"):
            if isinstance(plant.get(side), list):
                plant[side] = [_scaled(signal) for signal in plant[side]]
    return json.dumps(tree, indent=1, ensure_ascii=False)


def _scaled(signal: object) -> object:
    keys = {"name": signal} if isinstance(signal, str) else signal
    return {"offset": "auto", "scale": "auto", **keys} if isinstance(keys, dict) else signal


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)

    raise ValueError(f"the scenario holds {value!r}. Use numbers, text, lists and dicts.")


def logs(data: Log | Sequence[Log]) -> list[Any]:
    """A list of logs is so many experiments, and a list of two arrays is one."""
    is_several = isinstance(data, list) and all(
        isinstance(log, pd.DataFrame | Mapping | tuple) for log in data
    )
    return list(data) if is_several else [data]


def write_log(log: Any, file: str, causes: list[str], outputs: list[str]) -> None:
    if isinstance(log, tuple | list) and len(log) == 2:
        u, y = samples(log[0], len(causes)), samples(log[1], len(outputs))
        if (u.shape[1], y.shape) != (len(causes), (len(u), len(outputs))):
            raise ValueError(
                f"the data's arrays have the shapes {u.shape} and {y.shape}. Give both a row for"
                f" each sample, with the columns {causes} and {outputs}."
            )
        log = pd.DataFrame(np.hstack([u, y]), columns=causes + outputs)
    elif not isinstance(log, pd.DataFrame | Mapping):
        raise ValueError("data is no DataFrame, dict of columns or pair (inputs, outputs).")
    frame = pd.DataFrame(log)
    is_timed = frame.index.name is not None or isinstance(frame.index, pd.DatetimeIndex)
    frame.to_csv(file, index=is_timed, index_label=str(frame.index.name or "time"))
