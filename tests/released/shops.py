"""The arguments of the shops that the first release saved."""

SHOPS = {
    "plain": {"times": [[3, 2, 0], [2, 4, 1], [5, 0, 6]]},
    "two-columns": {"times": [[2, 2], [3, 4], [5, 6]], "machines": [2, 1]},
    "clock": {
        "times": [[10, 25, 5], [15, 0, 5], [10, 20, 0]],
        "machines": [1, 2, 1],
        "job_names": ["Ann", "Ben", "Chloé"],
        "center_names": ["X-ray", "Ultrasound", "Doctor"],
        "releases": [0, 20, 45],
        "dues": [60, None, 330],
        "weights": [1, 2.5, 3],
        "time_unit": "minutes",
        "start_time": "8:00",
        "name": "Tuesday morning",
    },
    "several-days": {
        "times": [[900, 1500], [700, 30], [2000, 600]],
        "releases": [0, 1000, 2900],
        "dues": [3000, 1440, 10_000],
        "time_unit": "minutes",
        "start_time": "22:30",
    },
    "hours": {
        "times": [[1.5, 0.25, 8], [2.125, 30, 0.001], [0, 4, 1.333]],
        "machines": [1, 1, 3],
        "releases": [0, 0.333, 26.5],
        "dues": [9.75, 50, None],
        "time_unit": "hours",
        "start_time": "7:15",
    },
    "days": {"times": [[1, 0.5], [2, 3]], "releases": [0, 2], "dues": [4, 7.5], "time_unit": "days"},
    "seconds": {
        "times": [[45, 90], [20, 61]],
        "releases": [7, 0],
        "time_unit": "seconds",
        "start_time": "0:00",
    },
    "decimals": {
        "times": [[1.234, 0.001, 1234], [999_999.999, 1.5, 0], [0, 0, 0], [12.345, 1000, 2.5]],
        "releases": [0, 1.234, 0, 0.5],
        "dues": [-1.5, 0, None, 1234.567],
        "weights": [0.001, 1000, 1, 1.234],
    },
    "awkward-names": {
        "times": [[1 + (job * center) % 5 for center in range(6)] for job in range(8)],
        "machines": [1, 2, 1, 1, 1, 1],
        "job_names": ["=1+1", "Total", "'quoted", 'a, "b"; c', "007", "Machines", "<b>A & B</b>", "张伟 🙂"],
        "center_names": ["Due", "Lab (2 rooms)", "-5", "8:00", "@home", "X-ray (min)"],
        "name": "=SUM(A1) & <i>co</i>",
    },
    # Ordinary names in the first release, which later ones may have given a meaning.
    "later-words": {
        "times": [[1 + (job + 2 * center) % 7 for center in range(7)] for job in range(9)],
        "job_names": [
            "Closed",
            "Hours",
            "Order",
            "Pins",
            "Now",
            "Away",
            "Cleaning",
            "Start date",
            "Pausable",
        ],
        "center_names": ["Cleaning", "Walking", "Stage", "Monday", "Lab #1", "Lab #2", "Opens"],
    },
}
