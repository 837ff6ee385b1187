"""Open a table that is not the network itself."""

from degcorr.formats.decoding import recode
from degcorr.formats.opening import Options, load
from degcorr.formats.tables.rows import Table, TextTable
from degcorr.formats.tables.workbook import read_worksheet
from degcorr.support.atomic import PathLike


def open_table(path: PathLike, options: Options) -> Table:
    source = load(path, options)
    if source.zip_format == "xlsx":
        return read_worksheet(source)
    recode(source)
    table = TextTable(source)
    if not table.head:
        source.refuse("it has only comments.")
    return table
