"""The pictures of a test: together in one figure, or as the figures of its report."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from matplotlib.figure import Figure

from degcorr.inference.profiles import usual_profile
from degcorr.inference.result import Result
from degcorr.inference.topics import Topic, topics, without_implied
from degcorr.report.plots.bands import bands_caption, draw_bands
from degcorr.report.plots.captions import null_in_words, sampling_sentences
from degcorr.report.plots.censuses import COUNTS_CAPTION, census_width, draw_counts, draw_profile, profile_caption
from degcorr.report.plots.communities import communities_caption, draw_communities, shows_communities
from degcorr.report.plots.heat_maps import draw_heat_map, heat_map_caption
from degcorr.report.plots.histograms import draw_histograms, histogram_caption, histograms_explained
from degcorr.report.plots.ladder import draw_ladder, ladder_caption, ladder_height, ladder_topics
from degcorr.report.plots.marks import varies, varying_series, z_and_p
from degcorr.report.plots.nestedness import draw_matrix, matrix_caption, shows_incidence
from degcorr.report.plots.nulls import has_profile
from degcorr.report.plots.sheets import Captioned, Grid, Panel, captioned, fits_a_page, grid_of, sheet
from degcorr.report.plots.small_world import draw_small_world, is_small_world, small_world_caption
from degcorr.report.plots.style import COLUMN_WIDTH
from degcorr.statistics.record import Domain
from degcorr.support.errors import InputError
from degcorr.support.text import capitalized


class _Section(NamedTuple):
    """One figure of a report. In a whole figure, the panels of those that `are_plain` share a grid."""

    title: str
    grid: Grid
    note: str = ""
    are_plain: bool = False


def _varying_topics(results: list[Result]) -> list[Topic]:
    return [topic for topic in topics(results[0]) if any(varies(result, topic) for result in results)]


def _ladder(results: list[Result], varying: list[Topic]) -> list[_Section]:
    """A census has its own panels, and one histogram already compares the null models."""
    rows = {topic.rows[0] for topic in varying if topic.is_single}
    shown = [topic for topic in ladder_topics(results) if topic.rows[0] in rows]
    if len(results) < 2 or len(shown) < 2:
        return []
    panel = Panel(partial(draw_ladder, results, shown), ladder_caption(results, shown))
    return [_Section("Effect sizes under each null model", Grid([panel], 1, ladder_height(results, shown), True))]


def _histogram(results: list[Result], topic: Topic) -> Panel:
    return Panel(partial(draw_histograms, results, topic), histogram_caption(topic))


def _matrices(results: list[Result], topic: Topic, title: str, draw: Callable[..., None], caption: str) -> _Section:
    """The observed matrix, that of a sample of each null model, and the null distributions."""
    series = varying_series(results, topic)
    panels = [Panel(partial(draw, series[0], False), caption)]
    for one in series:
        caption = f"One sample of the null model {null_in_words(one.result)}, sorted in the same way."
        # A histogram of several null models has no room for their z and p.
        verdict = z_and_p(one.result, topic.rows[0]) if len(results) > 1 else ""
        caption += f" The z and p are those of {topic.subject}." if verdict else ""
        panels.append(Panel(partial(draw, one, True, verdict=verdict), caption))
    panels.append(_histogram(results, topic))
    columns = 4 if len(panels) in (4, 7, 8) or len(panels) > 9 else 3
    return _Section(title, Grid(panels, columns, 2.2), histograms_explained(results))


def _census(results: list[Result], topic: Topic) -> _Section:
    census = without_implied(topic)
    kind = usual_profile(census)
    panels = [
        Panel(partial(draw_counts, results, census), COUNTS_CAPTION),
        Panel(partial(draw_profile, results, census, kind), profile_caption(results, census, kind)),
    ]
    grid = Grid(panels, 2, 2.4) if census_width(census) == COLUMN_WIDTH else Grid(panels, 1, 2.1)
    return _Section(capitalized(topic.subject), grid)


def _heat_maps(results: list[Result], topic: Topic) -> _Section:
    panels = [
        Panel(partial(draw_heat_map, result, topic, value), heat_map_caption(result, value))
        for result in results
        if varies(result, topic)
        for value in ("ratio", "z")
    ]
    return _Section("Degree correlation profile", Grid(panels, 2, 2.75))


def _own_section(results: list[Result], topic: Topic) -> _Section | None:
    """For a statistic whose field expects a picture of its own."""
    if topic.domain == Domain.DEGREE_PAIRS:
        return _heat_maps(results, topic) if any(varies(result, topic) for result in results) else None
    if has_profile(topic):
        return _census(results, topic)
    if shows_incidence(topic):
        return _matrices(results, topic, "Nestedness", draw_matrix, matrix_caption(results[0]))
    if shows_communities(topic):
        draw = partial(draw_communities, topic.name)
        return _matrices(results, topic, capitalized(topic.subject), draw, communities_caption(results[0], topic.name))
    if is_small_world(topic):
        panel = Panel(partial(draw_small_world, results, topic), small_world_caption(topic))
        return _Section("Small-world ratios", grid_of([panel]), are_plain=True)
    return None


def _sections(results: list[Result], shown: list[Topic]) -> Iterator[_Section]:
    own = {topic: _own_section(results, topic) for topic in shown}
    others = [topic for topic in shown if own[topic] is None and topic.domain != Domain.DEGREE_PAIRS]
    if histograms := [_histogram(results, topic) for topic in others if topic.is_single]:
        title = "Null distributions" if len(histograms) * len(results) > 1 else "Null distribution"
        yield _Section(title, grid_of(histograms), histograms_explained(results), are_plain=True)
    if curves := [topic for topic in others if not topic.is_single]:
        panels = [Panel(partial(draw_bands, results, topic), bands_caption(results, topic)) for topic in curves]
        title = "Statistics by degree" if all(topic.domain == Domain.DEGREES for topic in curves) else "Curves"
        yield _Section(title if len(curves) > 1 else "Comparison with the null", grid_of(panels, 3), are_plain=True)
    yield from filter(None, own.values())


def whole_figure(results: list[Result]) -> Figure:
    """Statistics that no null model varies are drawn only if there are no others."""
    varying = _varying_topics(results)
    sections = list(_sections(results, varying or [topic for topic in topics(results[0]) if len(topic.rows)]))
    if not sections:
        raise InputError("There is nothing to draw: these statistics have no value, or the same one in every sample.")
    plain = [panel for section in sections if section.are_plain for panel in section.grid.panels]
    grids = [grid_of(plain)] if plain else []
    grids += [section.grid for section in sections if not section.are_plain]
    # The ladder only sums up the histograms, so it gives way on a full page.
    with_ladder = [section.grid for section in _ladder(results, varying)] + grids
    return sheet(with_ladder if fits_a_page(with_ladder) else grids)


def report_figures(results: list[Result]) -> list[Captioned]:
    """There are none if no null model varies any statistic."""
    varying = _varying_topics(results)
    return [
        captioned(section.title, [section.grid], f"{section.note} {sampling_sentences(results)}".strip())
        for section in [*_ladder(results, varying), *_sections(results, varying)]
    ]
