"""Predictive control from data alone. All of the control runs in Java, within this process."""

from rokdeepc._controller import Controller as Controller
from rokdeepc._controller import Plan as Plan
from rokdeepc._design import Design as Design
from rokdeepc._design import StateSpace as StateSpace
from rokdeepc._design import load as load
from rokdeepc._inputs import SCENARIOS as SCENARIOS
from rokdeepc._plant import GymnasiumPlant as GymnasiumPlant
from rokdeepc._plant import Plant as Plant
from rokdeepc._result import Result as Result
from rokdeepc._study import compare as compare
from rokdeepc._study import design as design
from rokdeepc._study import run as run
from rokdeepc._study import verify as verify
