import re

__version__ = "0.3.0"


def is_before(release: object, version: str) -> bool:
    """Whether a stored run's `release` is older than a version. None stands for the current one."""
    if release is None:
        return False
    first, second = (list(map(int, re.findall(r"\d+", str(text))[:3])) for text in (release, version))
    return first < second
