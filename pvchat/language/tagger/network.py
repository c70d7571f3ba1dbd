"""Runs the model. Only this module needs NumPy and ONNX Runtime, so a plain question never loads them."""

import json
import math
import zlib
from functools import cache
from itertools import groupby, product
from pathlib import Path
from threading import Lock
from typing import Any

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from pvchat.core.problems import Unsolvable
from pvchat.language.assembling import may_take
from pvchat.language.editing import Memory
from pvchat.language.labels import CASES, JOINS, MANNERS, OPERATIONS, Mark, Part
from pvchat.language.scanning import Message, Phrase
from pvchat.language.tagger.features import Seen, seen
from pvchat.language.tagger.scores import Likely, Scores, T
from pvchat.language.tagger.vocabulary import LINK_WIDTH, MOST_ASKS, NEXT_CASE, SAME_CASE, WINDOW, Vocabulary

FOLDER = Path(__file__).with_name("model")
WEIGHTS, SETTINGS = "weights.onnx", "settings.json"
Floats = NDArray[np.float32]
_OVERLAP = 32
_LOADING = Lock()


class Network:
    unlikely = 0.002  # labels below this are not tried
    most_options = 5

    def __init__(self, folder: Path) -> None:
        try:
            settings = json.loads((folder / SETTINGS).read_text(encoding="utf-8"))
            weights = (folder / WEIGHTS).read_bytes()
            is_sound = zlib.crc32(weights) == settings["checksum"]
            self.vocabulary = Vocabulary(**settings["vocabulary"])
        except (OSError, ValueError, KeyError, TypeError):
            is_sound = False
        if not is_sound:
            raise Unsolvable(
                "pvchat's model is missing or damaged, so I can read only plain questions, such as "
                "“PV of $10,000 in 5 years at 6%”. Install pvchat again to mend it."
            )
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level = 3
        self._session = onnxruntime.InferenceSession(weights, options, providers=["CPUExecutionProvider"])

    def scores(self, message: Message, memory: Memory | None) -> Scores:
        view, vocabulary = seen(message, memory), self.vocabulary
        whole, words, context = self._run(view)
        heads, own = vocabulary.message_heads, vocabulary.word_heads
        phrases = words[view.anchors]
        keys = np.concatenate([phrases, context[[place for place, _ in view.slots]][::-1]])[:, own["key"]]

        def affinity(index: int, other: int) -> float:
            if index == other:
                return float(phrases[index, own["alone"]][0])
            return float(phrases[index, own["query"]] @ keys[other]) / math.sqrt(LINK_WIDTH)

        flags = 1 / (1 + np.exp(-whole[heads["flags"]].clip(-30, 30)))
        return Scores(
            self._likely(vocabulary.acts, whole[heads["act"]], most=len(vocabulary.acts)),
            self._parts(whole),
            self._likely(list(JOINS), whole[heads["join"]]),
            {flag: float(p) for flag, p in zip(vocabulary.flags, flags, strict=True) if p > self.unlikely},
            [self._marks(phrase, row) for phrase, row in zip(message.phrases, phrases, strict=True)],
            [slot for _, slot in view.slots],
            affinity,
            _names(message, view, words[:, own["name"]][:, 0] > 0),
        )

    def _run(self, view: Seen) -> tuple[Floats, Floats, Floats]:
        """The outputs for the whole, for each word and for the context. A long message goes in overlapping windows."""
        (context, slots), (rows, starts) = map(self.vocabulary.rows, (view.context, view.words))
        size = WINDOW - len(context) - 2
        wholes, pieces = [], []
        for start in range(0, max(len(rows) - 2 * _OVERLAP, 1), size - 2 * _OVERLAP):
            window = rows[start : start + size]
            inputs = np.array([self.vocabulary.framed(context, window)], dtype=np.int64)
            whole, each = self._session.run(None, {"inputs": inputs})
            end = len(window) - _OVERLAP * (start + size < len(rows))
            wholes.append(whole[0])
            pieces.append(each[0, 1 + _OVERLAP * bool(start) : 1 + end])
        return (wholes[0] + wholes[-1]) / 2, np.concatenate(pieces)[starts], each[0, len(window) + 2 :][slots]

    def _likely(self, labels: list[T], logits: Floats, most: int = 0) -> Likely[T]:
        weights = np.exp(logits - logits.max())
        weights /= weights.sum()
        best = np.argsort(-weights, kind="stable")[: most or self.most_options].tolist()
        return [(labels[index], float(weights[index])) for index in best if weights[index] > self.unlikely]

    def _best(self, options: Likely[T]) -> Likely[T]:
        ranked = sorted(options, key=lambda option: -option[1])[: 2 * self.most_options]
        return [option for option in ranked if option[1] > self.unlikely] or ranked[:1]

    def _marks(self, phrase: Phrase, row: Floats) -> Likely[Mark | None]:
        heads = self.vocabulary.word_heads
        if phrase.kind is None:  # A long list or a table is never background.
            row = row.copy()
            row[heads["role"]][[not (role and may_take(role, phrase)) for role in self.vocabulary.roles]] = -np.inf
        roles = self._likely(self.vocabulary.roles, row[heads["role"]])
        marks: Likely[Mark | None] = [(None, p) for role, p in roles if not role]
        if fitting := [(role, p) for role, p in roles if role and may_take(role, phrase)]:
            names = {"operation": OPERATIONS, "case": CASES, "manner": MANNERS}
            suffixes = [self._likely(list(labels), row[heads[name]]) for name, labels in names.items()]
            for choice in product(fitting, *suffixes):
                fields: Any = [label for label, _ in choice]
                marks.append((Mark(*fields), math.prod(p for _, p in choice)))
        return self._best(marks) or [(None, self.unlikely)]

    def _parts(self, whole: Floats) -> Likely[tuple[Part, ...]]:
        heads = self.vocabulary.message_heads
        ended: Likely[tuple[Part, ...]] = []
        growing: Likely[tuple[Part, ...]] = [((), 1.0)]
        for index in range(MOST_ASKS):
            asks = self._likely(self.vocabulary.asks, whole[heads[f"ask {index}"]])
            links = self._likely(self.vocabulary.links, whole[heads[f"link {index}"]])
            ended += [(parts, p * q) for parts, p in growing for ask, q in asks if not ask]
            longer = (
                (_extended(parts, ask, link), p * q * r)
                for (parts, p), (ask, q), (link, r) in product(growing, asks, links)
                if ask
            )
            growing = [(parts, p) for parts, p in longer if parts and p > self.unlikely]
            if not growing:
                break
        return self._best(ended + growing) or [((), self.unlikely)]


def _extended(parts: tuple[Part, ...], label: str, link: str) -> tuple[Part, ...]:
    """Empty where the ask cannot follow so."""
    family, ask = label.split()
    if link != SAME_CASE:
        return (*parts, Part(family, (ask,), link.lstrip("<" + NEXT_CASE)))
    if not parts or parts[-1].family != family or ask in parts[-1].asks:
        return ()
    return (*parts[:-1], parts[-1]._replace(asks=(*parts[-1].asks, ask)))


def _names(message: Message, view: Seen, is_name: NDArray[np.bool_]) -> tuple[str, ...]:
    runs = (list(run) for named, run in groupby(zip(view.words, is_name, strict=True), lambda pair: pair[1]) if named)
    spans = ((message.tokens[run[0][0].token].start, message.tokens[run[-1][0].token].end) for run in runs)
    return tuple(dict.fromkeys(" ".join(message.quote(span).split()) for span in spans))


def network() -> Network:
    """Raises `Unsolvable` where the model's files are missing or damaged."""
    with _LOADING:
        return _loaded(FOLDER)


_loaded = cache(Network)
