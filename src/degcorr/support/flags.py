"""The library's messages, in the words of the command line."""

import re

_KEYWORD = re.compile(
    r"""(?<!\w)'(?:[^'\\]|\\.)*'|`[^`]*`|\b(format|columns|header|delimiter|comments|encoding|part|max_bytes|ansatz|method"""
    r"""|two_mode|nodes|project|directed|mutual|preserve|weight|min_weight|density|skip_incomplete|connected|clustering|sweeps|check_mixing|t_max|remove"""
    r"""|attribute|missing|beta|mu|initial|outbreak|walkers|annealed|compare|by_degree|samples|runs|largest_component"""
    r"""|alternative|pairs|planned|side|against|draw|min_size|bin_size|set_columns|weighted|combine|strengths|tolerance)"""
    r"""=("[^"\s]*"|\(\d+, \d+\)|\w*(?:\.\d+)?)"""
)


def in_flags(message: object) -> str:
    """The library names its options as keywords. Here they are flags. Users' text and `code` stay."""

    def flag(match: re.Match[str]) -> str:
        name, value = match.groups()
        if name is None:
            return match[0]
        name = "node-table" if name == "nodes" else name.replace("_", "-")
        if value in ("True", "False"):
            return f"--{name}" if value == "True" else f"--no-{name}"
        value = "none" if value == "None" else value
        return ("--" + name + " " + (re.sub(r'[" ()]', "", value) or value)).rstrip()

    return _KEYWORD.sub(flag, str(message))
