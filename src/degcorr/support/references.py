"""Literature. A source that one null model or statistic alone cites stands beside its record."""

import re
import unicodedata
from dataclasses import dataclass

_TEX_ACCENTS = {"\u0301": "'", "\u0308": '"', "\u0303": "~", "\u030b": "H"}


def _tex(text: str) -> str:
    """BibTeX sorts and abbreviates by bytes, so accents become commands."""
    apart = unicodedata.normalize("NFD", text).replace("&", r"\&")
    return re.sub("(.)([\u0300-\u036f])", lambda match: f"{{\\{_TEX_ACCENTS[match[2]]}{{{match[1]}}}}}", apart)


@dataclass(frozen=True)
class Reference:
    """In a sentence it prints as its citation, such as "Milo et al. 2002".

    `authors` are written as in "Maslov, S.; Sneppen, K.". A preprint has its number as `journal`, and no volume. A
    book has its publisher there.
    """

    authors: str
    year: int
    title: str
    journal: str
    volume: int | None = None
    page: str | None = None
    is_book: bool = False

    @property
    def _surnames(self) -> list[str]:
        return [author.partition(",")[0] for author in self.authors.split("; ")]

    @property
    def names(self) -> str:
        first, *others = self._surnames
        return f"{first} et al." if len(others) > 1 else " and ".join([first, *others])

    def __str__(self) -> str:
        return f"{self.names} {self.year}"

    @property
    def in_text(self) -> str:
        return f"{self.names} ({self.year})"

    @property
    def entry(self) -> str:
        place = "" if self.volume is None else f" {self.volume}, {self.page}"
        return f"{self.authors} ({self.year}). {self.title}. {self.journal}{place}."

    @property
    def bibtex(self) -> str:
        first_word = max(re.findall(r"[A-Za-z]+", self.title)[:2], key=len)
        key = re.sub(
            r"[^a-z0-9]", "", unicodedata.normalize("NFD", f"{self._surnames[0]}{self.year}{first_word}").lower()
        )
        fields = {
            "author": _tex(self.authors.replace("; ", " and ")),
            "title": f"{{{_tex(self.title)}}}",
            "publisher" if self.is_book else "journal": _tex(self.journal),
            "volume": self.volume,
            "pages": self.page,
            "year": self.year,
        }
        lines = [f"  {name} = {{{value}}},\n" for name, value in fields.items() if value is not None]
        return f"@{'book' if self.is_book else 'article'}{{{key},\n{''.join(lines)}}}\n"


GOTELLI = Reference(
    "Gotelli, N. J.", 2000, "Null model analysis of species co-occurrence patterns", "Ecology", 81, "2606"
)
GUNEY = Reference(
    "Guney, E.; Menche, J.; Vidal, M.; Barabási, A.-L.",
    2016,
    "Network-based in silico drug efficacy screening",
    "Nature Communications",
    7,
    "10331",
)
HOLM = Reference(
    "Holm, S.",
    1979,
    "A simple sequentially rejective multiple test procedure",
    "Scandinavian Journal of Statistics",
    6,
    "65",
)
LATORA_MARCHIORI = Reference(
    "Latora, V.; Marchiori, M.",
    2001,
    "Efficient behavior of small-world networks",
    "Physical Review Letters",
    87,
    "198701",
)
MASLOV_SNEPPEN = Reference(
    "Maslov, S.; Sneppen, K.", 2002, "Specificity and stability in topology of protein networks", "Science", 296, "910"
)
MILO_PROFILES = Reference(
    "Milo, R.; Itzkovitz, S.; Kashtan, N.; Levitt, R.; Shen-Orr, S.; Ayzenshtat, I.; Sheffer, M.; Alon, U.",
    2004,
    "Superfamilies of evolved and designed networks",
    "Science",
    303,
    "1538",
)
NEWMAN_REVIEW = Reference(
    "Newman, M. E. J.", 2003, "The structure and function of complex networks", "SIAM Review", 45, "167"
)
OPSAHL = Reference(
    "Opsahl, T.; Colizza, V.; Panzarasa, P.; Ramasco, J. J.",
    2008,
    "Prominence and control: the weighted rich-club effect",
    "Physical Review Letters",
    101,
    "168702",
)
ORSINI = Reference(
    "Orsini, C.; Dankulov, M. M.; Colomer-de-Simón, P.; Jamakovic, A.; Mahadevan, P.; Vahdat, A.; Bassler, K. E.; "
    "Toroczkai, Z.; Boguñá, M.; Caldarelli, G.; Fortunato, S.; Krioukov, D.",
    2015,
    "Quantifying randomness in real networks",
    "Nature Communications",
    6,
    "8627",
)
STRONA = Reference(
    "Strona, G.; Nappo, D.; Boccacci, F.; Fattorini, S.; San-Miguel-Ayanz, J.",
    2014,
    "A fast and unbiased procedure to randomize ecological binary matrices with fixed row and column totals",
    "Nature Communications",
    5,
    "4114",
)
TUSHER = Reference(
    "Tusher, V. G.; Tibshirani, R.; Chu, G.",
    2001,
    "Significance analysis of microarrays applied to the ionizing radiation response",
    "Proceedings of the National Academy of Sciences",
    98,
    "5116",
)
WEBER_PORTO = Reference(
    "Weber, S.; Porto, M.",
    2007,
    "Generation of arbitrarily two-point correlated random networks",
    "Physical Review E",
    76,
    "046111",
)
WESTFALL_YOUNG = Reference(
    "Westfall, P. H.; Young, S. S.",
    1993,
    "Resampling-based multiple testing: examples and methods for p-value adjustment",
    "Wiley",
    is_book=True,
)
# Those that any report may cite.
GENERAL = (HOLM, MASLOV_SNEPPEN, MILO_PROFILES, ORSINI, STRONA, TUSHER, WEBER_PORTO, WESTFALL_YOUNG)
