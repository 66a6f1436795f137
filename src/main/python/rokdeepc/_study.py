"""The commands. Each works in a thread of its own, so that this one can take Ctrl-C."""

import json
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any, TypedDict, Unpack

import jpype

from rokdeepc import _jvm
from rokdeepc._design import Design
from rokdeepc._inputs import Log, logs, scenario_text, write_log
from rokdeepc._jvm import File, warn
from rokdeepc._plant import Plant, PlantCalls
from rokdeepc._result import Result

Scenario = Mapping[str, Any] | File
PROGRESS_SECONDS, STOPPING_SECONDS = 3, 2


class Options(TypedDict, total=False):
    """Row k of the data has the outputs read at t_k, and the inputs held from then on."""

    plant: Plant | None
    data: Log | Sequence[Log] | None
    seed: int | None


def design(scenario: Scenario, **options: Unpack[Options]) -> Design:
    """Trains the scenario's controller, on its FMU or log unless `plant` or `data` is given."""
    with tempfile.TemporaryDirectory() as scratch, _jvm.errors():
        study = _Study(scenario, Path(scratch), **options)
        made = Design(study.work(study.java.design))
    warn(made.warnings)
    return made


def run(scenario: Scenario, *, out: File | None = None, **options: Unpack[Options]) -> Result:
    """Designs the controller, and closes the loop. The folder `out` keeps the result's files."""
    return _result(scenario, options, out, lambda java, folder: java.run(folder))


def verify(
    scenario: Scenario, *, draws: int = 16, out: File | None = None, **options: Unpack[Options]
) -> Result:
    """Measures the loop's margins, and runs it over the family `plant.uncertain`."""
    return _result(scenario, options, out, lambda java, folder: java.verify(folder, draws))


def compare(
    scenario: Scenario,
    *,
    repeats: int = 1,
    vary: Mapping[str, Sequence[object]] | None = None,
    out: File | None = None,
    **options: Unpack[Options],
) -> Result:
    """Runs several controllers on the same data and noise. `vary` sweeps keys of the scenario."""
    sweeps = [f"{key}={','.join(map(str, values))}" for key, values in (vary or {}).items()]
    return _result(scenario, options, out, lambda java, to: java.compare(to, repeats, sweeps))


def _result(
    scenario: Scenario, options: Options, out: File | None, command: Callable[[Any, Any], Any]
) -> Result:
    with tempfile.TemporaryDirectory() as scratch, _jvm.errors():
        study = _Study(scenario, Path(scratch), **options)
        wiring, folder = study.java.wiring(), _jvm.path(out or Path(scratch, "result"))
        written = Path(str(study.work(lambda: command(study.java, folder))))
        result = Result(written, _texts(wiring.inputNames()), _texts(wiring.outputNames()))
    warn(filter(None, [*result.summary["warnings"], result.summary.get("failure")]), depth=2)
    return result


class _Study:
    def __init__(self, scenario: Scenario, scratch: Path, **options: Unpack[Options]) -> None:
        if unknown := options.keys() - Options.__optional_keys__:
            raise TypeError(f"unexpected keyword argument '{unknown.pop()}'")
        studies, plant = _jvm.find_class("bridge.Study"), options.get("plant")
        if isinstance(scenario, Mapping):
            self.java = studies.ofText(scenario_text(scenario), _jvm.path("."))
        else:
            self.java = studies.ofFile(_jvm.path(scenario))
        self.calls = None if plant is None else PlantCalls(plant)
        if self.calls:
            self.java.runOn(jpype.JProxy(_jvm.find_class("bridge.PlantObject"), inst=self.calls))
        if (seed := options.get("seed")) is not None:
            self.java.set(f"run.seed={seed}", "seed")
        if (data := options.get("data")) is not None:
            files = {str(scratch / f"data{k + 1}.csv"): log for k, log in enumerate(logs(data))}
            self.java.set(f"data.file={json.dumps(list(files), ensure_ascii=False)}", "data")
            wiring = self.java.wiring()
            for file, log in files.items():
                write_log(log, file, _texts(wiring.causeNames()), _texts(wiring.outputNames()))

    def work(self, job: Callable[[], Any]) -> Any:
        outcome: Future[Any] = Future()

        def do() -> None:
            try:
                outcome.set_result(job())
            except BaseException as error:
                outcome.set_exception(error)

        threading.Thread(target=do, name="rokdeepc", daemon=True).start()
        try:
            while not wait([outcome], PROGRESS_SECONDS).done:
                print(self.java.progress(), file=sys.stderr, flush=True)
        except BaseException as interruption:
            if self.calls:
                self.calls.error = interruption
            self.java.cancel()
            wait([outcome], STOPPING_SECONDS)
            raise
        if self.calls and self.calls.error:
            raise self.calls.error
        return outcome.result()


def _texts(names: Any) -> list[str]:
    return [str(name) for name in names]
