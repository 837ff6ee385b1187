import pytest

import degcorr as dc


@pytest.fixture
def read(tmp_path):
    def read(content, name="network", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return dc.read(tmp_path / name, **options)

    return read
