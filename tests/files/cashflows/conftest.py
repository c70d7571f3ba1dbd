import pytest

from pvchat.files.cashflows.attachments import find_attachment


@pytest.fixture
def read(tmp_path):
    """What a message makes of `flows.csv` with that content."""

    def read(content, message="NPV of flows.csv at 8%"):
        (tmp_path / "flows.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return find_attachment(message, tmp_path)

    return read
