"""Turns a plant's TOML file into its modelDescription.xml and its C header, so that both agree.

The file gives the model's `name`, `description`, `sources` and default `experiment`, and its
variables in the tables `inputs`, `outputs`, `parameters`, `states` and `locals`. The keys of a
variable are the fields of `Declaration`. Value references count the variables in that order.
"""

import tomllib
import xml.etree.ElementTree as ET
from dataclasses import dataclass, replace
from pathlib import Path

CAUSALITY_BY_GROUP = {
    "inputs": "input",
    "outputs": "output",
    "parameters": "parameter",
    "states": "local",
    "locals": "local",
}

SI_EXPONENTS_BY_UNIT: dict[str, dict[str, float]] = {
    "A": {"A": 1},
    "V": {"kg": 1, "m": 2, "s": -3, "A": -1},
    "Ohm": {"kg": 1, "m": 2, "s": -3, "A": -2},
    "H": {"kg": 1, "m": 2, "s": -2, "A": -2},
    "F": {"kg": -1, "m": -2, "s": 4, "A": 2},
    "kW": {"kg": 1, "m": 2, "s": -3, "factor": 1000},
    "degC": {"K": 1, "offset": 273.15},
    "1": {},
    "pu": {},
    "s": {"s": 1},
    "1/s": {"s": -1},
    "Hz": {"s": -1},
    "MW": {"kg": 1, "m": 2, "s": -3, "factor": 10**6},
    "rad": {"rad": 1},
    "1/rad": {"rad": -1},
    "rad/s": {"s": -1, "rad": 1},
    "rad.s": {"s": 1, "rad": 1},
    "s/rad": {"s": 1, "rad": -1},
    "s2/rad": {"s": 2, "rad": -1},
    "1/(rad.s)": {"s": -1, "rad": -1},
}


@dataclass(frozen=True)
class Declaration:
    """One variable of a plant."""

    group: str
    name: str
    text: str
    type: str = "Real"  # or Boolean, or Complex, which the FMU shows as NAME_d and NAME_q
    unit: str | None = None
    start: float | None = None  # inputs and parameters have one; the model computes the rest
    min: float | None = None
    fixed: bool = False  # a parameter is tunable unless it is fixed
    discrete: bool = False
    feedthrough: tuple[str, ...] = ()  # the inputs that change an output without a step

    @property
    def variability(self) -> str:
        if self.group == "parameters":
            return "fixed" if self.fixed else "tunable"
        return "discrete" if self.discrete or self.type == "Boolean" else "continuous"

    def scalars(self) -> list["Declaration"]:
        if self.type != "Complex":
            return [self]
        return [
            replace(self, name=f"{self.name}_{axis}", type="Real", text=f"{self.text}, {axis} axis")
            for axis in "dq"
        ]


@dataclass(frozen=True)
class Plant:
    """The contents of a plant's TOML file."""

    name: str
    description: str
    sources: list[Path]
    experiment: dict[str, float]
    declarations: list[Declaration]

    @property
    def scalars(self) -> list[Declaration]:
        return [scalar for declaration in self.declarations for scalar in declaration.scalars()]


def read_plant(path: Path) -> Plant:
    table = tomllib.loads(path.read_text(encoding="utf-8"))
    declarations = [
        Declaration(group, name, **keys)
        for group in CAUSALITY_BY_GROUP
        for name, keys in table.pop(group, {}).items()
    ]
    sources = [path.parent / name for name in table.pop("sources")]
    return Plant(sources=sources, declarations=declarations, **table)


