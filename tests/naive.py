"""Slow and obvious twins of the kernels."""

import itertools
from collections import Counter

import numpy as np
from scipy.linalg import expm


def all_networks(degrees):
    """Every simple network with these degrees, each as a frozenset of edges."""

    def extend(node, missing):
        if node == len(degrees):
            yield frozenset()
            return
        later = [other for other in range(node + 1, len(degrees)) if missing[other]]
        for chosen in itertools.combinations(later, missing[node]):
            rest = [count - (other in chosen) for other, count in enumerate(missing)]
            for edges in extend(node + 1, rest):
                yield edges | {frozenset((node, other)) for other in chosen}

    return list(extend(0, list(degrees)))


def all_tables(row_degrees, column_degrees):
    """Every table of 0 and 1 with these margins, each as a frozenset of edges. The columns follow the rows."""
    n_rows, width = len(row_degrees), len(column_degrees)
    choices = [itertools.combinations(range(width), degree) for degree in row_degrees]
    return [
        frozenset(frozenset((row, n_rows + column)) for row, columns in enumerate(table) for column in columns)
        for table in itertools.product(*choices)
        if [sum(column in columns for columns in table) for column in range(width)] == list(column_degrees)
    ]


def all_directed(out_degrees, in_degrees):
    """Every simple directed network with these degrees, each as a frozenset of arcs."""

    def extend(node, missing):
        if node == len(missing):
            yield from [] if any(missing) else [frozenset()]
            return
        free = [other for other, count in enumerate(missing) if count and other != node]
        for heads in itertools.combinations(free, out_degrees[node]):
            for arcs in extend(node + 1, [count - (other in heads) for other, count in enumerate(missing)]):
                yield arcs | {(node, head) for head in heads}

    return list(extend(0, list(in_degrees)))


def kept_by(preserve, arcs, n_nodes):
    """All that a directed null model keeps."""
    out, into = ([sum(arc[end] == node for arc in arcs) for node in range(n_nodes)] for end in (0, 1))
    more = {
        "degrees": [],
        "mutual": [u for u, v in arcs if (v, u) in arcs],
        "joint": [(out[u], into[v]) for u, v in arcs],
        "joint_in_out": [(out[u], into[u], out[v], into[v]) for u, v in arcs],
    }
    return tuple(out), tuple(into), tuple(sorted(more[preserve]))


def nodf(table):
    shares = [
        (a @ b) / min(a.sum(), b.sum()) if a.sum() != b.sum() and a.any() and b.any() else 0
        for lines in (table, table.T)
        for a, b in itertools.combinations(lines, 2)
    ]
    return 100 * np.mean(shares) if shares else np.nan


def c_score(table):
    units = [(a.sum() - a @ b) * (b.sum() - a @ b) for a, b in itertools.combinations(table, 2)]
    return np.mean(units) if units else np.nan


def kind_pairs(edges, *properties):
    """The number of edges between each two combinations of some properties of the nodes."""
    return Counter(tuple(sorted(tuple(values[node] for values in properties) for node in edge)) for edge in edges)


def class_pairs(edges, degrees):
    return Counter(tuple(sorted(int(degrees[node]) for node in edge)) for edge in edges)


def assortativity(edges, degrees):
    ends = np.array([[degrees[node] for node in edge] for edge in edges], float)
    return np.corrcoef(ends.ravel(), ends[:, ::-1].ravel())[0, 1]


