from solver.planning.names import chosen, machine_labels
from tests.plans import DAY


def test_machines_of_one_name_are_told_apart_and_either_can_be_chosen():
    labels = machine_labels(DAY.replace(machine_names=[["Room 1"], ["Room 1", None], None]))
    assert labels == ["Desk: Room 1", "Scan: Room 1", "Scan #2", "Doctor"]
    assert chosen("scan: r", labels, "machine") == "Scan: Room 1"
