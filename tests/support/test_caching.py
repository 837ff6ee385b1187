"""Threads measure their samples side by side."""

import threading
from concurrent.futures import ThreadPoolExecutor

import degcorr as dc
from degcorr.measures import stack


def test_two_samples_can_be_measured_at_the_same_time(monkeypatch):
    both_inside = threading.Barrier(2, timeout=60)
    count = stack.triangles_at_nodes

    def waiting_for_the_other(network):
        both_inside.wait()
        return count(network)

    monkeypatch.setattr(stack, "triangles_at_nodes", waiting_for_the_other)
    stacks = [stack.Stack(dc.Network([(0, 1), (1, 2), (2, 0)])) for _ in range(2)]
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lambda one: one.triangles, stacks))
    assert [one.tolist() for one in found] == [[[1, 1, 1]]] * 2 and stacks[0].triangles is found[0]
