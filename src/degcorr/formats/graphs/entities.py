"""Character references such as &#34;, by which GML and Pajek files hold awkward characters."""

import re
from html.entities import name2codepoint

_REFERENCE = re.compile(r"&(?:#(\d{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{2,8}));", re.ASCII)
_NAMED = name2codepoint | {"apos": ord("'")}


def unescape(text: str, named: bool) -> str:
    def character(match: re.Match[str]) -> str:
        decimal, hexadecimal, name = match.groups()
        code = (
            int(decimal) if decimal else int(hexadecimal, 16) if hexadecimal else _NAMED.get(name, -1) if named else -1
        )
        return chr(code) if 0 <= code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF else match[0]

    return _REFERENCE.sub(character, text) if "&" in text else text


def reference(match: re.Match[str]) -> str:
    return f"&#{ord(match[0])};"
