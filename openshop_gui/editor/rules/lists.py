"""The lists of rules that the panel shows. Their columns are those that each kind of rule declares."""

from solver import Instance
from solver.planning.rule_lists import HoursList, OrderList, PinList, RuleList

HOURS = HoursList(
    Instance.hours,
    "Opening hours",
    "With no row, it never closes. Rows add up: give two for a daily break, or a date for extra opening. "
    "A center's own rows replace the shop's.",
)
CLOSED = RuleList(
    Instance.closed,
    "Closed times",
    "A break, a repair or a holiday. You can also drag across a lane of the chart.",
)
AWAY = RuleList(Instance.away, "Absences", "When a job cannot be served.")
ONLY_AFTER = OrderList("Only after…", "Single pairs. For first and last, set a stage under Centers.")
PINS = PinList(Instance.pins, "Pins", "Visits that stay where they are. You can also right-click a bar.")