def weber_porto(degrees, f, rng):
    """Steps 2 to 8 of the paper, word for word. `f` maps two degrees to f(j,k). Stops when no edge can be added."""
    ends = {k: [node for node, own in enumerate(degrees) if own == k for _ in range(k)] for k in set(degrees)}
    classes, edges = sorted(ends), set()

    def can_go_on():
        free = {node for nodes in ends.values() for node in nodes}
        pairs = itertools.combinations(free, 2)
        return any(f[degrees[u], degrees[v]] > 0 and frozenset((u, v)) not in edges for u, v in pairs)

    while can_go_on():
        (k,) = rng.choices(classes, [len(ends[k]) for k in classes])
        conditional = [len(ends[j]) * f[j, k] for j in classes]
        if any(conditional):
            (j,) = rng.choices(classes, conditional)
            u, v = rng.choice(ends[k]), rng.choice(ends[j])
            if u != v and frozenset((u, v)) not in edges:
                edges.add(frozenset((u, v)))
                ends[k].remove(u)
                ends[j].remove(v)
    return frozenset(edges)


def master_equation(rates, mu, recovered_state, start, t):
    """{(infected, recovered): probability} at time t. Node u infects v at rates[u][v]. States are 0, 1 and 2."""
    states = list(itertools.product(range(3), repeat=len(start)))
    index = {state: i for i, state in enumerate(states)}
    generator = np.zeros((len(states), len(states)))
    for state in states:
        for node, own in enumerate(state):
            pressure = sum(rates[other][node] for other in range(len(state)) if state[other] == 1)
            rate, new = [(pressure, 1), (mu, recovered_state), (0, 2)][own]
            generator[index[state], index[(*state[:node], new, *state[node + 1 :])]] += rate
            generator[index[state], index[state]] -= rate
    result = Counter()
    for state, probability in zip(states, expm(generator * t)[index[tuple(start)]], strict=True):
        result[state.count(1), state.count(2)] += probability
    return {outcome: p for outcome, p in result.items() if p > 1e-12}


def drawn_with_odds(kind, first, second, rng):
    """Edges with the odds exp(first[u] + second[v]), as a matrix. Given its degrees, such a network is uniform."""
    joined = rng.random((len(first), len(second))) < 1 / (1 + np.exp(-np.add.outer(first, second)))
    if kind == "two-mode":
        return joined
    np.fill_diagonal(joined, False)
    return joined if kind == "directed" else np.triu(joined) | np.triu(joined).T


def familywise_and_q(observed, null, alternative, step=1):
    """Westfall and Young's maxT and the plug-in false discovery rate, for counts with no value missing."""
    every = np.vstack([observed, null])
    scores = (every - every.mean(axis=0)) / np.sqrt(every.var(axis=0, ddof=1) + step**2)
    scores = {"two-sided": abs(scores), "greater": scores, "less": -scores}[alternative]
    familywise = [(np.maximum(scores.max(axis=1), 0) >= own - 1e-9).mean() for own in scores[0]]
    rates = {own: (scores >= own - 1e-9).sum() / len(every) / (scores[0] >= own - 1e-9).sum() for own in scores[0]}
    q = [min((rate for level, rate in rates.items() if 0 < level <= own + 1e-9), default=1) for own in scores[0]]
    return np.array(familywise), np.minimum(q, 1)


def drawn_with_weights(kind, odds, rates, rng):
    """An edge of weight w has a density in proportion to exp(odds[u] + odds[v] − (rates[u] + rates[v])·w).

    Given its degrees, its strengths and its list of weights, such a network is uniform.
    """
    sums = np.add.outer(rates, rates)
    joined = rng.random(sums.shape) < 1 / (1 + sums * np.exp(-np.add.outer(odds, odds)))
    matrix = joined * rng.exponential(1 / sums)
    if kind != "two-mode":
        np.fill_diagonal(matrix, 0)
    return np.triu(matrix) + np.triu(matrix).T if kind == "undirected" else matrix


def weighted_nodf(table):
    """As vegan's nestednodf(weighted=TRUE)."""
    terms = []
    for matrix in (table, table.T):
        for first, second in itertools.combinations(matrix, 2):
            low, high = sorted((first, second), key=np.count_nonzero)
            is_decreasing = 0 < np.count_nonzero(low) < np.count_nonzero(high)
            terms.append(((low > 0) & (low < high)).sum() / np.count_nonzero(low) if is_decreasing else 0)
    return 100 * np.mean(terms)
