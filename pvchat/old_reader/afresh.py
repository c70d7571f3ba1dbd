"""Reads a message on its own, and tries again where a name may have been taken wrongly for a label or for the ask."""

from pvchat.old_reader.facts import Fact
from pvchat.old_reader.message import Piece
from pvchat.old_reader.scene import Scene, read_scene
from pvchat.old_reader.search import Attempt, search
from pvchat.old_reader.sites import CLEAR_ASK, Site

OUTRIGHT_ASK = 2 * CLEAR_ASK - 1  # so strong that it needs no `what`, and no figure
_LIKELY_A_LOAN = 3000  # In `payment 400, 6%, 5 years`, a smaller amount may well be the payment itself.
_MOST_LABELS_TRIED = 2


def strongest_ask(scene: Scene) -> float:
    return max(site.strength for site in scene.sites)


def read_afresh(scene: Scene, flows: Fact | None = None) -> tuple[Scene, list[Attempt]]:
    if flows:
        scene = scene._replace(facts=[flows, *scene.facts])
    has_plain_ask = strongest_ask(scene) >= (CLEAR_ASK if "WH" in scene.tags else OUTRIGHT_ASK)
    has_plain_ask |= strongest_ask(scene) > CLEAR_ASK and "?PAYMENT" in scene.tags and "?@frequency" in scene.tags
    if not has_plain_ask and (relabelled := _with_a_label_as_the_ask(scene)):
        return relabelled
    attempts = search(scene)
    if not (attempts and attempts[0].complete):
        asked = [site for site in scene.sites if not _only_names_a_rate(site)]
        if 0 < len(asked) < len(scene.sites):
            scene = scene._replace(sites=asked)
            return scene, search(scene)
    return scene, attempts


def _with_a_label_as_the_ask(scene: Scene) -> tuple[Scene, list[Attempt]] | None:
    """With no plain ask, the `PV` of `PV 1000, 5 years, 6%` is more likely the ask than a label."""
    for label in [label for label in scene.doubtful if _may_be_asked(label, scene)][:_MOST_LABELS_TRIED]:
        other = read_scene(scene.message.text, label)
        attempts, as_label = search(other), [attempt for attempt in search(scene) if attempt.complete]
        if attempts and (attempts[0].complete or not as_label):
            may_be_either = label.has("PAYMENT") and label.owner and label.owner.value < _LIKELY_A_LOAN
            return other, attempts + as_label[:1] if may_be_either else attempts
    return None


def _may_be_asked(label: Piece, scene: Scene) -> bool:
    if label.has("EFFECTIVE", "NOMINAL", "CONTINUOUS", "REAL", "APR") and "NO_AMOUNT" not in scene.tags:
        return False
    if label.has("FV", "TERMINAL_VALUE") and scene.message.pieces[0].has("DISCOUNT"):
        return False
    if label.has("PRICE") and (label.start > 1 or "BOND" not in scene.tags):
        return False
    return "WH" not in scene.tags or label.has("REAL_VALUE", "PV", "FV", "TERMINAL_VALUE")


def _only_names_a_rate(site: Site) -> bool:
    """In `5% deferment rate, present value?`, the first name only looks like an ask."""
    return site.likeliest == "rate" and "@rate" in site.tags and "WH" not in site.tags
