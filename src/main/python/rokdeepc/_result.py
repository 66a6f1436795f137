"""What a command wrote, read into memory."""

import html
import json
from pathlib import Path
from typing import Any

import pandas as pd

from rokdeepc._design import Design, load

REFERENCE = {"color": "grey", "linestyle": "--", "drawstyle": "steps-post", "label": "reference"}


class Result:
    """Of `run`, `verify` or `compare`. A notebook shows its report.

    `summary` is summary.json, `tables` has each CSV file under its name, and `report` is the page
    in HTML. `design` is that of a run which trained one.
    """

    def __init__(self, folder: Path, inputs: list[str], outputs: list[str]) -> None:
        self._inputs, self._outputs = inputs, outputs
        self.summary: dict[str, Any] = json.loads((folder / "summary.json").read_bytes())
        self.report = (folder / "report.html").read_text(encoding="utf-8")
        self.tables = {file.stem: pd.read_csv(file) for file in sorted(folder.glob("*.csv"))}
        saved = folder / "controller.design"
        self.design: Design | None = load(saved) if saved.exists() else None

    def __repr__(self) -> str:
        return f"<Result: {self.summary['format']}, with the tables {list(self.tables)}>"

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 800px; border: 0"
        page = html.escape(self.report)
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'

    @property
    def table(self) -> pd.DataFrame:
        """A row for each entry of a comparison, or for each plant that was verified."""
        return self._first_of("table", "runs")

    @property
    def trajectory(self) -> pd.DataFrame:
        """The closed loop. That of a comparison has each entry's, one below the other."""
        return self._first_of("trajectory", "trajectories")

    def plot(self) -> Any:
        """A Matplotlib figure of the outputs and the inputs."""
        import matplotlib.pyplot as plt  # It is slow to import.

        rows, signals = self.trajectory, self._outputs + self._inputs
        keys = list(rows.columns[: list(rows.columns).index("time")])
        runs = list(rows.groupby(keys, sort=False)) if keys else [(("closed loop",), rows)]
        figure, axes = plt.subplots(len(signals), sharex=True, layout="constrained")
        for axis, name in zip(axes, signals, strict=True):
            style = "steps-post" if name in self._inputs else "default"
            for key, run in runs:
                known = run.dropna(subset=[name])
                label = ", ".join(map(str, key))
                axis.plot(known["time"], known[name], drawstyle=style, label=label)
            if (reference := f"{name}.reference") in rows:
                known = runs[0][1].dropna(subset=[reference])
                axis.plot(known["time"], known[reference], **REFERENCE)
            axis.set_ylabel(name)
        axes[0].legend()
        axes[-1].set_xlabel("Time, s")
        return figure

    def _first_of(self, *names: str) -> pd.DataFrame:
        for name in names:
            if name in self.tables:
                return self.tables[name]
        raise AttributeError(f"this result has no {names[0]}. Its tables are {list(self.tables)}.")
