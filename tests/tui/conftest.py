import pytest
from fixed_replies import BY_MESSAGE

from pvchat.core.reply import Reply
from pvchat.dialogue.conversation import Dialogue


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """A data folder that does not exist yet, and an empty working folder."""
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.setenv("PVCHAT_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("NO_COLOR", raising=False)
    return tmp_path / "home"


@pytest.fixture
def fixed(monkeypatch):
    """The reply to each message, which a test may add to. Any other message is just noted."""
    replies = dict(BY_MESSAGE)
    monkeypatch.setattr(Dialogue, "send", lambda _, text: replies.get(text) or Reply(text, "info", "Noted."))
    return replies
