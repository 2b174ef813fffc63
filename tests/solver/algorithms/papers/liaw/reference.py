"""Section 3.1 of Liaw's paper, written out naively on lists of operations."""

from graphlib import TopologicalSorter
from itertools import groupby, pairwise

from solver.kernels.graph import JOB, MACHINE


class Network:
    """A schedule as its sequences. A missing neighbour is None, whose time, head and tail are 0."""

    def __init__(self, duration, sequences):
        """Raises `graphlib.CycleError` where the sequences contradict each other."""
        self.duration, self.sequences = duration, sequences
        self.succ = [dict(arc for chain in chains for arc in pairwise(chain)) for chains in sequences]
        self.pred = [{second: first for first, second in arcs.items()} for arcs in self.succ]
        waits_for = {op: [pred[op] for pred in self.pred if op in pred] for op in range(len(duration))}
        order = list(TopologicalSorter(waits_for).static_order())
        self.end, self.reach = {None: 0}, {None: 0}
        for op in order:
            self.end[op] = duration[op] + max(self.end[pred.get(op)] for pred in self.pred)
        for op in reversed(order):
            self.reach[op] = duration[op] + max(self.reach[succ.get(op)] for succ in self.succ)
        self.makespan = max(self.end.values())

    @classmethod
    def from_order(cls, ticks, order):
        owners = {MACHINE: ticks.center, JOB: ticks.job}
        sequences = [
            [[op for op in order if owners[kind][op] == owner] for owner in sorted(set(owners[kind]))]
            for kind in sorted(owners)
        ]
        return cls(ticks.duration.tolist(), sequences)

    def head(self, op):
        return 0 if op is None else self.end[op] - self.duration[op]

    def critical_arcs(self):
        return [
            (along, i, j)
            for along, arcs in enumerate(self.succ)
            for i, j in arcs.items()
            if self.end[i] + self.reach[j] == self.makespan
        ]

    def critical_paths(self):
        arcs = [(i, j) for _, i, j in self.critical_arcs()]
        paths = [[op] for op in range(len(self.duration)) if self.reach[op] == self.makespan]
        for path in paths:
            paths += [[*path, j] for i, j in arcs if i == path[-1]]
        return [path for path in paths if self.end[path[-1]] == self.makespan]

    def candidate_arcs(self, path):
        arcs = [(MACHINE if self.succ[MACHINE].get(i) == j else JOB, i, j) for i, j in pairwise(path)]
        blocks = [list(block) for _, block in groupby(arcs, key=lambda arc: arc[0])]
        return {block[place] for block in blocks for place in (0, -1)}

    def arcs_of(self, along, i, j, case):
        across = 1 - along
        arcs = [(along, i, j)]
        if case in (2, 4):
            arcs.append((across, self.pred[across].get(j), j))
        if case in (3, 4):
            arcs.append((across, i, self.succ[across].get(i)))
        return arcs

    def after(self, along, i, j, case):
        sequences = [[list(chain) for chain in chains] for chains in self.sequences]
        for kind, first, second in self.arcs_of(along, i, j, case):
            chain = next(chain for chain in sequences[kind] if first in chain)
            place = chain.index(first)
            chain[place : place + 2] = second, first
        return Network(self.duration, sequences)

    def neighbours(self, along):
        """The paper's PM, SM, PJ and SJ for an arc on a machine. In a job, M and J change places."""
        return self.pred[along].get, self.succ[along].get, self.pred[1 - along].get, self.succ[1 - along].get

    def is_allowed(self, along, i, j, case):
        pm, sm, pj, sj = self.neighbours(along)
        tests = [(pj(j), sm(pj(j)), pm(i))] * (case in (2, 4)) + [(sj(i), sm(j), pm(sj(i)))] * (
            case in (3, 4)
        )
        return all(
            moved is not None and (None in (source, target) or self.end[source] > self.head(target))
            for moved, source, target in tests
        )

    def printed_estimate(self, along, i, j, case):
        """Z1 to Z4. `head` and `tail` are the paper's e' and l'."""
        pm, sm, pj, sj = self.neighbours(along)
        time, end, reach = self.duration, self.end, self.reach
        with_pj, with_sj = case in (2, 4), case in (3, 4)
        head = {j: max(end[pj(pj(j)) if with_pj else pj(j)], end[pm(i)])}
        tail = {i: max(reach[sj(sj(i)) if with_sj else sj(i)], reach[sm(j)])}
        if with_pj:
            head[pj(j)] = max(end[pm(pj(j))], head[j] + time[j])
            tail[pj(j)] = max(reach[sm(pj(j))], reach[sj(j)])
        if with_sj:
            head[sj(i)] = max(end[pj(i)], end[pm(sj(i))])
            tail[sj(i)] = max(reach[sm(sj(i))], tail[i] + time[i])
        head[i] = max(head[sj(i)] + time[sj(i)] if with_sj else end[pj(i)], head[j] + time[j])
        tail[j] = max(tail[pj(j)] + time[pj(j)] if with_pj else reach[sj(j)], tail[i] + time[i])
        return max(head[op] + time[op] + tail[op] for op in head)

    def may_lead_to(self, source, target):
        """What heads and tails show of every path, even one of no arcs."""
        return (
            None not in (source, target)
            and self.end[source] <= self.end[target]
            and self.reach[source] >= self.reach[target]
        )

    def needs_correction(self, along, i, j, case):
        pm, sm, pj, sj = self.neighbours(along)
        return (case in (2, 4) and self.may_lead_to(sm(pj(j)), pj(i))) or (
            case in (3, 4) and self.may_lead_to(sj(j), pm(sj(i)))
        )
