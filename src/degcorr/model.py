"""A model: what its random networks have in common."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np

from degcorr.degrees import sources
from degcorr.degrees.directed import DirectedDegrees
from degcorr.degrees.power_laws import PowerLaws
from degcorr.degrees.sources import DegreesLike, DistributionLike
from degcorr.dynamics.annealed import AnnealedNetwork
from degcorr.ensembles.achieved import warn_if_r_strays
from degcorr.ensembles.delivering import checked_format, write_folder, write_sample
from degcorr.ensembles.drawing import Ensemble, Storage
from degcorr.ensembles.fingerprints import function_fingerprint
from degcorr.ensembles.running import ExecutorLike, checked_workers
from degcorr.formats.reading import given_network, read
from degcorr.formats.tables.number_tables import read_distribution
from degcorr.networks.adapting import adapted
from degcorr.networks.attributes import AttributeLike
from degcorr.networks.converting import as_network, is_network
from degcorr.networks.directed import no_directed_form
from degcorr.networks.joint import JointDistribution, checked_joint
from degcorr.networks.kinds import kind_of, trusted_network
from degcorr.networks.labels import Labels
from degcorr.networks.missing import Gaps, Missing
from degcorr.networks.network import Network, NetworkLike, refuse_paths
from degcorr.null_models.choice import Method, is_exact, options_of
from degcorr.null_models.choosing import choose
from degcorr.null_models.making import exact_sampler
from degcorr.null_models.table import BOTH, Preserve
from degcorr.samplers.describing import model_facts, short_description
from degcorr.samplers.generators import (
    ClusteringLike,
    Wishes,
    clustered,
    directed_generator,
    generator,
    two_mode_generator,
)
from degcorr.samplers.interface import Sampler
from degcorr.samplers.staged import StagedSampler
from degcorr.samplers.weber_porto import WeberPortoSampler
from degcorr.support.arrays import Array
from degcorr.support.atomic import PathLike
from degcorr.support.checks import brief, finite_number, whole_number
from degcorr.support.display import facts_html
from degcorr.support.errors import InputError, warn
from degcorr.support.seeds import Rng, as_seed
from degcorr.support.threads import at_most
from degcorr.targets.choose import check_single_wish
from degcorr.targets.curves import CurveLike
from degcorr.targets.kinds import GivenJoint

T = TypeVar("T")

# Editors offer the named values. Any text is accepted, and checked when the call runs.
Ansatz: TypeAlias = Literal["maxent", "linear"] | str


class Model:
    """An ensemble of random networks with prescribed degrees and degree correlations.

    Make a model with one of the class methods below, and then draw from it with `sample`, `samples`, `map` or `write`.

    - `from_network`: a null model of your network, such as the configuration model or the dk-series.
    - `from_degrees`: a given degree sequence, with the correlations that you choose.
    - `from_distribution`, `scale_free`: degrees drawn from any P(k) or from a power law, with such correlations.
    - `from_joint`: a given P(j,k), at any size.
    - `two_mode`, `directed`: bipartite (two-mode) or directed networks with given degrees.

    Attributes
    ----------
    n_nodes : int
        The number of nodes of every sample.
    joint : JointDistribution
        The target P(j,k).

    See Also
    --------
    significance : Test statistics of a network against a null model.

    Notes
    -----
    `from_degrees`, `from_distribution` and `scale_free` take at most one target:

    - `alpha`: k_nn(k) ∝ k^alpha.
    - `r`: the assortativity. A value that no network can have raises `InfeasibleError`.
    - `knn`: k_nn(k) ∝ a function of k, or a table ``{degree: value}``, or its file, interpolated on log-log axes.

    With no target, only the degrees are constrained. k_nn is a shape: its scale follows from the degrees. If no simple
    network has that curve you get the closest fit and a warning, or with ``strict=True`` an `InfeasibleError`.

    Many P(j,k) meet one target. ``ansatz="maxent"`` picks the one of greatest entropy. ``ansatz="linear"`` is Weber and
    Porto's f(j,k) = 1 + h(j)·h(k) [1]_, and is refused where that is negative. The linear ansatz ignores that two nodes
    can be joined only once, so hubs miss their target.

    These three methods and `from_joint` also take `clustering`: the mean, or c(k) as a function, a table or its file.
    Annealing approaches the clustering without changing the correlations, and is not uniform. A missed clustering is
    treated like a missed k_nn. With ``connected=True`` every sample is connected, and a warning says what had to change
    for that.

    References
    ----------
    .. [1] Weber and Porto 2007. Generation of arbitrarily two-point correlated random networks. Physical Review E
       76, 046111.

    Examples
    --------
    >>> import degcorr as dc
    >>> model = dc.Model.from_degrees([2] * 600 + [4] * 300 + [8] * 100, r=0.3)
    >>> sample = model.sample(rng=1)
    >>> sample.n_nodes, sample.n_edges, round(sample.joint().assortativity, 1)
    (1000, 1600, 0.3)
    """

    _sampler: Sampler

    def __init__(self) -> None:
        raise InputError(
            "Make a Model with one of its class methods, such as from_network, from_degrees or scale_free."
        )

    @classmethod
    def _of(cls, sampler: Sampler) -> Model:
        model = cls.__new__(cls)
        model._sampler = sampler
        return model

    @classmethod
    def from_network(
        cls,
        network: NetworkLike | PathLike,
        preserve: Preserve = "joint",
        attribute: AttributeLike | None = None,
        connected: bool = False,
        mutual: bool = False,
        *,
        clustering: ClusteringLike | None = None,
        strict: bool = False,
        strengths: bool = False,
        tolerance: float | None = None,
        missing: Missing = "error",
    ) -> Model:
        """Make a null model of a network: random networks on the same nodes, with the same degrees by default.

        The default also keeps the joint degree matrix, which is the number of edges between each pair of degrees.
        Samples keep the labels and attributes. Those of a bipartite (two-mode) network keep its sides apart, and those
        of a `DirectedNetwork` are directed.

        Parameters
        ----------
        network : Network, graph, matrix, DataFrame or path
            A network of degcorr, a NetworkX or igraph graph, a SciPy or NumPy matrix, a table, or a file, which is read
            with the defaults of `read`. To keep the directions of a graph, convert it to a `DirectedNetwork` first.
        preserve : str, default "joint"
            What every sample shares with the network:

            - "edges": only the number of edges. This is the Erdős–Rényi random graph G(n,m), or 0K.
            - "row_degrees", "column_degrees": the totals of one side of a bipartite network, known as r0 and c0. If
              directed, the out-degrees or the in-degrees.
            - "expected_degrees": each degree on average, with independent edges and the greatest entropy. This is the
              soft configuration model: UBCM, DBCM or BiCM.
            - "degrees": each node's degree, or its out- and in-degree. This is the configuration model of simple
              networks, also known as Maslov–Sneppen rewiring [1]_ or 1K; if bipartite, as fixed-fixed or Curveball.
            - "joint": also the joint degree matrix (2K). If directed, the arcs from each out-degree to each in-degree.
            - "joint_in_out": for a directed network, the arcs from each pair (out-degree, in-degree) to each such pair.
            - "mean_clustering", "clustering": the joint degree matrix and, approximately, the mean clustering (2.1K)
              or c(k) (2.5K) [2]_. Only for undirected, one-mode networks.
            - "wiring": every edge of a weighted network.
            - "totals": only the row and column sums of a weighted, bipartite table of counts. A table has a chance in
              proportion to 1/Π n_ij!, as in Patefield's algorithm and R's r2dtable.

            Except under "totals", the weights of a weighted network are shuffled over each sample's edges.
        attribute : str, mapping or sequence, optional
            The name of a node attribute, a mapping from labels to values, or a value for each node. The number of edges
            between each pair of values is then kept too: for "joint", degree by degree. If only one of two sides has
            values, such as the regions of sites, they are strata: each species keeps its count in each region.
        connected : bool, default False
            Whether to draw only connected networks. The network must be undirected, one-mode and connected itself.
        mutual : bool, default False
            Whether each node of a directed network keeps its number of mutual pairs. Needs ``preserve="degrees"``.
        clustering : float, callable, mapping or path, optional
            A new clustering, towards which each sample is annealed: the mean, or c(k) as a function, a table or the
            file of one. Needs "degrees" or "joint", without `attribute` or `mutual`. Such samples are not uniform.
        strict : bool, default False
            Whether a missed clustering is an `InfeasibleError`, and not a warning.
        strengths : bool, default False
            Whether each node of a weighted network also keeps its strength, or its out- and in-strength. Goes with
            "wiring", "degrees" and "joint". The weights must be positive, and samples have the same list of them.
        tolerance : float, optional
            How far the strength of any node may be off, as a fraction. The default is 0.05. A sample has its worst
            node's error in ``provenance["strengths"]``, and one that misses gives a warning.
        missing : {"error", "drop", "group"}, default "error"
            What becomes of nodes without a value of the attribute: leave them out with their edges, or make them a
            group.

        Returns
        -------
        Model
            The ensemble. Draw from it with `sample`, `samples`, `map` or `write`.

        Raises
        ------
        InputError
            If no null model has these options for this kind of network. The message names the nearest one.

        See Also
        --------
        significance : Test statistics of a network against one of these null models.

        Notes
        -----
        Every sample keeps the counts above exactly, except for the clustering and the expected degrees. Null models
        that keep less than the degrees are drawn directly from their law, in time proportional to the edges. The
        others use a Markov chain: `sample` says what is proved and what is tested, and gives the cost. The limit
        of the chain for "mean_clustering" and "clustering" is uniform given the clustering reached, but samples can be
        far from that limit where the clustering is high.

        Samples depend on nothing else of the network, except under "degrees" with `mutual`, or with an attribute that
        is not strata. Those chains start at the network, and may not reach every other network. (So does a connected
        chain, in the rare case that no other connected start is found.) To test against these null models, or against
        the clustering, use `significance`, which allows for that.

        References
        ----------
        .. [1] Maslov and Sneppen 2002. Specificity and stability in topology of protein networks. Science 296, 910.
        .. [2] Orsini et al. 2015. Quantifying randomness in real networks. Nature Communications 6, 8627.

        Examples
        --------
        >>> import degcorr as dc
        >>> network = dc.Network([(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5), (5, 6)])
        >>> sample = dc.Model.from_network(network).sample(rng=1)
        >>> sample.degrees.tolist()
        [3, 2, 2, 2, 2, 2, 1]
        >>> sample.joint().assortativity == network.joint().assortativity
        True
        """
        gaps = Gaps(attribute, missing)
        network = gaps.applied(given_network(network))
        weighted = network.weights is not None
        null = choose(
            preserve, kind_of(network), options_of(attribute, connected, mutual, "exact", strengths, weighted)
        )
        if clustering is not None and weighted:
            raise InputError("A new clustering is for unweighted networks. Leave out weighted=True.")
        if clustering is not None and (null.model not in BOTH or null.variants):
            raise InputError(
                'A new clustering goes with preserve="degrees" or preserve="joint", without an attribute or '
                "mutual=True."
            )
        sampler = exact_sampler(null, network, gaps.attribute, tolerance, gaps.are_a_group)
        if clustering is not None:
            sampler = clustered(sampler, clustering)
        if isinstance(sampler, StagedSampler):
            sampler.blueprint.strict = strict
        return cls._of(sampler)

    @classmethod
    def two_mode(
        cls,
        row_degrees: DegreesLike,
        column_degrees: Array | Iterable[int] | None = None,
        r: float | None = None,
        *,
        row_labels: Iterable[Hashable] | None = None,
        column_labels: Iterable[Hashable] | None = None,
    ) -> Model:
        """Make a model of bipartite (two-mode) networks with given degrees, and optionally a side correlation.

        Without `r`, this is the bipartite configuration model, or fixed-fixed model: row and column totals are kept.

        Parameters
        ----------
        row_degrees : sequence of int, or TwoModeNetwork
            The degree of each row. Or a bipartite network, whose nodes and degrees are taken: then give only `r` with
            it. Load a file first, with `read` or `read_degrees`.
        column_degrees : sequence of int, optional
            The degree of each column. Required unless `row_degrees` is a network.
        r : float, optional
            The target `TwoModeNetwork.side_correlation`, between the degrees of an edge's row and its column.
        row_labels, column_labels : iterable of hashable, optional
            The ids of the rows and of the columns.

        Returns
        -------
        Model
            The ensemble. Its samples are of the class `TwoModeNetwork`.

        Raises
        ------
        InfeasibleError
            If no table of zeros and ones has these totals, or if `r` is out of their reach.
        InputError
            If the arguments are neither two sequences of degrees nor one bipartite network.

        Notes
        -----
        The degrees are exact in every sample. `r` is met on average, by the joint degree matrix of maximum entropy,
        and a sample is uniform given its matrix. `sample` says how far uniformity is proved, and gives the cost.

        Examples
        --------
        >>> import degcorr as dc
        >>> table = dc.Model.two_mode([3, 2, 1], [2, 2, 1, 1]).sample(rng=1).to_incidence().toarray()
        >>> table.sum(axis=1).tolist(), table.sum(axis=0).tolist()
        ([3, 2, 1], [2, 2, 1, 1])
        """
        refuse_paths(row_degrees, column_degrees, read_options=", two_mode=True")
        source = sources.two_mode_degrees(row_degrees, column_degrees, row_labels, column_labels)
        return cls._of(two_mode_generator(source, r))

    @classmethod
    def directed(
        cls,
        out_degrees: NetworkLike | Array | Iterable[int],
        in_degrees: Array | Iterable[int] | None = None,
        r: Mapping[str, float] | float | None = None,
        *,
        labels: Iterable[Hashable] | None = None,
        strict: bool = False,
    ) -> Model:
        """Make a model of directed networks with given out- and in-degrees, and optionally assortativities.

        Without `r`, this is the directed configuration model of simple networks.

        Parameters
        ----------
        out_degrees : sequence of int, or directed network
            The out-degree of each node. Or a directed network, whose nodes and degrees are taken: then leave out
            `in_degrees` and `labels`. Load a file first, with `read` or `read_degrees`.
        in_degrees : sequence of int, optional
            The in-degree of each node. Required unless `out_degrees` is a network.
        r : float or mapping of str to float, optional
            Targets for any of "out-in", "in-out", "out-out" and "in-in", as in `DirectedNetwork.assortativities`. A
            single number is the target for "out-in". The others are free, and usually move along with the targets.
        labels : iterable of hashable, optional
            Distinct names, one for each node. By default the nodes have only their indices.
        strict : bool, default False
            Whether a sample that misses a target by over 0.01 is an `InfeasibleError`, and not a warning.

        Returns
        -------
        Model
            The ensemble. Its samples are of the class `DirectedNetwork`.

        Raises
        ------
        InfeasibleError
            If no simple directed network has these degrees, or these values of `r` together.
        InputError
            If the arguments are neither two sequences of degrees nor one directed network.

        Notes
        -----
        Both degrees are exact in every sample. The targets are fitted together, by maximum entropy. The expected
        numbers of arcs between classes of equal out- and in-degree are rounded at random, and a sample is uniform given
        those counts. Below some 10,000 arcs the rounding can miss a target by over 0.01. `sample` says how far
        uniformity is proved, and gives the cost.

        Examples
        --------
        >>> import degcorr as dc
        >>> sample = dc.Model.directed([2, 1, 1, 0], [0, 1, 1, 2]).sample(rng=1)
        >>> sample.out_degrees.tolist(), sample.in_degrees.tolist()
        ([2, 1, 1, 0], [0, 1, 1, 2])
        """
        refuse_paths(out_degrees, in_degrees, read_options=", directed=True")
        return cls._of(directed_generator(DirectedDegrees.checked(out_degrees, in_degrees, labels), r, strict))

    @classmethod
    def from_joint(
        cls,
        joint: JointDistribution,
        n_nodes: int,
        *,
        strict: bool = False,
        clustering: ClusteringLike | None = None,
        connected: bool = False,
    ) -> Model:
        """Make a model of networks of any size with approximately a given joint degree distribution P(j,k).

        Parameters
        ----------
        joint : JointDistribution
            The target, such as ``network.joint()`` or the result of `read_joint`.
        n_nodes : int
            The number of nodes of each sample.
        strict : bool, default False
            Whether to raise `InfeasibleError`, and not to warn, if the drawn degrees force edges to where P(j,k) is
            zero, or move r by more than 0.05, or if the clustering is missed.
        clustering : float, callable, mapping or path, optional
            The target mean clustering, or c(k) as a function, a table or the file of one. Each sample is annealed
            towards it without changing the degree correlations. Such samples are not uniform.
        connected : bool, default False
            Whether every sample must be connected. A warning says what had to change for that.

        Returns
        -------
        Model
            The ensemble. Draw from it with `sample`, `samples`, `map` or `write`.

        Raises
        ------
        InputError
            If `joint` is not a `JointDistribution`, or comes from a network with no edges.
        InfeasibleError
            If `n_nodes` nodes cannot have these degrees.

        Notes
        -----
        Each sample draws its degrees from the P(k) of `joint`, and scales the rows and columns of P(j,k) to them. The
        drawn degrees are exact. The joint degree matrix meets the scaled P(j,k) on average, and a sample is uniform
        given its matrix. `sample` says how far uniformity is proved, and gives the cost.

        Examples
        --------
        >>> import degcorr as dc
        >>> joint = dc.JointDistribution([2, 4], [[3, 1], [1, 3]])
        >>> sample = dc.Model.from_joint(joint, n_nodes=3000).sample(rng=1)
        >>> round(joint.assortativity, 1), round(sample.joint().assortativity, 1)
        (0.5, 0.5)
        """
        if not len(checked_joint(joint).degrees):
            raise InputError("P(j,k) is empty: it comes from a network with no edges.")
        law = sources.degree_law(joint.degrees, joint.degree_distribution, sources.checked_node_count(n_nodes))
        description = {"kind": "joint", "n_nodes": law.n_nodes, "n_classes": len(joint.degrees)}
        return cls._of(generator(law, description, Wishes(strict, clustering, connected), GivenJoint(joint)))

    @classmethod
    def from_degrees(
        cls,
        degrees: DegreesLike,
        *,
        alpha: float | None = None,
        r: float | None = None,
        knn: CurveLike | PathLike | None = None,
        ansatz: Ansatz = "maxent",
        strict: bool = False,
        clustering: ClusteringLike | None = None,
        connected: bool = False,
        labels: Iterable[Hashable] | None = None,
    ) -> Model:
        """Make a model of networks with a given degree sequence, and optionally a target for their correlations.

        Without a target, this is the configuration model of simple networks.

        Parameters
        ----------
        degrees : sequence of int, or network
            The degree of each node, NetworkX's ``graph.degree``, or an undirected network, whose labels are kept. The
            sides of a bipartite (two-mode) network are kept only if nothing else is asked for: `two_mode` has a target
            for them. Load a file first, with `read` or `read_degrees`.
        alpha : float, optional
            The target k_nn(k) ∝ k^alpha. Positive values are assortative, and negative ones disassortative.
        r : float, optional
            The target assortativity. Give at most one of `alpha`, `r` and `knn`. With none, only the degrees are
            constrained, which is not the same as ``r=0``: large hubs make simple networks disassortative.
        knn : callable, mapping, array_like or path, optional
            The target shape of k_nn(k): a function of k, a table ``{degree: value}``, or the file of one. A table must
            span the degrees, and is interpolated on log-log axes. The scale of k_nn follows from the degrees.
        ansatz : {"maxent", "linear"}, default "maxent"
            How P(j,k) is chosen for the target: by maximum entropy, or as Weber and Porto's f(j,k) = 1 + h(j)·h(k),
            which is refused where it is negative.
        strict : bool, default False
            Whether a missed k_nn(k) or clustering is an `InfeasibleError`. Otherwise you get the closest fit and a
            warning.
        clustering : float, callable, mapping or path, optional
            The target mean clustering, or c(k) as a function, a table or the file of one. Each sample is annealed
            towards it without changing the degree correlations. Such samples are not uniform.
        connected : bool, default False
            Whether every sample must be connected. A warning says what had to change for that.
        labels : iterable of hashable, optional
            Distinct names: node i of every sample has ``degrees[i]`` and ``labels[i]``.

        Returns
        -------
        Model
            The ensemble. Draw from it with `sample`, `samples`, `map` or `write`.

        Raises
        ------
        InfeasibleError
            If no simple network has these degrees, or these degrees with this `r`.
        InputError
            If there is more than one target, or if `degrees` is a path or a directed network.

        See Also
        --------
        assortativity_range : The range of r that the degrees allow.

        Notes
        -----
        The degrees are exact in every sample, node by node. The target is fitted once, when the model is made.

        The joint degree matrix meets the fitted target on average over samples, and a sample is uniform given its
        matrix. `sample` says how far uniformity is proved, and gives the cost. `Model` describes the ansatzes.

        Examples
        --------
        >>> import degcorr as dc
        >>> degrees = [2] * 600 + [4] * 300 + [8] * 100
        >>> sample = dc.Model.from_degrees(degrees, r=-0.3).sample(rng=1)
        >>> sample.degrees.tolist() == degrees, round(sample.joint().assortativity, 1)
        (True, -0.3)
        """
        refuse_paths(degrees)
        if is_network(degrees) and kind_of(degrees := as_network(degrees)).has_sides:
            if all(wish is None for wish in (alpha, r, knn, labels, clustering)) and not connected:
                return cls.two_mode(degrees)
            warn(
                "This model ignores the two sides, and joins nodes of one kind. To keep them apart, aim only at r, "
                "with the default ansatz and method: by Model.two_mode, or by randomize --r."
            )
        source = sources.GivenDegrees.of(degrees)
        if labels is not None:
            source = replace(source, nodes=replace(source.nodes, labels=Labels.checked(labels, source.n_nodes)))
        description = {"kind": "degrees", "n_nodes": source.n_nodes, "n_edges": source.classes.n_edges}
        return cls._of(generator(source, description, Wishes(strict, clustering, connected, alpha, r, knn, ansatz)))

    @classmethod
    def from_distribution(
        cls,
        distribution: DistributionLike | PathLike,
        n_nodes: int,
        *,
        alpha: float | None = None,
        r: float | None = None,
        knn: CurveLike | PathLike | None = None,
        ansatz: Ansatz = "maxent",
        strict: bool = False,
        clustering: ClusteringLike | None = None,
        connected: bool = False,
    ) -> Model:
        """Make a model of networks with degrees drawn from P(k), and optionally a target for their correlations.

        Parameters
        ----------
        distribution : mapping, path or frozen SciPy distribution
            P(k), as ``{degree: weight}`` with probabilities or counts, as a file with the columns k and p, or as a
            discrete distribution such as ``scipy.stats.poisson(4)``. Degrees of `n_nodes` or more are left out, with a
            warning.
        n_nodes : int
            The number of nodes of each sample.
        alpha : float, optional
            The target k_nn(k) ∝ k^alpha. Positive values are assortative, and negative ones disassortative.
        r : float, optional
            The target assortativity. Give at most one of `alpha`, `r` and `knn`. With none, only the degrees are
            constrained, which is not the same as ``r=0``: large hubs make simple networks disassortative.
        knn : callable, mapping, array_like or path, optional
            The target shape of k_nn(k): a function of k, a table ``{degree: value}``, or the file of one. A table must
            span the degrees, and is interpolated on log-log axes. The scale of k_nn follows from the degrees.
        ansatz : {"maxent", "linear"}, default "maxent"
            How P(j,k) is chosen for the target: by maximum entropy, or as Weber and Porto's f(j,k) = 1 + h(j)·h(k),
            which is refused where it is negative.
        strict : bool, default False
            Whether a missed k_nn(k) or clustering is an `InfeasibleError`. Otherwise you get the closest fit and a
            warning.
        clustering : float, callable, mapping or path, optional
            The target mean clustering, or c(k) as a function, a table or the file of one. Each sample is annealed
            towards it without changing the degree correlations. Such samples are not uniform.
        connected : bool, default False
            Whether every sample must be connected. A warning says what had to change for that.

        Returns
        -------
        Model
            The ensemble. Draw from it with `sample`, `samples`, `map` or `write`.

        Raises
        ------
        InfeasibleError
            If `n_nodes` nodes cannot have these degrees, or if `r` is out of their reach. Drawing a sample raises it
            too, if that sample's own degrees cannot have `r`.
        InputError
            If `distribution` is not valid, or there is more than one target.

        Notes
        -----
        Each sample draws its own degrees independently from P(k). The whole sequence is drawn again until a simple
        network has it, and the target is then fitted to those degrees. One seed gives the same degrees for any target.

        The joint degree matrix meets the fitted target on average over samples, and a sample is uniform given its
        matrix. `sample` says how far uniformity is proved, and gives the cost. `Model` describes the ansatzes.

        Examples
        --------
        >>> import degcorr as dc
        >>> sample = dc.Model.from_distribution({2: 0.7, 6: 0.3}, n_nodes=2000, r=0.2).sample(rng=1)
        >>> sample.joint().degrees.tolist(), round(sample.joint().assortativity, 1)
        ([2, 6], 0.2)
        """
        n_nodes = sources.checked_node_count(n_nodes)
        if isinstance(distribution, str | os.PathLike):
            distribution = read_distribution(distribution)
        table = sources.from_scipy(distribution, n_nodes) if hasattr(distribution, "pmf") else None
        law = sources.degree_law(*(table or sources.tabulated(distribution)), n_nodes)
        description = {"kind": "distribution", "n_nodes": n_nodes, **law.summary()}
        return cls._of(generator(law, description, Wishes(strict, clustering, connected, alpha, r, knn, ansatz)))

    @classmethod
    def scale_free(
        cls,
        n_nodes: int,
        gamma: float,
        kmin: int = 2,
        kmax: int | None = None,
        *,
        alpha: float | None = None,
        r: float | None = None,
        knn: CurveLike | PathLike | None = None,
        ansatz: Ansatz = "maxent",
        strict: bool = False,
        clustering: ClusteringLike | None = None,
        connected: bool = False,
    ) -> Model:
        """Make a model of scale-free networks, P(k) ∝ k^-gamma, and optionally a target for their correlations.

        Parameters
        ----------
        n_nodes : int
            The number of nodes of each sample.
        gamma : float
            The exponent of the power law. It must exceed 1, unless `kmax` is given.
        kmin : int, default 2
            The smallest degree.
        kmax : int, optional
            The largest degree, below `n_nodes`. By default Weber and Porto's cut-off [1]_,
            ``cutoffs.final(n_nodes, gamma, alpha)``, with alpha = 0 if none is given. So the default changes with
            `alpha`: to change only the correlations, fix `kmax`.
        alpha : float, optional
            The target k_nn(k) ∝ k^alpha. Positive values are assortative, and negative ones disassortative.
        r : float, optional
            The target assortativity. Give at most one of `alpha`, `r` and `knn`. With none, only the degrees are
            constrained, which is not the same as ``r=0``: large hubs make simple networks disassortative.
        knn : callable, mapping, array_like or path, optional
            The target shape of k_nn(k): a function of k, a table ``{degree: value}``, or the file of one. A table must
            span the degrees, and is interpolated on log-log axes. The scale of k_nn follows from the degrees.
        ansatz : {"maxent", "linear"}, default "maxent"
            How P(j,k) is chosen for the target: by maximum entropy, or as Weber and Porto's f(j,k) = 1 + h(j)·h(k),
            which is refused where it is negative.
        strict : bool, default False
            Whether a missed k_nn(k) or clustering is an `InfeasibleError`. Otherwise you get the closest fit and a
            warning.
        clustering : float, callable, mapping or path, optional
            The target mean clustering, or c(k) as a function, a table or the file of one. Each sample is annealed
            towards it without changing the degree correlations. Such samples are not uniform.
        connected : bool, default False
            Whether every sample must be connected. A warning says what had to change for that.

        Returns
        -------
        Model
            The ensemble. Draw from it with `sample`, `samples`, `map` or `write`.

        Raises
        ------
        InfeasibleError
            If `r` is out of reach. Drawing a sample raises it too, if that sample's own degrees cannot have `r`.
        InputError
            If `kmin` exceeds `kmax`, if `kmax` is not below `n_nodes`, or if there is more than one target.

        Notes
        -----
        Each sample draws its own degrees, as in `from_distribution`, and the target is fitted to those.

        The joint degree matrix meets the fitted target on average over samples, and a sample is uniform given its
        matrix. `sample` says how far uniformity is proved, and gives the cost. `Model` describes the ansatzes.

        References
        ----------
        .. [1] Weber and Porto 2007. Generation of arbitrarily two-point correlated random networks. Physical Review E
           76, 046111.

        Examples
        --------
        >>> import degcorr as dc
        >>> model = dc.Model.scale_free(2000, gamma=2.5, kmax=20, r=0.2)
        >>> sample = model.sample(rng=1)
        >>> int(sample.degrees.min()), round(sample.joint().assortativity, 1)
        (2, 0.2)
        """
        check_single_wish(alpha=alpha, r=r, knn=knn)
        family = PowerLaws(
            sources.checked_node_count(n_nodes), finite_number(gamma, "gamma"), whole_number(kmin, "kmin", 1), kmax
        )
        own_alpha = 0.0 if alpha is None else alpha
        law = family.law(own_alpha)
        description = {"kind": "scale_free", **family._asdict(), "kmax": family.largest(own_alpha)}
        wishes = Wishes(strict, clustering, connected, alpha, r, knn, ansatz)
        return cls._of(generator(law, description, wishes, classes_at=lambda alpha: family.law(alpha).classes))

    @property
    def n_nodes(self) -> int:
        """The number of nodes of every sample.

        Examples
        --------
        >>> import degcorr as dc
        >>> dc.Model.from_degrees([1, 1, 2, 2, 2]).n_nodes
        5
        """
        return self._sampler.nodes.count

    @property
    def joint(self) -> JointDistribution:
        """The target joint degree distribution P(j,k), as a `JointDistribution`.

        - For a null model that keeps the joint degree matrix, and for `from_joint`, it is that of the input.
        - For given degrees and a target of maximum entropy, it is the mean over the samples of ``method="exact"``.
        - For drawn degrees, it is the fit to P(k) without the limit of one edge between two nodes.
        - If only the degrees are constrained, it is the uncorrelated P_e(j)·P_e(k). With two sides or an attribute,
          it is uncorrelated within each pair of groups.

        Raises
        ------
        InputError
            For a directed model, and for ``preserve="edges"``.

        Warns
        -----
        DegcorrWarning
            If only the degrees are constrained, and the r of the samples differs from that of the uncorrelated P(j,k)
            by over 0.03, as it does with large hubs.

        Examples
        --------
        >>> import degcorr as dc
        >>> model = dc.Model.from_degrees([2] * 60 + [4] * 30, r=0.5)
        >>> model.joint.p.round(3).tolist()
        [[0.375, 0.125], [0.125, 0.375]]
        """
        blueprint = _staged(self._sampler, "The joint degree distribution P(j,k)").blueprint
        blueprint.warn_if_samples_differ()
        return blueprint.joint

    def sample(
        self, rng: Rng = None, method: Method = "exact", *, sweeps: int | None = None, workers: int | None = None
    ) -> Network:
        """Draw one random network.

        Parameters
        ----------
        rng : int, numpy.random.Generator or None, default None
            The seed, or anything else that `numpy.random.default_rng` takes. None takes a new seed. Either way,
            ``sample.provenance["seed"]``, passed as `rng`, gives the same network again.
        method : {"exact", "weber-porto"}, default "exact"
            The sampler. Use "exact" for a null model, and "weber-porto" to reproduce the paper [1]_. See Notes.
        sweeps : int, optional
            The length of the Markov chain. A sweep is one attempted swap for each edge, or one Curveball trade for each
            node. By default the length adapts to the input. "weber-porto" and ``preserve="edges"`` have no chain, and
            refuse this option.
        workers : int, optional
            The most threads that a large sample may use, by default one for each core. The sample does not depend on
            their number.

        Returns
        -------
        Network, DirectedNetwork or TwoModeNetwork
            A simple network. Its `provenance` records how it was drawn.

        Raises
        ------
        InfeasibleError
            If the degrees drawn for this sample cannot have the target r, or if a strict model misses its target.
        ConvergenceError
            If a fit gives up, or no degree sequence drawn from P(k) has a simple network.

        Warns
        -----
        DegcorrWarning
            If the sample misses a target r by over 0.01 or falls short of another target, or if the model has only one
            network.

        See Also
        --------
        Model.samples, Model.map : Draw many samples, in parallel.

        Notes
        -----
        The degrees are exact with either method.

        ``method="exact"`` first fixes a joint degree matrix: the network's own, or an unbiased rounding of the target,
        so that a target r is met on average. It then draws uniformly from the networks with that matrix, or with those
        degrees if nothing else is constrained. The cost is at most of order m·log m for m edges, plus K² for a target
        with K distinct degrees. Connected samples and clustering cost more, as do dense networks whose edges are nearly
        all forced.

        "Exact" refers to the constraints. Uniformity comes from a Markov chain:

        - Proved: the chain for the degrees alone becomes uniform as it runs, and the moves that keep a joint degree
          matrix favour no network.
        - Tested, not proved: that the default length is enough. The tests compare samples with fully enumerated small
          ensembles and with long independent chains. ``significance(..., check_mixing=True)`` tests your own network.
        - Not uniform: samples that are annealed towards ``clustering=``. `from_network` names the null models whose
          chains may not reach every network.

        ``method="weber-porto"`` is the sampler of Weber and Porto [1]_, plus a repair where it gets stuck. It meets
        P(j,k) only roughly where hubs would need repeated edges, and is not uniform. The cost is of order m + K². It
        refuses directions, attributes, connectedness and clustering, and does not keep two sides apart.

        References
        ----------
        .. [1] Weber and Porto 2007. Generation of arbitrarily two-point correlated random networks. Physical Review E
           76, 046111.

        Examples
        --------
        >>> import degcorr as dc
        >>> model = dc.Model.from_degrees([3, 2, 2, 2, 2, 1])
        >>> sample = model.sample(rng=1)
        >>> sample.degrees.tolist()
        [3, 2, 2, 2, 2, 1]
        >>> model.sample(sample.provenance["seed"]).edges.tolist() == sample.edges.tolist()
        True
        """
        sampler = sampler_of(self, method)
        with at_most(checked_workers(workers, None)):
            sample = sampler.draw(as_seed(rng), sampler.checked_sweeps(sweeps))
        warn_if_r_strays(sampler, sample)
        return sample

    def samples(
        self,
        count: int,
        rng: Rng = None,
        workers: int | None = None,
        *,
        method: Method = "exact",
        sweeps: int | None = None,
        executor: ExecutorLike | None = None,
        out: PathLike | None = None,
    ) -> Iterator[Network]:
        """Draw independent random networks in parallel, holding only a few in memory at a time.

        `sample` says what is exact in each, what is proved and tested, and the cost.

        Parameters
        ----------
        count : int
            The number of samples.
        rng : int, numpy.random.Generator or None, default None
            The seed, or anything else that `numpy.random.default_rng` takes. Sample i depends on the seed and on i
            alone. None takes a new seed, or the one that is stored in `out`.
        workers : int, optional
            The number of threads, by default one for each core. The samples do not depend on it.
        method : {"exact", "weber-porto"}, default "exact"
            The sampler: see `sample`.
        sweeps : int, optional
            The length of each sample's Markov chain, as in `sample`. By default it adapts to the input.
        executor : concurrent.futures.Executor or dask.distributed.Client, optional
            Where to draw the samples, in the place of threads.
        out : str or path-like, optional
            A folder in which each sample is also stored, as a .dcn file. A later call reads the samples that are there,
            and draws the rest.

        Returns
        -------
        iterator of Network
            The samples, in order. They are drawn as the iterator is consumed.

        Raises
        ------
        InputError
            If `out` holds a run with another model, seed or method.

        See Also
        --------
        Model.map : Keep only what a function computes from each sample.

        Examples
        --------
        >>> import degcorr as dc
        >>> model = dc.Model.from_degrees([3, 2, 2, 2, 2, 1])
        >>> [sample.n_edges for sample in model.samples(3, rng=1)]
        [6, 6, 6]
        """
        ensemble = Ensemble(sampler_of(self, method), count, rng, sweeps, workers, executor)
        if out is None:
            return ensemble.networks(as_seed(rng))
        return (sample or _stored(path, ensemble.sampler) for _, path, sample in ensemble.files(out, "dcn"))

    def map(
        self,
        function: Callable[[Any], T],
        count: int,
        rng: Rng = None,
        workers: int | None = None,
        *,
        method: Method = "exact",
        sweeps: int | None = None,
        executor: ExecutorLike | None = None,
        out: PathLike | None = None,
    ) -> list[T]:
        """Apply a function to each of many random networks, in parallel.

        The result is ``[function(sample) for sample in model.samples(count, ...)]``. But the function runs where the
        sample is drawn, so only its results travel back.

        Parameters
        ----------
        function : callable
            A function of one network. A function of NetworkX or a method of igraph, such as ``networkx.transitivity``,
            gets each sample as a graph of that library. A function in pure Python gains nothing from threads: give a
            `concurrent.futures.ProcessPoolExecutor` as `executor`.
        count : int
            The number of samples.
        rng : int, numpy.random.Generator or None, default None
            The seed, or anything else that `numpy.random.default_rng` takes. Sample i depends on the seed and on i
            alone. None takes a new seed, or the one that is stored in `out`.
        workers : int, optional
            The number of threads, by default one for each core. The samples do not depend on it.
        method : {"exact", "weber-porto"}, default "exact"
            The sampler: see `sample`.
        sweeps : int, optional
            The length of each sample's Markov chain, as in `sample`. By default it adapts to the input.
        executor : concurrent.futures.Executor or dask.distributed.Client, optional
            Where to draw the samples, in the place of threads.
        out : str or path-like, optional
            A folder in which results are stored as they finish, so that the same call resumes where it stopped. The
            results must then be numbers, text, numeric arrays, or lists, tuples and dictionaries of these.

        Returns
        -------
        list
            The function's result for each sample, in order.

        Raises
        ------
        InputError
            If `out` holds a run with another model, seed, method or function. Up to three stored results are computed
            again, and the folder is refused if the function no longer gives them.

        See Also
        --------
        significance : Compare such values with those of your network, with z and p.

        Examples
        --------
        Six nodes of degree 2 form either one ring or two triangles:

        >>> import degcorr as dc
        >>> model = dc.Model.from_degrees([2] * 6)
        >>> sizes = model.map(lambda sample: sample.largest_component().n_nodes, 200, rng=1)
        >>> len(sizes), sorted(set(sizes))
        (200, [3, 6])
        """
        if not callable(function):
            raise InputError(f"The first argument of map must be a function of a network, not {brief(function)}.")
        function = adapted(function)
        ensemble = Ensemble(sampler_of(self, method), count, rng, sweeps, workers, executor)
        storage = None
        if out is not None:
            storage = Storage(out, {"result": "values", "function": function_fingerprint(function)})
        results: list[T] = []
        ensemble.collect(function, results.append, storage)
        return results

    def write(
        self,
        path: PathLike,
        count: int | None = None,
        rng: Rng = None,
        workers: int | None = None,
        *,
        format: str | None = None,
        method: Method = "exact",
        sweeps: int | None = None,
        executor: ExecutorLike | None = None,
    ) -> dict[str, Any]:
        """Write one sample to a file, or many samples to a folder.

        A folder is a run that resumes: the same call draws only the samples that are missing.

        Parameters
        ----------
        path : str or path-like
            The file, or the folder if `count` is given.
        count : int, optional
            The number of samples for a folder. Their files are named sample-000000, sample-000001 and so on.
        rng : int, numpy.random.Generator or None, default None
            The seed, or anything else that `numpy.random.default_rng` takes. None takes a new seed, or the one that is
            stored in the folder.
        workers : int, optional
            The number of threads, by default one for each core. The samples do not depend on it.
        format : str, optional
            The file format, as in `degcorr.write`. By default the suffix of a file decides, and a folder gets edge
            lists.
        method : {"exact", "weber-porto"}, default "exact"
            The sampler: see `sample`.
        sweeps : int, optional
            The length of each sample's Markov chain, as in `sample`. By default it adapts to the input.
        executor : concurrent.futures.Executor or dask.distributed.Client, optional
            Where to draw the samples, in the place of threads. Needs `count`.

        Returns
        -------
        dict
            The summary that ``degcorr generate`` and ``degcorr randomize`` give as JSON: the "seed", how many samples
            this call has "written", and for those what was asked against what was achieved, such as
            "asked_assortativity" and "assortativity". Values that differ between samples are averaged.

        Raises
        ------
        InputError
            If `path` cannot be written, or holds a run with another model, seed, method or format.

        Examples
        --------
        >>> import degcorr as dc
        >>> model = dc.Model.from_degrees([3, 2, 2, 2, 2, 1])
        >>> model.write("samples", count=3, rng=1)["written"]
        3
        >>> model.write("samples", count=5, rng=1)["written"]  # Three are already there.
        2
        >>> dc.read("samples/sample-000004.txt").n_edges
        6
        """
        sampler = sampler_of(self, method)
        format = checked_format(sampler, path, format, is_folder=count is not None)
        if count is not None:
            ensemble = Ensemble(sampler, whole_number(count, "count", 1), rng, sweeps, workers, executor)
            return write_folder(ensemble, path, format)
        if executor is not None:
            raise InputError("An executor spreads many samples. Give a count as well.")
        return write_sample(sampler, self.sample(rng, method, sweeps=sweeps, workers=workers), path, format)

    def annealed(self, rng: Rng = None) -> AnnealedNetwork:
        """Make the annealed network of this model, in which a node's neighbours are drawn anew at every contact.

        Edges may repeat in an annealed network, so the target is fitted without the limit of one edge between two
        nodes.

        Parameters
        ----------
        rng : int, numpy.random.Generator or None, default None
            The seed, or anything else that `numpy.random.default_rng` takes. The nodes get the degrees that `sample`
            gives them for the same seed.

        Returns
        -------
        AnnealedNetwork
            The degrees and their correlations, with no fixed edges, for the processes of `degcorr.dynamics`.

        Raises
        ------
        InputError
            For a directed model, and for ``preserve="edges"``.

        Warns
        -----
        DegcorrWarning
            If the model has a clustering, which is ignored: an annealed network has no triangles.

        Examples
        --------
        >>> import degcorr as dc
        >>> annealed = dc.Model.from_degrees([2] * 60 + [4] * 30, r=0.5).annealed(rng=1)
        >>> annealed.n_nodes, round(annealed.joint().assortativity, 3)
        (90, 0.5)
        """
        blueprint, seed = _staged(self._sampler, "An annealed network").blueprint, as_seed(rng)
        if "clustering" in blueprint.description:
            warn("An annealed network has no triangles, so it ignores this model's clustering.")
        sequence = blueprint.source.draw(np.random.default_rng(seed))
        f = blueprint.free_correlation(sequence.classes).counts if len(sequence.classes) else np.empty((0, 0))
        return AnnealedNetwork(sequence, f, self._sampler.nodes.labels, blueprint.record("annealed", seed))

    def __repr__(self) -> str:
        return f"<Model {short_description(self._sampler)}>"

    def _repr_html_(self) -> str:
        return facts_html("Model", model_facts(self._sampler))


def _stored(path: PathLike, sampler: Sampler) -> Network:
    """With the sampler's own labels, since a file keeps other objects only as text."""
    stored = read(path)
    return trusted_network(stored.edges, sampler.nodes, stored.provenance, stored.weights)


def _staged(sampler: Sampler, what: str) -> StagedSampler:
    if sampler.description.get("weighted"):
        raise InputError(f"{what} has no weights. Make the model from network.to_unweighted().")
    if isinstance(sampler, StagedSampler):
        return sampler
    if sampler.nodes.directed:
        raise no_directed_form(what)
    raise InputError(f'{what} is defined only for a model with degrees. Use preserve="degrees".')


def by_method(exact: Sampler, method: str) -> Sampler:
    if is_exact(method):
        return exact
    if exact.description.get("weighted"):
        raise InputError('The sampler of Weber and Porto has no weights. Use method="exact".')
    if not isinstance(exact, StagedSampler):
        raise InputError(
            'The sampler of Weber and Porto is defined only for the degrees of undirected networks. Use method="exact".'
        )
    return WeberPortoSampler(exact)


def sampler_of(model: Model, method: str) -> Sampler:
    """For the rest of the package, which needs more of a model than users do."""
    return by_method(model._sampler, method)