def c_header(plant: Plant, guid: str) -> str:
    """A struct for each group of variables, and the rows of the FMI layer's variable table."""
    groups = list(dict.fromkeys(declaration.group for declaration in plant.declarations))
    lines = [
        f"/* The variables of {plant.name}, generated along with its modelDescription.xml. */",
        "#ifndef VARIABLES_H\n#define VARIABLES_H\n",
        "#include <math.h>\n",
        '#include "model.h"\n',
        f'#define MODEL_TOKEN "{guid}"\n',
    ]
    for group in groups:
        lines.append("typedef struct {")
        lines += [_c_field(each) for each in plant.declarations if each.group == group]
        lines.append(f"}} {group.title()};\n")
    lines += ["typedef struct {", *(f"  {group.title()} {group};" for group in groups)]
    lines += ["} Values;\n", "#define VARIABLE_ROWS \\"]
    lines += [", \\\n".join(_c_row(scalar) for scalar in plant.scalars), "\n#endif\n"]
    return "\n".join(lines)


def _c_field(variable: Declaration) -> str:
    c_type = "double _Complex" if variable.type == "Complex" else "double"
    return f"  {c_type} {variable.name}; /* {variable.text} */"


def _c_row(scalar: Declaration) -> str:
    settable = "SET_BEFORE_START" if scalar.fixed else "SET_ANY_TIME"
    access = "SET_NEVER" if scalar.start is None else settable
    start = float(scalar.start or 0)
    lowest = "-INFINITY" if scalar.min is None else scalar.min
    return f'  {{"{scalar.name}", TYPE_{scalar.type.upper()}, {access}, {start}, {lowest}}}'


def model_description(plant: Plant, guid: str, c_files: list[str]) -> bytes:
    root = ET.Element(
        "fmiModelDescription",
        fmiVersion="2.0",
        modelName=plant.name,
        guid=guid,
        description=plant.description,
        generationTool="rokdeepc",
        variableNamingConvention="flat",
    )
    interface = _add(
        root,
        "CoSimulation",
        modelIdentifier=plant.name,
        canHandleVariableCommunicationStepSize=True,
        canNotUseMemoryManagementFunctions=True,
        canGetAndSetFMUstate=True,
        canSerializeFMUstate=True,
    )
    source_files = _add(interface, "SourceFiles")
    for name in c_files:
        _add(source_files, "File", name=name)
    units = _add(root, "UnitDefinitions")
    for unit in sorted({scalar.unit for scalar in plant.scalars if scalar.unit}):
        _add(_add(units, "Unit", name=unit), "BaseUnit", **SI_EXPONENTS_BY_UNIT[unit])
    _add(_add(root, "LogCategories"), "Category", name="logStatusError")
    _add(root, "DefaultExperiment", startTime=0, **plant.experiment)
    _add_variables(_add(root, "ModelVariables"), plant.scalars)
    _add_structure(_add(root, "ModelStructure"), plant.scalars)
    ET.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ET.tostring(root, "unicode")}\n'.encode()


def _add_variables(parent: ET.Element, scalars: list[Declaration]) -> None:
    for reference, scalar in enumerate(scalars):
        element = _add(
            parent,
            "ScalarVariable",
            name=scalar.name,
            valueReference=reference,
            description=scalar.text,
            causality=CAUSALITY_BY_GROUP[scalar.group],
            variability=scalar.variability,
        )
        _add(element, scalar.type, unit=scalar.unit, start=scalar.start, min=scalar.min)


def _add_structure(parent: ET.Element, scalars: list[Declaration]) -> None:
    index = {scalar.name: position for position, scalar in enumerate(scalars, start=1)}
    outputs, initial_unknowns = _add(parent, "Outputs"), _add(parent, "InitialUnknowns")
    for output in (scalar for scalar in scalars if scalar.group == "outputs"):
        dependencies = " ".join(str(index[name]) for name in output.feedthrough)
        _add(outputs, "Unknown", index=index[output.name], dependencies=dependencies)
        _add(initial_unknowns, "Unknown", index=index[output.name])


def _add(parent: ET.Element, tag: str, **attributes: str | float | None) -> ET.Element:
    spelt = {
        key: str(value).lower() if isinstance(value, bool) else str(value)
        for key, value in attributes.items()
        if value is not None
    }
    return ET.SubElement(parent, tag, spelt)
